package export

import (
	"context"
	"io"

	"github.com/pomelo/pomelo/gui/internal/paint/pdf"
	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/paint/svg"
)

// pointsPerPixel gives a PDF page the size that a browser gives the same picture as SVG.
const pointsPerPixel = 0.75

func writeSVG(w io.Writer, p *shape.Picture, scale float64, title string) error {
	out := svg.NewWriter(w)
	out.Open(p.Size, scale, title)
	out.Picture(p, shape.Point{})
	out.Glyphs()
	out.Close()
	return out.Err()
}

func (d deck) svgFiles(ctx context.Context, dir *folder) error {
	return d.eachPage(ctx, func(s *sequence, p page) error {
		return dir.file(p.name, func(w io.Writer) error { return writeSVG(w, s.picture(p), s.Scale, s.stage.Title) })
	})
}

func (s *sequence) svgSheet(ctx context.Context, w io.Writer) error {
	if err := s.prepare(ctx); err != nil {
		return err
	}
	columns, rows, reduction := s.grid()
	place := func(column, row int) shape.Point {
		return shape.Pt(float64(column)*s.stage.Size.X, float64(row)*s.stage.Size.Y)
	}
	out, n := svg.NewWriter(w), 0
	out.Open(place(columns, rows), s.Scale*reduction, s.stage.Title)
	err := s.eachPage(ctx, func(p page) error {
		picture := s.picture(p)
		if n == 0 {
			out.Picture(&shape.Picture{Size: place(columns, rows), Background: picture.Background}, shape.Point{})
		}
		out.Picture(picture, place(n%columns, n/columns))
		n++
		return out.Err()
	})
	out.Glyphs()
	out.Close()
	return err
}

func (d deck) pdf(ctx context.Context, w io.Writer) error {
	var doc *pdf.Document
	err := d.eachPage(ctx, func(s *sequence, p page) error {
		if doc == nil {
			doc = pdf.New(s.stage.Size, s.Scale*pointsPerPixel, d.title)
		}
		doc.Page(s.picture(p))
		if p.first && s.slides > 0 {
			doc.Bookmark(s.heading())
		}
		return nil
	})
	if err != nil {
		return err
	}
	return doc.Write(w)
}
