// Package random makes positive terms for property tests. A seed always gives the same term.
package random

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pomelo/pomelo/machine/term"
)

// Check calls property with the terms of the first n seeds, and stops at one that fails.
func Check(t *testing.T, n int, property func(*term.Term)) {
	t.Helper()
	for seed := range uint64(n) {
		subject := Term(seed)
		property(subject)
		if t.Failed() {
			t.Fatalf("seed %d: %v", seed, subject)
		}
	}
}

// wishes clash with each other, with the free variables, and with the names of copies.
var wishes = []string{"", "", "", "x", "y", "x'", "x₁", "v", "a"}

// Term is a named term that is likely to make calls, and may be open or loop.
func Term(seed uint64) *term.Term {
	g := generator{rand.New(rand.NewPCG(seed, 0))}
	free := []term.Var{{Symbol: &term.Symbol{Name: "a"}}, {Symbol: &term.Symbol{Name: "y₂"}}}
	t := g.term(free, 3)
	term.Name(t)
	return t
}

type generator struct{ *rand.Rand }

func (g generator) binder() term.Var {
	return term.Var{Symbol: &term.Symbol{Name: wishes[g.IntN(len(wishes))]}}
}

// variable favours the nearest binders.
func (g generator) variable(scope []term.Var) term.Var {
	return scope[max(g.IntN(len(scope)), g.IntN(len(scope)), g.IntN(len(scope)))]
}

func (g generator) term(scope []term.Var, depth int) *term.Term {
	t := &term.Term{}
	for i := range g.IntN(depth+3) + depth/3 {
		bite := term.Bite{Kind: term.Kind(g.IntN(3))}
		if i == 0 && depth == 3 {
			bite.Kind = term.Abstraction
		}
		if depth == 0 || bite.Kind == term.Application {
			bite.Kind, bite.Fun = term.Application, g.variable(scope)
		} else {
			bite.Param = g.binder()
			bite.Body = g.term(append(slices.Clip(scope), bite.Param), depth-1)
		}
		if bite.Kind != term.Abstraction {
			bite.Arg = g.variable(scope)
		}
		scope = append(slices.Clip(scope), g.binder())
		t.Entries = append(t.Entries, term.Entry{Var: scope[len(scope)-1], Bite: bite})
	}
	t.Head = g.variable(scope)
	slices.Reverse(t.Entries)
	return t
}
