package player

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/pomelo/pomelo/gui/internal/runs"
	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/term"
)

// noticeableTime is how long a job runs before its progress is shown.
const noticeableTime = 300 * time.Millisecond

// A progress is how far a job has got. The job writes it and the interface reads it.
type progress struct {
	since time.Time
	doing atomic.Pointer[string]
	steps atomic.Int64
}

func newProgress(now time.Time) *progress {
	p := &progress{since: now}
	p.doing.Store(new("Reading"))
	return p
}

func (p *progress) runner() runs.Runner {
	return func(ctx context.Context, t *term.Term, o machine.Options) (*machine.Trace, error) {
		p.doing.Store(new(o.System.Title()))
		o.Progress = func(steps int) { p.steps.Store(int64(steps)) }
		return machine.Run(ctx, t, o)
	}
}

// text is empty until the job has taken long enough to notice.
func (p *progress) text(now time.Time) string {
	if now.Sub(p.since) < noticeableTime {
		return ""
	}
	if steps := p.steps.Load(); steps > 0 {
		return *p.doing.Load() + " " + humanize.Comma(steps)
	}
	return *p.doing.Load() + "…"
}
