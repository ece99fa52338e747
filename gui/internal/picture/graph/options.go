package graph

import (
	"slices"

	"github.com/pomelo/pomelo/machine/term"
)

const (
	// defaultBudget is about how many nodes are still legible from the back of a room.
	defaultBudget = 40
	// MaxNodes bounds the entries and parameters of any graph, and maxNesting its boxes,
	// so that Graphviz always finishes quickly.
	MaxNodes   = 250
	maxNesting = 12

	defaultSlices = 3
	mostOpen      = 4  // slices of λs that are open, drawn besides those
	largeBody     = 36 // the size above which a box starts folded
	deepNesting   = 4  // the depth at which a box starts folded
	defaultBody   = 48 // entries drawn in one box
	maxUses       = 12 // edges drawn from one folded box
)

// Folding says which boxes are folded, apart from those the user has clicked.
type Folding uint8

// The foldings.
const (
	FoldAuto Folding = iota // the prelude's, and whatever is large or deeply nested
	FoldAll
	FoldNone
)

// Garbage says how to show the entries of the environment that nothing reaches.
type Garbage uint8

// The ways to show garbage.
const (
	DimGarbage Garbage = iota
	HideGarbage
	ShowGarbage
)

// Options say how much of a state to draw. The zero value is the default view.
type Options struct {
	Folding Folding
	// Folds overrides Folding for all the copies of the abstractions with these parameters.
	Folds   map[*term.Symbol]bool
	Garbage Garbage
	// MoreSlices and MoreNodes are added to the defaults when the user opens a stub.
	MoreSlices, MoreNodes int
	// Brief draws one slice by default, for a pane that has little room.
	Brief bool
	// Pinned are distant variables that the user has opened.
	Pinned []term.Var
}

func (o *Options) budget() int {
	budget := defaultBudget + o.MoreNodes + 3*o.MoreSlices
	if o.Folding == FoldNone {
		budget += 2 * defaultBudget
	}
	for _, folded := range o.Folds {
		if !folded {
			budget += defaultBudget / 2
		}
	}
	return min(budget, MaxNodes)
}

func (o *Options) slices() int {
	if o.Brief {
		return 1 + o.MoreSlices
	}
	return defaultSlices + o.MoreSlices
}

func (o *Options) body() int { return defaultBody + o.MoreNodes }

// folded reports whether the box of b, inside depth others, is drawn as one node.
func (o *Options) folded(b *term.Bite, depth int) bool {
	if depth >= maxNesting {
		return true
	}
	if folded, ok := o.Folds[b.Param.Symbol]; ok {
		return folded
	}
	if o.Folding != FoldAuto {
		return o.Folding == FoldAll
	}
	if depth > 0 && depth < deepNesting && !b.Param.Symbol.Opens {
		return false // the box around it is open, so it is small or the user asked
	}
	return b.Param.Symbol.Prelude || depth >= deepNesting || len(b.Body.Entries) > largeBody || b.Size() > largeBody
}

// A Sweep is what is known about garbage in one state.
type Sweep struct {
	Done bool  // if not, every entry counts as live
	Live []int // increasing indices into the environment
}

// Dead reports whether entry i of the environment is known to be garbage.
func (s Sweep) Dead(i int) bool {
	_, live := slices.BinarySearch(s.Live, i)
	return s.Done && !live
}
