package export

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"iter"
	"math"

	"github.com/dustin/go-humanize"

	"github.com/pomelo/pomelo/gui/internal/editor"
	"github.com/pomelo/pomelo/gui/internal/graphviz"
	"github.com/pomelo/pomelo/gui/internal/paint/raster"
	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/picture/frame"
	"github.com/pomelo/pomelo/gui/internal/picture/graph"
	"github.com/pomelo/pomelo/gui/internal/picture/layout"
	"github.com/pomelo/pomelo/gui/internal/picture/palette"
	"github.com/pomelo/pomelo/gui/internal/picture/scene"
	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/reading"
	"github.com/pomelo/pomelo/machine/term"
)

// The sizes that a stage is laid out at. A wide one is then magnified to widePixels.
var standardSize, wideSize = shape.Pt(1024, 768), shape.Pt(1152, 648)

const (
	widePixels   = 1280
	largestGraph = 2000 // the longest side of a picture that is cropped to its graph
)

// A sequence is the steps to export, with the one stage and zoom that they share.
// It holds one step at a time, however many there are.
type sequence struct {
	Options
	trace       *machine.Trace
	first, last int
	count       int
	view        frame.Options
	graphviz    graphviz.Process
	engine      layout.Engine

	stage    scene.Stage
	listing  *editor.Listing
	camera   scene.Camera
	fixed    bool // the camera never moves
	liveOnly bool // it crops unreachable entries, to show the others larger
	done     int
	passes   int
}

func newSequence(ctx context.Context, trace *machine.Trace, o Options) (*sequence, error) {
	s := &sequence{Options: o, trace: trace, last: trace.Len(), passes: 1}
	s.engine.Graphviz = &s.graphviz
	if o.Range != nil {
		s.first, s.last = o.Range.From, o.Range.To
	}
	if s.first < 0 || s.first > s.last || s.last > trace.Len() {
		return nil, fmt.Errorf("found the range %d:%d, expected one within the run, which is 0:%d", s.first, s.last, trace.Len())
	}
	var err error
	s.Scale, err = ParseScale(fmt.Sprint(cmp.Or(o.Scale, 1)))
	if err != nil {
		return nil, err
	}
	s.view = frame.Options{
		Graph:    graph.Options{Folding: graph.Folding(o.Folding), Folds: o.Folds, Garbage: graph.Garbage(o.Garbage)},
		Thorough: true, OnlyMine: o.OnlyMine,
	}
	s.stage = scene.Stage{
		Palette: colours(o.Dark), Headed: true, GraphOnly: o.GraphOnly, Title: trace.System().Title(),
		Transparent: o.Transparent && o.Format != GIF && o.Format != HTML,
	}
	if err := cmp.Or(o.Format.check(), s.read(ctx)); err != nil {
		return nil, err
	}
	for step := s.first; step <= s.last; step = s.after(step) {
		s.count++
	}
	if !s.keeps(s.first) {
		s.count--
	}
	return s, nil
}

// read prepares all that comes from the user's text.
func (s *sequence) read(ctx context.Context) (err error) {
	notation, asked := map[Notation]frame.Notation{Plain: frame.Plain, Positive: frame.Positive, Both: frame.Both}[s.Notation]
	if !asked && s.Format != LaTeX {
		notation = frame.NotationFor(s.Term)
	}
	s.view.Notation, s.stage.Notation = notation, notation
	reads := notation != frame.Positive || s.OnlyMine
	if s.Term == nil {
		if reads {
			return errors.New("the plain reading needs the term that was run")
		}
		return nil
	}
	s.stage.Term = s.Term.Read()
	s.stage.Title, s.stage.Notes = cmp.Or(s.Term.Title, s.stage.Term), s.Term.Notes
	s.listing, err = editor.NewListing(ctx, s.Term)
	if s.listing != nil {
		s.stage.ListingRows = s.listing.Rows
	}
	if err == nil && reads {
		s.view.Reader, err = reading.New(ctx, s.trace, s.Term)
	}
	return err
}

// keeps reports whether a step is exported, if it is the first of the range or one that after gives.
func (s *sequence) keeps(step int) bool {
	return !s.Principal || step == s.last || !s.trace.Rule(step+1).IsSearch()
}

// after is the next step to export, or one past the range.
func (s *sequence) after(step int) int {
	for step++; step < s.last; step++ {
		if s.OnlyMine {
			step = min(s.view.Reader.Stop(step, 1), s.last)
		}
		if s.keeps(step) {
			break
		}
	}
	return step
}

func colours(dark bool) *palette.Palette {
	if dark {
		return palette.Dark
	}
	return palette.Light
}

