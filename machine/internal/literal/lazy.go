package literal

import (
	"slices"

	"github.com/pomelo/pomelo/machine/internal/history"
	"github.com/pomelo/pomelo/machine/term"
)

// A Lazy is a state of the Lazy POM, which is Pomelo's own: the Sliced POM with delay, force and update.
// The tests hold the fast engine to it.
type Lazy struct {
	*Machine
	Delayed map[term.Var]bool

	forced map[term.Var]bool // the variables of the slices that force has pushed
	primed map[*term.Symbol]*term.Symbol
}

// NewLazy returns the initial state of t.
func NewLazy(t *term.Term) *Lazy {
	return &Lazy{New(Sliced, t), map[term.Var]bool{}, map[term.Var]bool{}, term.Primed(t)}
}

// needs is the variable that t needs, or zero: x needs x; if t needs x, then t[x←y z] needs y,
// and t[x←b] nothing for any other b; otherwise t[x←b] needs what t does.
func needs(head term.Var, entries []term.Entry) term.Var {
	for _, e := range entries {
		if e.Var == head {
			head = e.Bite.Fun
		}
	}
	return head
}

// Step makes the next transition and returns its rule, or None in a final state.
func (m *Lazy) Step() history.Rule {
	t, last := m.Active, len(m.Active.Entries)-1
	switch y := needs(t.Head, t.Entries); {
	case last >= 0 && t.Entries[last].Bite.Kind == term.Abstraction:
		return m.Machine.Step()
	case last >= 0 && needs(t.Head, t.Entries[:last]) != t.Entries[last].Var:
		return m.delay()
	case m.Delayed[y]:
		return m.force(y)
	case last < 0 && len(m.Stack) > 0 && m.forced[m.Stack[len(m.Stack)-1].Var]:
		return m.update()
	default:
		return m.Machine.Step()
	}
}

// S | t[x←b] | E  ⇝  S | t | [x←b]:E  with x marked delayed
func (m *Lazy) delay() history.Rule {
	m.Delayed[m.Active.Entries[len(m.Active.Entries)-1].Var] = true
	return m.search(history.Delay)
}

// S | t | E  ⇝  S:t[y←·] | y'[y'←b] | E without y
func (m *Lazy) force(y term.Var) history.Rule {
	i, _ := m.Find(y)
	fresh := term.Var{Symbol: m.primed[y.Symbol], Copy: y.Copy}
	m.Stack = append(m.Stack, Slice{m.Active, y})
	m.Active = &term.Term{Head: fresh, Entries: []term.Entry{{Var: fresh, Bite: m.Env[i].Bite}}}
	m.Env, m.forced[y] = slices.Delete(m.Env, i, i+1), true
	delete(m.Delayed, y)
	delete(m.index, y)
	for ; i < len(m.Env); i++ {
		m.index[m.Env[i].Var] = i
	}
	m.Cost.Work++
	return history.Force
}

// S:t[y←·] | z | E  ⇝  (S | t | E){y←z}
func (m *Lazy) update() history.Rule {
	top, z := m.Stack[len(m.Stack)-1], m.Active.Head
	for _, slice := range m.Stack {
		Rename(slice.Term, top.Var, z)
	}
	Rename(&term.Term{Entries: m.Env}, top.Var, z)
	m.Stack, m.Active = m.Stack[:len(m.Stack)-1], top.Term
	m.Cost.Work++ // as one pointer
	return history.Update
}
