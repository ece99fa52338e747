package result

import (
	"context"
	"strings"

	"github.com/pomelo/pomelo/machine/internal/engine"
	"github.com/pomelo/pomelo/machine/internal/history"
	"github.com/pomelo/pomelo/machine/internal/plain"
	"github.com/pomelo/pomelo/machine/term"
)

// A final state's head is a value: a free variable, an application of values that is stuck, or an
// abstraction. The machine is open, so it can run an abstraction's body with the parameter free,
// and that gives another value. Doing so everywhere gives the full normal form. Each value is
// normalised once, however often it is shared.

// normalForm normalises the result of a final machine, which it leaves as it is.
// The term is nil unless the outcome is Final.
func normalForm(ctx context.Context, final *engine.Machine, limits history.Limits) (*plain.Term, history.Outcome, error) {
	n := normalizer{m: final.Fork(), limits: limits, done: map[engine.Value]*plain.Term{}}
	root := n.m.Result()
	n.pending = []task{{value: root}}
	for turn := 0; len(n.pending) > 0; turn++ {
		if turn%4096 == 0 && ctx.Err() != nil {
			return nil, history.Final, ctx.Err()
		}
		if n.m.Bytes()+n.bytes() > limits.Memory {
			return nil, history.MemoryLimit, nil
		}
		if outcome, err := n.step(ctx); outcome != history.Final || err != nil {
			return nil, outcome, err
		}
	}
	return n.done[root], history.Final, nil
}

type normalizer struct {
	m       *engine.Machine
	limits  history.Limits
	done    map[engine.Value]*plain.Term
	pending []task // a stack, as a normal form may be millions deep
}

// A task is a value to normalise. Once opened, it waits for the normal forms of its two parts.
type task struct {
	value, left, right engine.Value
	opened             bool
}

// bytes is about the memory that the normaliser holds besides the machine's.
func (n *normalizer) bytes() int64 { return 96*int64(len(n.done)) + 32*int64(cap(n.pending)) }

func (n *normalizer) step(ctx context.Context) (history.Outcome, error) {
	last := len(n.pending) - 1
	t := n.pending[last]
	n.pending = n.pending[:last]
	switch v := t.value; {
	case t.opened && v.IsAbstraction():
		n.done[v] = plain.Abstract(n.done[t.left], n.done[t.right])
	case t.opened:
		n.done[v] = plain.Apply(n.done[t.left], n.done[t.right])
	case n.done[v] != nil:
	case v.IsFree():
		n.done[v] = plain.Variable(plain.Free, n.m.Var(v).String())
	case v.IsAbstraction():
		parameter, symbol := n.m.Enter(v)
		n.done[parameter] = plain.Variable(plain.Parameter, wish(symbol))
		limits := history.Limits{Steps: n.limits.Steps, Memory: n.limits.Memory - n.bytes()}
		if outcome, err := n.m.Run(ctx, limits); outcome != history.Final || err != nil {
			return outcome, err
		}
		body := n.m.Result()
		n.pending = append(n.pending, task{v, parameter, body, true}, task{value: body})
	default:
		function, argument := n.m.Application(v)
		n.pending = append(n.pending, task{v, function, argument, true}, task{value: argument}, task{value: function})
	}
	return history.Final, nil
}

// wish is the name for a parameter of the normal form. The prelude's parameters go back to the
// names that they had before they were told apart from all the others.
func wish(s *term.Symbol) string {
	if s.Prelude {
		return strings.TrimRight(s.Name, "'0123456789")
	}
	return s.Name
}
