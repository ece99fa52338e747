package player

import (
	"math"

	"github.com/pomelo/pomelo/gui/internal/graph"
	"github.com/pomelo/pomelo/gui/internal/scene"
	"github.com/pomelo/pomelo/gui/internal/shape"
	"github.com/pomelo/pomelo/machine"
)

// pointer is what the user is doing to the last scene. Places are in the scene's units.
type pointer struct {
	scene    scene.Scene
	at       shape.Point
	hovering bool
	pointed  scene.Hit
	dragged  scene.Hit
	wheel    float64 // scrolling that has not yet come to a whole row

	timeline    scene.Timeline // as last drawn
	bands       scene.TimelineCache
	first, span float64 // of the timeline's upper band; a span of 0 suits itself to the window
	scrolled    bool    // the user has moved that band away from the cursor
	busyShown   string
}

// Hover lights up what is at a place.
func (p *Player) Hover(at shape.Point) {
	p.at, p.hovering = at, true
	p.point(p.scene.At(at))
}

// Leave says that the pointer has left the stage.
func (p *Player) Leave() {
	p.hovering = false
	p.point(scene.Hit{})
}

func (p *Player) point(hit scene.Hit) {
	if hit.Kind == scene.GraphArea || hit.Kind == scene.StackArea || hit.Kind == scene.EnvArea {
		hit = scene.Hit{}
	}
	if hit != p.pointed {
		p.pointed = hit
		p.Redraw()
	}
}

// Pointed is what is lit up.
func (p *Player) Pointed() scene.Hit { return p.pointed }

// PointAt lights up a hit until the pointer moves.
func (p *Player) PointAt(hit scene.Hit) {
	p.hovering = false
	p.point(hit)
}

// PointNext lights up the next node of the graph, or the one before if by is -1.
func (p *Player) PointNext(by int) {
	if p.shown == nil {
		return
	}
	pane := len(p.shown.frames) - 1
	g := p.shown.frames[pane].Graph
	i, _ := g.Find(p.pointed.ID)
	p.PointAt(scene.Hit{Kind: scene.Node, Pane: pane, ID: g.Nodes[(i+by+len(g.Nodes))%len(g.Nodes)].ID})
}

// OpenPointed acts on the node that is lit up, as a click would.
func (p *Player) OpenPointed() { p.openNode(p.node(p.pointed)) }

// OpenPointedRow shows the row that is lit up in full, or shortens it again.
func (p *Player) OpenPointedRow() {
	if p.pointed.ID.Part == graph.Variable && p.pointed.ID.Var.Symbol != nil {
		p.toggleRow(p.pointed.ID.Var)
	}
}

// Click acts on what is at a place.
func (p *Player) Click(at shape.Point) {
	hit := p.scene.At(at)
	if hit.Kind == scene.Name {
		hit = p.scene.At(at, scene.Row)
	}
	if act, ok := map[scene.Kind]func(){
		scene.Node:      func() { p.openNode(p.node(hit)) },
		scene.Row:       func() { p.toggleRow(hit.ID.Var) },
		scene.Redex:     func() { p.fireAt(hit) },
		scene.Result:    p.config.ShowResult,
		scene.Message:   p.ShowMessage,
		scene.Guess:     func() { p.Guess(machine.Rule(hit.Index)) },
		scene.Reduct:    func() { p.goToReduct(hit.Index) },
		scene.Start:     p.Start,
		scene.Back:      func() { p.Move(-1) },
		scene.Play:      p.TogglePlay,
		scene.Forward:   func() { p.Move(1) },
		scene.End:       p.End,
		scene.Slower:    func() { p.ChangeSpeed(-1) },
		scene.Faster:    func() { p.ChangeSpeed(1) },
		scene.GoOn:      p.GoOn,
		scene.Cancel:    p.Cancel,
		scene.Fit:       p.Fit,
		scene.Follow:    p.Follow,
		scene.Axes:      func() { p.LogAxes = !p.LogAxes },
		scene.Further:   p.ChartFurther,
		scene.CloseTool: func() { p.SetTool(NoTool) },
	}[hit.Kind]; ok && act != nil {
		act()
	} else {
		p.slide(hit, at)
	}
	p.Redraw()
}

// fireAt fires a redex that was clicked in a term, unless that term is on its way out.
func (p *Player) fireAt(hit scene.Hit) {
	if !p.Moving() {
		p.Fire(hit.Index)
	}
}

// Drag moves whatever the drag started on, by a distance that ends at a place.
func (p *Player) Drag(at, by shape.Point) {
	if p.dragged.Kind == scene.Nothing {
		p.dragged = p.scene.At(at.Sub(by), scene.GraphArea, scene.StackBar, scene.EnvBar, scene.Steps, scene.Overview, scene.Plot)
	}
	if p.dragged.Kind == scene.GraphArea {
		p.moveCamera(p.dragged.Pane, by, 1, shape.Point{})
	}
	p.slide(p.dragged, at)
}

// EndDrag ends a drag.
func (p *Player) EndDrag() {
	p.dragged = scene.Hit{}
	p.Redraw()
}

// slide sets a timeline band, a chart's cursor or a scroll bar to a place.
func (p *Player) slide(hit scene.Hit, at shape.Point) {
	if p.run == nil || hit.Rect.Empty() {
		return
	}
	across := min(max((at.X-hit.Rect.Min.X)/hit.Rect.W(), 0), 1)
	row := int(math.Round(min(max((at.Y-hit.Rect.Min.Y-12)/(hit.Rect.H()-24), 0), 1) * float64(hit.Index-1)))
	switch hit.Kind {
	case scene.Steps:
		p.Seek(int(math.Round(p.timeline.First + across*p.timeline.Span)))
		p.scrolled = true
	case scene.Overview:
		p.Seek(int(math.Round(across * max(float64(p.Trace().Len()), p.timeline.Span))))
	case scene.Plot:
		p.seekOnChart(across)
	case scene.StackBar:
		p.ScrollList(true, row-min(p.view.StackSkip, hit.Index-1))
	case scene.EnvBar:
		p.ScrollList(false, row-min(p.view.EnvSkip, hit.Index-1))
	default:
	}
}

// Scroll turns the wheel at a place, by notches away from the user.
func (p *Player) Scroll(at shape.Point, notches float64) {
	switch hit := p.scene.At(at, scene.GraphArea, scene.StackArea, scene.EnvArea, scene.Steps, scene.Overview); hit.Kind {
	case scene.GraphArea:
		p.moveCamera(hit.Pane, shape.Point{}, math.Pow(1.15, notches), at.Sub(hit.Rect.Centre()))
	case scene.StackArea, scene.EnvArea:
		rows, rest := math.Modf(p.wheel - notches)
		p.wheel = rest
		p.ScrollList(hit.Kind == scene.StackArea, int(rows))
	case scene.Steps, scene.Overview:
		p.ZoomTimeline(math.Pow(1.6, notches))
	default:
	}
}
