package scene

import (
	"math"
	"slices"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/machine"
)

// Breakpoints are the steps at which playing stops: those just before certain transitions.
type Breakpoints struct {
	Rules []machine.Rule
	Steps []int // in increasing order
}

// Next is the first breakpoint at or after step.
func (b *Breakpoints) Next(t *machine.Trace, step int) (int, bool) {
	next := math.MaxInt
	if len(b.Rules) > 0 {
		if after, ok := t.Nth(t.Count(step, b.Rules...)+1, b.Rules...); ok {
			next = after - 1
		}
	}
	if i, _ := slices.BinarySearch(b.Steps, step); i < len(b.Steps) {
		next = min(next, b.Steps[i])
	}
	return next, next != math.MaxInt
}

// breakpoints marks them above a band, no closer together than can be told apart.
func (c *timelineDrawer) breakpoints(r shape.Rect, first, span float64) {
	t := c.timeline
	for step := int(math.Ceil(first)); step <= t.secretFrom(); {
		at, ok := t.Breakpoints.Next(t.Trace, step)
		if !ok || float64(at) > first+span {
			return
		}
		x := r.Min.X + r.W()*(float64(at)-first)/span
		c.Add(shape.Polygon{
			Points: []shape.Point{{X: x - 4.5, Y: r.Min.Y - 4}, {X: x + 4.5, Y: r.Min.Y - 4}, {X: x, Y: r.Min.Y + 4}},
			Style:  shape.Style{Fill: c.Bad.Ink},
		})
		step = at + max(int(span/r.W()*10), 1)
	}
}
