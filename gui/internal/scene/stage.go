package scene

import (
	"github.com/dustin/go-humanize"

	"github.com/pomelo/pomelo/gui/internal/frame"
	"github.com/pomelo/pomelo/gui/internal/graph"
	"github.com/pomelo/pomelo/gui/internal/palette"
	"github.com/pomelo/pomelo/gui/internal/shape"
	"github.com/pomelo/pomelo/machine"
)

// A Stage is everything that a scene shows. Only Size, Palette and Panes are required.
type Stage struct {
	Size    shape.Point
	Palette *palette.Palette
	Panes   []Pane // one, or two side by side; none before the first run

	Title, Notes string
	Counter      string // at the right of the title
	Headed       bool   // title and notes go across the top
	GraphOnly    bool
	Transparent  bool

	Result    []frame.Fact
	LoopHint  string
	Agreement Agreement
	Quiz      Quiz

	// Interactive adds the parts that only make sense with a pointer.
	Interactive bool
	Reading     *Reading
	Timeline    *Timeline
	Tool        Tool
	Pointed     Hit
	Panned      bool   // the user has moved the camera
	Notice      string // a passing word to the user
}

// A Pane is one system's run at one moment.
type Pane struct {
	Motion *Motion
	Time   float64
	Camera Camera
}

// Shown is the frame whose caption is up: that of the transition under way, until it is over.
func (p *Pane) Shown() *frame.Frame {
	if p.Time < 1 && (p.Motion.Rule != machine.None || p.Time < 0.5) {
		return p.Motion.From.Frame
	}
	return p.Motion.To.Frame
}

// An Agreement is how the read-backs of two panes compare.
type Agreement uint8

// The agreements.
const (
	Equivalent Agreement = iota
	Different
	TooLarge
	Behind // the second run stopped at a limit before this step
)

// An arrangement is where the parts of a stage go. Those that are not shown are empty.
type arrangement struct {
	heading, reading, timeline shape.Rect
	left, right, tool, badge   shape.Rect
	panes                      [2]shape.Rect
}

// cutTop takes a strip and a gap off the top of r. The other three do the same on their sides.
func cutTop(r *shape.Rect, h float64) shape.Rect {
	strip := shape.XYWH(r.Min.X, r.Min.Y, r.W(), h)
	r.Min.Y += h + gap
	return strip
}

func cutBottom(r *shape.Rect, h float64) shape.Rect {
	r.Max.Y -= h + gap
	return shape.XYWH(r.Min.X, r.Max.Y+gap, r.W(), h)
}

func cutLeft(r *shape.Rect, w float64) shape.Rect {
	strip := shape.XYWH(r.Min.X, r.Min.Y, w, r.H())
	r.Min.X += w + gap
	return strip
}

func cutRight(r *shape.Rect, w float64) shape.Rect {
	r.Max.X -= w + gap
	return shape.XYWH(r.Max.X+gap, r.Min.Y, w, r.H())
}

func (s *Stage) arrange(panes int, system machine.System) (a arrangement) {
	r := shape.Rect{Max: s.Size}.Inset(gap)
	if s.GraphOnly {
		a.panes[0] = r
		return a
	}
	if s.Headed {
		a.heading = cutTop(&r, 26+height(s.notes(r.W(), 4)))
	}
	if s.Reading != nil {
		r.Min.Y -= gap - 2
		a.reading = cutTop(&r, readingHeight)
		r.Min.Y -= gap / 2
	}
	if s.Timeline != nil {
		a.timeline = cutBottom(&r, timelineHeight)
	}
	column := min(max(r.W()*0.21, 228), 340)
	if s.Tool != nil {
		a.tool = cutLeft(&r, r.W()*0.34)
	}
	if panes == 2 {
		a.badge = cutBottom(&r, 28)
		a.panes[0] = cutLeft(&r, (r.W()-gap)/2)
		a.panes[1] = r
		return a
	}
	a.right = cutRight(&r, column)
	if s.Tool == nil && (system == machine.Sliced || !s.Headed && s.Title != "") {
		a.left = cutLeft(&r, column)
	}
	a.panes[0] = r
	return a
}

