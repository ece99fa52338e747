package player

import (
	"context"

	"github.com/pomelo/pomelo/gui/internal/jobs"
	"github.com/pomelo/pomelo/gui/internal/picture/frame"
	"github.com/pomelo/pomelo/machine"
)

// A conclusion is what a run came to, worked out in the background.
type conclusion struct {
	*common
	job *jobs.Job

	of       *machine.Trace // nil until it has been worked out
	facts    []frame.Fact
	loopHint string
}

// conclude starts on a run, which may be nil, unless that is done.
func (c *conclusion) conclude(r *run) {
	if r != nil && c.of == r.traces[0] {
		return
	}
	c.job.Stop()
	c.of, c.facts, c.loopHint = nil, nil, ""
	if r == nil {
		return
	}
	c.job.Start(func(ctx context.Context) func() {
		facts, hint, _ := frame.Conclude(ctx, r.traces[0], r.source) // it fails only when stopped
		return func() {
			c.of, c.facts, c.loopHint = r.traces[0], facts, hint
			c.Redraw()
		}
	})
}
