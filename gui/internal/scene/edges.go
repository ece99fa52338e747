package scene

import (
	"slices"

	"github.com/pomelo/pomelo/gui/internal/graph"
	"github.com/pomelo/pomelo/gui/internal/shape"
	"github.com/pomelo/pomelo/machine"
)

// A route is an edge in one frame.
type route struct {
	role           graph.Role
	source, target int // node tracks
	curve          []shape.Point
	points         []shape.Point // as many as the track's other route has
	ends           [2]shape.Point
}

type edgeTrack struct {
	fate     fate
	from, to route // the same if it is in one frame only
}

// An edgeKey names an edge across frames. A node has one edge of each role, apart from Uses.
type edgeKey struct {
	source, target graph.ID
	role           graph.Role
}

func keyOf(g *graph.Graph, e graph.Edge) edgeKey {
	key := edgeKey{source: g.Nodes[e.From].ID, role: e.Role}
	if e.Role == graph.Uses {
		key.target = g.Nodes[e.To].ID
	}
	return key
}

func newRoute(p Placed, tracks []int, i int) route {
	e := p.Graph.Edges[i]
	r := route{role: e.Role, source: tracks[e.From], target: tracks[e.To], curve: slices.Clone(p.Layout.Edges[i])}
	for k := range r.curve {
		r.curve[k] = r.curve[k].Add(p.Offset)
	}
	r.ends = [2]shape.Point{p.node(e.From).Centre(), p.node(e.To).Centre()}
	return r
}

func (m *Motion) planEdges() {
	a, b := m.From.Graph, m.To.Graph
	old, taken := map[edgeKey]int{}, make([]bool, len(a.Edges))
	for i, e := range a.Edges {
		old[keyOf(a, e)] = i
	}
	for j, e := range b.Edges {
		to, key := newRoute(m.To, m.toTrack, j), keyOf(b, e)
		track := edgeTrack{appears, to, to}
		if m.Rule == machine.M && key == (edgeKey{source: graph.ID{Var: a.Move.At}, role: graph.Returns}) {
			key.role = graph.Function // the @ goes hollow, and its function edge reaches into the body
		}
		if m.Rule == machine.M && e.Role == graph.Uses && key.target == (graph.ID{Var: a.Move.Arg}) {
			if _, ok := old[key]; !ok {
				key.target = graph.ID{Var: a.Move.Param}
			}
		}
		if i, ok := old[key]; ok {
			track.fate, track.from, taken[i] = stays, newRoute(m.From, m.fromTrack, i), true
			if m.nodes[track.from.target].fate == merged {
				track.to.target = track.from.target // it holds on to that node, which ends up in the same place
			}
		} else if source, ok := m.original(e.From); ok {
			track.fate, key.source = copied, a.Nodes[source].ID
			if i, ok := old[key]; ok {
				track.from = newRoute(m.From, m.fromTrack, i)
				track.from.source, track.from.target = to.source, to.target
			}
		}
		m.addEdge(track)
	}
	for i, e := range a.Edges {
		if taken[i] {
			continue
		}
		from := newRoute(m.From, m.fromTrack, i)
		track := edgeTrack{vanishes, from, from}
		// When m merges, the function edge draws the @ down onto the head of the body.
		if head, ok := a.Find(graph.ID{Var: a.Move.Value}); ok && m.Rule == machine.M && e.Role == graph.Function && m.nodes[from.source].fate == merged {
			track.fate, track.to.target = drawn, m.fromTrack[head]
		}
		m.addEdge(track)
	}
}

func (m *Motion) addEdge(track edgeTrack) {
	if track.to.role == graph.Unused {
		return
	}
	if m.From != m.To {
		from, to := shape.Flatten(nil, track.from.curve, 0.2), shape.Flatten(nil, track.to.curve, 0.2)
		n := min(max(len(from), len(to))*3/2+2, 80)
		track.from.points, track.to.points = shape.Resample(from, n), shape.Resample(to, n)
	}
	m.edges = append(m.edges, track)
}

// bend is the edge at time t. Each of its two routes is stretched to follow the nodes that it joins,
// and the edge goes over from one to the other.
func (m *Motion) bend(e *edgeTrack, nodes []shape.Rect, t float64) []shape.Point {
	over := m.travel(t)
	if m.Rule == machine.E && e.from.target != e.to.target {
		over = phase(t, 0.45, 1) // the function edge swings over once the copy is on its way
	}
	if m.nodes[e.from.target].fate == dissolved {
		over = phase(t, 0.1, 0.5) // it reaches into the body before the λ has gone
	}
	points := make([]shape.Point, len(e.to.points))
	for i := range points {
		along := float64(i) / float64(len(points)-1)
		follow := func(r *route) shape.Point {
			return r.points[i].Add(nodes[r.source].Centre().Sub(r.ends[0]).Lerp(nodes[r.target].Centre().Sub(r.ends[1]), along))
		}
		points[i] = follow(&e.from).Lerp(follow(&e.to), over)
	}
	return points
}

