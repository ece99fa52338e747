package machine

import (
	"iter"
	"sync"

	"github.com/pomelo/pomelo/machine/term"
)

// A State is one step of a run: a slice stack, an active slice and an environment. The Natural POM
// has no stack, and the calculus only an active slice, which is its whole term.
//
// Parts are built when they are asked for, so a state of any size is cheap to look into.
// A State is safe for concurrent use, and the terms it returns must not be modified.
type State struct {
	trace  *Trace
	step   int
	parts  parts
	active func() *term.Term
}

// State returns the state at step.
func (t *Trace) State(step int) *State {
	p := t.parts(t.checked(step))
	return &State{trace: t, step: step, parts: p, active: sync.OnceValue(p.Active)}
}

// Trace is the run that s is part of.
func (s *State) Trace() *Trace { return s.trace }

// Step is the number of transitions that led to s.
func (s *State) Step() int { return s.step }

// Active is the active slice.
func (s *State) Active() *term.Term { return s.active() }

// A Slice is Term[Var←·]: code that waits for a value to call Var.
type Slice struct {
	Term *term.Term
	Var  term.Var
}

// StackLen is the number of slices on the stack.
func (s *State) StackLen() int { return s.parts.StackLen() }

// Slices yields the stack with its indices, from slice number from down to the bottom one, 0.
// A from above the top means the top.
func (s *State) Slices(from int) iter.Seq2[int, Slice] {
	return func(yield func(int, Slice) bool) {
		i := min(from, s.StackLen()-1)
		if i < 0 {
			return
		}
		for t, x := range s.parts.Slices(i) {
			if !yield(i, Slice{t, x}) {
				return
			}
			i--
		}
	}
}

// EnvLen is the number of entries in the environment.
func (s *State) EnvLen() int { return s.parts.EnvLen() }

// Entry is entry i of the environment. The oldest is 0, so an entry keeps its index for good.
func (s *State) Entry(i int) term.Entry {
	if i < 0 || i >= s.EnvLen() {
		panic("machine: entry outside the environment")
	}
	return s.parts.Entry(i)
}

// Find returns the index of the environment's entry for v.
func (s *State) Find(v term.Var) (int, bool) { return s.parts.Find(v) }

// Live returns, in increasing order, the indices of the environment's entries that the stack and
// the active slice still reach. It gives up after looking at about budget entries of code.
func (s *State) Live(budget int) ([]int, bool) { return s.parts.Live(budget) }

// ReadBack builds the term of the calculus that s stands for. [Trace.Size] tells its size beforehand.
func (s *State) ReadBack() *term.Term { return s.parts.ReadBack() }
