package scene

import (
	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/picture/frame"
	"github.com/pomelo/pomelo/gui/internal/picture/palette"
)

const nowHeight = 36

// crossFade draws the frame that a motion leaves until it is half over, and then the one that it comes to.
func (p *Pane) crossFade(same bool, draw func(f *frame.Frame, opacity float64)) {
	switch m := p.Motion; {
	case same && p.Time < 0.5:
		draw(m.From.Frame, 1)
	case same:
		draw(m.To.Frame, 1)
	case p.Time < 0.5:
		draw(m.From.Frame, 1-0.9*phase(p.Time, 0.25, 0.5))
	default:
		draw(m.To.Frame, 0.1+0.9*phase(p.Time, 0.5, 0.75))
	}
}

// now draws the whole state as one ordinary term.
func (c *paneDrawer) now(r shape.Rect) {
	c.panel(r)
	y, m := r.Centre().Y, c.shown.Motion
	left := c.write(shape.Pt(r.Min.X+padding, y), "Now", font{shape.SansBold, titleSize, c.Text}) + 2*padding
	credit := "Pomelo’s reading"
	if m.To.Compared {
		credit += " of the " + m.To.System().Title
	}
	right := c.flush(shape.Pt(r.Max.X-padding, y), credit, font{shape.Sans, smallSize, c.Muted}) - padding
	c.hit(Hit{Rect: shape.Rect{Min: shape.Pt(right, r.Min.Y), Max: r.Max}, Kind: Remark, Hint: "The state as an ordinary λ-term. This is not in the paper."})
	c.shown.crossFade(m.From.Reading.Now[0].String() == m.To.Reading.Now[0].String(), func(f *frame.Frame, opacity float64) {
		text := font{shape.Mono, largeSize, shape.Fade(c.Text, opacity)}.fitting(f.Reading.Now[0].String(), right-left)
		text.size = max(text.size, textSize)
		c.marking(shape.Pt(left, y), widest(f.Reading.Now, text.size, right-left, 1), text, c.Active)
	})
}

// plainActive draws the active slice as its source expression, with the call that it is part of.
func (c *paneDrawer) plainActive(bar shape.Rect) {
	m := c.shown.Motion
	c.shown.crossFade(m.From.Active.Plain[0].String() == m.To.Active.Plain[0].String(), func(f *frame.Frame, opacity float64) {
		area, text := c.activeCall(f, bar, opacity), font{shape.Mono, activeSize, shape.Fade(c.Text, opacity)}
		lines := widest(f.Active.Plain, text.size, area.W(), 2)
		at := shape.Pt(area.Min.X, area.Centre().Y-activePitch*float64(len(lines.lines)-1)/2)
		c.marking(at, lines, text, palette.Tone{Ink: c.Active.Ink, Fill: c.Panel})
	})
}

// activeCall draws the call at the right of the bar, and returns the room for the active slice.
func (c *paneDrawer) activeCall(f *frame.Frame, bar shape.Rect, opacity float64) shape.Rect {
	area := activeText(f, bar)
	call := font{shape.SansBold, textSize - 1, shape.Fade(c.Active.Ink, opacity)}
	lines := call.wrap(f.Active.Call, bar.Max.X-area.Max.X-padding, 2)
	for i, line := range lines {
		c.flush(shape.Pt(bar.Max.X-padding, bar.Centre().Y+(float64(i)-float64(len(lines)-1)/2)*18), line, call)
	}
	return area
}
