package player

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/pomelo/pomelo/gui/internal/frame"
	"github.com/pomelo/pomelo/gui/internal/layout"
	"github.com/pomelo/pomelo/gui/internal/scene"
	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/term"
)

// keptShots is how many steps on each side of the target are remembered,
// so that stepping back shows the very pictures that stepping on did.
const keptShots = 64

// A shot is one step of the timeline, ready to show: a frame for each system.
type shot struct {
	run       *run
	step      int
	frames    []*frame.Frame
	agreement scene.Agreement
	reduct    int // its node in the reduction graph, or -1
}

// An order is all that building a shot reads.
type order struct {
	run        *run
	step       int
	view       frame.Options
	near       *shot // to keep the layout close to; may be nil
	reductions *machine.ReductionGraph
}

func (o *order) build(ctx context.Context, engine *layout.Engine) (*shot, error) {
	r, reductions := o.run, o.reductions
	s := &shot{run: r, step: o.step, reduct: -1}
	var readBacks []*term.Term
	for i, trace := range r.traces {
		var near *frame.Frame
		if o.near != nil && i < len(o.near.frames) && o.near.run.positive == r.positive {
			near = o.near.frames[i]
		}
		at := stepOf(trace.System(), r.traces[0], o.step)
		if at > trace.Len() {
			at, s.agreement = trace.Len(), scene.Behind
		}
		state := trace.State(at)
		f, err := frame.Build(ctx, engine, state, &o.view, near)
		if err != nil {
			return nil, err
		}
		s.frames = append(s.frames, f)
		if (len(r.traces) > 1 || reductions != nil) && trace.Size(at)+int64(state.StackLen()) <= frame.MaxChecked {
			readBacks = append(readBacks, state.ReadBack())
		}
	}
	switch {
	case s.agreement == scene.Behind:
	case len(readBacks) < 2:
		s.agreement = scene.TooLarge
	case !term.AlphaEqual(readBacks[0], readBacks[1]):
		s.agreement = scene.Different
	}
	if reductions != nil && readBacks != nil {
		if i, ok := reductions.Find(readBacks[len(readBacks)-1]); ok {
			s.reduct = i
		}
	}
	return s, nil
}

// forgetShots drops all that was prepared, because the run or the view has changed.
func (p *Player) forgetShots() {
	p.building.stop()
	p.shots = map[int]*shot{}
	p.prepare()
}

// wanted lists the steps worth having ready, the most urgent first.
func (p *Player) wanted() []int {
	next := p.afterPlaying(p.target)
	steps := []int{p.through, p.target, next, p.target + 1, next + 1, p.target - 1, p.target + 2}
	return slices.DeleteFunc(steps, func(step int) bool { return step < 0 || step > p.Trace().Len() })
}

// prepare shows the target if it is ready, and sets the one background build to the most urgent step.
func (p *Player) prepare() {
	if p.run == nil {
		return
	}
	p.Redraw()
	if s := p.shots[p.through]; s != nil && p.shots[p.target] != nil {
		p.show(s)
		p.settle()
		p.through = -1
	}
	if s := p.shots[p.target]; s != nil && p.through < 0 {
		p.show(s)
	}
	wanted := p.wanted()
	maps.DeleteFunc(p.shots, func(step int, _ *shot) bool {
		return max(step-p.target, p.target-step) > keptShots && !slices.Contains(wanted, step)
	})

	missing := slices.IndexFunc(wanted, func(step int) bool { return p.shots[step] == nil })
	view, step := p.view, p.target
	switch {
	case p.building.running() && (p.urgent || p.prepares == p.target || p.shots[p.target] != nil):
		return // what was once the target is still worth showing while the user drags
	case missing >= 0:
		step = wanted[missing]
	case p.shots[step].frames[0].Unswept && !p.playing:
		view.Thorough = true
	default:
		return
	}
	o := order{p.run, step, view, cmp.Or(p.shots[step], p.shots[step-1], p.shots[step+1], p.shown), p.reductions}
	p.prepares, p.urgent = step, step == p.target && !view.Thorough
	p.start(&p.building, func(ctx context.Context) func() {
		s, err := o.build(ctx, &p.engine)
		if err != nil {
			return nil
		}
		return func() {
			if p.shots[step] = s; p.urgent && p.shots[p.target] == nil && p.through < 0 {
				p.show(s)
			}
			p.prepare()
		}
	})
}
