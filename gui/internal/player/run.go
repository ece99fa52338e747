package player

import (
	"context"
	"slices"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/source"
	"github.com/pomelo/pomelo/machine/term"
)

// A run is a term with its trace on each system shown. It is never modified once it is made.
type run struct {
	source      *source.Term
	positive    *term.Term
	read        string   // how the term was read
	definitions []string // that the term uses, the outermost first
	systems     []machine.System
	limit       int
	choices     []int // for a system that chooses
	traces      []*machine.Trace
}

func (r *run) make(ctx context.Context, progress *progress) error {
	r.traces = nil
	for _, system := range r.systems {
		trace, err := progress.run(ctx, r.positive, machine.Options{System: system, Steps: r.limit, Choices: r.choices})
		if err != nil {
			return err
		}
		trace.Depth(0, trace.Len()) // builds its index here, and not when the timeline is first drawn
		r.traces = append(r.traces, trace)
	}
	return nil
}

func (r *run) same(other *run) bool {
	return slices.Equal(r.systems, other.systems) && r.positive.Size() == other.positive.Size() &&
		r.read == other.read && r.positive.String() == other.positive.String()
}

func (r run) with(t *source.Term) *run {
	r.source = t
	return &r
}

// principalSteps is the number of steps of the calculus that a trace has made at step.
func principalSteps(t *machine.Trace, step int) int {
	return t.Count(step, machine.PrincipalRules()...)
}

// afterPrincipal is the step to which the n-th of them leads, or 0 if the trace has no such step.
func afterPrincipal(t *machine.Trace, n int) (int, bool) {
	return t.Nth(n, machine.PrincipalRules()...)
}