// An arrow is how an edge looks. Function and argument differ in weight and in head, not in colour.
type arrow struct {
	colour              shape.Color
	width, dash, length float64
	hollow              bool
}

func (c *canvas) arrowFor(role graph.Role) arrow {
	return [...]arrow{
		graph.Function: {colour: c.Wire, width: 3.2, length: 11.5},
		graph.Argument: {colour: c.Wire, width: 1.5, length: 10.5, hollow: true},
		graph.Body:     {colour: c.Wire, width: 1.5, length: 9},
		graph.Returns:  {colour: c.Stack.Ink, width: 2, dash: 4.5, length: 10},
		graph.Uses:     {colour: c.Muted, width: 1.1, dash: 2.5, length: 7},
	}[role]
}

func (c *canvas) edges(m *Motion, nodes []shape.Rect, l lens, t float64) {
	for i := range m.edges {
		e := &m.edges[i]
		opacity := e.fate.opacity(t)
		if opacity == 0 {
			continue
		}
		was, a := c.arrowFor(e.from.role), c.arrowFor(e.to.role)
		change, source := m.travel(t), &m.nodes[e.to.source]
		a.colour, a.width = shape.Mix(was.colour, a.colour, change), shape.Lerp(was.width, a.width, change)
		if change < 0.5 {
			a.dash, a.length = was.dash, was.length
		}
		a.colour = c.dim(a.colour, shape.Lerp(truth(source.from.Dead), truth(source.to.Dead), change))
		if c.pointed(m.nodes[e.to.target].to.ID) {
			a.colour = c.Pointed.Ink
		}
		a.colour = shape.Fade(a.colour, opacity)

		var points []shape.Point
		switch {
		case t <= 0:
			points = slices.Clone(e.from.curve)
		case t >= 1 || e.to.points == nil:
			points = slices.Clone(e.to.curve)
		default:
			points = m.bend(e, nodes, t)
		}
		for k := range points {
			points[k] = l.point(points[k])
		}
		c.arrow(points, t <= 0 || t >= 1 || e.to.points == nil, a, l.zoom)
	}
}

// arrow draws a Bézier chain or a line with a head at its end. It modifies points.
func (c *canvas) arrow(points []shape.Point, bezier bool, a arrow, zoom float64) {
	tip, length := points[len(points)-1], a.length*zoom
	style := shape.Style{Stroke: a.colour, Width: a.width * zoom, Dash: a.dash * zoom}
	if bezier {
		points = shortenCurve(points, length)
		c.Add(shape.Curve{Points: points, Style: style})
	} else {
		points = shortenLine(points, length)
		c.Add(shape.Line{Points: points, Style: style})
	}
	base := points[len(points)-1]
	side := shape.Pt(base.Y-tip.Y, tip.X-base.X).Mul(0.42)
	head := shape.Style{Fill: a.colour}
	if a.hollow {
		head = shape.Style{Fill: shape.Fade(c.Panel, float64(a.colour.A)/255), Stroke: a.colour, Width: 1.3 * zoom}
		tip = tip.Lerp(base, 0.1)
	}
	c.Add(shape.Polygon{Points: []shape.Point{tip, base.Add(side), base.Sub(side)}, Style: head})
}

// shortenLine ends a line where it is length away from its old end.
func shortenLine(points []shape.Point, length float64) []shape.Point {
	tip := points[len(points)-1]
	for len(points) > 2 && points[len(points)-2].Sub(tip).Len() < length {
		points = points[:len(points)-1]
	}
	last := len(points) - 1
	if near, far := points[last].Sub(tip).Len(), points[last-1].Sub(tip).Len(); far > length {
		points[last] = points[last].Lerp(points[last-1], (length-near)/(far-near))
	}
	return points
}

// shortenCurve does the same for a Bézier chain, by splitting its last segment.
func shortenCurve(points []shape.Point, length float64) []shape.Point {
	tip := points[len(points)-1]
	for len(points) > 4 && points[len(points)-4].Sub(tip).Len() < length {
		points = points[:len(points)-3]
	}
	p := points[len(points)-4:]
	split := func(t float64) [3]shape.Point {
		ab, bc, cd := p[0].Lerp(p[1], t), p[1].Lerp(p[2], t), p[2].Lerp(p[3], t)
		return [3]shape.Point{ab, ab.Lerp(bc, t), ab.Lerp(bc, t).Lerp(bc.Lerp(cd, t), t)}
	}
	low, high := 0.0, 1.0
	for range 12 {
		if middle := (low + high) / 2; split(middle)[2].Sub(tip).Len() > length {
			low = middle
		} else {
			high = middle
		}
	}
	kept := split(low)
	copy(p[1:], kept[:])
	return points
}
