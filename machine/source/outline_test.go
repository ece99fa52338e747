package source_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/pomelo/pomelo/machine/source"
)

// marked writes each marked piece of a text with the letter of its role after it.
func marked(text string, marks []source.Mark) string {
	var pieces []string
	for _, m := range marks {
		pieces = append(pieces, text[m.Start:m.End]+":"+string(" cknDdpf"[m.Role]))
	}
	return strings.Join(pieces, " ")
}

func TestOutline(t *testing.T) {
	for text, want := range map[string]string{
		"# a\ng n = if n then 1 else g (pred a) (* b *)": "# a:c g:D if:k then:k 1:n else:k g:d pred:p a:f (* b *):c",
		"(λp.pq)r":                          "λ:k q:f r:f",
		"λsucc then. succ then + 2":         "λ:k +:p 2:n",
		"g n = if n then (succ\nh = g a":    "g:D if:k then:k succ:p h:D g:d a:f",
		"a ) 3\n  b\nlet rec g = g in /* c": "3:n let:k in:k /* c:c",
		"(define (g x) x) ; a":              "define:k g:D ; a:c",
	} {
		outline, err := source.OutlineOf(t.Context(), text, source.Options{})
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		if got := strings.ReplaceAll(marked(text, outline.Marks), " rec:k", ""); got != want {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
	outline, _ := source.OutlineOf(t.Context(), "twice g = B g g\ntwice", source.Options{})
	if b, twice := outline.Marks[1], outline.Marks[2]; b.Definition != "B = λf g x. f (g x)" || twice.Definition != "twice g = B g g" ||
		!slices.Contains(outline.Names, "twice") || !slices.Contains(outline.Names, "succ") || !slices.IsSorted(outline.Names) {
		t.Errorf("got %+v", outline)
	}
}

func TestTermAt(t *testing.T) {
	const text = "d = a\n\n# One\ng\n  d # c\n\nb; c; e = d\n"
	const want = "-------0000000000000000-1112222-----"
	file, got := parse(t, text, source.Options{}), ""
	for offset := range len(text) {
		if i, ok := file.TermAt(offset); ok {
			got += string(rune('0' + i))
		} else {
			got += "-"
		}
	}
	if got != want {
		t.Errorf("got %s", got)
	}
}
