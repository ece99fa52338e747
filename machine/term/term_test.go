package term_test

import (
	"testing"

	"github.com/pomelo/pomelo/machine/internal/random"
	"github.com/pomelo/pomelo/machine/source"
	"github.com/pomelo/pomelo/machine/term"
)

func parse(t *testing.T, text string) *term.Term {
	t.Helper()
	file, err := source.Parse(t.Context(), text, source.Options{NoPrelude: true})
	if err != nil {
		t.Fatal(err)
	}
	positive, err := file.Terms[0].Positive(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return positive
}

func TestAlphaEqual(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want bool
	}{
		{"λx.λy.x y", "λy.λx.y x", true},
		{"f a", "f a", true},
		{"f a", "f b", false},
		{"λx.λy.x", "λx.λy.y", false},
		{"λx.y", "λy.y", false},
		{"(λx.x) a", "(λx.x) b", false},
		{"x[x←a a]", "x[x←a a][y←a a]", false},
		{"x[x←λy.y]", "x[x←(λy.y) a]", false},
	} {
		if got := term.AlphaEqual(parse(t, c.a), parse(t, c.b)); got != c.want {
			t.Errorf("%s and %s: got %v", c.a, c.b, got)
		}
	}
}

func TestNoTwoVariablesPrintAlike(t *testing.T) {
	random.Check(t, 300, func(subject *term.Term) {
		printed := map[string]term.Var{}
		note := func(v term.Var) {
			if other, ok := printed[v.String()]; ok && other != v {
				t.Errorf("%v names two variables", v)
			}
			printed[v.String()] = v
		}
		subject.Walk(func(v term.Var) {
			for v.Copy = range 25 {
				note(v)
			}
		}, note)
	})
}

func TestOuterBindersKeepTheirNames(t *testing.T) {
	const want = "x[x←y z][z←y y][y←λy'.x'[x'←y' z'][z'←y' y']]"
	if got := parse(t, "x[x←y z][z←y y][y←λy.x[x←y z][z←y y]]"); got.String() != want || got.Size() != 16 {
		t.Errorf("got %v of size %d, want %s of size 16", got, got.Size(), want)
	}
}