func (s *Stage) notes(width float64, lines int) []paragraph {
	return []paragraph{font{shape.Sans, textSize, s.Palette.Wire}.paragraph(s.Notes, width-8, lines, 2)}
}

// split divides a pane into its heading, its active slice and its graph.
func (s *Stage) split(r shape.Rect, panes int) (heading, bar, view shape.Rect) {
	if s.GraphOnly {
		return heading, bar, r
	}
	r = r.Inset(6)
	if panes == 2 {
		heading = cutTop(&r, 40)
		r.Min.Y -= 4
	}
	bar = cutTop(&r, activeHeight)
	r.Min.Y -= gap - 1
	return heading, bar, r
}

// View is the room for the graph of the given pane, on a stage with these systems.
func (s *Stage) View(pane int, systems ...machine.System) shape.Rect {
	_, _, view := s.split(s.arrange(len(systems), systems[0]).panes[pane], len(systems))
	view.Max = shape.Pt(max(view.Max.X, view.Min.X+1), max(view.Max.Y, view.Min.Y+1))
	return view
}

// Draw draws the stage.
func (s *Stage) Draw() *Scene {
	c := &canvas{Scene: &Scene{}, Palette: s.Palette, stage: s}
	c.Size = s.Size
	if !s.Transparent {
		if c.Background = c.Window; s.GraphOnly {
			c.Background = c.Panel
		}
	}
	system := machine.Sliced
	if len(s.Panes) > 0 {
		system = s.Panes[0].Motion.To.Trace.System()
	}
	a := s.arrange(len(s.Panes), system)
	if s.Headed && !s.GraphOnly {
		c.heading(a.heading)
	}
	if s.Reading != nil {
		c.reading(a.reading)
	}
	switch len(s.Panes) {
	case 0:
		c.empty(a.left.Union(a.right).Union(a.tool))
	case 1:
		c.single(&s.Panes[0], &a)
	default:
		c.sideBySide(&a)
	}
	if s.Tool != nil && len(s.Panes) > 0 {
		c.tool(a.tool)
	}
	if s.Timeline != nil {
		c.timeline(a.timeline)
	}
	c.notice()
	c.hint()
	return c.Scene
}

func (c *canvas) heading(r shape.Rect) {
	y := r.Min.Y + 13
	right := c.flush(shape.Pt(r.Max.X-4, y), c.stage.Counter, font{shape.Sans, titleSize, c.Muted})
	c.fitted(shape.Pt(r.Min.X+4, y), right-2*padding, c.stage.Title, font{shape.SansBold, 21, c.Text})
	c.paragraphs(shape.Rect{Min: r.Min.Add(shape.Pt(4, 26)), Max: r.Max}, c.stage.notes(r.W(), 4))
}

func (c *canvas) empty(r shape.Rect) {
	c.panel(r)
	c.centred(r.Centre(), `Type a term above, such as (\x.x x) (\y.y), or pick an example.`, font{shape.Sans, 18, c.Muted})
}

// centre draws a pane's panel with its active slice and its graph.
func (c *canvas) centre(p *Pane, r shape.Rect) (heading shape.Rect, d dock) {
	heading, bar, view := c.stage.split(r, len(c.stage.Panes))
	if !c.stage.GraphOnly {
		c.panel(r)
		d = c.active(p, bar)
	}
	c.graph(p, view)
	if p.Motion.To.Layout.Plain {
		c.write(shape.Pt(view.Min.X+4, view.Max.Y-10), "Graphviz failed; this is a plain layout.", font{shape.Sans, smallSize, c.Bad.Ink})
	}
	right := view.Max.X - 2
	if c.stage.Panned {
		right = c.button(right, view.Max.Y-14, "Follow", c.Search, Hit{Kind: Follow, Hint: "Let the camera follow the run  F3"}) - rowGap
	}
	if whole := p.Camera.lens(view).rect(p.Motion.To.Bounds()).Inset(12); c.stage.Interactive && whole.Intersect(view) != whole && p.Time == 1 {
		c.button(right, view.Max.Y-14, "Fit", c.Search, Hit{Kind: Fit, Hint: "Show the whole graph  F2"})
	}
	return heading, d
}