// states yields the states to export, until the context ends. Check that afterwards.
func (s *sequence) states(ctx context.Context) iter.Seq[*machine.State] {
	return func(yield func(*machine.State) bool) {
		for step := s.first; step <= s.last && ctx.Err() == nil; step = s.after(step) {
			if !s.keeps(step) {
				continue
			}
			if !yield(s.trace.State(step)) {
				return
			}
			s.done++
			if s.Progress != nil {
				s.Progress(s.done, s.passes*s.count)
			}
		}
	}
}

// place lays the steps out in turn, each lined up with the one before.
func (s *sequence) place(ctx context.Context, visit func(scene.Placed) error) error {
	var placed scene.Placed
	for state := range s.states(ctx) {
		next, err := frame.Build(ctx, &s.engine, state, &s.view, placed.Frame)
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
	if best := scene.FitZoom(e.largest, view); camera.Zoom < min(0.76*best, scene.LegibleZoom) || camera.Zoom < min(best, scene.LeastZoom) {
		return scene.Camera{Centre: camera.Centre, Zoom: best}, false
	}
	return camera, true
}

// survey goes through the steps once, to find the size of the stage and a camera that suits them all.
func (s *sequence) survey(ctx context.Context) error {
	var whole, liveOnly extent
	s.passes = 2
	err := s.place(ctx, func(p scene.Placed) error {
		whole.add(p.Bounds())
		p.LiveOnly = true
		liveOnly.add(p.Bounds())
		return nil
	})
	if err != nil {
		return err
	}
	switch {
	case s.Aspect == Standard:
		s.stage.Size = standardSize
	case s.Aspect == AutoAspect && s.GraphOnly:
		size := shape.Pt(min(whole.all.W(), 1.3*whole.largest.X), min(whole.all.H(), 1.3*whole.largest.Y))
		size = size.Mul(min(1, largestGraph/max(size.X, size.Y)))
		s.stage.Size = shape.Pt(math.Ceil(size.X)+16, math.Ceil(size.Y)+16)
	default:
		s.stage.Size, s.Scale = wideSize, s.Scale*widePixels/wideSize.X
	}

	view := s.stage.View(0, s.trace.System()).Size()
	s.camera, s.fixed = whole.camera(view)
	if s.camera.Zoom < 0.9*scene.LegibleZoom && !s.GraphOnly {
		s.camera, s.fixed = liveOnly.camera(view)
		s.liveOnly = true
	}
	if s.camera.Zoom < scene.LeastZoom && (s.Aspect != AutoAspect || !s.GraphOnly) { // it shows less, and not smaller
		s.camera.Zoom, s.fixed = scene.LeastZoom, false
	}
	if s.last == s.trace.Len() && !s.GraphOnly {
		var found frame.Conclusion
		found, err = frame.Conclude(ctx, s.trace, s.Term)
		s.stage.Result = found.Facts
	}
	return err
}

// eachPane gives each step at rest, with its camera. The survey must have been made.
func (s *sequence) eachPane(ctx context.Context, visit func(scene.Pane) error) error {
	camera := s.camera
	return s.place(ctx, func(p scene.Placed) error {
		camera = s.aim(camera, p)
		return visit(scene.Pane{Motion: scene.Still(p), Time: 1, Camera: camera})
	})
}

func (s *sequence) aim(camera scene.Camera, p scene.Placed) scene.Camera {
	if s.fixed {
		return camera
	}
	p.LiveOnly = s.liveOnly
	return camera.Track(p, s.stage.View(0, s.trace.System()).Size())
}

func (s *sequence) picture(pane scene.Pane) *shape.Picture {
	stage := s.stage
	stage.Panes, stage.Counter = []scene.Pane{pane}, s.counter(pane.Shown().Step)
	drawn := stage.Draw()
	drawn.Fill(func(p *shape.Picture) {
		s.listing.Draw(p, drawn.Listing, stage.Palette, pane.Shown().Marks(term.Var{}))
	})
	return &drawn.Picture
}

func (s *sequence) counter(step int) string {
	text := s.trace.System().Describe().Credit() + ", step " + humanize.Comma(int64(step))
	if s.trace.Outcome() == machine.Final {
		text += " of " + humanize.Comma(int64(s.trace.Len()))
	}
	return text
}

// Preview paints one step as an export of that step alone would.
func Preview(ctx context.Context, trace *machine.Trace, step int, o Options) (image.Image, error) {
	o.Range, o.Format, o.Progress = &Range{step, step}, cmp.Or(o.Format, PNG), nil
	s, err := newSequence(ctx, trace, o)
	if err != nil {
		return nil, err
	}
	defer s.graphviz.Close()
	if err := s.survey(ctx); err != nil {
		return nil, err
	}
	img := image.NewRGBA(raster.Bounds(s.stage.Size, s.Scale))
	return img, s.eachPane(ctx, func(pane scene.Pane) error {
		new(raster.Painter).Paint(img, s.picture(pane), s.Scale)
		return nil
	})
}
