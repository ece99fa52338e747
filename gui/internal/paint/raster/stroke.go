package raster

import (
	"math"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
)

// A run is a stretch of one row that a stroke may cover.
type run struct{ y, x0, x1 int }

// pen returns half the stroke's width in pixels, and its colour.
// A stroke thinner than a pixel is painted a pixel wide and fainter.
func (p *Painter) pen(s shape.Style) (reach float64, ink pixel) {
	width := s.Width * p.scale
	return max(width, 1) / 2, premultiply(shape.Fade(s.Stroke, min(width, 1)))
}

func (p *Painter) curve(bezier []shape.Point, s shape.Style) {
	p.points = shape.Flatten(p.points[:0], bezier, 0.1/p.scale)
	p.stroke(p.points, s)
}

// stroke gathers the coverage of all segments before it paints, so that joints are not painted twice.
func (p *Painter) stroke(points []shape.Point, s shape.Style) {
	reach, ink := p.pen(s)
	if ink == 0 {
		return
	}
	p.runs = p.runs[:0]
	dash, along := s.Dash*p.scale, 0.0
	for i := 1; i < len(points); i++ {
		a, b := points[i-1].Mul(p.scale), points[i].Mul(p.scale)
		length := b.Sub(a).Len()
		if dash < 1 {
			p.segment(a, b, reach)
			continue
		}
		for start := -math.Mod(along, 2*dash); start < length; start += 2 * dash {
			if from, to := max(start, 0), min(start+dash, length); from < to {
				p.segment(a.Lerp(b, from/length), a.Lerp(b, to/length), reach)
			}
		}
		along += length
	}
	width := p.dst.Rect.Dx()
	for _, r := range p.runs {
		cover := p.cover[(r.y-p.top)*width:][r.x0:r.x1]
		masked(p.row(r.y, r.x0, r.x1), cover, ink)
		clear(cover)
	}
}

func (p *Painter) segment(a, b shape.Point, reach float64) {
	if a.Y > b.Y {
		a, b = b, a
	}
	d, margin := b.Sub(a), reach+0.5
	left, right := min(a.X, b.X), max(a.X, b.X)
	if right+margin < float64(p.clip.Min.X) || left-margin > float64(p.clip.Max.X) ||
		b.Y+margin < float64(p.clip.Min.Y) || a.Y-margin > float64(p.clip.Max.Y) {
		return
	}
	squared := d.X*d.X + d.Y*d.Y + 1e-12
	inverse, slope := 1/squared, d.X/(d.Y+1e-9)
	spread := margin * math.Sqrt(squared) / (d.Y + 1e-9) // half the stroke's width along a row
	spread = max(spread, margin)
	width := p.dst.Rect.Dx()
	for y := max(int(a.Y-margin), p.clip.Min.Y); y < min(int(b.Y+margin)+1, p.clip.Max.Y); y++ {
		dy := float64(y) + 0.5 - a.Y
		lo, hi := left-margin, right+margin
		if d.Y > 1 {
			middle := a.X + dy*slope
			if middle-spread > lo {
				lo = middle - spread
			}
			if middle+spread < hi {
				hi = middle + spread
			}
		}
		x0, x1 := max(int(lo+0.5), p.clip.Min.X), min(int(hi+0.5), p.clip.Max.X)
		if x0 >= x1 {
			continue
		}
		p.runs = append(p.runs, run{y, x0, x1})
		cover := p.cover[(y-p.top)*width:][x0:x1]
		for i := range cover {
			dx := float64(x0+i) + 0.5 - a.X
			t := (dx*d.X + dy*d.Y) * inverse
			if t < 0 {
				t = 0
			} else if t > 1 {
				t = 1
			}
			ex, ey := dx-t*d.X, dy-t*d.Y
			cover[i] = max(cover[i], coverage(reach-math.Sqrt(ex*ex+ey*ey)))
		}
	}
}
