package layout

import (
	"math"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/picture/graph"
)

// Plain lays g out without Graphviz. Each node is one row below the lowest node that uses it, and
// each box has columns of its own, so nothing overlaps; edges may cross whatever is in their way.
func Plain(g *graph.Graph) *Layout {
	ranks := make([]int, len(g.Nodes))
	for changed := true; changed; { // the graph has no cycle
		changed = false
		for _, e := range g.Edges {
			if ranks[e.To] <= ranks[e.From] {
				ranks[e.To], changed = ranks[e.From]+1, true
			}
		}
	}
	l := &Layout{Nodes: make([]shape.Rect, len(g.Nodes)), Boxes: make([]shape.Rect, len(g.Boxes)), Plain: true, graph: g}
	var place func(box int, left float64) shape.Rect
	place = func(box int, left float64) (used shape.Rect) {
		filled := map[int]float64{}
		for i := range g.Nodes {
			if g.Nodes[i].Box == box {
				size := NodeSize(&g.Nodes[i])
				y := float64(ranks[i])*(nodeHeight+rankGap+boxMargin) - size.Y/2
				l.Nodes[i] = shape.XYWH(left+filled[ranks[i]], y, size.X, size.Y)
				filled[ranks[i]] += size.X + nodeGap
				used = used.Union(l.Nodes[i])
			}
		}
		for i, inner := range g.Boxes {
			if inner.Parent == box {
				l.Boxes[i] = place(i, used.Max.X+nodeGap+boxMargin).Inset(-boxMargin)
				used = used.Union(l.Boxes[i])
			}
		}
		return used
	}
	place(-1, 0)
	for _, e := range g.Edges {
		l.Edges = append(l.Edges, l.straightEdge(e))
	}
	l.measure()
	return l
}

// straightEdge joins two nodes directly. The two edges of x x run side by side.
func (l *Layout) straightEdge(e graph.Edge) []shape.Point {
	a, b := l.Nodes[e.From], l.Nodes[e.To]
	way, side := b.Centre().Sub(a.Centre()), 0.0
	for _, other := range l.graph.Edges {
		if other.From == e.From && other.To == e.To && other.Role != e.Role {
			side = math.Copysign(6, float64(e.Role)-float64(other.Role))
		}
	}
	way = way.Mul(1 / way.Len())
	aside := shape.Pt(way.Y, -way.X).Mul(side)
	from, to := leave(a, a.Centre().Add(aside), way), leave(b, b.Centre().Add(aside), way.Mul(-1))
	if inner := a.Inset(cornerInset); e.Role == graph.Function || e.Role == graph.Argument {
		from = shape.Pt(map[graph.Role]float64{graph.Function: inner.Min.X, graph.Argument: inner.Max.X}[e.Role], inner.Max.Y)
	}
	return []shape.Point{from, from.Lerp(to, 1.0/3), from.Lerp(to, 2.0/3), to}
}

// leave walks from a point inside a node to its outline, which has round corners.
func leave(node shape.Rect, from, way shape.Point) shape.Point {
	const radius = 12
	core := node.Inset(radius)
	for {
		nearest := shape.Pt(min(max(from.X, core.Min.X), core.Max.X), min(max(from.Y, core.Min.Y), core.Max.Y))
		if !(from.Sub(nearest).Len() < radius) {
			return from
		}
		from = from.Add(way.Mul(0.5))
	}
}
