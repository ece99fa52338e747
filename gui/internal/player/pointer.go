package player

import (
	"math"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/picture/frame"
	"github.com/pomelo/pomelo/gui/internal/picture/graph"
	"github.com/pomelo/pomelo/gui/internal/picture/scene"
	"github.com/pomelo/pomelo/gui/internal/runs"
	"github.com/pomelo/pomelo/machine"
)

// How much a notch of the wheel magnifies.
const graphNotch, timelineNotch = 1.15, 1.6

// A Pointer is what the user is doing to the last scene. It turns clicks into calls on the player's
// other parts. Places are in the scene's units.
type Pointer struct {
	player *Player

	scene    scene.Scene
	at       shape.Point
	hovering bool
	inText   *int // the offset in the program that it is on, if it is
	pointed  scene.Hit
	dragged  scene.Hit
	wheel    float64 // scrolling that has not yet come to a whole row
}

func (p *Pointer) setScene(s *scene.Scene) {
	p.scene = *s
	if p.hovering && p.dragged.Kind == scene.Nothing {
		p.Hover(p.at) // something else may have moved under the pointer
	} else if p.inText != nil {
		p.PointInText(*p.inText)
	}
}

// Hover lights up what is at a place.
func (p *Pointer) Hover(at shape.Point) {
	p.at, p.hovering, p.inText = at, true, nil
	p.point(p.scene.At(at))
}

// Leave says that the pointer has left the stage.
func (p *Pointer) Leave() { p.PointAt(scene.Hit{}) }

func (p *Pointer) point(hit scene.Hit) {
	if hit.Kind == scene.GraphArea || hit.Kind == scene.StackArea || hit.Kind == scene.EnvArea {
		hit = scene.Hit{}
	}
	if hit != p.pointed {
		p.pointed = hit
		p.player.Redraw()
	}
}

// Pointed is what is lit up.
func (p *Pointer) Pointed() scene.Hit { return p.pointed }

// PointAt lights up a hit until the pointer moves.
func (p *Pointer) PointAt(hit scene.Hit) {
	p.hovering, p.inText = false, nil
	p.point(hit)
}

// PointInText lights up the node or the row that came from the text at an offset.
func (p *Pointer) PointInText(offset int) {
	var hit scene.Hit
	if f := p.player.markedFrame(); f != nil && p.player.Loader.runsText() && !p.player.Presenting {
		hit.ID.Var = f.VarAt(offset, p.player.Loader.run.span)
	}
	p.PointAt(hit)
	p.inText = &offset
}

// PointNext lights up the next node of the graph, or the one before if by is -1.
func (p *Pointer) PointNext(by int) {
	frames := p.player.Shown()
	if frames == nil {
		return
	}
	pane := len(frames) - 1
	g := frames[pane].Graph
	i, _ := g.Find(p.pointed.ID)
	p.PointAt(scene.Hit{Kind: scene.Node, Pane: pane, ID: g.Nodes[(i+by+len(g.Nodes))%len(g.Nodes)].ID})
}

// OpenNode acts on the node that is lit up, as a click would.
func (p *Pointer) OpenNode() { p.openNode(p.pointed) }

// OpenRow shows the row that is lit up in full, or shortens it again.
func (p *Pointer) OpenRow() {
	if p.pointed.ID.Part == graph.Variable && p.pointed.ID.Var.Symbol != nil {
		p.player.View.toggleRow(p.pointed.ID.Var)
	}
}

// SeekOrigin goes to the step that made the variable that is lit up.
func (p *Pointer) SeekOrigin() { p.player.Playback.seekOrigin(p.pointed.ID.Var) }

// openNode fires the redex at a node of the step on screen, or else has the view open the node.
func (p *Pointer) openNode(hit scene.Hit) {
	frames := p.player.Shown()
	if hit.Pane >= len(frames) {
		return
	}
	g := frames[hit.Pane].Graph
	switch i, ok := g.Find(hit.ID); {
	case !ok:
	case g.Nodes[i].Redex != machine.None:
		p.player.Playback.fire(g.Nodes[i].Entry)
	default:
		p.player.View.openNode(&g.Nodes[i])
	}
}

// Click acts on what is at a place.
func (p *Pointer) Click(at shape.Point) {
	hit := p.scene.At(at)
	if hit.Kind == scene.Name {
		hit = p.scene.At(at, scene.Row)
	}
	if act := p.action(hit); act != nil {
		act()
	} else if !p.slide(hit, at) && p.player.config.Clicked != nil {
		p.player.config.Clicked(hit)
	}
	p.player.Redraw()
}

