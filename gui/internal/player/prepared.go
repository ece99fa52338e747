package player

import (
	"context"

	"github.com/pomelo/pomelo/gui/internal/picture/frame"
	"github.com/pomelo/pomelo/gui/internal/picture/layout"
	"github.com/pomelo/pomelo/gui/internal/runs"
	"github.com/pomelo/pomelo/machine"
)

// A preparedStep is one step of the timeline, ready to show.
type preparedStep struct {
	runs.Moment
	run  *run
	step int
}

// A subject is what all prepared steps are of. Nothing that it points to is modified.
type subject struct {
	run        *run
	options    frame.Options
	reductions *machine.ReductionGraph // may be nil
}

// prepare builds a step, with its layouts close to those of another, which may be nil.
func (s *subject) prepare(ctx context.Context, engine *layout.Engine, step int, near *preparedStep) (*preparedStep, error) {
	var frames []*frame.Frame
	if near != nil && near.run.positive == s.run.positive {
		frames = near.Frames
	}
	moment, err := s.run.At(ctx, engine, step, s.options, s.reductions, frames)
	return &preparedStep{moment, s.run, step}, err
}
