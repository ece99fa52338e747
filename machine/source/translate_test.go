package source_test

import (
	"slices"
	"testing"

	"github.com/pomelo/pomelo/machine/source"
	"github.com/pomelo/pomelo/machine/term"
)

func TestTranslation(t *testing.T) {
	for text, want := range map[string]string{
		"(λx.x x) ((λz.z) (λz.z))":       "a[a←(λx.b[b←x x]) c][c←(λy.y) d][d←λz.z]",
		"g a (h b)":                      "r[r←p q][q←h b][p←g a]",
		"x[x←y]":                         "y",
		"(λz.x)[x←g a] x":                "r[r←(λz.p) x][p←g a]",
		"let x = g x; x = g x in x":      "q[q←g p][p←g x]",
		"2":                              "v[v←λf.w[w←λx.p[p←f q][q←f x]]]",
		"0 g":                            "v[v←(λf.w[w←λx.x]) g]",
		"λ2.2":                           "v[v←λx.x]",
		"7 = a\n7":                       "a",
		"d = λx.x\nunused = λy.y\nd d":   "r[r←d d][d←λx.x]",
		"e e\ne = d\nd = λx.x":           "r[r←d d][d←λx.x]",
		"d = g a\nd d":                   "r[r←p q][q←g a][p←g a]",
		"d = let k = g a in λx.k\nd b":   "r[r←(λx.k) b][k←g a]",
		"d = g y\nλy.d":                  "v[v←λz.r[r←g y]]",
		"d = let k = a in k\nλp q.d p q": "v[v←λp.w[w←λq.r[r←s q][s←a p]]]",
		"d x = e x\ne = λx.x\nd":         "d[d←λx.r[r←e x]][e←λy.y]",
	} {
		if got := positive(t, text, bare); !term.AlphaEqual(got, positive(t, want, bare)) {
			t.Errorf("%q translates to %v, want %s", text, got, want)
		}
	}
}

func TestPositiveTermsKeepTheirNames(t *testing.T) {
	const text = "x[x←y z'][z'←(λw₁.k[k←w₁ a]) y][y←λ3.3]"
	if got := positive(t, text, source.Options{}).String(); got != text {
		t.Errorf("got %s", got)
	}
}

func TestPreludeKeepsItsOwnMeaning(t *testing.T) {
	const text = "true = λv.v\nnot true"
	want := "r[r←not mine][mine←λv.v][not←λb.p[p←q yes][q←b no]][no←λt.s[s←λf.f]][yes←λa.u[u←λc.a]]"
	if got := positive(t, text, source.Options{}); !term.AlphaEqual(got, positive(t, want, bare)) {
		t.Errorf("got %v", got)
	}
	if got := parse(t, text, source.Options{}).Terms[0].Definitions(); !slices.Contains(got, "false") || len(got) != 3 {
		t.Errorf("the definitions are %v", got)
	}
}

func TestSymbolsKnowTheirDefinitions(t *testing.T) {
	got := map[string]term.Symbol{}
	positive(t, "d a b = a\nλown.d I 3", source.Options{}).Walk(func(v term.Var) {
		s := v.Symbol
		got[s.Name] = term.Symbol{Name: s.Name, Definition: s.Definition, Prelude: s.Prelude, Opens: s.Opens}
	}, nil)
	for _, want := range []term.Symbol{
		{Name: "own"},
		{Name: "d", Definition: "d"},
		{Name: "a", Definition: "d", Opens: true},
		{Name: "b", Definition: "d"},
		{Name: "I", Definition: "I", Prelude: true},
		{Name: "x", Definition: "I", Prelude: true, Opens: true},
		{Name: "f", Definition: "3", Prelude: true, Opens: true},
		{Name: "x'", Definition: "3", Prelude: true},
	} {
		if got[want.Name] != want {
			t.Errorf("got %+v, want %+v", got[want.Name], want)
		}
	}
}
