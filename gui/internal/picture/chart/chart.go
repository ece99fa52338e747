// Package chart draws the cost of a run as line charts, in the shapes that scenes use,
// so that the window and the files show the same picture.
package chart

import (
	"math"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/picture/palette"
)

// A Series is one line. Its points are in increasing order of X.
type Series struct {
	Name   string
	Colour shape.Color
	Guide  bool // it is dashed, and may leave the chart
	Points []shape.Point
}

// An Axis runs from 0 to Max. On a Log axis, Max and all coordinates are logarithms to base 10.
type Axis struct {
	Max float64
	Log bool
}

// Position is where a value lies on the axis, from 0 to 1.
func (a Axis) Position(value float64) float64 { return a.coordinate(value) / a.Max }

// Value is the inverse of Position.
func (a Axis) Value(position float64) float64 {
	if a.Log {
		return math.Pow(10, position*a.Max)
	}
	return position * a.Max
}

func (a Axis) coordinate(value float64) float64 {
	if a.Log {
		return math.Log10(max(value, 1))
	}
	return value
}

// ticks returns round coordinates, at most about n of them.
func (a Axis) ticks(n float64) []float64 {
	rough := max(a.Max/max(n, 1), 1)
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if step*factor >= rough {
			step *= factor
			break
		}
	}
	var ticks []float64
	for at := 0.0; at <= a.Max*1.0001; at += step {
		ticks = append(ticks, at)
	}
	return ticks
}

func (a Axis) label(coordinate float64) string {
	value := math.Round(a.Value(coordinate / a.Max))
	switch {
	case a.Log && coordinate > 3:
		digits := []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")
		return "10" + strings.Map(func(d rune) rune { return digits[d-'0'] }, strconv.Itoa(int(coordinate)))
	case value >= 10_000:
		return strings.ReplaceAll(humanize.SIWithDigits(value, 1, ""), " ", "")
	default:
		return humanize.Comma(int64(value))
	}
}

// A Chart is lines against the number of m steps.
type Chart struct {
	Title  string
	X, Y   Axis
	Series []Series
}

// Draw draws c in r with text of the given size, and returns the area of the plot.
func (c *Chart) Draw(p *shape.Picture, r shape.Rect, colours *palette.Palette, size float64) shape.Rect {
	text := func(x, y, anchor float64, s string, face shape.Face, colour shape.Color) float64 {
		width := face.Width(s, size)
		p.Add(shape.Text{At: shape.Pt(x-anchor*width, y+shape.Middle*size), Text: s, Face: face, Size: size, Color: colour})
		return width
	}
	at := r.Min.Add(shape.Pt(0, 0.7*size))
	text(at.X, at.Y, 0, shape.SansBold.Shorten(c.Title, size, r.W()), shape.SansBold, colours.Text)
	at.Y += 1.4 * size
	for _, s := range c.Series {
		if at.X > r.Min.X && at.X+1.7*size+shape.Sans.Width(s.Name, size) > r.Max.X {
			at = shape.Pt(r.Min.X, at.Y+1.3*size)
		}
		p.Add(shape.Line{Points: []shape.Point{at.Add(shape.Pt(2, 0)), at.Add(shape.Pt(1.3*size, 0))}, Style: s.style(size)})
		at.X += text(at.X+1.7*size, at.Y, 0, s.Name, shape.Sans, colours.Text) + 2.5*size
	}

	plot := shape.Rect{Min: shape.Pt(r.Min.X+3.5*size, at.Y+1.3*size), Max: r.Max.Sub(shape.Pt(1.4*size, 2.7*size))}
	if plot.Empty() {
		return shape.Rect{}
	}
	place := func(q shape.Point) shape.Point {
		return shape.Pt(plot.Min.X+plot.W()*q.X/c.X.Max, plot.Max.Y-plot.H()*q.Y/c.Y.Max)
	}
	grid := shape.Style{Stroke: colours.Border, Width: 1}
	for _, y := range c.Y.ticks(plot.H() / (2 * size)) {
		left := place(shape.Pt(0, y))
		p.Add(shape.Line{Points: []shape.Point{left, place(shape.Pt(c.X.Max, y))}, Style: grid})
		text(left.X-0.4*size, left.Y, 1, c.Y.label(y), shape.Sans, colours.Muted)
	}
	for _, x := range c.X.ticks(plot.W() / (4 * size)) {
		bottom := place(shape.Pt(x, 0))
		p.Add(shape.Line{Points: []shape.Point{bottom, place(shape.Pt(x, c.Y.Max))}, Style: grid})
		text(bottom.X, bottom.Y+0.9*size, 0.5, c.X.label(x), shape.Sans, colours.Muted)
	}
	text(plot.Centre().X, r.Max.Y-0.6*size, 0.5, "m steps", shape.Sans, colours.Muted)

	p.Add(shape.Clip{Rect: plot.Inset(-size / 4)})
	for _, s := range c.Series {
		line := shape.Line{Style: s.style(size)}
		for _, q := range s.Points {
			line.Points = append(line.Points, place(q))
		}
		if len(line.Points) == 1 {
			line.Points = append(line.Points, line.Points[0])
		}
		if len(line.Points) > 0 {
			p.Add(line)
		}
	}
	p.Add(shape.Clip{})
	return plot
}

func (s *Series) style(size float64) shape.Style {
	if s.Guide {
		return shape.Style{Stroke: s.Colour, Width: size / 9, Dash: size / 3}
	}
	return shape.Style{Stroke: s.Colour, Width: size / 4.5}
}
