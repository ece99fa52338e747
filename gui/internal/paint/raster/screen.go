package raster

import (
	"bytes"
	"image"
	"runtime"
	"slices"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
)

// A Screen shows one picture after another as tiles, and paints only those on which something has changed.
// The zero value has no size.
type Screen struct {
	// Pieces are rectangles that together have all of the picture that is not of the blank colour.
	// The rows of each follow one another with no gap. Most are empty.
	Pieces [across * down * maxPieces]image.RGBA

	img      *image.RGBA
	tiles    [across * down]tile
	side     image.Point // of a tile
	rows     [down]row
	painters []Painter
	blank    pixel
}

// Whatever its size, a screen has so many tiles.
const across, down = 10, 8

type tile struct {
	bounds          image.Rectangle
	painted, wanted digest
	last            int // the index of the last shape that touched it
}

func (s *Screen) resize(size image.Point) {
	s.img, s.side = image.NewRGBA(image.Rectangle{Max: size}), image.Pt(size.X/across+1, size.Y/down+1)
	for i := range s.tiles {
		corner := image.Pt(i%across*s.side.X, i/across*s.side.Y)
		s.tiles[i] = tile{bounds: image.Rectangle{corner, corner.Add(s.side)}.Intersect(s.img.Rect)}
	}
}

// Paint brings the screen in line with a picture of some size in pixels. What is of the blank colour, which
// is behind the screen, is left out where it can be. It returns the indices of the pieces that have changed.
func (s *Screen) Paint(picture *shape.Picture, size image.Point, scale float64, blank shape.Color) []int {
	if s.img == nil || s.img.Rect.Max != size || s.blank != premultiply(blank) {
		s.resize(size)
	}
	if s.painters == nil {
		s.painters = make([]Painter, min(runtime.NumCPU(), 4))
	}
	s.blank = premultiply(blank)
	s.survey(picture, scale)
	// It waits for the rows and not for the helpers, which on a busy machine may start too late to get any.
	rows, painted := make(chan int, down), make(chan []int, down)
	for y := range down {
		rows <- y
	}
	close(rows)
	help := func(p *Painter) {
		for y := range rows {
			painted <- s.paintRow(p, y, picture.Background, scale)
		}
	}
	for i := range s.painters[1:] {
		go help(&s.painters[1+i])
	}
	help(&s.painters[0])
	var changed []int
	for range down {
		changed = append(changed, <-painted...)
	}
	return changed
}

// paintRow paints each stretch of tiles that differ at one go.
func (s *Screen) paintRow(p *Painter, y int, background shape.Color, scale float64) (changed []int) {
	tiles := s.tiles[y*across:][:across]
	for x := 0; x < across; x++ {
		first, stretch := x, image.Rectangle{}
		for ; x < across && tiles[x].painted != tiles[x].wanted; x++ {
			stretch = stretch.Union(tiles[x].bounds)
		}
		if !stretch.Empty() {
			p.paint(s.img, stretch, background, s.rows[y].shapes, scale)
		}
		for i := first; i < x; i++ {
			var pieces [maxPieces]image.Rectangle
			copy(pieces[:], cover(s.img, tiles[i].bounds, s.blank))
			tiles[i].painted = tiles[i].wanted
			for k, r := range pieces {
				if index := (y*across+i)*maxPieces + k; s.copyTo(&s.Pieces[index], r) {
					changed = append(changed, index)
				}
			}
		}
	}
	return changed
}

// copyTo makes a piece a rectangle of the screen, and reports whether that has changed it.
func (s *Screen) copyTo(piece *image.RGBA, r image.Rectangle) bool {
	changed, stride := r != piece.Rect, 4*r.Dx()
	*piece = image.RGBA{Pix: slices.Grow(piece.Pix[:0], stride*r.Dy())[:stride*r.Dy()], Stride: stride, Rect: r}
	for y := r.Min.Y; y < r.Max.Y; y++ {
		from, to := s.img.Pix[s.img.PixOffset(r.Min.X, y):][:stride], piece.Pix[(y-r.Min.Y)*stride:][:stride]
		changed = changed || !bytes.Equal(from, to)
		copy(to, from)
	}
	return changed
}
