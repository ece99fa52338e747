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

	"github.com/pomelo/pomelo/gui/internal/raster"
	"github.com/pomelo/pomelo/gui/internal/scene"
	"github.com/pomelo/pomelo/gui/internal/shape"
)

// An easel paints and encodes one picture after another in the same memory.
type easel struct {
	raster.Painter
	img    *image.RGBA
	buffer *png.EncoderBuffer
}

func (e *easel) Get() *png.EncoderBuffer  { return e.buffer }
func (e *easel) Put(b *png.EncoderBuffer) { e.buffer = b }

func (e *easel) paint(p *shape.Picture, scale float64) *image.RGBA {
	if e.img == nil {
		e.img = image.NewRGBA(raster.Bounds(p.Size, scale))
	}
	e.Paint(e.img, p, scale)
	return e.img
}

func (e *easel) encode(w io.Writer, img image.Image) error {
	return (&png.Encoder{CompressionLevel: png.BestSpeed, BufferPool: e}).Encode(w, img)
}

func (f *film) pngFiles(ctx context.Context, dir *folder) error {
	if err := f.survey(ctx); err != nil {
		return err
	}
	easels := make(chan *easel, min(runtime.GOMAXPROCS(0), 4))
	for range cap(easels) {
		easels <- &easel{}
	}
	group, running := errgroup.WithContext(ctx)
	err := f.shoot(running, func(pane scene.Pane) error {
		picture, e := f.picture(pane), <-easels
		group.Go(func() error {
			defer func() { easels <- e }()
			return dir.file(pane.Shown().Step, func(w io.Writer) error { return e.encode(w, e.paint(picture, f.Scale)) })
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
func (f *film) grid() (columns, rows int, reduction float64) {
	columns = int(math.Ceil(math.Sqrt(float64(f.count))))
	across := min(max(2, float64(columns)/2), 5)
	return columns, (f.count + columns - 1) / columns, min(across/float64(columns), 1)
}

// pngSheet needs memory for the sheet, whose size has a bound.
func (f *film) pngSheet(ctx context.Context, w io.Writer) error {
	if err := f.survey(ctx); err != nil {
		return err
	}
	columns, rows, reduction := f.grid()
	scale := min(f.Scale*reduction, maxSheetWidth/(f.stage.Size.X*float64(columns)))
	tile := raster.Bounds(f.stage.Size, scale)
	sheet := image.NewRGBA(image.Rect(0, 0, columns*tile.Dx(), rows*tile.Dy()))
	e, n := &easel{}, 0
	err := f.shoot(ctx, func(pane scene.Pane) error {
		picture := f.picture(pane)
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
