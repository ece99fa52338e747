package layout

import (
	"github.com/pomelo/pomelo/gui/internal/graph"
	"github.com/pomelo/pomelo/gui/internal/shape"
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
	l := &Layout{Nodes: make([]shape.Rect, len(g.Nodes)), Boxes: make([]shape.Rect, len(g.Boxes)), Plain: true}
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
		l.Edges = append(l.Edges, plainEdge(l, e))
	}
	l.measure()
	return l
}

func plainEdge(l *Layout, e graph.Edge) []shape.Point {
	side := map[graph.Role]float64{graph.Function: -8, graph.Argument: 8}[e.Role]
	from := shape.Pt(l.Nodes[e.From].Centre().X+side, l.Nodes[e.From].Max.Y)
	to := shape.Pt(l.Nodes[e.To].Centre().X+side/2, l.Nodes[e.To].Min.Y)
	bend := shape.Pt(0, (to.Y-from.Y)/2)
	return []shape.Point{from, from.Add(bend), to.Sub(bend), to}
}
