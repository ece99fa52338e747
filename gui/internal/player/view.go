package player

import (
	"maps"
	"slices"

	"github.com/pomelo/pomelo/gui/internal/graph"
	"github.com/pomelo/pomelo/gui/internal/scene"
	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/term"
)

// Jobs read the maps and slices of a view, so a change replaces them.

// GraphOptions say how much of each state is drawn. They must not be modified.
func (p *Player) GraphOptions() graph.Options { return p.view.Graph }

// SetFolding folds or unfolds all boxes, and closes all that the user has opened.
func (p *Player) SetFolding(folding graph.Folding) {
	p.view.Graph = graph.Options{Folding: folding, Garbage: p.view.Graph.Garbage}
	p.forgetShots()
}

// SetGarbage says how to show what nothing reaches.
func (p *Player) SetGarbage(garbage graph.Garbage) {
	p.view.Graph.Garbage, p.view.EnvSkip = garbage, 0
	p.forgetShots()
}

func with[K comparable](old map[K]bool, key K, value bool) map[K]bool {
	changed := map[K]bool{}
	maps.Copy(changed, old)
	changed[key] = value
	return changed
}

// node finds what a hit points at in the step on screen.
func (p *Player) node(hit scene.Hit) *graph.Node {
	if p.shown != nil && hit.Pane < len(p.shown.frames) {
		g := p.shown.frames[hit.Pane].Graph
		if i, ok := g.Find(hit.ID); ok {
			return &g.Nodes[i]
		}
	}
	return nil
}

// openNode fires a redex, folds or unfolds a box, or shows what a stub stands for.
func (p *Player) openNode(n *graph.Node) {
	const slicesAtOnce, nodesAtOnce = 8, 30
	view := &p.view.Graph
	switch {
	case n == nil:
		return
	case n.Redex != machine.None:
		p.Fire(n.Entry)
		return
	case n.Kind == graph.Abstraction, n.Kind == graph.Folded:
		view.Folds = with(view.Folds, n.Param.Symbol, n.Kind == graph.Abstraction)
	case n.Kind == graph.Distant:
		view.Pinned = append(slices.Clip(view.Pinned), n.ID.Var)
	case n.ID.Part == graph.MoreSlices:
		view.MoreSlices += slicesAtOnce
	case n.Kind == graph.Stub:
		view.MoreNodes += nodesAtOnce
	default:
		return
	}
	p.forgetShots()
}

func (p *Player) toggleRow(v term.Var) {
	p.view.Opened = with(p.view.Opened, v, !p.view.Opened[v])
	p.forgetShots()
}

// ScrollList moves the stack, or else the environment, by some rows.
func (p *Player) ScrollList(stack bool, by int) {
	if p.shown == nil {
		return
	}
	list, skip := &p.shown.frames[0].Env, &p.view.EnvSkip
	if stack {
		list, skip = &p.shown.frames[0].Stack, &p.view.StackSkip
	}
	last := max(list.Len-1, 0)
	if to := min(max(min(*skip, last)+by, 0), last); to != *skip {
		*skip = to
		p.forgetShots()
	}
}