// action is what a click on a hit does, or nil.
func (p *Pointer) action(hit scene.Hit) func() {
	player, playback := p.player, p.player.Playback
	return map[scene.Kind]func(){
		scene.Node:         func() { p.openNode(hit) },
		scene.Row:          func() { player.View.toggleRow(hit.ID.Var) },
		scene.Redex:        func() { p.fireInTerm(hit) },
		scene.Message:      player.Loader.ShowMessage,
		scene.Guess:        func() { playback.Guess(machine.Rule(hit.Index)) },
		scene.Reduct:       func() { player.Tools.goToReduct(hit.Index) },
		scene.Call:         func() { playback.Seek(hit.Index) },
		scene.Slide:        func() { player.Talk.Pick(hit.Index) },
		scene.Translate:    func() { player.Tools.translate(hit.Index) },
		scene.OnlyMine:     player.View.ToggleOnlyMine,
		scene.PickNotation: func() { player.View.SetNotation(frame.Notation(hit.Index)) },
		scene.Start:        playback.Start,
		scene.Back:         func() { player.Step(-1) },
		scene.Play:         playback.TogglePlay,
		scene.Forward:      func() { player.Step(1) },
		scene.End:          playback.End,
		scene.Slower:       func() { player.ChangeSpeed(-1) },
		scene.Faster:       func() { player.ChangeSpeed(1) },
		scene.GoOn:         playback.GoOn,
		scene.RunLazily:    playback.RunLazily,
		scene.Cancel:       player.Cancel,
		scene.Fit:          player.Cameras.Fit,
		scene.Follow:       player.Cameras.Follow,
		scene.Axes:         func() { player.LogAxes = !player.LogAxes },
		scene.Further:      player.Tools.ChartFurther,
		scene.CloseTool:    func() { player.Tools.Set(runs.NoTool) },
	}[hit.Kind]
}

// fireInTerm fires a redex that was clicked in a term, unless that term is on its way out.
func (p *Pointer) fireInTerm(hit scene.Hit) {
	if !p.player.Moving() {
		p.player.Playback.fire(hit.Index)
	}
}

// Drag moves whatever the drag started on, by a distance that ends at a place.
func (p *Pointer) Drag(at, by shape.Point) {
	if p.dragged.Kind == scene.Nothing {
		p.dragged = p.scene.At(at.Sub(by), scene.GraphArea, scene.StackBar, scene.EnvBar, scene.Steps, scene.Overview, scene.Plot,
			scene.ProgramSide, scene.ProgramFoot)
	}
	switch p.dragged.Kind {
	case scene.GraphArea:
		p.player.Cameras.move(p.dragged.Pane, by, 1, shape.Point{})
	case scene.ProgramSide, scene.ProgramFoot:
		p.player.Program = p.player.Program.Dragged(&p.scene, p.dragged.Kind, at)
		p.player.Redraw()
	default:
		p.slide(p.dragged, at)
	}
}

// EndDrag ends a drag.
func (p *Pointer) EndDrag() {
	p.dragged = scene.Hit{}
	p.player.Redraw()
}

// slide sets a timeline band, a chart's cursor or a scroll bar to a place, if the hit is one.
func (p *Pointer) slide(hit scene.Hit, at shape.Point) bool {
	if p.player.Loader.run == nil || hit.Rect.Empty() {
		return false
	}
	across := min(max((at.X-hit.Rect.Min.X)/hit.Rect.W(), 0), 1)
	down := min(max((at.Y-hit.Rect.Min.Y-scene.LeastThumb/2)/(hit.Rect.H()-scene.LeastThumb), 0), 1)
	switch hit.Kind {
	case scene.Steps:
		p.player.Timeline.seekOnBand(across)
	case scene.Overview:
		p.player.Timeline.seekOnOverview(across)
	case scene.Plot:
		p.player.Tools.seekOnChart(across)
	case scene.StackBar, scene.EnvBar:
		p.player.View.scroll(hit.Kind == scene.StackBar, func(int) int { return int(math.Round(down * float64(hit.Index-1))) })
	default:
		return false
	}
	return true
}

// Scroll turns the wheel at a place, by notches away from the user.
func (p *Pointer) Scroll(at shape.Point, notches float64) {
	switch hit := p.scene.At(at, scene.GraphArea, scene.StackArea, scene.EnvArea, scene.Steps, scene.Overview); hit.Kind {
	case scene.GraphArea:
		p.player.Cameras.move(hit.Pane, shape.Point{}, math.Pow(graphNotch, notches), at.Sub(hit.Rect.Centre()))
	case scene.StackArea, scene.EnvArea:
		rows, rest := math.Modf(p.wheel - notches)
		p.wheel = rest
		p.player.View.ScrollList(hit.Kind == scene.StackArea, int(rows))
	case scene.Steps, scene.Overview:
		p.player.Timeline.Zoom(math.Pow(timelineNotch, notches))
	default:
	}
}
