package export

import (
	"context"
	"image"
	"image/draw"
	"image/png"
	"io"
	"math"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/pomelo/pomelo/gui/internal/paint/raster"
	"github.com/pomelo/pomelo/gui/internal/paint/shape"
)

// A pngPainter paints and encodes one picture after another in the same memory.
type pngPainter struct {
	raster.Painter
	img    *image.RGBA
	buffer *png.EncoderBuffer
}

func (e *pngPainter) Get() *png.EncoderBuffer  { return e.buffer }
func (e *pngPainter) Put(b *png.EncoderBuffer) { e.buffer = b }

func (e *pngPainter) paint(p *shape.Picture, scale float64) *image.RGBA {
	if e.img == nil {
		e.img = image.NewRGBA(raster.Bounds(p.Size, scale))
	}
	e.Paint(e.img, p, scale)
	return e.img
}

func (e *pngPainter) encode(w io.Writer, img image.Image) error {
	return (&png.Encoder{CompressionLevel: png.BestSpeed, BufferPool: e}).Encode(w, img)
}

func (d deck) pngFiles(ctx context.Context, dir *folder) error {
	painters := make(chan *pngPainter, min(runtime.GOMAXPROCS(0), 4))
	for range cap(painters) {
		painters <- &pngPainter{}
	}
	group, running := errgroup.WithContext(ctx)
	err := d.eachPage(running, func(s *sequence, p page) error {
		picture, e := s.picture(p), <-painters
		group.Go(func() error {
			defer func() { painters <- e }()
			return dir.file(p.name, func(w io.Writer) error { return e.encode(w, e.paint(picture, s.Scale)) })
		})
		return nil
	})
	if failed := group.Wait(); failed != nil {
		return failed
	}
	return err
}

// grid is the shape of a contact sheet, and how much its pictures are reduced:
// to a half at most, until the sheet is five pictures wide at full size.
func (s *sequence) grid() (columns, rows int, reduction float64) {
	columns = int(math.Ceil(math.Sqrt(float64(s.pages()))))
	across := min(max(2, float64(columns)/2), 5)
	return columns, (s.pages() + columns - 1) / columns, min(across/float64(columns), 1)
}

// pngSheet needs memory for the sheet, whose size has a bound.
func (s *sequence) pngSheet(ctx context.Context, w io.Writer) error {
	if err := s.prepare(ctx); err != nil {
		return err
	}
	columns, rows, reduction := s.grid()
	scale := min(s.Scale*reduction, maxSheetWidth/(s.stage.Size.X*float64(columns)))
	tile := raster.Bounds(s.stage.Size, scale)
	sheet := image.NewRGBA(image.Rect(0, 0, columns*tile.Dx(), rows*tile.Dy()))
	e, n := &pngPainter{}, 0
	err := s.eachPage(ctx, func(p page) error {
		picture := s.picture(p)
		if n == 0 {
			draw.Draw(sheet, sheet.Rect, image.NewUniform(picture.Background), image.Point{}, draw.Src)
		}
		draw.Draw(sheet, tile.Add(image.Pt(n%columns*tile.Dx(), n/columns*tile.Dy())), e.paint(picture, scale), image.Point{}, draw.Src)
		n++
		return nil
	})
	if err != nil {
		return err
	}
	return e.encode(w, sheet)
}

const maxSheetWidth = 16_000
