package shape

import "math"

// A Point is a place or a size in picture units, with y growing downwards.
type Point struct{ X, Y float64 }

// Pt is short for Point{x, y}.
func Pt(x, y float64) Point { return Point{x, y} }

// Add returns p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p − q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Mul returns p scaled by k.
func (p Point) Mul(k float64) Point { return Point{p.X * k, p.Y * k} }

// Len is the distance from the origin to p.
func (p Point) Len() float64 { return math.Sqrt(p.X*p.X + p.Y*p.Y) }

// Lerp returns the point a fraction t of the way from p to q.
func (p Point) Lerp(q Point, t float64) Point { return Point{Lerp(p.X, q.X, t), Lerp(p.Y, q.Y, t)} }

// Lerp returns the number a fraction t of the way from a to b. It is exact at both ends.
func Lerp(a, b, t float64) float64 { return a*(1-t) + b*t }

// A Rect is an upright rectangle.
type Rect struct{ Min, Max Point }

// XYWH returns the rectangle with the given top left corner and size.
func XYWH(x, y, w, h float64) Rect { return Rect{Point{x, y}, Point{x + w, y + h}} }

// Around returns the rectangle with the given centre and size.
func Around(centre, size Point) Rect {
	return Rect{centre.Sub(size.Mul(0.5)), centre.Add(size.Mul(0.5))}
}

// W is the width of r.
func (r Rect) W() float64 { return r.Max.X - r.Min.X }

// H is the height of r.
func (r Rect) H() float64 { return r.Max.Y - r.Min.Y }

// Size is the width and height of r.
func (r Rect) Size() Point { return r.Max.Sub(r.Min) }

// Centre is the middle of r.
func (r Rect) Centre() Point { return r.Min.Lerp(r.Max, 0.5) }

// Empty reports whether r has no area.
func (r Rect) Empty() bool { return r.W() <= 0 || r.H() <= 0 }

// Shift returns r moved by d.
func (r Rect) Shift(d Point) Rect { return Rect{r.Min.Add(d), r.Max.Add(d)} }

// Inset returns r with each side moved inwards by d, or outwards if d is negative.
func (r Rect) Inset(d float64) Rect { return Rect{r.Min.Add(Point{d, d}), r.Max.Sub(Point{d, d})} }

// Lerp returns the rectangle a fraction t of the way from r to s.
func (r Rect) Lerp(s Rect, t float64) Rect { return Rect{r.Min.Lerp(s.Min, t), r.Max.Lerp(s.Max, t)} }

// Contains reports whether p is in r.
func (r Rect) Contains(p Point) bool {
	return r.Min.X <= p.X && p.X <= r.Max.X && r.Min.Y <= p.Y && p.Y <= r.Max.Y
}

// Union is the smallest rectangle around r and s. The zero Rect counts as nothing.
func (r Rect) Union(s Rect) Rect {
	if r == (Rect{}) {
		return s
	}
	if s == (Rect{}) {
		return r
	}
	return Rect{
		Point{min(r.Min.X, s.Min.X), min(r.Min.Y, s.Min.Y)},
		Point{max(r.Max.X, s.Max.X), max(r.Max.Y, s.Max.Y)},
	}
}

// Intersect is the part of r inside s, which may be empty.
func (r Rect) Intersect(s Rect) Rect {
	return Rect{
		Point{max(r.Min.X, s.Min.X), max(r.Min.Y, s.Min.Y)},
		Point{min(r.Max.X, s.Max.X), min(r.Max.Y, s.Max.Y)},
	}
}