func (c *canvas) single(p *Pane, a *arrangement) {
	_, d := c.centre(p, a.panes[0])
	if c.stage.GraphOnly {
		return
	}
	sliced, stack := p.Motion.To.Trace.System() == machine.Sliced, a.left
	if !a.left.Empty() && !c.stage.Headed && c.stage.Title != "" {
		stack = c.notes(a.left, sliced)
	}
	reserve := listHeader + gap + 40.0
	if sliced && a.left.Empty() {
		reserve *= 2
	}
	env := c.caption(p.Shown(), a.right, reserve)
	if sliced && a.left.Empty() {
		stack = cutTop(&env, (env.H()-gap)/2)
	}
	var flying []func()
	if sliced && stack.H() >= listHeader {
		flying = append(flying, c.list(p, stack, graph.Stack, d))
	}
	if env.H() >= listHeader {
		flying = append(flying, c.list(p, env, graph.Env, d))
	}
	for _, draw := range flying {
		draw()
	}
}

// notes draws the term's title and notes at the bottom of column, or over all of it, and returns the rest.
func (c *canvas) notes(column shape.Rect, shared bool) shape.Rect {
	width, r := column.W()-2*padding, column
	text := []paragraph{font{shape.SansBold, textSize, c.Text}.paragraph(c.stage.Title, width, 3, 0)}
	body, room := font{shape.Sans, textSize - 1, c.Wire}, column.H()*shape.Lerp(1, 0.6, truth(shared))
	text = append(text, body.paragraph(c.stage.Notes, width, int((room-height(text)-2*padding-4)/body.pitch()), 4))
	if shared {
		r = cutBottom(&column, height(text)+2*padding)
	}
	c.panel(r)
	c.paragraphs(r.Inset(padding), text)
	return column
}

func (c *canvas) sideBySide(a *arrangement) {
	for i := range c.stage.Panes {
		c.pane = i
		p := &c.stage.Panes[i]
		r, _ := c.centre(p, a.panes[i])
		f, left, right := p.Shown(), r.Min.X+4, r.Max.X-4
		next, tone := "final", c.Search
		if c.stage.Quiz.Asking {
			next = "next: ?"
		} else if f.Rule() != machine.None {
			next, tone = "next: "+f.Rule().Pretty(), c.ruleTone(f.Rule())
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
	tone := [...]palette.Tone{Equivalent: c.Good, Different: c.Bad, TooLarge: c.Search, Behind: c.Search}[c.stage.Agreement]
	c.box(a.badge, 6, shape.Style{Fill: tone.Fill, Stroke: tone.Ink, Width: 1})
	c.centred(a.badge.Centre(), [...]string{
		Equivalent: "✓ The read-backs are α-equivalent", Different: "✗ The read-backs differ",
		TooLarge: "The read-backs are too large to compare", Behind: "The second run stopped at its limit",
	}[c.stage.Agreement], font{shape.SansBold, textSize, tone.Ink})
}

func (c *canvas) notice() {
	if c.stage.Notice == "" {
		return
	}
	f := font{shape.Sans, textSize, c.Panel}
	text := f.face.Shorten(c.stage.Notice, f.size, c.Size.X-60)
	centre := shape.Pt(c.Size.X/2, c.Size.Y-timelineHeight-44)
	c.box(shape.Around(centre, shape.Pt(f.width(text)+28, 34)), corner, shape.Style{Fill: shape.Fade(c.Text, 0.92)})
	c.centred(centre, text, f)
}

// hint shows a tip beside whatever the pointer is on.
func (c *canvas) hint() {
	on := c.stage.Pointed
	if on.Hint == "" {
		return
	}
	f := font{shape.Sans, smallSize, c.Panel}
	size := shape.Pt(f.width(on.Hint)+14, 24)
	centre := shape.Pt(between(on.Rect.Centre().X, size.X/2+2, c.Size.X-size.X/2-2), max(on.Rect.Min.Y-17, 13))
	c.box(shape.Around(centre, size), 5, shape.Style{Fill: shape.Fade(c.Text, 0.9)})
	c.centred(centre, on.Hint, f)
}
