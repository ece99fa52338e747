package player

import (
	"github.com/pomelo/pomelo/gui/internal/scene"
	"github.com/pomelo/pomelo/machine"
)

// Step is the step that the user has asked for. The picture may be a moment behind.
func (p *Player) Step() int { return p.target }

// Seek pauses and goes to a step, or to the nearer end of the run.
func (p *Player) Seek(step int) {
	if p.playing, p.resume = false, false; p.run == nil {
		return
	}
	p.target, p.through, p.scrolled = min(max(step, 0), p.Trace().Len()), -1, false
	p.prepare()
}

// Move goes some steps forwards or backwards. Moves made while a text is still being read
// are kept for its run.
func (p *Player) Move(by int) {
	switch {
	case p.run == nil || p.awaitsText():
		p.early, p.autoplay = max(p.early+by, 0), false
	case by == 1 && p.asking():
		p.Guess(machine.None)
	default:
		p.Seek(p.target + by)
	}
}

// End goes to the last step.
func (p *Player) End() { p.Move(1 << 40) }

// Start goes to the first step.
func (p *Player) Start() { p.Move(-1 << 40) }

func (p *Player) asking() bool {
	return p.Quiz && !p.playing && p.run != nil && p.quiz.Step != p.target && p.target < p.Trace().Len()
}

// Guess answers the question which rule is next, and shows the answer. None gives up.
func (p *Player) Guess(rule machine.Rule) {
	if p.asking() {
		p.quiz = scene.Quiz{Step: p.target, Guess: rule}
		p.Redraw()
	}
}

// SeekRule goes to the nearest state, forwards if direction is 1 and backwards if it is -1,
// whose next transition is the given rule.
func (p *Player) SeekRule(rule machine.Rule, direction int) {
	if p.run == nil {
		return
	}
	t := p.Trace()
	n := t.Counts(p.target).Of(rule)
	if direction > 0 {
		n = t.Counts(min(p.target+1, t.Len())).Of(rule) + 1
	}
	if after, ok := t.Nth(n, rule); ok {
		p.Seek(after - 1)
	}
}

// StepOver goes past the sea3 that ends the call about to be made, or else one step on.
func (p *Player) StepOver() {
	if p.run == nil {
		return
	}
	t, called := p.Trace(), p.target+1
	if t.Rule(called) == machine.E {
		called++
	}
	if t.Rule(called) == machine.M && t.System() == machine.Sliced {
		p.returnFrom(called)
		return
	}
	p.Seek(p.target + 1)
}

// StepOut goes past the sea3 that pops the top slice.
func (p *Player) StepOut() {
	if p.run != nil {
		p.returnFrom(p.target)
	}
}

// returnFrom goes to the end of the run if the call does not return within it.
func (p *Player) returnFrom(step int) {
	after, ok := p.Trace().Return(step)
	if !ok {
		after = p.Trace().Len()
	}
	p.Seek(after)
}

// SeekOrigin goes to the step that made the variable pointed at: just after the e that copied it,
// or the start if the initial term has it.
func (p *Player) SeekOrigin() {
	if v := p.pointed.ID.Var; v.Symbol != nil && p.run != nil {
		step, _ := p.Trace().Nth(v.Copy, machine.E)
		p.Seek(step)
	}
}
