package source

import (
	"slices"
	"testing"
)

// Each node keeps the text that it came from, whatever the notation, and lowering keeps within it.
func TestSpans(t *testing.T) {
	for text, want := range map[string][]string{
		"(λx y. x) (g a)":                   {"(λx y. x) (g a)", "λx y. x", "y. x", "x", "g a", "g", "a"},
		"x[x←a]":                            {"x[x←a]", "x←a", "a", "x"},
		`$\lambda \alpha.\, \alpha\,x_{1}$`: {`\lambda \alpha.\, \alpha\,x_{1}`, `\alpha\,x_{1}`, `\alpha`, "x_{1}"},
		"/* λ */ (a) + b * c":               {"(a) + b * c", "+", "a", "b * c", "*", "b", "c"},
		"((lambda (x) x) a)":                {"(lambda (x) x) a", "lambda (x) x", "x", "a"},
		"(x, y) => x(y)":                    {"(x, y) => x(y)", "y) => x(y)", "x(y)", "x", "y"},
		"if a then g b else c":              {"if a then g b else c", "a", "g b", "g", "b", "c"},
		"let rec g x = g x in g":            {"let rec g x = g x in g", "g x = g x", "x = g x", "g x", "g", "x", "g"},
		"λp.pq":                             {"λp.pq", "pq", "p", "q"},
	} {
		file, err := Parse(t.Context(), text, Options{})
		if err != nil {
			t.Fatal(err)
		}
		e := file.Terms[0].entry
		var got []string
		e.body.walk(func(n *node) { got = append(got, text[n.at:n.end]) })
		if !slices.Equal(got, want) {
			t.Errorf("%s:\n got %q\nwant %q", text, got, want)
		}
		e.core.walk(func(n *node) {
			if n.at < e.body.at || n.end > e.body.end || n.at >= n.end {
				t.Errorf("%s: lowering gave %q the span %v", text, n.name, n.span)
			}
		})
	}
}
