package player

import (
	"math"
	"time"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/picture/frame"
	"github.com/pomelo/pomelo/gui/internal/picture/scene"
)

const (
	// cameraTime is how long a camera takes to close all but 1/e of its distance, at speed 1 or less.
	cameraTime = 250 * time.Millisecond
	// A camera has arrived once it is within this distance, and this share of its zoom.
	nearCentre, nearZoom = 0.3, 0.002
	leastZoom, mostZoom  = 0.05, 6
)

type cameraMode uint8

const (
	following cameraMode = iota
	fitting
	held
)

type camera struct {
	at, goal scene.Camera
	mode     cameraMode
	seen     *frame.Frame // that it was last aimed at
}

// Cameras say what part of each pane's graph is in view.
type Cameras struct {
	*common
	panes []camera
}

func (c *Cameras) setMode(mode cameraMode) {
	for i := range c.panes {
		c.panes[i].mode = mode
	}
	c.Redraw()
}

// Fit keeps the whole graph in view, however small that makes it.
func (c *Cameras) Fit() { c.setMode(fitting) }

// Follow lets the camera keep the next transition in view, at a legible size.
func (c *Cameras) Follow() { c.setMode(following) }

// Zoom magnifies the graphs about the middles of their views.
func (c *Cameras) Zoom(factor float64) {
	for i := range c.panes {
		c.move(i, shape.Point{}, factor, shape.Point{})
	}
}

// Pan moves the graphs by a distance on the stage.
func (c *Cameras) Pan(by shape.Point) {
	for i := range c.panes {
		c.move(i, by, 1, shape.Point{})
	}
}

// move pans, and zooms about a point that is given from the middle of the view.
func (c *Cameras) move(pane int, by shape.Point, factor float64, about shape.Point) {
	if pane >= len(c.panes) || c.panes[pane].at.Zoom == 0 {
		return
	}
	from := c.panes[pane].at
	zoom := min(max(from.Zoom*factor, leastZoom), mostZoom)
	to := scene.Camera{Centre: from.Centre.Add(about.Sub(by).Mul(1 / from.Zoom)).Sub(about.Mul(1 / zoom)), Zoom: zoom}
	c.panes[pane] = camera{to, to, held, c.panes[pane].seen}
	c.Redraw()
}

// aim points a pane's camera at a graph in a view of some size. It glides there, unless it is to jump.
func (c *Cameras) aim(pane int, graph scene.Placed, view shape.Point, jump bool) camera {
	camera := &c.panes[pane]
	if seen := camera.seen; seen != nil && camera.mode == held && (seen.Trace != graph.Trace || seen.Step != graph.Step) && !camera.goal.Shows(graph, view) {
		camera.mode = following // the action is never left off screen
	}
	camera.seen = graph.Frame
	switch camera.mode {
	case following:
		camera.goal = camera.goal.Follow(graph, view)
	case fitting:
		camera.goal = scene.Fitted(graph, view)
	case held:
	}
	if jump || camera.at.Zoom == 0 || c.ReducedMotion {
		camera.at = camera.goal
	}
	return *camera
}

// tick closes a fixed share of each camera's distance, so that it never jerks.
func (c *Cameras) tick(elapsed time.Duration) {
	share := 1 - math.Exp(-float64(elapsed)/float64(min(c.paced(cameraTime), cameraTime)))
	for i := range c.panes {
		camera := &c.panes[i]
		if camera.at == camera.goal {
			continue
		}
		camera.at = camera.at.Lerp(camera.goal, share)
		if camera.at.Centre.Sub(camera.goal.Centre).Len() < nearCentre && math.Abs(camera.at.Zoom/camera.goal.Zoom-1) < nearZoom {
			camera.at = camera.goal
		}
		c.Redraw()
	}
}
