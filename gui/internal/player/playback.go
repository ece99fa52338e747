package player

import (
	"math"
	"slices"
	"time"

	"github.com/pomelo/pomelo/gui/internal/scene"
	"github.com/pomelo/pomelo/machine"
)

// Durations at speed 1.
const (
	principalTime = 1100 * time.Millisecond // e, m and sea3
	searchTime    = 650 * time.Millisecond
	pauseTime     = 450 * time.Millisecond // between two transitions, while playing
	jumpTime      = 280 * time.Millisecond // to a step that is not the next, or to another view
)

// playback is the motion on screen. The target moves at once when the user steps; the picture
// follows as soon as it can, and never queues one motion behind another.
type playback struct {
	shown, left *shot // where the motion ends, and where it started
	panes       []pane
	time        float64 // from 0 to 1, or from 1 to 0 when backwards
	backwards   bool
	duration    time.Duration

	playing bool
	rested  time.Duration
	quiz    scene.Quiz
}

type pane struct {
	motion       *scene.Motion
	camera, goal scene.Camera
	mode         cameraMode
}

// Moving reports whether the picture is between two steps.
func (p *playback) Moving() bool { return p.left != nil }

// destination is where pane i will be when the motion is over.
func (p *playback) destination(i int) scene.Placed {
	if p.backwards {
		return p.panes[i].motion.From
	}
	return p.panes[i].motion.To
}

func (p *Player) show(s *shot) {
	old, hurried := p.shown, p.Moving()
	switch {
	case s == old:
		return
	case s == p.left: // the user has turned round
		p.shown, p.left, p.backwards = s, old, !p.backwards
		return
	case old == nil || old.run.positive != s.run.positive || len(old.frames) != len(s.frames):
		p.shown, p.left, p.backwards, p.time, p.panes = s, nil, false, 1, nil
		for _, f := range s.frames {
			p.panes = append(p.panes, pane{motion: scene.Still(scene.Placed{Frame: f})})
		}
		p.rested = 0
		return
	}

	backwards := s.step < old.step
	for i, f := range s.frames {
		here := p.destination(i)
		from, to := here, here.Then(f)
		if backwards {
			from, to = to, from
		}
		p.panes[i].motion = scene.NewMotion(from, to)
	}
	p.shown, p.left, p.backwards, p.time = s, old, backwards, 0
	if backwards {
		p.time = 1
	}
	switch p.panes[0].motion.Rule {
	case machine.None:
		p.duration = min(jumpTime, p.paced(searchTime))
	case machine.Sea1, machine.Sea2:
		p.duration = p.paced(searchTime)
	default:
		p.duration = p.paced(principalTime)
	}
	if hurried {
		p.duration = min(p.duration, jumpTime)
	}
	if p.ReducedMotion {
		p.settle()
	}
}

func (p *Player) paced(d time.Duration) time.Duration { return time.Duration(float64(d) / p.Speed) }

// settle ends the motion.
func (p *Player) settle() {
	for i := range p.panes {
		p.panes[i].motion = scene.Still(p.destination(i))
	}
	p.left, p.backwards, p.time, p.rested = nil, false, 1, 0
}

func (p *Player) animate(elapsed time.Duration) {
	if p.playing && !p.Moving() && p.shown == p.shots[p.target] {
		pause := p.paced(pauseTime)
		if p.ReducedMotion {
			pause += p.paced(principalTime)
		}
		if p.rested += elapsed; p.rested >= pause {
			p.playOn()
		}
	}
	if p.Moving() {
		progress := float64(elapsed) / float64(p.duration)
		if p.backwards {
			progress = -progress
		}
		if p.time += progress; p.time < 0 || p.time > 1 {
			p.settle()
		}
		p.Redraw()
	}
	// The camera closes a fixed share of its distance each moment, so it never jerks.
	share := 1 - math.Exp(-float64(elapsed)/float64(min(p.paced(250*time.Millisecond), 250*time.Millisecond)))
	for i := range p.panes {
		if c := &p.panes[i]; c.camera != c.goal {
			c.camera = c.camera.Lerp(c.goal, share)
			if c.camera.Centre.Sub(c.goal.Centre).Len() < 0.3 && math.Abs(c.camera.Zoom/c.goal.Zoom-1) < 0.002 {
				c.camera = c.goal
			}
			p.Redraw()
		}
	}
}

// afterPlaying is the step that playing goes to from step.
func (p *Player) afterPlaying(step int) int {
	t := p.Trace()
	if !p.SkipSearch || !t.Rule(step+1).IsSearch() {
		return step + 1
	}
	next := t.Len()
	if after, ok := t.Nth(stepOf(machine.Calculus, t, step)+1, machine.M, machine.E); ok {
		next = after - 1
	}
	if stop, ok := p.breakpoints.Next(t, step+1); ok {
		next = min(next, stop)
	}
	return next
}

func (p *Player) playOn() {
	t := p.Trace()
	p.target = min(p.afterPlaying(p.target), t.Len())
	stop, ok := p.breakpoints.Next(t, p.target)
	p.playing = p.target < t.Len() && (!ok || stop != p.target)
	p.prepare()
}

// Playing reports whether the run is moving on by itself.
func (p *Player) Playing() bool { return p.playing }

// TogglePlay plays or pauses. At the end it starts again, or goes on past a step limit.
func (p *Player) TogglePlay() {
	if p.run == nil || p.awaitsText() {
		p.autoplay = !p.autoplay
		return
	}
	playing := !p.playing
	switch {
	case !playing:
	case p.target < p.Trace().Len():
		p.rested = time.Hour // the first transition starts at once
	case p.Trace().Outcome() == machine.StepLimit:
		p.GoOn()
		p.resume = true
		return
	default:
		p.Seek(0)
	}
	p.playing = playing
	p.prepare()
}

// Speeds are the speeds that the user steps through.
func Speeds() []float64 { return []float64{0.25, 0.5, 1, 2, 4, 8, 16, 64} }

// ChangeSpeed goes to the next higher speed, or the next lower if by is -1.
func (p *Player) ChangeSpeed(by int) {
	speeds := Speeds()
	i, _ := slices.BinarySearch(speeds, p.Speed)
	p.Speed = speeds[min(max(i+by, 0), len(speeds)-1)]
	p.Redraw()
}
