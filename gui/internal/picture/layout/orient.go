package layout

import (
	"context"
	"slices"
	"strings"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/picture/graph"
)

// mirror makes a request one for the mirror image.
var mirror = strings.NewReplacer("tailport=sw", "tailport=se", "tailport=se", "tailport=sw", "ordering=out;", "")

// oriented lays g out from an order, which may be nil, with its functions left of their arguments if it can.
// Graphviz is loath to move a node past a box, so if a fresh start puts one on the wrong side, it is asked for
// the mirror image too.
func (e *Engine) oriented(ctx context.Context, g *graph.Graph, order []int, source string) (*Layout, error) {
	l, err := e.graphviz(ctx, g, request(g, order))
	if err != nil {
		return nil, err
	}
	l = l.of(g, source)
	if order != nil || l.inversions() == 0 {
		return l, nil
	}
	if other, err := e.graphviz(ctx, g, mirror.Replace(source)); err == nil {
		if flipped := other.flipped().of(g, source); flipped.inversions() < l.inversions() {
			return flipped, nil
		}
	}
	return l, nil
}

func (l Layout) flipped() Layout {
	flip := func(rects []shape.Rect) []shape.Rect {
		rects = slices.Clone(rects)
		for i, r := range rects {
			rects[i].Min.X, rects[i].Max.X = -r.Max.X, -r.Min.X
		}
		return rects
	}
	l.Nodes, l.Boxes, l.Edges = flip(l.Nodes), flip(l.Boxes), slices.Clone(l.Edges)
	for i := range l.Edges {
		l.Edges[i] = slices.Clone(l.Edges[i])
		for k := range l.Edges[i] {
			l.Edges[i][k].X *= -1
		}
	}
	return l
}

// inversions counts the applications whose function lies right of their argument.
func (l *Layout) inversions() (count int) {
	for i := range l.Edges {
		if l.inverted(i) {
			count++
		}
	}
	return count
}

// inverted reports whether edge i is to a function, and is right of the one to the argument where the shorter ends.
func (l *Layout) inverted(i int) bool {
	edges := l.graph.Edges
	if i+1 == len(edges) || edges[i].Role != graph.Function || edges[i+1].Role != graph.Argument || edges[i].To == edges[i+1].To {
		return false
	}
	left, right := l.Edges[i], l.Edges[i+1]
	y := min(left[len(left)-1].Y, right[len(right)-1].Y)
	xAt := func(curve []shape.Point) float64 {
		line := shape.Flatten(nil, curve, 1)
		return line[max(slices.IndexFunc(line, func(p shape.Point) bool { return p.Y >= y-1 }), 0)].X
	}
	return xAt(left) > xAt(right)
}

// unhooked returns l with the edges of each such application leaving it directly. From their own corners they
// would wind round each other.
func (l Layout) unhooked() *Layout {
	edges := slices.Clone(l.Edges)
	for i := range l.Edges {
		if l.inverted(i) {
			edges[i], edges[i+1] = l.shortcut(i), l.shortcut(i+1)
		}
	}
	l.Edges = edges
	return &l
}

// shortcut is edge i with as much of its start made straight as passes no other node.
func (l *Layout) shortcut(i int) []shape.Point {
	const reach, clearance = 130, 4
	e, curve := l.graph.Edges[i], l.Edges[i]
	source := l.Nodes[e.From]
	for k := len(curve) - 1; k > 0; k -= 3 {
		way := curve[k].Sub(source.Centre())
		if way.Len() > reach || curve[k].Y <= source.Max.Y {
			continue
		}
		from := leave(source, source.Centre(), way.Mul(1/way.Len()))
		line, blocked := shape.Resample([]shape.Point{from, curve[k]}, reach/clearance), false
		for n, node := range l.Nodes {
			blocked = blocked || n != e.From && n != e.To && slices.ContainsFunc(line, node.Inset(-clearance).Contains)
		}
		if !blocked {
			return slices.Concat([]shape.Point{from, from.Lerp(curve[k], 1.0/3), from.Lerp(curve[k], 2.0/3)}, curve[k:])
		}
	}
	return curve
}
