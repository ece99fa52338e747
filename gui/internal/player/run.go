package player

import (
	"context"
	"slices"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/source"
	"github.com/pomelo/pomelo/machine/term"
)

// The step limits that runs start with, each a moment's work. The other two systems are quadratic.
const (
	slicedLimit = 1_000_000
	slowLimit   = 2_000
)

// A run is a term with its trace on each system shown. It is never modified once it is made.
type run struct {
	source      *source.Term
	positive    *term.Term
	read        string   // how the term was read
	definitions []string // that the term uses, the outermost first
	limit       int
	choices     []int // for the calculus
	traces      []*machine.Trace
}

func (p *Player) firstLimit(systems []machine.System) int {
	switch {
	case p.config.Steps != 0:
		return p.config.Steps
	case systems[len(systems)-1] == machine.Sliced:
		return slicedLimit
	default:
		return slowLimit
	}
}

func (r *run) make(ctx context.Context, systems []machine.System, progress *progress) error {
	r.traces = nil
	for _, system := range systems {
		trace, err := progress.run(ctx, r.positive, machine.Options{System: system, Steps: r.limit, Choices: r.choices})
		if err != nil {
			return err
		}
		trace.Depth(0, trace.Len()) // builds its index here, and not when the timeline is first drawn
		r.traces = append(r.traces, trace)
	}
	return nil
}

func (r *run) systems() []machine.System {
	var systems []machine.System
	for _, trace := range r.traces {
		systems = append(systems, trace.System())
	}
	return systems
}

func (r *run) same(other *run, systems []machine.System) bool {
	return slices.Equal(r.systems(), systems) && r.positive.Size() == other.positive.Size() &&
		r.read == other.read && r.positive.String() == other.positive.String()
}

func (r run) with(t *source.Term) *run {
	r.source = t
	return &r
}

// stepOf is the step of another system that goes with a step of trace. The systems make the same
// m and e steps, and the two machines the same sea1 and sea2.
func stepOf(system machine.System, trace *machine.Trace, step int) int {
	c := trace.Counts(step)
	return [...]int{machine.Sliced: step, machine.Natural: step - c.Sea3, machine.Calculus: c.M + c.E}[system]
}

// Trace is the run that the timeline shows, or nil.
func (p *Player) Trace() *machine.Trace {
	if p.run == nil {
		return nil
	}
	return p.run.traces[0]
}

// Term is the term of that run, or nil.
func (p *Player) Term() *source.Term {
	if p.run == nil {
		return nil
	}
	return p.run.source
}

// Definitions are those that the term uses, the outermost first.
func (p *Player) Definitions() []string {
	if p.run == nil {
		return nil
	}
	return p.run.definitions
}

// Systems are the systems asked for: one, or two side by side.
func (p *Player) Systems() []machine.System { return p.wish.systems }

// SetSystems runs the term on one system or two, and stays at the same m or e step.
func (p *Player) SetSystems(systems ...machine.System) {
	systems = slices.Compact(slices.Sorted(slices.Values(systems)))
	if p.wish.systems = systems; p.run == nil || p.awaitsText() {
		p.load()
		return
	}
	r := *p.run
	r.limit, r.choices = p.firstLimit(systems), nil
	principal := stepOf(machine.Calculus, p.Trace(), p.target)
	p.rerun(&r, func(t *machine.Trace) int {
		step, _ := t.Nth(principal, machine.M, machine.E) // 0 if the new run stops earlier
		return step
	})
}

// rerun makes r in the background, and then shows the step that at picks.
func (p *Player) rerun(r *run, at func(*machine.Trace) int) {
	if p.awaitsText() {
		return // the run is about to be replaced
	}
	systems, progress := p.wish.systems, newProgress(p.now, false)
	p.progress = progress
	p.start(&p.loading, func(ctx context.Context) func() {
		if err := r.make(ctx, systems, progress); err != nil {
			return func() { p.refuse(err) }
		}
		return func() {
			p.through = -1
			p.setRun(r, at(r.traces[0]))
			p.playing, p.resume = p.playing || p.resume, false
			p.loaded()
		}
	})
}

func (p *Player) setRun(r *run, step int) {
	p.run, p.target, p.quiz.Step = r, step, -1
	p.forgetShots()
	p.refreshTools()
}

// GoOn raises the step limit tenfold.
func (p *Player) GoOn() {
	if p.run != nil && p.Trace().Outcome() == machine.StepLimit {
		r := *p.run
		r.limit *= 10
		p.rerun(&r, func(*machine.Trace) int { return p.target })
	}
}

// GoTo seeks a step, raising the step limit if the step lies beyond it.
func (p *Player) GoTo(step int) {
	if p.Seek(step); p.run != nil && step > p.Trace().Len() && p.Trace().Outcome() == machine.StepLimit {
		r := *p.run
		r.limit = step
		p.rerun(&r, (*machine.Trace).Len)
	}
}

// Fire makes the calculus go on from the step on screen by the redex at the given entry,
// and from there by the right strategy.
func (p *Player) Fire(entry int) {
	if p.run == nil || p.shown == nil || p.shown.run.traces[0] != p.Trace() {
		return
	}
	f, step := p.shown.frames[len(p.shown.frames)-1], p.shown.step
	if f.Trace.System() != machine.Calculus {
		return
	}
	r := *p.run
	r.choices = slices.Repeat([]int{-1}, f.Step+1)
	copy(r.choices, p.run.choices)
	r.choices[f.Step], r.limit, p.playing = entry, max(r.limit, step+1), false
	p.rerun(&r, func(t *machine.Trace) int {
		after, ok := t.Nth(f.Step+1, machine.M, machine.E)
		if !ok {
			return min(step, t.Len())
		}
		p.through = after - 1
		return after
	})
}

// Cancel stops the long work in the background. The last good run stays.
func (p *Player) Cancel() {
	p.loading.stop()
	p.charting.stop()
	if p.autoplay = false; p.run != nil {
		p.wish.systems = p.run.systems()
	}
	p.loaded()
}
