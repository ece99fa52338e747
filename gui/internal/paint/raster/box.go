package raster

import (
	"math"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
)

func (p *Painter) box(b shape.Box) {
	if b.Rect.Empty() {
		return
	}
	if b.Style.Dash > 0 {
		p.box(shape.Box{Rect: b.Rect, Radius: b.Radius, Style: shape.Style{Fill: b.Style.Fill}})
		p.curve(b.Outline(), b.Style)
		return
	}
	reach, ink := p.pen(b.Style)
	area := p.pixels(b.Rect, reach+1)
	if area.Empty() {
		return
	}
	inside := premultiply(b.Style.Fill)
	centre, half, radius := b.Rect.Centre().Mul(p.scale), b.Rect.Size().Mul(p.scale/2), b.Corner()*p.scale
	shade := func(distance float64) pixel {
		return ink.times(coverage(reach - math.Abs(distance))).over(inside.times(coverage(-distance)))
	}
	for y := area.Min.Y; y < area.Max.Y; y++ {
		dy := math.Abs(float64(y)+0.5-centre.Y) - half.Y + radius
		// Further than band from both sides, the colour depends on the row alone.
		band := reach + 1
		if dy > 0 {
			band += radius
		}
		left := min(max(int(math.Ceil(centre.X-half.X+band)), area.Min.X), area.Max.X)
		right := max(min(int(centre.X+half.X-band), area.Max.X), left)
		span(p.row(y, left, right), shade(dy-radius))
		for _, side := range [2][2]int{{area.Min.X, left}, {right, area.Max.X}} {
			row := p.row(y, side[0], side[1])
			for x := side[0]; x < side[1]; x, row = x+1, row[4:] {
				dx := math.Abs(float64(x)+0.5-centre.X) - half.X + radius
				distance := dx
				if dx > 0 && dy > 0 {
					distance = math.Sqrt(dx*dx + dy*dy)
				} else if dy > dx {
					distance = dy
				}
				blend(row, shade(distance-radius))
			}
		}
	}
}
