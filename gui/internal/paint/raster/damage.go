package raster

import (
	"hash/maphash"
	"image"
	"math"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
)

// A digest stands for all that is painted on a tile, in order.
type digest uint64

func (d digest) with(x uint64) digest {
	d = (d ^ digest(x)) * 0x9e3779b97f4a7c15
	return d ^ d>>29
}

var seed = maphash.MakeSeed()

func digestOfPath(kind uint64, points []shape.Point, s shape.Style) uint64 {
	d := digest(maphash.Comparable(seed, s)).with(kind)
	for _, p := range points {
		d = d.with(math.Float64bits(p.X)).with(math.Float64bits(p.Y))
	}
	return uint64(d)
}

// A survey finds which shapes touch which tiles.
type survey struct {
	*Screen
	scale float64
	clip  shape.Clip
	area  image.Rectangle // of that clip
	// These are of the shape at hand.
	index  int
	shape  shape.Shape
	digest uint64
}

// survey gives each tile its digest, and each row its shapes.
func (s *Screen) survey(picture *shape.Picture, scale float64) {
	for i := range s.tiles {
		s.tiles[i].wanted, s.tiles[i].last = digest(maphash.Comparable(seed, picture.Background)).with(math.Float64bits(scale)), -1
	}
	for i := range s.rows {
		s.rows[i] = row{shapes: s.rows[i].shapes[:0], last: -1}
	}
	v := survey{Screen: s, scale: scale, area: s.img.Rect}
	for v.index, v.shape = range picture.Shapes {
		switch one := v.shape.(type) {
		case shape.Clip:
			v.clip, v.area = one, s.img.Rect
			if one != (shape.Clip{}) {
				v.area = touched(one.Rect, scale, 0).Intersect(v.area)
			}
		case shape.Curve:
			v.path(one.Points, 3, one.Style)
		case shape.Line:
			v.path(one.Points, 1, one.Style)
		case shape.Polygon:
			v.digest = digestOfPath(0, one.Points, one.Style)
			v.touch(shape.Bounds(one))
		default:
			v.digest = maphash.Comparable(seed, one)
			v.touch(shape.Bounds(one))
		}
	}
}

// path goes segment by segment, since a long edge passes through few of the tiles round it.
func (v *survey) path(points []shape.Point, degree int, s shape.Style) {
	v.digest = digestOfPath(uint64(degree), points, s)
	for i := 0; i+degree < len(points); i += degree {
		v.touch(shape.Hull(points[i : i+degree+1]).Inset(-s.Width / 2))
	}
}

func (v *survey) touch(bounds shape.Rect) {
	const softEdge = 2 // pixels
	r := touched(bounds, v.scale, softEdge).Intersect(v.area)
	for y := r.Min.Y / v.side.Y; !r.Empty() && y*v.side.Y < r.Max.Y; y++ {
		v.rows[y].add(v)
		for x := r.Min.X / v.side.X; x*v.side.X < r.Max.X; x++ {
			if t := &v.tiles[y*across+x]; t.last != v.index {
				t.last, t.wanted = v.index, t.wanted.with(v.digest).with(maphash.Comparable(seed, v.area.Intersect(t.bounds)))
			}
		}
	}
}

// A row has the shapes that touch a row of tiles, with the clips that they are under.
type row struct {
	shapes []shape.Shape
	clip   shape.Clip
	last   int // the index of its last shape
}

func (r *row) add(v *survey) {
	if r.last == v.index {
		return
	}
	if r.clip != v.clip {
		r.shapes = append(r.shapes, v.clip)
	}
	r.shapes, r.clip, r.last = append(r.shapes, v.shape), v.clip, v.index
}
