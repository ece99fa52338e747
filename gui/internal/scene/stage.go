package scene

import (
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
	reserve := listHeader + listFooter + gap + 80.0 // a list with one whole row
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
