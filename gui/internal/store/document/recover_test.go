package document

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

const childVariable = "POMELO_TEST_EDIT"

// As a child, the test program is a window: it opens a file, and each line of input is an edit.
func TestMain(m *testing.M) {
	path := os.Getenv(childVariable)
	if path == "" {
		m.Run()
		return
	}
	d := New()
	if err := do(d, d.Open(path)).Err; err != nil {
		log.Fatal(err)
	}
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		d.SetText(lines.Text())
	}
}

// typeInChild has another process edit a file and draft the text. It returns a way to kill it.
func typeInChild(t *testing.T, path, text string) (kill func()) {
	t.Helper()
	child := exec.Command(os.Args[0])
	child.Env = append(os.Environ(), childVariable+"="+path)
	keys, err := child.StdinPipe()
	must(t, err)
	must(t, child.Start())
	kill = func() {
		_ = child.Process.Kill()
		_ = child.Wait()
	}
	t.Cleanup(kill)
	_, err = fmt.Fprintln(keys, text)
	must(t, err)
	eventually(t, func() bool { return slices.Contains(stored(), text) })
	return kill
}

func eventually(t *testing.T, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !done(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("gave up waiting")
		}
	}
}

// stored returns the text of every draft on the disk, orphaned or not.
func stored() (texts []string) {
	root, _ := draftsFolder()
	files, _ := filepath.Glob(draftFile(filepath.Join(root, "*")))
	for _, file := range files {
		var r record
		if data, err := os.ReadFile(file); err == nil && json.Unmarshal(data, &r) == nil {
			texts = append(texts, r.Text)
		}
	}
	return texts
}

func wantDrafts(t *testing.T, want ...string) []Draft {
	t.Helper()
	drafts := Drafts()
	if !slices.EqualFunc(drafts, want, func(d Draft, text string) bool { return d.Text == text }) {
		t.Fatalf("the drafts are %.40v, want %.40q", drafts, want)
	}
	return drafts
}

// orphan leaves a draft of d with the given text.
func orphan(t *testing.T, d *Document, text string) Draft {
	t.Helper()
	d.SetText(text)
	must(t, d.Close())
	return wantDrafts(t, text)[0]
}

func TestTextComesBackAfterKill(t *testing.T) {
	d := opened(t)
	path := d.Path()
	killFirst := typeInChild(t, path, "λfirst.first")
	killSecond := typeInChild(t, path, "λsecond.second")
	wantDrafts(t) // both are running

	killFirst()
	wantDrafts(t, "λfirst.first")
	killSecond()
	drafts := wantDrafts(t, "λsecond.second", "λfirst.first")
	wantFile(t, path, "old")

	d.Reset("")
	must(t, do(d, d.Recover(drafts[0])).Err)
	wantChange(t, d, Unchanged)
	wantState(t, d, "λsecond.second", true)
	wantDrafts(t, "λfirst.first")
	must(t, do(d, d.Save()).Err)
	wantFile(t, path, "λsecond.second")
	must(t, d.Close())
	wantDrafts(t, "λfirst.first")
}

func TestSteadyTypingIsDrafted(t *testing.T) {
	d := opened(t)
	eventually(t, func() bool {
		d.SetText(d.Text() + "x")
		return len(stored()) > 0
	})
	eventually(t, func() bool { return slices.Equal(stored(), []string{d.Text()}) })
	d.SetText("old")
	eventually(t, func() bool { return len(stored()) == 0 })
}

func TestDiscardingLeavesNothing(t *testing.T) {
	d := opened(t)
	d.SetText("mine")
	must(t, d.drafts.flush())
	d.SetText("mine, and more")
	d.Reset("")
	must(t, d.Close())
	root, _ := draftsFolder()
	if left, err := os.ReadDir(root); err != nil || len(left) > 0 {
		t.Errorf("left %v (%v)", left, err)
	}
}

func TestOneWindowGetsEachDraft(t *testing.T) {
	draft := orphan(t, opened(t), "mine")
	var windows sync.WaitGroup
	var winners atomic.Int32
	for range 8 {
		d := newDocument(t)
		windows.Go(func() {
			if err := do(d, d.Recover(draft)).Err; err == nil {
				winners.Add(1)
			} else if !errors.Is(err, errTaken) {
				t.Error(err)
			}
		})
	}
	windows.Wait()
	if winners.Load() != 1 {
		t.Errorf("%d windows recovered the draft", winners.Load())
	}
}

func TestRecoverPutsUnsavedTextAside(t *testing.T) {
	draft := orphan(t, opened(t), "earlier")
	d := newDocument(t)
	d.SetText("later")
	must(t, do(d, d.Recover(draft)).Err)
	wantDrafts(t, "later")
	must(t, d.Close())
	if drafts := Drafts(); len(drafts) != 2 {
		t.Errorf("the drafts are %v, want both", drafts)
	}
}

func TestFileChangedSinceTheDraft(t *testing.T) {
	draft := orphan(t, opened(t), "mine")
	overwrite(t, draft.Path, "theirs")
	d := newDocument(t)
	must(t, do(d, d.Recover(draft)).Err)
	wantChange(t, d, Conflict)
	wantState(t, d, "mine", true)
}

func TestLastCopyOfARemovedFileIsKept(t *testing.T) {
	d := opened(t)
	must(t, os.Remove(d.Path()))
	wantChange(t, d, Removed)
	draft := orphan(t, d, "old")
	overwrite(t, draft.Path, "theirs")
	d = newDocument(t)
	must(t, do(d, d.Recover(draft)).Err)
	wantChange(t, d, Conflict)
	wantState(t, d, "old", true)
}

func TestUnknownDraftsAreLeftAlone(t *testing.T) {
	file := draftFile(orphan(t, opened(t), "mine").folder)
	for _, content := range []string{`{"version":2,"text":"mine"}`, `{"version":1,"text":"mi`} {
		overwrite(t, file, content)
		wantDrafts(t)
		wantFile(t, file, content)
	}
}

func TestDraftFailureIsReportedOnceAndRetried(t *testing.T) {
	d := opened(t)
	root, _ := draftsFolder()
	must(t, os.MkdirAll(filepath.Dir(root), 0o700))
	overwrite(t, root, "a file in the folder's way")
	d.SetText("mine")
	eventually(t, func() bool {
		err := do(d, d.Poll()).Err
		return err != nil
	})
	if d.drafts.flush() == nil {
		t.Error("the second attempt did not fail")
	}
	wantChange(t, d, Unchanged)
	must(t, os.Remove(root))
	eventually(t, func() bool { return slices.Contains(stored(), "mine") })
}
