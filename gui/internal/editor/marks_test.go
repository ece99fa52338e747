package editor

import (
	"slices"
	"strings"
	"testing"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/picture/frame"
	"github.com/pomelo/pomelo/machine/source"
)

func TestAClickInTheMarginNamesTheDefinitionThere(t *testing.T) {
	r := open(t, "f x =\n  x x\ng y = y\n\nf g")
	var clicked []string
	r.config.Breaks, r.config.ToggleBreak = func(string) bool { return false }, func(name string) { clicked = append(clicked, name) }
	for row := range 5 {
		at := shape.Pt(8, (float64(row)+0.5)*rowPitch)
		if r.draw().Takes(at) {
			t.Error("the margin takes the keyboard")
		}
		r.MouseDown(at, false)
	}
	if want := []string{"f", "f", "g", "", ""}; !slices.Equal(clicked, want) {
		t.Errorf("got %q, want %q", clicked, want)
	}
}

func TestTheWorkAndAllItsArgumentsComeIntoView(t *testing.T) {
	above := strings.Repeat("# a comment\n", 50)
	r := open(t, above+"f x y = x y\n"+above)
	r.SetActive(false)
	work := source.Span{Start: len(above) + 8, End: len(above) + 11}
	for _, arguments := range [][]string{{"x = 1"}, {"x = cons 1 (cons 2 nil)", "y = cons 3 (cons 4 nil)"}} {
		r.marks = frame.Marks{Work: work, Function: work, Arguments: arguments}
		var all strings.Builder
		for _, s := range r.draw().picture.Shapes {
			if text, ok := s.(shape.Text); ok {
				all.WriteString(text.Text)
			}
		}
		for _, want := range append(arguments, "f x y = x y") {
			if !strings.Contains(all.String(), want) {
				t.Errorf("%q is not in %q", want, &all)
			}
		}
	}
}
