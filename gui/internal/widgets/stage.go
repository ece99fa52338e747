// Package widgets holds the window's own widgets. They draw and report, and decide nothing.
package widgets

import (
	"image"
	"runtime"
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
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

// A Pointer is told what the mouse does, in the picture's units.
type Pointer interface {
	Hover(at shape.Point)
	Leave()
	Click(at shape.Point)
	Drag(at, by shape.Point)
	EndDrag()
	Scroll(at shape.Point, notches float64)
}

// A Stage is a Canvas that reports the mouse. It never takes the keyboard's focus.
type Stage struct {
	Canvas
	pointer Pointer
	menu    func(at fyne.Position)
}

// NewStage returns a stage. A secondary click calls menu with its place in the window.
func NewStage(pointer Pointer, scale func(shape.Point) float64, draw func(shape.Point) *shape.Picture, menu func(fyne.Position)) *Stage {
	s := &Stage{pointer: pointer, menu: menu}
	s.init(scale, draw)
	s.raster.SetMinSize(fyne.NewSize(480, 260))
	s.ExtendBaseWidget(s)
	return s
}

func (s *Stage) point(v fyne.Vector2) shape.Point {
	x, y := v.Components()
	return shape.Pt(float64(x), float64(y)).Mul(1 / s.scale(s.size()))
}

// MouseIn implements desktop.Hoverable.
func (s *Stage) MouseIn(e *desktop.MouseEvent) { s.MouseMoved(e) }

// MouseMoved implements desktop.Hoverable.
func (s *Stage) MouseMoved(e *desktop.MouseEvent) { s.pointer.Hover(s.point(e.Position)) }

// MouseOut implements desktop.Hoverable.
func (s *Stage) MouseOut() { s.pointer.Leave() }

// Tapped implements fyne.Tappable.
func (s *Stage) Tapped(e *fyne.PointEvent) { s.pointer.Click(s.point(e.Position)) }

// TappedSecondary implements fyne.SecondaryTappable.
func (s *Stage) TappedSecondary(e *fyne.PointEvent) { s.menu(e.AbsolutePosition) }

// Dragged implements fyne.Draggable.
func (s *Stage) Dragged(e *fyne.DragEvent) { s.pointer.Drag(s.point(e.Position), s.point(e.Dragged)) }

// DragEnd implements fyne.Draggable.
func (s *Stage) DragEnd() { s.pointer.EndDrag() }

// Scrolled implements fyne.Scrollable.
func (s *Stage) Scrolled(e *fyne.ScrollEvent) {
	notch := 25.0 // what Fyne reports for one
	if runtime.GOOS == "darwin" {
		notch = 10
	}
	s.pointer.Scroll(s.point(e.Position), min(max(float64(e.Scrolled.DY)/notch, -8), 8))
}
