// Package shape is the vocabulary that scenes are written in and that painters read.
package shape

import "image/color"

// A Picture is a list of shapes, painted in order. One unit is one pixel at scale 1.
type Picture struct {
	Size       Point
	Background Color // transparent if zero
	Shapes     []Shape
}

// Add appends shapes to the picture.
func (p *Picture) Add(shapes ...Shape) { p.Shapes = append(p.Shapes, shapes...) }

// A Shape is a [Box], [Curve], [Line], [Polygon], [Text] or [Clip].
type Shape interface{ isShape() }

// Color is a colour that is not premultiplied. The zero Color paints nothing.
type Color = color.NRGBA

// Style says how to fill a shape and then stroke its outline.
// Strokes are centred on the outline and have round caps and joins.
type Style struct {
	Fill, Stroke Color
	Width        float64
	Dash         float64 // the length of each dash and of each gap; 0 for a solid stroke
}

// A Box is a rectangle with round corners. Radius is cut down to half the shorter side.
type Box struct {
	Rect   Rect
	Radius float64
	Style  Style
}

// A Curve is an open chain of cubic Béziers: a start, then three points a segment. It has no fill.
type Curve struct {
	Points []Point
	Style  Style
}

// A Line is an open chain of straight segments. It has no fill.
type Line struct {
	Points []Point
	Style  Style
}

// A Polygon is a closed chain of straight segments.
type Polygon struct {
	Points []Point
	Style  Style
}

// A Text is one line of text. At is the left end of its baseline and Size its em height.
type Text struct {
	At    Point
	Text  string
	Face  Face
	Size  float64
	Color Color
}

// A Clip confines the shapes after it to Rect, until the next Clip. The zero Clip lifts the limit.
type Clip struct{ Rect Rect }

func (Box) isShape()     {}
func (Curve) isShape()   {}
func (Line) isShape()    {}
func (Polygon) isShape() {}
func (Text) isShape()    {}
func (Clip) isShape()    {}

// Mix returns the colour a fraction t of the way from a to b.
func Mix(a, b Color, t float64) Color {
	mix := func(x, y uint8) uint8 { return uint8(Lerp(float64(x), float64(y), t) + 0.5) }
	return Color{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: mix(a.A, b.A)}
}

// Fade returns c with its opacity multiplied by opacity, which is from 0 to 1.
func Fade(c Color, opacity float64) Color {
	c.A = uint8(float64(c.A)*opacity + 0.5)
	return c
}

// Fade returns s with both of its colours faded.
func (s Style) Fade(opacity float64) Style {
	s.Fill, s.Stroke = Fade(s.Fill, opacity), Fade(s.Stroke, opacity)
	return s
}
