package player

import (
	"context"
	"slices"

	"github.com/pomelo/pomelo/gui/internal/jobs"
	"github.com/pomelo/pomelo/gui/internal/picture/frame"
	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/result"
)

// A conclusion is what a run came to, worked out in the background.
type conclusion struct {
	*common
	job *jobs.Job

	of                        *machine.Trace  // nil until it has been worked out
	facts                     [2][]frame.Fact // of each system
	loopHint                  string
	endsLazily, stopsAtLambda bool
}

// conclude starts on a run, which may be nil, unless that is done.
func (c *conclusion) conclude(r *run) {
	if r != nil && c.of == r.Traces[0] {
		return
	}
	c.job.Stop()
	*c = conclusion{common: c.common, job: c.job}
	if r == nil {
		return
	}
	c.job.Start(func(ctx context.Context) func() {
		t := r.Traces[0]
		found, _ := frame.Conclude(ctx, t, r.source) // these fail only when stopped
		facts := [2][]frame.Fact{found.Facts}
		if len(r.Traces) == 2 {
			second, _ := frame.Conclude(ctx, r.Traces[1], r.source)
			facts[1] = second.Facts
		}
		ends, stops := false, r.stopsAtLambda() && !found.Normal
		if t.Outcome() != machine.Final && !slices.Contains(r.systems, machine.Lazy) && principalSteps(t, t.Len()) > 0 {
			ends, _ = result.EndsLazily(ctx, r.positive, r.normalize, t.Len())
		}
		return func() {
			c.of, c.facts, c.loopHint, c.endsLazily, c.stopsAtLambda = t, facts, found.LoopHint, ends, stops
			c.Redraw()
		}
	})
}
