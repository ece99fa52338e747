package player

import (
	"context"
	"slices"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/term"
)

// Continue goes to the next breakpoint, or to the end.
func (p *Player) Continue() {
	if p.run == nil {
		return
	}
	t := p.Trace()
	stop, ok := p.breakpoints.Next(t, min(p.target+1, t.Len()))
	if !ok {
		stop = t.Len()
	}
	p.Seek(stop)
}

// BreaksOnRule reports whether playing stops before that rule.
func (p *Player) BreaksOnRule(rule machine.Rule) bool {
	return slices.Contains(p.breakpoints.Rules, rule)
}

// BreaksOnUse reports whether playing stops before an e that copies that definition.
func (p *Player) BreaksOnUse(definition string) bool { return slices.Contains(p.watched, definition) }

// ToggleBreakOnRule sets or clears a breakpoint.
func (p *Player) ToggleBreakOnRule(rule machine.Rule) {
	p.breakpoints.Rules = toggled(p.breakpoints.Rules, rule)
	p.Redraw()
}

// ToggleBreakOnUse sets or clears a breakpoint.
func (p *Player) ToggleBreakOnUse(definition string) {
	p.watched = toggled(p.watched, definition)
	p.findUses()
}

// ClearBreakpoints clears them all.
func (p *Player) ClearBreakpoints() {
	p.breakpoints.Rules, p.watched = nil, nil
	p.findUses()
}

// toggled returns a new list with x, if it was absent, or without it.
func toggled[T comparable](list []T, x T) []T {
	if i := slices.Index(list, x); i >= 0 {
		return slices.Concat(list[:i], list[i+1:])
	}
	return append(slices.Clip(list), x)
}

func (p *Player) findUses() {
	p.searching.stop()
	p.Redraw()
	if p.breakpoints.Steps = nil; len(p.watched) == 0 || p.run == nil {
		return
	}
	t, watched := p.Trace(), p.watched
	p.start(&p.searching, func(context.Context) func() {
		// A definition such as fix (λf.…) is no abstraction itself, so any λ in its text stands for it.
		whole := map[string]bool{}
		t.Initial().Walk(func(v term.Var) {
			if v.Symbol.Opens {
				whole[v.Symbol.Definition] = true
			}
		}, nil)
		var steps []int
		for after, param := range t.Copies() {
			if (param.Opens || !whole[param.Definition]) && slices.Contains(watched, param.Definition) {
				steps = append(steps, after-1)
			}
		}
		return func() {
			p.breakpoints.Steps = steps
			p.Redraw()
		}
	})
}
