package player

import (
	"cmp"
	"fmt"

	"github.com/pomelo/pomelo/gui/internal/palette"
	"github.com/pomelo/pomelo/gui/internal/scene"
	"github.com/pomelo/pomelo/gui/internal/shape"
)

// Draw returns the picture of this moment on a stage of the given size.
// Its time depends on what is in view, and not on the size of the run.
func (p *Player) Draw(size shape.Point, colours *palette.Palette) *shape.Picture {
	stage := scene.Stage{
		Size: size, Palette: colours, Interactive: true, Headed: p.Presenting, Pointed: p.pointed,
		Timeline: p.drawTimeline(size.X), Tool: p.sceneTool(), Quiz: p.quiz, Notice: p.notice,
	}
	if !p.Presenting {
		stage.Reading = &p.reading
	}
	if p.asking() {
		stage.Quiz = scene.Quiz{Step: p.target, Asking: true}
	}
	if p.shown != nil {
		p.cast(&stage)
	}
	p.scene = *stage.Draw()
	if p.hovering && p.dragged.Kind == scene.Nothing {
		p.Hover(p.at) // something else may have moved under the pointer
	}
	picture := p.scene.Picture
	return &picture
}

// cast puts the shot on the stage, and aims the cameras.
func (p *Player) cast(stage *scene.Stage) {
	r, systems := p.shown.run, p.shown.run.systems()
	if r.positive == p.run.positive {
		r = p.run // whose comments may be newer
		stage.Result, stage.LoopHint = p.result, p.loopHint
	}
	stage.Title, stage.Notes, stage.Agreement = r.source.Title, r.source.Notes, p.shown.agreement
	if stage.Headed {
		stage.Title = cmp.Or(stage.Title, r.read)
	}
	if len(systems) == 1 {
		stage.Counter = systems[0].Title()
	}
	if terms, picked := p.Terms(); len(terms) > 1 {
		stage.Counter += fmt.Sprintf("   %d / %d", picked+1, len(terms))
	}
	for i := range p.panes {
		c, view := &p.panes[i], stage.View(i, systems...).Size()
		switch c.mode {
		case following:
			c.goal = c.goal.Follow(p.destination(i), view)
		case fitting:
			c.goal = scene.Fitted(p.destination(i), view)
		case held:
		}
		if c.camera.Zoom == 0 || p.ReducedMotion || stage.Size != p.scene.Size {
			c.camera = c.goal
		}
		stage.Panned = stage.Panned || c.mode != following
		stage.Panes = append(stage.Panes, scene.Pane{Motion: c.motion, Time: p.time, Camera: c.camera})
	}
}

func (p *Player) drawTimeline(stageWidth float64) *scene.Timeline {
	p.busyShown = p.busy()
	t := &p.timeline
	*t = scene.Timeline{
		Trace: p.Trace(), Step: p.target, Cursor: float64(p.target), Playing: p.playing, Speed: p.Speed,
		Breakpoints: p.breakpoints, Secret: p.Quiz && !p.playing, Busy: p.busyShown, Cache: &p.bands, Span: p.span,
	}
	if t.Trace == nil {
		return t
	}
	if p.Moving() && p.shown.step == p.target {
		if m := p.panes[0].motion; m.To.Step == m.From.Step+1 {
			t.Cursor = float64(m.From.Step) + p.time
		}
	}
	steps, cells := float64(t.Trace.Len()), scene.TimelineWidth(stageWidth)/scene.CellWidth
	if t.Span == 0 {
		if t.Span = cells; steps <= 1.5*cells {
			t.Span = max(steps, cells/1.5) // a short run is shown whole
		}
	}
	if !p.scrolled || p.playing {
		p.first = min(max(p.first, t.Cursor-0.7*t.Span), t.Cursor-0.15*t.Span)
	}
	p.first = max(min(p.first, steps-t.Span), 0)
	t.First = p.first
	return t
}
