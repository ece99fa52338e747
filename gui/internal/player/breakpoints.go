package player

import (
	"context"
	"slices"

	"github.com/pomelo/pomelo/gui/internal/jobs"
	"github.com/pomelo/pomelo/gui/internal/picture/scene"
	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/term"
)

// Breakpoints are where playing stops.
type Breakpoints struct {
	*common
	loader *Loader

	stops       scene.Breakpoints
	definitions []string       // with a breakpoint
	searched    *machine.Trace // that stops.Steps are of; nil if they are still to be found
	searching   *jobs.Job
}

// OnRule reports whether playing stops before that rule.
func (b *Breakpoints) OnRule(rule machine.Rule) bool { return slices.Contains(b.stops.Rules, rule) }

// OnUse reports whether playing stops before an e that copies that definition.
func (b *Breakpoints) OnUse(definition string) bool {
	return slices.Contains(b.definitions, definition)
}

// ToggleRule sets or clears a breakpoint.
func (b *Breakpoints) ToggleRule(rule machine.Rule) {
	b.stops.Rules = toggled(b.stops.Rules, rule)
	b.Redraw()
}

// ToggleUse sets or clears a breakpoint.
func (b *Breakpoints) ToggleUse(definition string) {
	b.definitions, b.searched = toggled(b.definitions, definition), nil
	b.findUses()
}

// Clear clears them all.
func (b *Breakpoints) Clear() {
	b.stops.Rules, b.definitions, b.searched = nil, nil, nil
	b.findUses()
}

// toggled returns a new list with x, if it was absent, or without it.
func toggled[T comparable](list []T, x T) []T {
	if i := slices.Index(list, x); i >= 0 {
		return slices.Concat(list[:i], list[i+1:])
	}
	return append(slices.Clip(list), x)
}

// next is the first breakpoint at or after step.
func (b *Breakpoints) next(step int) (int, bool) { return b.stops.Next(b.loader.Trace(), step) }

func (b *Breakpoints) findUses() {
	t, definitions := b.loader.Trace(), b.definitions
	if t != nil && t == b.searched {
		return
	}
	b.searching.Stop()
	b.stops.Steps, b.searched = nil, nil
	b.Redraw()
	if len(definitions) == 0 || t == nil {
		return
	}
	b.searching.Start(func(ctx context.Context) func() {
		steps, _ := uses(ctx, t, definitions) // it fails only when stopped
		return func() {
			b.stops.Steps, b.searched = steps, t
			b.Redraw()
		}
	})
}

// uses lists the steps just before each e that copies one of the definitions.
// The only error is the context's.
func uses(ctx context.Context, t *machine.Trace, definitions []string) ([]int, error) {
	// A definition such as fix (λf.…) is no abstraction itself, so any λ in its text stands for it.
	whole := map[string]bool{}
	t.Initial().Walk(func(v term.Var) {
		if v.Symbol.Opens {
			whole[v.Symbol.Definition] = true
		}
	}, nil)
	var steps []int
	for after, param := range t.Copies() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if (param.Opens || !whole[param.Definition]) && slices.Contains(definitions, param.Definition) {
			steps = append(steps, after-1)
		}
	}
	return steps, nil
}
