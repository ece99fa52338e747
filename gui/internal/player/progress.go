package player

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/term"
)

// A progress is how far a job has got. The job writes it and the interface reads it.
type progress struct {
	since   time.Time
	reading bool
	system  atomic.Pointer[string]
	steps   atomic.Int64
}

func newProgress(now time.Time, reading bool) *progress {
	g, what := &progress{since: now, reading: reading}, "Reading"
	g.system.Store(&what)
	return g
}

// awaitsText reports whether a new term is on its way.
func (p *Player) awaitsText() bool { return p.loading.running() && p.progress.reading }

func (g *progress) run(ctx context.Context, t *term.Term, o machine.Options) (*machine.Trace, error) {
	name := o.System.Title()
	g.system.Store(&name)
	o.Progress = func(steps int) { g.steps.Store(int64(steps)) }
	return machine.Run(ctx, t, o)
}

// busy says what is running, once that has taken long enough to notice.
func (p *Player) busy() string {
	g := p.progress
	if !p.loading.running() {
		if g = p.chartProgress; !p.charting.running() {
			return ""
		}
	}
	if p.now.Sub(g.since) < 300*time.Millisecond {
		return ""
	}
	if steps := g.steps.Load(); steps > 0 {
		return *g.system.Load() + " " + humanize.Comma(steps)
	}
	return *g.system.Load() + "…"
}
