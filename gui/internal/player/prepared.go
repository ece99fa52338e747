package player

import (
	"context"

	"github.com/pomelo/pomelo/gui/internal/picture/frame"
	"github.com/pomelo/pomelo/gui/internal/picture/layout"
	"github.com/pomelo/pomelo/gui/internal/picture/scene"
	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/term"
)

// A preparedStep is one step of the timeline, ready to show: a frame for each system.
type preparedStep struct {
	run       *run
	step      int
	frames    []*frame.Frame
	agreement scene.Agreement
	reduct    int // its node in the reduction graph, or -1
}

// A subject is what all prepared steps are of. Nothing that it points to is modified.
type subject struct {
	run        *run
	options    frame.Options
	reductions *machine.ReductionGraph // may be nil
}

// prepare builds a step, with its layouts close to those of another, which may be nil.
func (s *subject) prepare(ctx context.Context, engine *layout.Engine, step int, near *preparedStep) (*preparedStep, error) {
	p := &preparedStep{run: s.run, step: step, reduct: -1}
	var readBacks []*term.Term
	for i, trace := range s.run.traces {
		var nearFrame *frame.Frame
		if near != nil && i < len(near.frames) && near.run.positive == s.run.positive && near.frames[i].Notation == s.options.Notation {
			nearFrame = near.frames[i]
		}
		at := s.run.traces[0].Beside(trace, step)
		switch apart := i > 0 && trace.System().Describe().ByNeed; {
		case at > trace.Len() && apart && trace.Outcome() == machine.Final:
			p.agreement = scene.Finished
		case at > trace.Len():
			p.agreement = scene.Behind
		case apart:
			p.agreement = scene.Paced
		}
		at = min(at, trace.Len())
		state, options := trace.State(at), s.options
		options.Reader = s.run.readers[i]
		f, err := frame.Build(ctx, engine, state, &options, nearFrame)
		if err != nil {
			return nil, err
		}
		p.frames = append(p.frames, f)
		if (len(s.run.traces) > 1 || s.reductions != nil) && trace.Size(at)+int64(state.StackLen()) <= frame.MaxChecked {
			readBacks = append(readBacks, state.ReadBack())
		}
	}
	switch {
	case p.agreement != scene.Equivalent:
	case len(readBacks) < 2:
		p.agreement = scene.TooLarge
	case !term.AlphaEqual(readBacks[0], readBacks[1]):
		p.agreement = scene.Different
	}
	if s.reductions != nil && readBacks != nil {
		if i, ok := s.reductions.Find(readBacks[len(readBacks)-1]); ok {
			p.reduct = i
		}
	}
	return p, nil
}
