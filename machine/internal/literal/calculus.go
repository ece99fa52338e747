package literal

import (
	"iter"

	"github.com/pomelo/pomelo/machine/internal/history"
	"github.com/pomelo/pomelo/machine/term"
)

// Redexes yields the entries of t at which there is a redex, from right to left, with its rule.
func Redexes(t *term.Term) iter.Seq2[int, history.Rule] {
	return func(yield func(int, history.Rule) bool) {
		abstractions := map[term.Var]bool{}
		for i := len(t.Entries) - 1; i >= 0; i-- {
			more := true
			switch entry := &t.Entries[i]; {
			case entry.Bite.Kind == term.Abstraction:
				abstractions[entry.Var] = true
			case entry.Bite.Kind == term.Redex:
				more = yield(i, history.M)
			case abstractions[entry.Bite.Fun]:
				more = yield(i, history.E)
			}
			if !more {
				return
			}
		}
	}
}

// Rightmost is the entry that the right strategy reduces, or -1 if t is normal.
func Rightmost(t *term.Term) int {
	for i := range Redexes(t) {
		return i
	}
	return -1
}

// Fire makes the calculus's step at entry i of the active term, and returns None if there is none.
func (m *Machine) Fire(i int) history.Rule {
	entries := m.Active.Entries
	if i < 0 || i >= len(entries) {
		return history.None
	}
	bite := &entries[i].Bite
	if bite.Kind == term.Redex {
		return m.merge(i)
	}
	for j := len(entries) - 1; j > i; j-- {
		if entries[j].Var == bite.Fun && entries[j].Bite.Kind == term.Abstraction {
			return m.duplicate(bite, &entries[j].Bite)
		}
	}
	return history.None
}
