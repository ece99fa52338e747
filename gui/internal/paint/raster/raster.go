// Package raster paints pictures into pixels, fast enough to repaint a window on every frame.
//
// A general rasteriser costs the area of each shape's bounding box, which is most of the window for
// a long thin edge or a panel's border. So boxes and strokes are painted from their distance
// functions, touching only the pixels near an outline; x/image/vector does glyphs and polygons.
package raster

import (
	"encoding/binary"
	"image"
	"math"

	"golang.org/x/image/vector"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
)

// A Painter keeps glyphs and scratch memory from one picture to the next.
// The zero value is ready to use, on one goroutine at a time.
type Painter struct {
	dst   *image.RGBA
	scale float64
	clip  image.Rectangle
	top   int // the row of dst at which cover starts

	glyphs  map[glyphKey]*image.Alpha
	outline vector.Rasterizer
	cover   []uint8 // of the stroke being painted; all zero between strokes
	runs    []run
	points  []shape.Point
}

// Bounds is the size in pixels of a picture at the given scale.
func Bounds(size shape.Point, scale float64) image.Rectangle {
	return image.Rect(0, 0, int(math.Round(size.X*scale)), int(math.Round(size.Y*scale)))
}

// Paint replaces the contents of dst, whose bounds start at the origin, with the picture.
func (p *Painter) Paint(dst *image.RGBA, picture *shape.Picture, scale float64) {
	p.paint(dst, dst.Rect, picture.Background, picture.Shapes, scale)
}

// paint replaces an area of dst.
func (p *Painter) paint(dst *image.RGBA, band image.Rectangle, background shape.Color, shapes []shape.Shape, scale float64) {
	p.dst, p.scale, p.clip, p.top = dst, scale, band, band.Min.Y
	if n := dst.Rect.Dx() * band.Dy(); len(p.cover) < n {
		p.cover = make([]uint8, n)
	}
	for y := band.Min.Y; y < band.Max.Y; y++ {
		fill(p.row(y, band.Min.X, band.Max.X), premultiply(background))
	}
	for _, s := range shapes {
		switch s := s.(type) {
		case shape.Box:
			p.box(s)
		case shape.Curve:
			p.curve(s.Points, s.Style)
		case shape.Line:
			p.stroke(s.Points, s.Style)
		case shape.Polygon:
			p.polygon(s)
		case shape.Text:
			p.text(s)
		case shape.Clip:
			p.clip = band
			if s.Rect != (shape.Rect{}) {
				p.clip = p.pixels(s.Rect, 0)
			}
		}
	}
}

// pixels is the part of the clip that r, grown by margin pixels, touches.
func (p *Painter) pixels(r shape.Rect, margin float64) image.Rectangle {
	return touched(r, p.scale, margin).Intersect(p.clip)
}

func touched(r shape.Rect, scale, margin float64) image.Rectangle {
	r = shape.Rect{Min: r.Min.Mul(scale), Max: r.Max.Mul(scale)}.Inset(-margin)
	return image.Rectangle{
		Min: image.Pt(int(math.Floor(r.Min.X)), int(math.Floor(r.Min.Y))),
		Max: image.Pt(int(math.Ceil(r.Max.X)), int(math.Ceil(r.Max.Y))),
	}
}

// A pixel is a premultiplied colour with red in its low byte.
type pixel uint32

func premultiply(c shape.Color) pixel {
	return (pixel(c.R) | pixel(c.G)<<8 | pixel(c.B)<<16 | 0xff<<24).times(c.A)
}

// times multiplies all four channels by k/255, two at a time.
func (c pixel) times(k uint8) pixel {
	rb, ga := c&0xff00ff*pixel(k)+0x800080, c>>8&0xff00ff*pixel(k)+0x800080
	return (rb+rb>>8&0xff00ff)>>8&0xff00ff | (ga+ga>>8&0xff00ff)&0xff00ff00
}

func (c pixel) over(under pixel) pixel { return c + under.times(^uint8(c>>24)) }

func blend(dst []uint8, c pixel) {
	binary.LittleEndian.PutUint32(dst, uint32(c.over(pixel(binary.LittleEndian.Uint32(dst)))))
}

func fill(dst []uint8, c pixel) {
	if len(dst) == 0 {
		return
	}
	binary.LittleEndian.PutUint32(dst, uint32(c))
	for done := 4; done < len(dst); {
		done += copy(dst[done:], dst[:min(done, 1<<14)])
	}
}

func (p *Painter) row(y, x0, x1 int) []uint8 {
	return p.dst.Pix[y*p.dst.Stride+4*x0 : y*p.dst.Stride+4*x1]
}

// span paints one colour over a row of pixels.
func span(row []uint8, c pixel) {
	switch c >> 24 {
	case 0:
	case 0xff:
		fill(row, c)
	default:
		under, result := pixel(0), c // most neighbours have the same colour under them
		for ; len(row) >= 4; row = row[4:] {
			if here := pixel(binary.LittleEndian.Uint32(row)); here != under {
				under, result = here, c.over(here)
			}
			binary.LittleEndian.PutUint32(row, uint32(result))
		}
	}
}

// masked paints a colour over a row of pixels, each as far as cover says.
func masked(row, cover []uint8, c pixel) {
	for i, k := range cover {
		if k != 0 {
			blend(row[4*i:], c.times(k))
		}
	}
}

// coverage is how much of a pixel is inside a shape, given how far inside its centre is.
func coverage(depth float64) uint8 {
	if depth <= -0.5 {
		return 0
	}
	if depth >= 0.5 {
		return 255
	}
	return uint8((depth + 0.5) * 255)
}
