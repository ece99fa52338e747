package player

import (
	"time"

	"github.com/pomelo/pomelo/gui/internal/picture/frame"
	"github.com/pomelo/pomelo/gui/internal/picture/scene"
	"github.com/pomelo/pomelo/machine"
)

// An animation is the motion on screen. It follows the target as soon as it can, and never queues
// one motion behind another.
type animation struct {
	*common
	cameras *Cameras

	shown, left *preparedStep   // where the motion ends, and where it started; left is nil at rest
	motions     []*scene.Motion // one for each pane
	time        float64         // from 0 to 1, or from 1 to 0 when backwards
	backwards   bool
	duration    time.Duration
	rested      time.Duration // since the last motion ended
}

func (a *animation) moving() bool { return a.left != nil }

func (a *animation) frames() []*frame.Frame {
	if a.shown == nil {
		return nil
	}
	return a.shown.Frames
}

// destination is where a pane will be when the motion is over.
func (a *animation) destination(pane int) scene.Placed {
	if a.backwards {
		return a.motions[pane].From
	}
	return a.motions[pane].To
}

func (a *animation) clear() {
	*a = animation{common: a.common, cameras: a.cameras, time: 1}
	a.cameras.panes = nil
}

func (a *animation) show(s *preparedStep) {
	old := a.shown
	switch {
	case s == old:
	case s == a.left: // the user has turned round
		a.shown, a.left, a.backwards = s, old, !a.backwards
	case old == nil || old.run.positive != s.run.positive || len(old.Frames) != len(s.Frames) || old.Frames[0].Notation != s.Frames[0].Notation:
		a.clear()
		a.shown, a.cameras.panes = s, make([]camera, len(s.Frames))
		for _, f := range s.Frames {
			a.motions = append(a.motions, scene.Still(scene.Placed{Frame: f}))
		}
	default:
		a.moveTo(s)
	}
}

func (a *animation) moveTo(s *preparedStep) {
	hurried, backwards := a.moving(), s.step < a.shown.step
	for i, f := range s.Frames {
		here := a.destination(i)
		from, to := here, here.Then(f)
		if backwards {
			from, to = to, from
		}
		a.motions[i] = scene.NewMotion(from, to)
	}
	a.shown, a.left, a.backwards, a.time = s, a.shown, backwards, 0
	if backwards {
		a.time = 1
	}
	a.duration = a.paced(motionTime)
	if a.motions[0].Brief() {
		a.duration = a.paced(briefMotionTime)
	}
	if hurried || a.motions[0].Rule == machine.None {
		a.duration = min(a.duration, jumpTime)
	}
	if a.ReducedMotion {
		a.finish()
	}
}

// finish ends the motion.
func (a *animation) finish() {
	for i := range a.motions {
		a.motions[i] = scene.Still(a.destination(i))
	}
	a.left, a.backwards, a.time, a.rested = nil, false, 1, 0
}

func (a *animation) tick(elapsed time.Duration) {
	if !a.moving() {
		a.rested += elapsed
		return
	}
	progress := float64(elapsed) / float64(a.duration)
	if a.backwards {
		progress = -progress
	}
	a.time += progress
	if a.time < 0 || a.time > 1 {
		a.finish()
	}
	a.Redraw()
}
