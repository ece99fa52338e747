package raster

import (
	"image"
	"image/draw"
	"math"
	"slices"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
)

func (p *Painter) polygon(s shape.Polygon) {
	// The mask does not depend on the area being painted, so that areas agree where they meet.
	if area := touched(shape.Hull(s.Points), p.scale, 0).Intersect(p.dst.Rect); area.Overlaps(p.clip) && s.Style.Fill.A != 0 {
		p.outline.Reset(area.Dx(), area.Dy())
		pen := p.outline.MoveTo
		for _, q := range s.Points {
			pen(float32(q.X*p.scale)-float32(area.Min.X), float32(q.Y*p.scale)-float32(area.Min.Y))
			pen = p.outline.LineTo
		}
		p.stamp(p.mask(area), image.Point{}, premultiply(s.Style.Fill))
	}
	p.stroke(append(slices.Clip(s.Points), s.Points[0]), s.Style)
}

// mask closes the outline and turns it into coverage with the given bounds.
func (p *Painter) mask(bounds image.Rectangle) *image.Alpha {
	mask := image.NewAlpha(p.outline.Bounds())
	p.outline.ClosePath()
	p.outline.DrawOp = draw.Src
	p.outline.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	mask.Rect = bounds
	return mask
}

func (p *Painter) stamp(mask *image.Alpha, at image.Point, c pixel) {
	area := mask.Rect.Add(at).Intersect(p.clip)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		cover := mask.Pix[mask.PixOffset(area.Min.X-at.X, y-at.Y):][:area.Dx()]
		masked(p.row(y, area.Min.X, area.Max.X), cover, c)
	}
}

// Glyphs are kept for sizes and horizontal positions in quarters of a pixel.
// Baselines are on whole pixels, which keeps text sharp.
type glyphKey struct {
	face  shape.Face
	index sfnt.GlyphIndex
	size  int32
	phase int8
}

const maxGlyphs = 4096

func (p *Painter) text(t shape.Text) {
	size, x, y := t.Size*p.scale, t.At.X*p.scale, int(math.Round(t.At.Y*p.scale))
	ink := premultiply(t.Color)
	if ink == 0 || y+int(size) < p.clip.Min.Y || y-2*int(size) > p.clip.Max.Y {
		return
	}
	for _, char := range t.Text {
		if x-size > float64(p.clip.Max.X) {
			return
		}
		g := t.Face.Glyph(char)
		if char != ' ' && x+2*size > float64(p.clip.Min.X) {
			quarters := int(math.Round(4 * x))
			key := glyphKey{g.Face, g.Index, int32(math.Round(4 * size)), int8(quarters & 3)}
			p.stamp(p.glyph(key), image.Pt(quarters>>2, y), ink)
		}
		x += g.Advance * size
	}
}

func (p *Painter) glyph(key glyphKey) *image.Alpha {
	if mask, ok := p.glyphs[key]; ok {
		return mask
	}
	if p.glyphs == nil || len(p.glyphs) >= maxGlyphs {
		p.glyphs = map[glyphKey]*image.Alpha{}
	}
	mask := &image.Alpha{}
	segments, err := key.face.Font().LoadGlyph(nil, key.index, fixed.Int26_6(16*key.size), nil)
	if err == nil && len(segments) > 0 {
		b := segments.Bounds()
		bounds := image.Rect(b.Min.X.Floor(), b.Min.Y.Floor(), b.Max.X.Ceil()+1, b.Max.Y.Ceil())
		p.outline.Reset(bounds.Dx(), bounds.Dy())
		for _, s := range segments {
			var x, y [3]float32
			for i, arg := range s.Args {
				x[i] = float32(arg.X)/64 + float32(key.phase)/4 - float32(bounds.Min.X)
				y[i] = float32(arg.Y)/64 - float32(bounds.Min.Y)
			}
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				p.outline.MoveTo(x[0], y[0])
			case sfnt.SegmentOpLineTo:
				p.outline.LineTo(x[0], y[0])
			case sfnt.SegmentOpQuadTo:
				p.outline.QuadTo(x[0], y[0], x[1], y[1])
			case sfnt.SegmentOpCubeTo:
				p.outline.CubeTo(x[0], y[0], x[1], y[1], x[2], y[2])
			}
		}
		mask = p.mask(bounds)
	}
	p.glyphs[key] = mask
	return mask
}
