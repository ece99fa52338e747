// Package scene draws frames, and the motion between them, as shapes.
// The window and the exports paint the same scenes.
package scene

import (
	"slices"

	"github.com/pomelo/pomelo/gui/internal/graph"
	"github.com/pomelo/pomelo/gui/internal/palette"
	"github.com/pomelo/pomelo/gui/internal/shape"
	"github.com/pomelo/pomelo/machine"
)

// A Scene is a picture, and what is where in it.
type Scene struct {
	shape.Picture
	Hits []Hit // later ones lie over earlier ones
}

// A Hit is a part of a scene that answers to the pointer.
type Hit struct {
	Rect  shape.Rect
	Kind  Kind
	Pane  int
	ID    graph.ID // what lights up, if anything
	Index int      // its meaning is the Kind's
	Hint  string   // shown while the pointer is on it
}

// A Kind says what a Hit is.
type Kind uint8

// The kinds of hit.
const (
	Nothing Kind = iota

	// Areas, which lie under the rest.
	GraphArea
	StackArea
	EnvArea

	Name // in a term
	Node
	Row      // opens and closes
	Redex    // Index is the entry's
	StackBar // Index is the number of rows
	EnvBar
	Steps    // the zoomed part of the timeline
	Overview // the whole run
	Message  // Index is the message's
	Guess    // Index is the rule
	Reduct   // Index is the reduction graph's node
	Result
	Plot // of a chart

	// Buttons.
	Start
	Back
	Play
	Forward
	End
	Slower
	Faster
	GoOn
	Cancel
	Fit
	Follow
	Axes
	Further
	CloseTool
)

// At returns the topmost hit at p, among the given kinds if there are any.
func (s *Scene) At(p shape.Point, kinds ...Kind) Hit {
	for _, hit := range slices.Backward(s.Hits) {
		if hit.Rect.Contains(p) && (kinds == nil || slices.Contains(kinds, hit.Kind)) {
			return hit
		}
	}
	return Hit{}
}

// A canvas is a scene being drawn.
type canvas struct {
	*Scene
	*palette.Palette
	stage *Stage
	pane  int
	clip  shape.Rect
}

const (
	gap     = 8 // between panels
	padding = 10
	corner  = 8

	titleSize = 16
	textSize  = 15
	termSize  = 16
	smallSize = 13
)

// confine limits shapes and hits to r. The zero Rect lifts the limit.
func (c *canvas) confine(r shape.Rect) {
	c.clip = r
	c.Add(shape.Clip{Rect: r})
}

func (c *canvas) hit(h Hit) {
	if c.clip != (shape.Rect{}) {
		h.Rect = h.Rect.Intersect(c.clip)
	}
	if h.Pane = c.pane; !h.Rect.Empty() {
		c.Hits = append(c.Hits, h)
	}
}

func (c *canvas) box(r shape.Rect, radius float64, style shape.Style) {
	c.Add(shape.Box{Rect: r, Radius: radius, Style: style})
}

func (c *canvas) panel(r shape.Rect) {
	if c.stage.Transparent {
		c.box(r, corner, shape.Style{Stroke: c.Border, Width: 1})
		return
	}
	c.box(r, corner, shape.Style{Fill: c.Panel, Stroke: c.Border, Width: 1})
}

func (c *canvas) line(from, to shape.Point, colour shape.Color, width float64) {
	c.Add(shape.Line{Points: []shape.Point{from, to}, Style: shape.Style{Stroke: colour, Width: width}})
}

func (c *canvas) ruleTone(rule machine.Rule) palette.Tone {
	switch rule {
	case machine.M:
		return c.M
	case machine.E:
		return c.E
	default:
		return c.Search
	}
}

// dim washes a colour out towards the panel's, by an amount from 0 to 1.
func (c *canvas) dim(colour shape.Color, amount float64) shape.Color {
	return shape.Mix(colour, c.Panel, 0.58*amount)
}

func (c *canvas) pointed(id graph.ID) bool { return id != graph.ID{} && id == c.stage.Pointed.ID }

// button draws a small labelled button that ends at right, and returns where it starts.
func (c *canvas) button(right, middle float64, label string, tone palette.Tone, h Hit) float64 {
	width := shape.SansBold.Width(label, smallSize) + 18
	h.Rect = shape.XYWH(right-width, middle-12, width, 24)
	style := shape.Style{Fill: tone.Fill}
	if c.stage.Pointed.Kind == h.Kind && c.stage.Pointed.Index == h.Index {
		style.Stroke, style.Width = tone.Ink, 1.5
	}
	c.box(h.Rect, 6, style)
	c.centred(h.Rect.Centre(), label, font{shape.SansBold, smallSize, tone.Ink})
	c.hit(h)
	return h.Rect.Min.X
}

// phase maps t onto an eased 0 to 1 that starts at from and ends at to.
func phase(t, from, to float64) float64 {
	t = min(max((t-from)/(to-from), 0), 1)
	return t * t * (3 - 2*t)
}

func truth(b bool) float64 {
	if b {
		return 1
	}
	return 0
}
