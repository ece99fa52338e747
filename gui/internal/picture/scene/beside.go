package scene

import (
	"github.com/dustin/go-humanize"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/picture/palette"
	"github.com/pomelo/pomelo/machine"
)

func (c *stageDrawer) sideBySide(a *arrangement) {
	for i := range c.stage.Panes {
		c.pane = i
		p := &c.stage.Panes[i]
		r, _ := c.centre(p, a.panes[i])
		f, left, right := p.Shown(), r.Min.X+4, r.Max.X-4
		next, tone := "final", c.Search
		if c.stage.Quiz.Asking {
			next = "next: ?"
		} else if f.Rule() != machine.None {
			next, tone = "next: "+f.Rule().Pretty(), c.Rule(f.Rule())
		}
		end := c.flush(shape.Pt(right, r.Min.Y+11), next, font{shape.SansBold, titleSize, tone.Ink})
		c.fitted(shape.Pt(left, r.Min.Y+11), end-4, f.Trace.System().Title(), font{shape.SansBold, titleSize, c.Text})
		work := "work " + humanize.Comma(f.Trace.Work(f.Step))
		if f.Step < f.Trace.Len() && !c.stage.Quiz.Asking {
			work += " + " + humanize.Comma(f.Trace.Work(f.Step+1)-f.Trace.Work(f.Step))
		}
		end = c.flush(shape.Pt(right, r.Min.Y+31), work, font{shape.SansBold, textSize, c.Text})
		c.fitted(shape.Pt(left, r.Min.Y+31), end-4, f.Caption.Counts[0]+"   "+f.Caption.Counts[1], font{shape.Sans, textSize, c.Muted})
	}
	c.pane = 0
	tone := [...]palette.Tone{Equivalent: c.Good, Different: c.Bad, TooLarge: c.Search, Behind: c.Search, Paced: c.Search, Finished: c.Good}[c.stage.Agreement]
	c.box(a.badge, smallCorner, shape.Style{Fill: tone.Fill, Stroke: tone.Ink, Width: 1})
	c.centred(a.badge.Centre(), [...]string{
		Equivalent: "✓ The read-backs are α-equivalent", Different: "✗ The read-backs differ",
		TooLarge: "The read-backs are too large to compare", Behind: "The second run stopped at its limit",
		Paced: "By value and by need, after the same number of m steps", Finished: "By need it has ended already, with fewer m steps",
	}[c.stage.Agreement], font{shape.SansBold, textSize, tone.Ink})
}
