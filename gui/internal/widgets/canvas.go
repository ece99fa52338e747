// Package widgets holds the window's own widgets. They draw and report, and decide nothing.
package widgets

import (
	"image"
	"runtime"
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"github.com/pomelo/pomelo/gui/internal/paint/raster"
	"github.com/pomelo/pomelo/gui/internal/paint/shape"
)

// A Canvas shows pictures, painted at the screen's own resolution into one reused image.
type Canvas struct {
	widget.BaseWidget
	raster   *canvas.Raster
	painter  raster.Parallel
	img      *image.RGBA
	painting sync.WaitGroup
	fresh    bool // img is, or is about to be, a picture that Fyne has not taken yet

	scale func(size shape.Point) float64
	draw  func(size shape.Point) *shape.Picture
}

// init sets c up. Given the widget's size, scale says how much to magnify,
// and draw is asked for a picture that much smaller.
func (c *Canvas) init(scale func(shape.Point) float64, draw func(shape.Point) *shape.Picture) {
	c.scale, c.draw, c.raster = scale, draw, canvas.NewRaster(c.paint)
	c.painter = make(raster.Parallel, min(runtime.GOMAXPROCS(0), 4))
	c.raster.ScaleMode = canvas.ImageScalePixels
}

// CreateRenderer implements fyne.Widget.
func (c *Canvas) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(c.raster) }

func (c *Canvas) size() shape.Point {
	return shape.Pt(max(float64(c.Size().Width), 1), max(float64(c.Size().Height), 1))
}

// Repaint starts on a new picture at once, so that it is painted while Fyne draws the other widgets.
func (c *Canvas) Repaint() {
	if c.img != nil {
		c.begin()
	}
	c.raster.Refresh()
}

func (c *Canvas) begin() {
	c.painting.Wait()
	c.fresh = true
	if !c.img.Rect.Empty() {
		size := c.size().Mul(1 / c.scale(c.size()))
		picture := c.draw(size)
		c.painting.Go(func() { c.painter.Paint(c.img, picture, float64(c.img.Rect.Dx())/size.X) })
	}
}

func (c *Canvas) paint(width, height int) image.Image {
	c.painting.Wait()
	if bounds := image.Rect(0, 0, width, height); c.img == nil || c.img.Rect != bounds {
		c.img, c.fresh = image.NewRGBA(bounds), false
	}
	if !c.fresh {
		c.begin()
		c.painting.Wait()
	}
	c.fresh = false
	return c.img
}
