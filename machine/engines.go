package machine

import (
	"context"
	"iter"

	"github.com/pomelo/pomelo/machine/internal/engine"
	"github.com/pomelo/pomelo/machine/internal/history"
	"github.com/pomelo/pomelo/machine/internal/literal"
	"github.com/pomelo/pomelo/machine/term"
)

// A recording is a finished run as any engine holds it.
type recording struct {
	outcome Outcome
	log     *history.Log
	parts   func(step int) parts
	run     interface {
		Cost(step int) history.Cost
		Copies() iter.Seq2[int, *term.Symbol]
		Bytes() int64
	}
}

// parts is a state as any engine holds it.
type parts interface {
	Active() *term.Term
	StackLen() int
	Slices(from int) iter.Seq2[*term.Term, term.Var]
	EnvLen() int
	Entry(i int) term.Entry
	Find(v term.Var) (int, bool)
	Live(budget int) ([]int, bool)
	ReadBack() *term.Term
}

// A runner runs the term of a trace as that says.
type runner func(context.Context, *Trace, history.Limits) (recording, error)

func runEngine(lazy bool) runner {
	return func(ctx context.Context, t *Trace, limits history.Limits) (recording, error) {
		m := engine.New(t.initial, lazy)
		if t.normalizes {
			m.Normalize()
		}
		outcome, err := m.Run(ctx, limits)
		return recording{Outcome(outcome), &m.Log, func(step int) parts { return m.At(step) }, m}, err
	}
}

func runLiterally(system literal.System) runner {
	return func(ctx context.Context, t *Trace, limits history.Limits) (recording, error) {
		r, err := literal.Record(ctx, system, t.initial, t.choices, limits)
		if err != nil {
			return recording{}, err
		}
		return recording{Outcome(r.Outcome), &r.Log, func(step int) parts { return r.At(step) }, r}, nil
	}
}

func init() {
	engine.OfTrace = func(trace interface{ Len() int }) (m *engine.Machine) {
		if t, ok := trace.(*Trace); ok {
			m, _ = t.run.(*engine.Machine)
		}
		return m
	}
}
