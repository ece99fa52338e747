// Package pdf writes pictures as the vector pages of a PDF, with embedded fonts and real text.
package pdf

import (
	"io"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"codeberg.org/go-pdf/fpdf"

	"github.com/pomelo/pomelo/assets"
	"github.com/pomelo/pomelo/gui/internal/paint/shape"
)

// A Document gathers pages in memory.
type Document struct {
	pdf   *fpdf.Fpdf
	fonts map[shape.Face]bool
	alpha uint8
}

// New starts a document with pages of the given size, and a scale in points a unit.
func New(size shape.Point, scale float64, title string) *Document {
	pdf := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: size.X * scale, Ht: size.Y * scale}})
	// Fixed dates and sorted resources make the same input give the same bytes.
	pdf.SetCreationDate(time.Unix(0, 0).UTC())
	pdf.SetModificationDate(time.Unix(0, 0).UTC())
	pdf.SetCatalogSort(true)
	pdf.SetTitle(printable(title), true)
	pdf.SetCreator(assets.AppName, true)
	pdf.SetAutoPageBreak(false, 0)
	pdf.SetLineCapStyle("round")
	pdf.SetLineJoinStyle("round")
	return &Document{pdf: pdf, fonts: map[shape.Face]bool{}, alpha: 0xff}
}

// Write writes the document out, or the first error of any page.
func (d *Document) Write(w io.Writer) error { return d.pdf.Output(w) }

// Page adds p as a page.
func (d *Document) Page(p *shape.Picture) {
	d.pdf.AddPage()
	width, _ := d.pdf.GetPageSize()
	d.pdf.TransformBegin()
	d.pdf.TransformScale(100*width/p.Size.X, 100*width/p.Size.X, 0, 0)
	d.path(shape.Box{Rect: shape.Rect{Max: p.Size}}.Outline(), 3, true, shape.Style{Fill: p.Background})
	clipped := false
	for _, s := range append(slices.Clip(p.Shapes), shape.Clip{}) {
		switch s := s.(type) {
		case shape.Box:
			d.path(s.Outline(), 3, true, s.Style)
		case shape.Curve:
			d.path(s.Points, 3, false, s.Style)
		case shape.Line:
			d.path(s.Points, 1, false, s.Style)
		case shape.Polygon:
			d.path(s.Points, 1, true, s.Style)
		case shape.Text:
			d.text(s)
		case shape.Clip:
			d.opacity(0xff)
			if clipped {
				d.pdf.ClipEnd()
			}
			clipped = s.Rect != (shape.Rect{})
			if clipped {
				d.pdf.ClipRect(s.Rect.Min.X, s.Rect.Min.Y, s.Rect.W(), s.Rect.H(), false)
			}
		}
	}
	d.pdf.TransformEnd()
}

// Bookmark names the last page in the outline, which then opens with the document.
func (d *Document) Bookmark(title string) {
	d.setFont(shape.Sans, 1) // the library encodes a title to suit the current font
	d.pdf.Bookmark(printable(title), 0, 0)
}

func (d *Document) setFont(face shape.Face, size float64) {
	family := "dejavu" + strconv.Itoa(int(face))
	if !d.fonts[face] {
		d.fonts[face] = true
		d.pdf.AddUTF8FontFromBytes(family, "", slices.Clone(face.TTF())) // subsetting writes to its input
	}
	d.pdf.SetFont(family, "", size)
	d.pdf.SetFontSize(size) // the end of a clip undoes the font, unknown to the library
}

func (d *Document) opacity(alpha uint8) {
	if alpha != d.alpha {
		d.alpha = alpha
		d.pdf.SetAlpha(float64(alpha)/0xff, "Normal")
	}
}

// path draws segments of the given number of points each.
func (d *Document) path(points []shape.Point, degree int, closed bool, s shape.Style) {
	trace := func(operator string) {
		d.pdf.MoveTo(points[0].X, points[0].Y)
		for p := range slices.Chunk(points[1:], degree) {
			if degree == 1 {
				d.pdf.LineTo(p[0].X, p[0].Y)
			} else {
				d.pdf.CurveBezierCubicTo(p[0].X, p[0].Y, p[1].X, p[1].Y, p[2].X, p[2].Y)
			}
		}
		if closed {
			d.pdf.ClosePath()
		}
		d.pdf.DrawPath(operator)
	}
	if c := s.Fill; c.A != 0 {
		d.opacity(c.A)
		d.pdf.SetFillColor(int(c.R), int(c.G), int(c.B))
		trace("F")
	}
	if c := s.Stroke; c.A != 0 && s.Width > 0 {
		var dashes []float64
		if s.Dash > 0 {
			dashes = []float64{s.Dash}
		}
		d.opacity(c.A)
		d.pdf.SetDrawColor(int(c.R), int(c.G), int(c.B))
		d.pdf.SetLineWidth(s.Width)
		d.pdf.SetDashPattern(dashes, 0)
		trace("D")
	}
}

// printable replaces what the library cannot encode.
func printable(text string) string {
	return strings.Map(func(c rune) rune {
		if c > 0xffff {
			return unicode.ReplacementChar
		}
		return c
	}, text)
}

// text sets t in runs of one font each.
func (d *Document) text(t shape.Text) {
	d.opacity(t.Color.A)
	d.pdf.SetFillColor(int(t.Color.R), int(t.Color.G), int(t.Color.B))
	d.pdf.SetTextColor(int(t.Color.R), int(t.Color.G), int(t.Color.B))
	for chars := []rune(printable(t.Text)); len(chars) > 0; {
		face, n := t.Face.Glyph(chars[0]).Face, 1
		for n < len(chars) && t.Face.Glyph(chars[n]).Face == face {
			n++
		}
		d.setFont(face, t.Size)
		d.pdf.Text(t.At.X, t.At.Y, string(chars[:n]))
		t.At.X += face.Width(string(chars[:n]), t.Size)
		chars = chars[n:]
	}
}
