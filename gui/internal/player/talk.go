package player

import (
	"cmp"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/picture/palette"
	"github.com/pomelo/pomelo/gui/internal/picture/scene"
	"github.com/pomelo/pomelo/gui/internal/runs"
)

// A Screen is what is up.
type Screen uint8

// The screens.
const (
	SlideScreen Screen = iota
	BlankScreen
	OverviewScreen
)

// A Talk goes through the slides of a text with two keys.
type Talk struct {
	*common
	loader   *Loader
	playback *Playback
	tools    *Tools

	screen  Screen
	chosen  int // in the overview
	columns int // of the overview, as it was last drawn
	// turns are the presses that wait for a slide to load, forwards less backwards.
	turns int
}

func (t *Talk) reset() { t.screen, t.turns = SlideScreen, 0 }

// End leaves the slide as the text has it, with nothing over it.
func (t *Talk) End() {
	t.reset()
	t.PutBack()
}

// Screen is what is up.
func (t *Talk) Screen() Screen { return t.screen }

// Toggle puts a screen up, or takes it down again.
func (t *Talk) Toggle(screen Screen) {
	if t.screen == screen {
		screen = SlideScreen
	}
	t.playback.Seek(t.playback.Step()) // nothing plays unseen
	t.screen = screen
	_, t.chosen = t.loader.Slides()
	t.Redraw()
}

// Choose moves through the overview by some columns and rows.
func (t *Talk) Choose(across, down int) {
	slides, _ := t.loader.Slides()
	t.chosen = max(min(t.chosen+across+down*t.columns, len(slides)-1), 0)
	t.Redraw()
}

// Pick goes from the overview to a slide.
func (t *Talk) Pick(slide int) {
	t.reset()
	t.loader.PickSlide(slide)
	t.Redraw()
}

// PickChosen goes to the slide that is chosen in the overview.
func (t *Talk) PickChosen() { t.Pick(t.chosen) }

// Turn goes to the next stop of the slide, or from its last to the next slide. If way is -1 it undoes that.
func (t *Talk) Turn(way int) {
	switch t.screen {
	case BlankScreen:
		t.Toggle(BlankScreen)
	case OverviewScreen:
		t.Choose(way, 0)
	case SlideScreen:
		t.turns += way
		t.catchUp()
	}
}

func (t *Talk) catchUp() {
	for t.turns != 0 && t.loader.task == idle {
		way := cmp.Compare(t.turns, 0)
		t.turns -= way
		slides, picked := t.loader.Slides()
		switch hasRun := t.loader.run != nil; {
		case hasRun && t.turnWithin(way):
		case 0 <= picked+way && picked+way < len(slides):
			t.playback.Seek(t.playback.Step())
			t.loader.enter(picked+way, way < 0)
		case hasRun && way > 0 && t.playback.course().Cut && !t.loader.IsLecture(): // there is nothing else to show
			t.playback.Move(way)
		}
	}
}

// turnWithin reports whether the slide has a stop that way.
func (t *Talk) turnWithin(way int) bool {
	course, step := t.playback.course(), t.playback.Step()
	switch {
	case step == 0 && t.tools.translate(way):
	case way > 0 && step >= course.Last || way < 0 && step <= course.First:
		return false
	case way > 0 && t.playback.asking():
		t.playback.Move(way)
	case step > course.Last && course.Cut:
		t.playback.Move(way)
	default:
		t.playback.Seek(course.Toward(step, way))
	}
	return true
}

// Left is how many more presses stay on the slide.
func (t *Talk) Left() (presses int) {
	if t.loader.run == nil {
		return 0
	}
	presses = t.playback.stopsLeft()
	if of := t.tools.translation.Of; of != nil && t.tools.open == runs.TranslationTool && t.playback.Step() == 0 {
		presses += of.Len() - t.tools.translation.Stage
	}
	return presses
}

func (t *Talk) overview(size shape.Point, colours *palette.Palette, pointed scene.Hit) *scene.Scene {
	slides, picked := t.loader.Slides()
	page := scene.Slides{Count: len(slides), Current: picked, Chosen: t.chosen, Pointed: pointed}
	page.Card = func(i int) (string, string, bool) {
		if slides[i].Term == nil || slides[i].Title == "" {
			return slides[i].Heading(), slides[i].Notes, false
		}
		return slides[i].Title, slides[i].Term.Read(), true
	}
	t.columns, _ = page.Grid(size)
	return page.Draw(size, colours)
}
