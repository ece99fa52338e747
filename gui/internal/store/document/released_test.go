package document

import (
	"os"
	"testing"
)

// The fixtures are as release 0.1.0 wrote them, and are never changed.
func TestVersion1DraftsOpenWhole(t *testing.T) {
	setHome(t, t.TempDir())
	root, _ := draftsFolder()
	must(t, os.CopyFS(root, os.DirFS("testdata/version1")))
	want := map[string]record{
		"":                  {Text: "# Not saved <yet> & \"quoted\"\n(λx.x x)\t(λy.y)\n"},
		"/home/me/talk.lam": {Saved: "id = λx.x\nid a\n", Text: "id = λx.x\r\nid (id b)\n"},
	}
	drafts := Drafts()
	if len(drafts) != len(want) {
		t.Fatalf("found %d drafts, want %d", len(drafts), len(want))
	}
	for _, draft := range drafts {
		d := newDocument(t)
		must(t, do(d, d.Recover(draft)).Err)
		if w, ok := want[d.Path()]; !ok || d.Text() != w.Text || d.saved != w.Saved || !d.Dirty() {
			t.Errorf("the draft of %q came back as %q over %q", d.Path(), d.Text(), d.saved)
		}
	}
}
