package export

import (
	"context"
	"math"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/picture/scene"
	"github.com/pomelo/pomelo/gui/internal/runs"
	"github.com/pomelo/pomelo/machine"
)

// The sizes that a stage is laid out at. A wide one is then magnified to widePixels.
var standardSize, wideSize = shape.Pt(1024, 768), shape.Pt(1152, 648)

const (
	widePixels   = 1280
	largestGraph = 2000 // the longest side of a picture that is cropped to its graph
)

// A framing is how the camera of a single graph suits all its steps. The zero value has the cameras
// follow each step, as the window's do.
type framing struct {
	camera   scene.Camera
	fixed    bool // the camera never moves
	liveOnly bool // it crops unreachable entries, to show the others larger
}

// An extent is the room that graphs take: all together, and the most that any one does.
type extent struct {
	all     shape.Rect
	largest shape.Point
}

func (e *extent) add(r shape.Rect) {
	e.all, e.largest = e.all.Union(r), shape.Pt(max(e.largest.X, r.W()), max(e.largest.Y, r.H()))
}

// camera is a fixed one, unless the graph wanders so far that it would come out small.
func (e *extent) camera(view shape.Point) (camera scene.Camera, fixed bool) {
	camera = scene.Camera{Centre: e.all.Centre(), Zoom: scene.FitZoom(e.all.Size(), view)}
	if best := scene.FitZoom(e.largest, view); camera.Zoom < min(0.76*best, scene.LegibleZoom) || camera.Zoom < min(best, scene.LeastZoom) {
		return scene.Camera{Centre: camera.Centre, Zoom: best}, false
	}
	return camera, true
}

// frame finds the size of the stage. For a single graph it goes through the steps once, to find a camera that suits them all.
func (s *sequence) frame(ctx context.Context) error {
	single := len(s.Traces) == 1 && (!s.GraphOnly || s.Tool == NoTool)
	cropped := single && s.Aspect == AutoAspect && s.GraphOnly
	if s.Aspect == Standard {
		s.stage.Size = standardSize
	} else if !cropped {
		s.stage.Size, s.Scale = wideSize, s.Scale*widePixels/wideSize.X
	}
	if !single {
		return nil
	}
	var whole, liveOnly extent
	s.passes = 2
	err := s.place(ctx, func(_ runs.Moment, placed []scene.Placed) error {
		p := placed[0]
		whole.add(p.Bounds())
		p.LiveOnly = true
		liveOnly.add(p.Bounds())
		return nil
	})
	if cropped {
		size := shape.Pt(min(whole.all.W(), 1.3*whole.largest.X), min(whole.all.H(), 1.3*whole.largest.Y))
		size = size.Mul(min(1, largestGraph/max(size.X, size.Y)))
		s.stage.Size = shape.Pt(math.Ceil(size.X)+16, math.Ceil(size.Y)+16)
	}
	f, view := &s.framing, s.room(0)
	f.camera, f.fixed = whole.camera(view)
	if f.camera.Zoom < 0.9*scene.LegibleZoom && !s.GraphOnly {
		f.camera, f.fixed = liveOnly.camera(view)
		f.liveOnly = true
	}
	if f.camera.Zoom < scene.LeastZoom && !cropped { // it shows less, and not smaller
		f.camera.Zoom, f.fixed = scene.LeastZoom, false
	}
	return err
}

// room is the size of a pane's graph view.
func (s *sequence) room(pane int) shape.Point {
	var systems []machine.System
	for _, t := range s.Traces {
		systems = append(systems, t.System())
	}
	return s.stage.View(pane, systems...).Size()
}

// aim moves a pane's camera on to its next graph.
func (s *sequence) aim(pane int, camera scene.Camera, p scene.Placed) scene.Camera {
	switch f := s.framing; {
	case f.camera.Zoom == 0:
		return camera.Follow(p, s.room(pane))
	case f.fixed:
		return camera
	default:
		p.LiveOnly = f.liveOnly
		return camera.Track(p, s.room(pane))
	}
}
