package player

import (
	"github.com/pomelo/pomelo/gui/internal/scene"
	"github.com/pomelo/pomelo/gui/internal/shape"
)

type cameraMode uint8

const (
	following cameraMode = iota
	fitting
	held
)

func (p *Player) setCameras(mode cameraMode) {
	for i := range p.panes {
		p.panes[i].mode = mode
	}
	p.Redraw()
}

// Fit keeps the whole graph in view, however small that makes it.
func (p *Player) Fit() { p.setCameras(fitting) }

// Follow lets the camera keep the next transition in view, at a legible size.
func (p *Player) Follow() { p.setCameras(following) }

// Zoom magnifies the graphs about the middles of their views.
func (p *Player) Zoom(factor float64) {
	for i := range p.panes {
		p.moveCamera(i, shape.Point{}, factor, shape.Point{})
	}
}

// Pan moves the graphs by a distance on the stage.
func (p *Player) Pan(by shape.Point) {
	for i := range p.panes {
		p.moveCamera(i, by, 1, shape.Point{})
	}
}

// moveCamera pans, and zooms about a point that is given from the middle of the view.
func (p *Player) moveCamera(pane int, by shape.Point, factor float64, about shape.Point) {
	if pane >= len(p.panes) || p.panes[pane].camera.Zoom == 0 {
		return
	}
	c := &p.panes[pane]
	zoom := min(max(c.camera.Zoom*factor, 0.05), 6)
	centre := c.camera.Centre.Add(about.Sub(by).Mul(1 / c.camera.Zoom)).Sub(about.Mul(1 / zoom))
	c.camera = scene.Camera{Centre: centre, Zoom: zoom}
	c.goal, c.mode = c.camera, held
	p.Redraw()
}

// ZoomTimeline makes the timeline's upper band show factor times fewer steps.
func (p *Player) ZoomTimeline(factor float64) {
	if p.run == nil {
		return
	}
	span := min(max(p.timeline.Span/factor, 8), max(float64(p.Trace().Len()), 8))
	p.first = p.timeline.Cursor - (p.timeline.Cursor-p.first)*span/p.timeline.Span
	p.span, p.timeline.Span = span, span
	p.Redraw()
}
