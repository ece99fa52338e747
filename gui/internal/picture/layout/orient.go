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

// inversions counts the applications whose two edges cross: where the shorter one ends, the function's is
// on the right.
func (l *Layout) inversions() (count int) {
	for i, argument := range l.graph.Edges {
		if argument.Role != graph.Argument || l.graph.Edges[i-1].Role != graph.Function || l.graph.Edges[i-1].To == argument.To {
			continue
		}
		left, right := l.Edges[i-1], l.Edges[i]
		y := min(left[len(left)-1].Y, right[len(right)-1].Y)
		xAt := func(curve []shape.Point) float64 {
			line := shape.Flatten(nil, curve, 1)
			return line[max(slices.IndexFunc(line, func(p shape.Point) bool { return p.Y >= y-1 }), 0)].X
		}
		if xAt(left) > xAt(right) {
			count++
		}
	}
	return count
}
