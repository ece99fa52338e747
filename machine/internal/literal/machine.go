// Package literal runs the paper's three systems rule for rule, copying and renaming as the rules
// say. It is the Natural POM and the calculus of the product, and the Sliced POM that the tests
// hold the fast engine to.
package literal

import (
	"slices"

	"github.com/pomelo/pomelo/machine/internal/history"
	"github.com/pomelo/pomelo/machine/term"
)

// A System is one of the paper's three.
type System uint8

// The systems.
const (
	Sliced System = iota
	Natural
	Calculus
)

// A Slice is Term[Var←·].
type Slice struct {
	Term *term.Term
	Var  term.Var
}

// A Machine is a state that Step updates in place. It owns the entry lists of Active and Stack;
// the bodies of abstractions are shared and never modified.
type Machine struct {
	System System
	Stack  []Slice // from the bottom up
	Active *term.Term
	Env    []term.Entry // oldest first
	Cost   history.Cost
	Copies int          // the number of e steps so far
	Copied *term.Symbol // the parameter of what the last one copied

	index map[term.Var]int // into Env
}

// New returns the initial state of t, which must bind no variable twice.
func New(system System, t *term.Term) *Machine {
	return &Machine{
		System: system, Active: own(t), Cost: history.Cost{Size: int64(t.Size())},
		index: map[term.Var]int{},
	}
}

func own(t *term.Term) *term.Term {
	return &term.Term{Head: t.Head, Entries: slices.Clone(t.Entries)}
}

// Clone returns a copy of the state that later steps of m leave alone. The environment only grows,
// so it is shared; a clone that has one may step only as [Recording.At] makes it.
func (m *Machine) Clone() *Machine {
	clone := *m
	clone.Active, clone.Stack = own(m.Active), slices.Clone(m.Stack)
	for i := range clone.Stack {
		clone.Stack[i].Term = own(clone.Stack[i].Term)
	}
	return &clone
}

// Final reports whether no transition applies.
func (m *Machine) Final() bool {
	if m.System == Calculus {
		return Rightmost(m.Active) < 0
	}
	return len(m.Active.Entries) == 0 && len(m.Stack) == 0
}

// Step makes the next transition and returns its rule, or None in a final state.
func (m *Machine) Step() history.Rule {
	last := len(m.Active.Entries) - 1
	switch {
	case m.System == Calculus:
		return m.Fire(Rightmost(m.Active))
	case m.Final():
		return history.None
	case last < 0:
		return m.popSlice()
	}
	switch bite := &m.Active.Entries[last].Bite; {
	case bite.Kind == term.Abstraction:
		return m.search(history.Sea1)
	case bite.Kind == term.Redex && m.System == Sliced:
		return m.pushSlice()
	case bite.Kind == term.Redex:
		return m.merge(last)
	default:
		if i, ok := m.Find(bite.Fun); ok && m.Env[i].Bite.Kind == term.Abstraction {
			return m.duplicate(bite, &m.Env[i].Bite)
		}
		return m.search(history.Sea2)
	}
}

func (m *Machine) takeLast() term.Entry {
	last := len(m.Active.Entries) - 1
	entry := m.Active.Entries[last]
	m.Active.Entries = m.Active.Entries[:last]
	return entry
}

// S | t[x←b] | E  ⇝  S | t | [x←b]:E
func (m *Machine) search(rule history.Rule) history.Rule {
	entry := m.takeLast()
	if _, replayed := m.index[entry.Var]; replayed {
		m.Env = m.Env[:len(m.Env)+1] // the first run left the entry there
	} else {
		m.index[entry.Var] = len(m.Env)
		m.Env = append(m.Env, entry)
	}
	m.Cost.Work++
	return rule
}

// t[x←y z]  ⇝  t[x←(λw.u)ᵅ z]  where y names λw.u
func (m *Machine) duplicate(application, abstraction *term.Bite) history.Rule {
	m.Copies++
	m.Copied = abstraction.Param.Symbol
	redex := fresh(abstraction, m.Copies)
	redex.Kind, redex.Arg = term.Redex, application.Arg
	*application = redex
	size := int64(abstraction.Size())
	m.Cost.Work += size
	m.Cost.Size += size - 1
	return history.E
}

// open returns u{y←w} for the redex (λy.u) w, and counts what every m step costs.
func (m *Machine) open(redex *term.Bite) *term.Term {
	body := own(redex.Body)
	m.Cost.Work += Rename(body, redex.Param, redex.Arg)
	m.Cost.Size -= 4 // the entry, its λ, its argument and one of the two heads
	return body
}

// S | t[x←(λy.u) w] | E  ⇝  S:t[x←·] | u{y←w} | E
func (m *Machine) pushSlice() history.Rule {
	entry := m.takeLast()
	m.Stack = append(m.Stack, Slice{m.Active, entry.Var})
	m.Active = m.open(&entry.Bite)
	return history.M
}

// S:t[x←·] | z | E  ⇝  S | t{x←z} | E
func (m *Machine) popSlice() history.Rule {
	top := m.Stack[len(m.Stack)-1]
	m.Cost.Work += Rename(top.Term, top.Var, m.Active.Head)
	m.Stack, m.Active = m.Stack[:len(m.Stack)-1], top.Term
	return history.Sea3
}

// t[x←(λy.O⟨z⟩) w]  →  O⟨t{x←z}⟩{y←w}  at entry i
func (m *Machine) merge(i int) history.Rule {
	entry := m.Active.Entries[i]
	body := m.open(&entry.Bite)
	left := term.Term{Head: m.Active.Head, Entries: m.Active.Entries[:i]}
	m.Cost.Work += Rename(&left, entry.Var, body.Head)
	m.Active.Head, m.Active.Entries = left.Head, slices.Replace(m.Active.Entries, i, i+1, body.Entries...)
	return history.M
}
