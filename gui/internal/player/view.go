package player

import (
	"maps"
	"slices"

	"github.com/pomelo/pomelo/gui/internal/picture/frame"
	"github.com/pomelo/pomelo/gui/internal/picture/graph"
	"github.com/pomelo/pomelo/gui/internal/runs"
	"github.com/pomelo/pomelo/machine/term"
)

// How much more a click on a stub shows.
const slicesAtOnce, nodesAtOnce = 8, 30

// A View is how much of each state is drawn. Jobs read its maps and slices, so a change replaces them.
type View struct {
	*common
	loader    *Loader
	ahead     *lookahead
	animation *animation
	options   frame.Options

	// chosen has the notations that the user prefers to those that terms open in.
	chosen   map[frame.Notation]frame.Notation
	onlyMine *bool // nil leaves it to the notation
	into     bool  // the user has stepped into a call that would be one step
}

func (v *View) apply() {
	v.options.Notation, v.options.OnlyMine, v.options.Inside = v.Notation(), v.strides(), !v.strides()
	v.ahead.setOptions(v.options)
}

// Notation is how states are shown.
func (v *View) Notation() frame.Notation {
	if v.loader.run == nil {
		return frame.Positive
	}
	if chosen, ok := v.chosen[v.loader.run.notation]; ok {
		return chosen
	}
	return v.loader.run.notation
}

// SetNotation holds for the paper's terms, or else for programs, until another text is opened.
func (v *View) SetNotation(notation frame.Notation) {
	if v.loader.run != nil {
		v.chosen[v.loader.run.notation], v.onlyMine, v.options.StackSkip, v.options.EnvSkip = notation, nil, 0, 0
		v.apply()
		v.announce()
	}
}

// NextNotation goes from Plain to Positive to Both.
func (v *View) NextNotation() {
	v.SetNotation([...]frame.Notation{frame.Plain: frame.Positive, frame.Positive: frame.Both, frame.Both: frame.Plain}[v.Notation()])
}

// OnlyMine reports whether a call into the prelude is to be one step. At first it is in the plain notation.
func (v *View) OnlyMine() bool {
	if v.onlyMine == nil {
		return v.Notation() == frame.Plain
	}
	return *v.onlyMine
}

// ToggleOnlyMine changes that.
func (v *View) ToggleOnlyMine() {
	v.onlyMine = new(!v.OnlyMine())
	v.apply()
	v.announce()
}

// strides reports whether steps go from stop to stop just now. A quiz is about every transition.
func (v *View) strides() bool { return v.OnlyMine() && !v.into && !v.Quiz }

// sync follows a change in that.
func (v *View) sync() {
	if v.options.OnlyMine != v.strides() {
		v.apply()
	}
}

// set takes what a slide says of notation, folding and garbage, in place of all that the user has chosen.
func (v *View) set(to runs.View) {
	clear(v.chosen)
	v.chosen[v.loader.run.notation], v.onlyMine = to.Notation, nil
	if v.OnlyMine() != to.OnlyMine {
		v.onlyMine = &to.OnlyMine
	}
	v.options.Graph.Folding, v.options.Graph.Garbage = to.Folding, to.Garbage
}

// reset forgets what was opened or scrolled in the last term.
func (v *View) reset() {
	v.options, v.into = frame.Options{Graph: v.options.Graph, Invariants: v.options.Invariants}, false
	v.SetFolding(v.options.Graph.Folding)
}

// Graph says how much of each graph is drawn. It must not be modified.
func (v *View) Graph() graph.Options { return v.options.Graph }

// SetFolding folds or unfolds all boxes, and closes all that the user has opened.
func (v *View) SetFolding(folding graph.Folding) {
	v.options.Graph = graph.Options{Folding: folding, Garbage: v.options.Graph.Garbage}
	v.apply()
}

// SetGarbage says how to show what nothing reaches.
func (v *View) SetGarbage(garbage graph.Garbage) {
	v.options.Graph.Garbage, v.options.EnvSkip = garbage, 0
	v.apply()
}

func (v *View) setInvariants(checked bool) {
	v.options.Invariants = checked
	v.apply()
}

func with[K comparable](old map[K]bool, key K, value bool) map[K]bool {
	changed := map[K]bool{}
	maps.Copy(changed, old)
	changed[key] = value
	return changed
}

// openNode folds or unfolds a box, or shows what a stub stands for.
func (v *View) openNode(n *graph.Node) {
	g := &v.options.Graph
	switch {
	case n.Kind == graph.Abstraction, n.Kind == graph.Folded:
		g.Folds = with(g.Folds, n.Param.Symbol, n.Kind == graph.Abstraction)
	case n.Kind == graph.Distant:
		g.Pinned = append(slices.Clip(g.Pinned), n.ID.Var)
	case n.ID.Part == graph.MoreSlices:
		g.MoreSlices += slicesAtOnce
	case n.Kind == graph.Stub:
		g.MoreNodes += nodesAtOnce
	default:
		return
	}
	v.apply()
}

func (v *View) toggleRow(x term.Var) {
	v.options.Opened = with(v.options.Opened, x, !v.options.Opened[x])
	v.apply()
}

// ScrollList moves the stack, or else the environment, by some rows.
func (v *View) ScrollList(stack bool, by int) {
	v.scroll(stack, func(top int) int { return top + by })
}

// scroll moves a list from the row at its top to the one that to gives.
func (v *View) scroll(stack bool, to func(top int) int) {
	last, skip, length := 0, &v.options.EnvSkip, func(f *frame.Frame) int { return f.Env.Len }
	if stack {
		skip, length = &v.options.StackSkip, func(f *frame.Frame) int { return f.Stack.Len }
	}
	for _, f := range v.animation.frames() {
		last = max(last, length(f)-1)
	}
	if top := min(max(to(min(*skip, last)), 0), last); top != *skip {
		*skip = top
		v.apply()
	}
}
