package player

import (
	"slices"

	"github.com/pomelo/pomelo/machine"
)

// These moves need another run of the same term.

// limitFactor is how much further a run goes each time that the user goes on.
const limitFactor = 10

// SetSystems runs the term on one system or two, and stays at the same principal step.
func (p *Playback) SetSystems(systems ...machine.System) {
	p.loader.request.systems = slices.Compact(slices.Sorted(slices.Values(systems)))
	if p.mode == playsPastLimit {
		p.mode = paused
	}
	p.loader.rerun(func(r *run) { r.limit, r.choices = p.loader.firstLimit(), nil }, p.sameMoment())
}

// sameMoment finds, in the run that replaces this one, where the target is by then.
func (p *Playback) sameMoment() func(*machine.Trace) landing {
	old := p.loader.Trace()
	return func(t *machine.Trace) landing {
		step, ok := afterPrincipal(t, principalSteps(old, p.target))
		if !ok && principalSteps(old, p.target) > 0 && t.Outcome() == machine.Final {
			step = t.Len() // it needs fewer
		}
		return landing{step: step}
	}
}

func (p *Playback) stoppedByLimit() bool {
	return !p.loader.awaitsTerm() && p.loader.Trace().Outcome() == machine.StepLimit
}

// stopsAtLambda reports whether the run could go on under λ from its final state.
func (r *run) stopsAtLambda() bool {
	return !r.normalize && r.Traces[0].Outcome() == machine.Final && r.canNormalize()
}

// GoOn raises the step limit, or goes on under λ from a final state.
func (p *Playback) GoOn() {
	switch {
	case p.stoppedByLimit():
		p.loader.rerun(func(r *run) { r.limit *= limitFactor }, func(t *machine.Trace) landing { return landing{step: min(p.target, t.Len())} })
	case !p.loader.awaitsTerm() && p.loader.run.stopsAtLambda():
		end := p.loader.Trace().Len()
		p.loader.rerun(func(r *run) { r.normalize = r.canNormalize() },
			func(t *machine.Trace) landing { return landing{step: min(end, t.Len())} })
	}
}

// RunLazily changes to the Lazy POM, from its start.
func (p *Playback) RunLazily() {
	p.mode, p.loader.request.systems = paused, []machine.System{machine.Lazy}
	p.loader.rerun(func(*run) {}, func(*machine.Trace) landing { return landing{} })
}

// GoTo seeks a step, raising the step limit if the step lies beyond it.
func (p *Playback) GoTo(step int) {
	p.Seek(step)
	if p.stoppedByLimit() && step > p.target {
		p.loader.rerun(func(r *run) { r.limit = step }, func(t *machine.Trace) landing { return landing{step: t.Len()} })
	}
}

// fire makes the calculus go on from the step on screen by the redex at the given entry,
// and from there by the right strategy.
func (p *Playback) fire(entry int) {
	shown := p.animation.shown
	if p.loader.awaitsTerm() || shown == nil || shown.run.Traces[0] != p.loader.Trace() {
		return
	}
	f := shown.Frames[len(shown.Frames)-1]
	if !f.System().Chooses || !slices.Equal(shown.run.systems, p.loader.Systems()) {
		return
	}
	p.mode = paused
	p.loader.rerun(func(r *run) {
		choices := slices.Repeat([]int{-1}, f.Step+1)
		copy(choices, r.choices)
		choices[f.Step] = entry
		r.choices, r.limit = choices, max(r.limit, shown.step+1)
	}, func(t *machine.Trace) landing {
		if after, ok := afterPrincipal(t, f.Step+1); ok {
			return landing{after, fromPrevious}
		}
		return landing{step: min(shown.step, t.Len())}
	})
}

// follow makes the calculus take the given choices from the start, and goes to their end.
func (p *Playback) follow(choices []int) {
	if p.loader.awaitsTerm() {
		return
	}
	p.mode, p.loader.request.systems = paused, withChoice(p.loader.Systems())
	p.loader.rerun(func(r *run) { r.choices = choices }, func(t *machine.Trace) landing {
		step, _ := afterPrincipal(t, len(choices))
		return landing{step: step}
	})
}

// withChoice returns systems if one of them has a choice of redex, and otherwise the calculus alone.
func withChoice(systems []machine.System) []machine.System {
	if slices.ContainsFunc(systems, func(s machine.System) bool { return s.Describe().Chooses }) {
		return systems
	}
	return []machine.System{machine.Calculus}
}
