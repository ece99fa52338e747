package export

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"iter"
	"math"

	"github.com/dustin/go-humanize"

	"github.com/pomelo/pomelo/gui/internal/frame"
	"github.com/pomelo/pomelo/gui/internal/graph"
	"github.com/pomelo/pomelo/gui/internal/layout"
	"github.com/pomelo/pomelo/gui/internal/palette"
	"github.com/pomelo/pomelo/gui/internal/raster"
	"github.com/pomelo/pomelo/gui/internal/scene"
	"github.com/pomelo/pomelo/gui/internal/shape"
	"github.com/pomelo/pomelo/machine"
)

// A film is the steps to export, with the one stage and zoom that they share.
// It holds one step at a time, however many there are.
type film struct {
	Options
	trace       *machine.Trace
	first, last int
	count       int
	view        frame.Options
	engine      layout.Engine

	stage  scene.Stage
	camera scene.Camera
	fixed  bool // the camera never moves
	lean   bool // it crops unreachable entries, to show the others larger
	done   int
	passes int
}

func newFilm(trace *machine.Trace, o Options) (*film, error) {
	f := &film{Options: o, trace: trace, last: trace.Len(), passes: 1}
	if o.Range != nil {
		f.first, f.last = o.Range.From, o.Range.To
	}
	if f.first < 0 || f.first > f.last || f.last > trace.Len() {
		return nil, fmt.Errorf("found the range %d:%d, expected one within the run, which is 0:%d", f.first, f.last, trace.Len())
	}
	var err error
	if f.Scale, err = ParseScale(fmt.Sprint(cmp.Or(o.Scale, 1))); err != nil {
		return nil, err
	}
	if f.count = f.last - f.first + 1; o.Principal {
		from, to := trace.Counts(f.first), trace.Counts(f.last)
		f.count = to.M + to.E - from.M - from.E + 1
	}
	f.view = frame.Options{
		Graph:    graph.Options{Folding: graph.Folding(o.Folding), Folds: o.Folds, Garbage: graph.Garbage(o.Garbage)},
		Thorough: true,
	}
	f.stage = scene.Stage{
		Palette: colours(o.Dark), Headed: true, GraphOnly: o.GraphOnly, Title: trace.System().Title(),
		Transparent: o.Transparent && o.Format != GIF && o.Format != HTML,
	}
	if o.Term != nil {
		f.stage.Title, f.stage.Notes = cmp.Or(o.Term.Title, o.Term.Read()), o.Term.Notes
	}
	return f, o.Format.check()
}

func colours(dark bool) *palette.Palette {
	if dark {
		return palette.Dark
	}
	return palette.Light
}

// states yields the states to export, until the context ends. Check that afterwards.
func (f *film) states(ctx context.Context) iter.Seq[*machine.State] {
	return func(yield func(*machine.State) bool) {
		for step := f.first; step <= f.last && ctx.Err() == nil; step++ {
			if f.Principal && step < f.last && f.trace.Rule(step+1).IsSearch() {
				continue
			}
			if !yield(f.trace.State(step)) {
				return
			}
			if f.done++; f.Progress != nil {
				f.Progress(f.done, f.passes*f.count)
			}
		}
	}
}

// place lays the steps out in turn, each lined up with the one before.
func (f *film) place(ctx context.Context, visit func(scene.Placed) error) error {
	var placed scene.Placed
	for state := range f.states(ctx) {
		next, err := frame.Build(ctx, &f.engine, state, &f.view, placed.Frame)
		if err != nil {
			return err
		}
		placed = placed.Then(next)
		if err := visit(placed); err != nil {
			return err
		}
	}
	return ctx.Err()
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
	if best := scene.FitZoom(e.largest, view); camera.Zoom < min(0.76*best, scene.LegibleZoom) || camera.Zoom < min(0.9*best, 0.8*scene.LegibleZoom) {
		return scene.Camera{Centre: camera.Centre, Zoom: best}, false
	}
	return camera, true
}

// survey goes through the steps once, to find the size of the stage and a camera that suits them all.
func (f *film) survey(ctx context.Context) error {
	var whole, lean extent
	f.passes = 2
	err := f.place(ctx, func(p scene.Placed) error {
		whole.add(p.Bounds())
		p.Lean = true
		lean.add(p.Bounds())
		return nil
	})
	if err != nil {
		return err
	}
	switch {
	case f.Aspect == Standard:
		f.stage.Size = shape.Pt(1024, 768)
	case f.Aspect == AutoAspect && f.GraphOnly:
		size := shape.Pt(min(whole.all.W(), 1.3*whole.largest.X), min(whole.all.H(), 1.3*whole.largest.Y))
		size = size.Mul(min(1, 2000/max(size.X, size.Y)))
		f.stage.Size = shape.Pt(math.Ceil(size.X)+16, math.Ceil(size.Y)+16)
	default:
		f.stage.Size, f.Scale = shape.Pt(1152, 648), f.Scale*1280/1152
	}

	view := f.stage.View(0, f.trace.System()).Size()
	if f.camera, f.fixed = whole.camera(view); f.camera.Zoom < 0.9*scene.LegibleZoom && !f.GraphOnly {
		f.camera, f.fixed = lean.camera(view)
		f.lean = true
	}
	if f.last == f.trace.Len() && !f.GraphOnly {
		f.stage.Result, _, err = frame.Conclude(ctx, f.trace, f.Term)
	}
	return err
}

// shoot gives each step at rest, with its camera. The survey must have been made.
func (f *film) shoot(ctx context.Context, visit func(scene.Pane) error) error {
	camera := f.camera
	return f.place(ctx, func(p scene.Placed) error {
		camera = f.aim(camera, p)
		return visit(scene.Pane{Motion: scene.Still(p), Time: 1, Camera: camera})
	})
}

func (f *film) aim(camera scene.Camera, p scene.Placed) scene.Camera {
	if f.fixed {
		return camera
	}
	p.Lean = f.lean
	return camera.Track(p, f.stage.View(0, f.trace.System()).Size())
}

func (f *film) picture(pane scene.Pane) *shape.Picture {
	stage := f.stage
	stage.Panes, stage.Counter = []scene.Pane{pane}, f.counter(pane.Shown().Step)
	return &stage.Draw().Picture
}

func (f *film) counter(step int) string {
	text := f.trace.System().Title() + ", step " + humanize.Comma(int64(step))
	if f.trace.Outcome() == machine.Final {
		text += " of " + humanize.Comma(int64(f.trace.Len()))
	}
	return text
}

// Preview paints one step as an export of that step alone would.
func Preview(ctx context.Context, trace *machine.Trace, step int, o Options) (image.Image, error) {
	o.Range, o.Format, o.Progress = &Range{step, step}, cmp.Or(o.Format, PNG), nil
	f, err := newFilm(trace, o)
	if err != nil {
		return nil, err
	}
	defer f.engine.Close()
	if err := f.survey(ctx); err != nil {
		return nil, err
	}
	img := image.NewRGBA(raster.Bounds(f.stage.Size, f.Scale))
	return img, f.shoot(ctx, func(pane scene.Pane) error {
		new(raster.Painter).Paint(img, f.picture(pane), f.Scale)
		return nil
	})
}
