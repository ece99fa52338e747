package reel

import (
	"math"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
)

// A kind is what a track draws. The page's script has the same numbers.
type kind int

const (
	box kind = iota
	curve
	line
	polygon
	smooth // a line through few points, drawn rounded
	clip
	unclip
	text // the first of one for each face
)

const (
	// fineness is how many parts of a unit lengths are counted in, and sizeFineness those of widths and of a text's size.
	fineness, sizeFineness = 4, 20
	// smoothPoints is how many are kept of a line that is only seen in passing.
	smoothPoints = 8
)

// An item is a shape as whole numbers: its colours, and then its lengths. Points after the first are
// counted from that, so a shape that only moves changes two numbers.
//
//	box      fill, stroke, width, dash, x, y, w, h, radius
//	paths    fill, stroke, width, dash, x, y, and the other points
//	text     fill, size, x, y
//	clip     x, y, w, h
type item struct {
	signature
	numbers []int
}

// Only items of one signature can follow one another in a track.
type signature struct {
	kind   kind
	text   string
	length int
}

// colours is how many of the numbers are channels of colours.
func (s signature) colours() int {
	switch {
	case s.kind >= text:
		return 4
	case s.kind >= clip:
		return 0
	default:
		return 8
	}
}

type numbers []int

func (n numbers) colour(c shape.Color) numbers {
	return append(n, int(c.R), int(c.G), int(c.B), int(c.A))
}

func (n numbers) add(parts float64, lengths ...float64) numbers {
	for _, x := range lengths {
		n = append(n, int(math.Round(x*parts)))
	}
	return n
}

func styled(s shape.Style) numbers {
	return numbers{}.colour(s.Fill).colour(s.Stroke).add(sizeFineness, s.Width).add(fineness, s.Dash)
}

func (n numbers) rect(r shape.Rect) numbers { return n.add(fineness, r.Min.X, r.Min.Y, r.W(), r.H()) }

func path(points []shape.Point, s shape.Style) numbers {
	n := styled(s).add(fineness, points[0].X, points[0].Y)
	for _, p := range points[1:] {
		n = n.add(fineness, p.X-points[0].X, p.Y-points[0].Y)
	}
	return n
}

func newItem(k kind, text string, n numbers) item { return item{signature{k, text, len(n)}, n} }

func itemOf(s shape.Shape) item {
	switch s := s.(type) {
	case shape.Box:
		return newItem(box, "", styled(s.Style).rect(s.Rect).add(fineness, s.Corner()))
	case shape.Curve:
		return newItem(curve, "", path(s.Points, s.Style))
	case shape.Line:
		return newItem(line, "", path(s.Points, s.Style))
	case shape.Polygon:
		return newItem(polygon, "", path(s.Points, s.Style))
	case shape.Text:
		return newItem(text+kind(s.Face), s.Text, numbers{}.colour(s.Color).add(sizeFineness, s.Size).add(fineness, s.At.X, s.At.Y))
	case shape.Clip:
		if s.Rect != (shape.Rect{}) {
			return newItem(clip, "", numbers{}.rect(s.Rect))
		}
	}
	return newItem(unclip, "", nil)
}

// passing is a line as it is kept when it is only seen in motion.
func passing(l shape.Line) item {
	return newItem(smooth, "", path(shape.Resample(l.Points, smoothPoints), l.Style))
}

// colourWeight is how many levels of a colour count as much as one part of a length.
const colourWeight = 2

// gap is how far the numbers of an item are from a mix of two others', at the worst.
func (s signature) gap(n, from, to []int, share float64) (worst float64) {
	for i, x := range n {
		d := math.Abs(float64(x) - shape.Lerp(float64(from[i]), float64(to[i]), share))
		if i < s.colours() {
			d /= colourWeight
		}
		worst = max(worst, d)
	}
	return worst
}
