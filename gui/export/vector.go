package export

import (
	"context"
	"io"

	"github.com/pomelo/pomelo/gui/internal/pdf"
	"github.com/pomelo/pomelo/gui/internal/scene"
	"github.com/pomelo/pomelo/gui/internal/shape"
	"github.com/pomelo/pomelo/gui/internal/svg"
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

func (f *film) svgFiles(ctx context.Context, dir *folder) error {
	if err := f.survey(ctx); err != nil {
		return err
	}
	return f.shoot(ctx, func(pane scene.Pane) error {
		return dir.file(pane.Shown().Step, func(w io.Writer) error { return writeSVG(w, f.picture(pane), f.Scale, f.stage.Title) })
	})
}

func (f *film) svgSheet(ctx context.Context, w io.Writer) error {
	if err := f.survey(ctx); err != nil {
		return err
	}
	columns, rows, reduction := f.grid()
	place := func(column, row int) shape.Point {
		return shape.Pt(float64(column)*f.stage.Size.X, float64(row)*f.stage.Size.Y)
	}
	out, n := svg.NewWriter(w), 0
	out.Open(place(columns, rows), f.Scale*reduction, f.stage.Title)
	err := f.shoot(ctx, func(pane scene.Pane) error {
		picture := f.picture(pane)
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

func (f *film) pdf(ctx context.Context, w io.Writer) error {
	if err := f.survey(ctx); err != nil {
		return err
	}
	doc := pdf.New(f.stage.Size, f.Scale*pointsPerPixel, f.stage.Title)
	err := f.shoot(ctx, func(pane scene.Pane) error {
		doc.Page(f.picture(pane))
		return nil
	})
	if err != nil {
		return err
	}
	return doc.Write(w)
}
