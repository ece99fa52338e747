package export

import (
	"context"
	"fmt"
	"io"
	"path/filepath"

	"github.com/pomelo/pomelo/gui/internal/paint/pdf"
	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/picture/chart"
	"github.com/pomelo/pomelo/gui/internal/store/atomicfile"
	"github.com/pomelo/pomelo/machine"
)

// ChartOptions say how to draw the cost charts. The zero value is linear axes in the light theme.
type ChartOptions struct {
	Title string
	Log   bool
	Dark  bool
	Print bool // the theme of greys
}

// ChartFormat is the format that a path names, which must be SVG, PNG or PDF.
func ChartFormat(path string) (Format, error) {
	format, _ := FormatOf(path)
	if format != SVG && format != PNG && format != PDF || filepath.Ext(path) == "" {
		return "", fmt.Errorf("found %q, expected a name that ends in .svg, .png or .pdf", path)
	}
	return format, nil
}

// WriteChart draws the work of two runs of one term, such as on the Sliced and the Natural POM,
// beside the size of the first one's read-back with and without sharing.
func WriteChart(ctx context.Context, first, second *machine.Trace, path string, o ChartOptions) error {
	format, err := ChartFormat(path)
	if err != nil {
		return err
	}
	costs, err := chart.Sample(ctx, first, second)
	if err != nil {
		return err
	}
	theme := colours(o.Dark, o.Print)
	p := &shape.Picture{Size: shape.Pt(1120, 480), Background: theme.Panel}
	p.Add(shape.Text{At: shape.Pt(20, 36), Text: shape.SansBold.Shorten(o.Title, 21, 1080), Face: shape.SansBold, Size: 21, Color: theme.Text})
	costs.Work(theme, o.Log).Draw(p, shape.XYWH(20, 52, 620, 414), theme, 16)
	costs.Size(theme, o.Log).Draw(p, shape.XYWH(670, 52, 430, 414), theme, 16)

	return atomicfile.Write(path, func(w io.Writer) error {
		switch format {
		case SVG:
			return writeSVG(w, p, 1, o.Title)
		case PNG:
			e := &pngPainter{}
			return e.encode(w, e.paint(p, 1.5))
		default:
			doc := pdf.New(p.Size, pointsPerPixel, o.Title)
			doc.Page(p)
			return doc.Write(w)
		}
	})
}
