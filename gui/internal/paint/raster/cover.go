package raster

import (
	"bytes"
	"image"
)

// With no graphics card each pixel that is drawn costs time, changed or not. So a tile is handed over as a
// few rectangles round its ink, which are found by cutting it in two for as long as that pays.

const (
	// maxPieces is the most rectangles that a tile is cut into.
	maxPieces = 6
	// pieceCost is about how many pixels could be drawn in the time that one more rectangle takes.
	pieceCost = 2500
	cellSide  = 4 // pixels
)

// An inkMap says which cells of a tile have a pixel that is not blank.
type inkMap struct {
	size  image.Point // in cells
	inked []bool
}

func newInkMap(img *image.RGBA, r image.Rectangle, blank pixel) inkMap {
	m := inkMap{size: r.Size().Add(image.Pt(cellSide-1, cellSide-1)).Div(cellSide)}
	m.inked = make([]bool, m.size.X*m.size.Y)
	empty := make([]uint8, 4*r.Dx())
	fill(empty, blank)
	for y := range r.Dy() {
		line, cells := img.Pix[img.PixOffset(r.Min.X, r.Min.Y+y):][:len(empty)], m.inked[y/cellSide*m.size.X:][:m.size.X]
		if bytes.Equal(line, empty) {
			continue
		}
		for x := range cells {
			if rest := line[4*cellSide*x:]; len(rest) >= 4*cellSide {
				cells[x] = cells[x] || [4 * cellSide]uint8(rest) != [4 * cellSide]uint8(empty)
			} else {
				cells[x] = cells[x] || !bytes.Equal(rest, empty[:len(rest)])
			}
		}
	}
	return m
}

// lines gives the extent of the ink in each row of r, and in each column.
func (m inkMap) lines(r image.Rectangle) (rows, columns []image.Rectangle) {
	rows, columns = make([]image.Rectangle, r.Dy()), make([]image.Rectangle, r.Dx())
	for y := r.Min.Y; y < r.Max.Y; y++ {
		row := &rows[y-r.Min.Y]
		for i, inked := range m.inked[y*m.size.X:][r.Min.X:r.Max.X] {
			if !inked {
				continue
			}
			cell := image.Rectangle{image.Pt(r.Min.X+i, y), image.Pt(r.Min.X+i+1, y+1)}
			if row.Max.X == 0 {
				row.Min = cell.Min
			}
			if columns[i].Max.X == 0 {
				columns[i].Min = cell.Min
			}
			row.Max, columns[i].Max = cell.Max, cell.Max
		}
	}
	return rows, columns
}

func areaOf(r image.Rectangle) int { return r.Dx() * r.Dy() }

// cut finds the two rectangles of least area round the ink in r, and the one that is round all of it.
func (m inkMap) cut(r image.Rectangle) (parts [2]image.Rectangle, whole image.Rectangle) {
	rows, columns := m.lines(r)
	for _, lines := range [...][]image.Rectangle{rows, columns} {
		after := make([]image.Rectangle, len(lines)+1)
		for i := len(lines) - 1; i >= 0; i-- {
			after[i] = after[i+1].Union(lines[i])
		}
		whole = after[0]
		if parts[0].Empty() {
			parts[0] = whole
		}
		var before image.Rectangle
		for i, line := range lines {
			before = before.Union(line)
			if areaOf(before)+areaOf(after[i+1]) < areaOf(parts[0])+areaOf(parts[1]) {
				parts = [...]image.Rectangle{before, after[i+1]}
			}
		}
	}
	return parts, whole
}

// cover returns rectangles round all the pixels of r that are not blank.
func cover(img *image.RGBA, r image.Rectangle, blank pixel) (pieces []image.Rectangle) {
	m := newInkMap(img, r, blank)
	for todo := []image.Rectangle{{Max: m.size}}; len(todo) > 0; todo = todo[1:] {
		parts, whole := m.cut(todo[0])
		if saved := areaOf(whole) - areaOf(parts[0]) - areaOf(parts[1]); saved*cellSide*cellSide > pieceCost && len(pieces)+len(todo) < maxPieces {
			todo = append(todo, parts[:]...)
		} else if !whole.Empty() {
			pieces = append(pieces, image.Rectangle{whole.Min.Mul(cellSide), whole.Max.Mul(cellSide)}.Add(r.Min).Intersect(r))
		}
	}
	return pieces
}
