package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/picture/graph"
)

const (
	// maxSlide bounds how far a node is kept from where Graphviz put it, so that pictures stay tidy.
	maxSlide = 110
	// maxSlope is how far sideways an edge may be made to run for each unit that it goes down.
	maxSlope = 1.15
	wireGap  = 12 // the least room beside an edge that passes through a row
)

// A block slides as a whole: an outermost box, a node in none, or the place where an edge passes a row.
type block struct {
	rect  shape.Rect
	slide float64
}

func isWire(b *block) bool { return b.rect.W() == 0 }

// A steadying is a layout being slid.
type steadying struct {
	*Layout
	blocks []*block
	owner  []*block   // of each node
	rows   []float64  // their heights, from the top
	passes [][]*block // of each edge, from the top
}

func slide(l, last *Layout, reach float64) *Layout {
	s := &steadying{Layout: l}
	s.findBlocks()
	s.wish(last, reach)
	s.relax()
	// First the nodes find room, for themselves and the edges between them. Then the edges follow.
	wires := s.findPasses()
	all := slices.Concat(s.blocks, wires)
	slices.SortStableFunc(all, func(a, b *block) int { return cmp.Compare(a.rect.Centre().X, b.rect.Centre().X) })
	separate(all, isWire)
	s.straighten(all)
	return s.slid()
}

func (s *steadying) findBlocks() {
	g, boxes := s.graph, make([]*block, len(s.Boxes))
	for i, box := range g.Boxes {
		if box.Parent >= 0 {
			boxes[i] = boxes[box.Parent]
			continue
		}
		boxes[i] = &block{rect: s.Boxes[i]}
		s.blocks = append(s.blocks, boxes[i])
	}
	for i, n := range g.Nodes {
		if n.Box >= 0 {
			s.owner = append(s.owner, boxes[n.Box])
		} else {
			s.owner = append(s.owner, &block{rect: s.Nodes[i]})
			s.blocks = append(s.blocks, s.owner[i])
		}
		s.rows = append(s.rows, math.Round(s.Nodes[i].Centre().Y))
	}
	slices.Sort(s.rows)
	s.rows = slices.Compact(s.rows)
}

// wish sets each block's slide to what would put it back. A new one goes with a node that uses it.
func (s *steadying) wish(last *Layout, reach float64) {
	shift, wishes := Shift(last, s.Layout).X, map[*block][]float64{}
	for i, move := range s.moves(last) {
		wishes[s.owner[i]] = append(wishes[s.owner[i]], shift-move.X)
	}
	for b, slides := range wishes {
		b.slide = min(max(median(slides), -reach), reach)
	}
	for _, e := range s.graph.Edges {
		if to := s.owner[e.To]; wishes[to] == nil {
			to.slide, wishes[to] = s.owner[e.From].slide, []float64{}
		}
	}
}

// relax gives up as much of each wish as it takes to keep edges from turning flat.
func (s *steadying) relax() {
	for range 12 {
		for _, e := range s.graph.Edges {
			from, to := s.owner[e.From], s.owner[e.To]
			way := s.Nodes[e.To].Centre().Sub(s.Nodes[e.From].Centre())
			limit, across := max(math.Abs(way.X), maxSlope*way.Y), way.X+to.slide-from.slide
			if e.Role == graph.Body {
				limit = math.Abs(way.X) + wireGap // the root stays over the head
			}
			excess := across - min(max(across, -limit), limit)
			// The larger of the two gives less.
			share := to.rect.H() / (from.rect.H() + to.rect.H())
			from.slide, to.slide = from.slide+excess*share, to.slide-excess*(1-share)
		}
	}
}

// findPasses notes where each edge crosses a row, and returns the crossings that are in no block.
func (s *steadying) findPasses() (wires []*block) {
	s.passes = make([][]*block, len(s.Edges))
	for i, e := range s.graph.Edges {
		if s.owner[e.From] == s.owner[e.To] {
			continue
		}
		line := shape.Flatten(nil, s.Edges[i], 0.5)
		for _, y := range s.rows {
			k := slices.IndexFunc(line, func(p shape.Point) bool { return p.Y >= y })
			if k < 1 || y < s.Nodes[e.From].Max.Y || y > s.Nodes[e.To].Min.Y {
				continue
			}
			at := line[k-1].Lerp(line[k], (y-line[k-1].Y)/(line[k].Y-line[k-1].Y))
			pass := &block{rect: shape.Around(at, shape.Pt(0, 2))}
			s.passes[i] = append(s.passes[i], pass)
			if s.blockAt(at) == nil {
				wires = append(wires, pass)
			}
		}
	}
	return wires
}

func (s *steadying) blockAt(p shape.Point) *block {
	if i := slices.IndexFunc(s.blocks, func(b *block) bool { return b.rect.Contains(p) }); i >= 0 {
		return s.blocks[i]
	}
	return nil
}

// slack is how much closer two blocks, a left of b, may come. It is infinite if they share no row.
func slack(a, b *block) float64 {
	if a.rect.Max.Y < b.rect.Min.Y || b.rect.Max.Y < a.rect.Min.Y {
		return math.Inf(1)
	}
	return max(b.rect.Min.X-a.rect.Max.X-wireGap, 0)
}

// pushes returns, for blocks in order from the left, the slides that result when each pushes its
// neighbours rightwards, and leftwards. Loose blocks have no wish of their own, and only pass pushes on.
func pushes(all []*block, loose func(*block) bool) (right, left []float64) {
	right, left = make([]float64, len(all)), make([]float64, len(all))
	for i, b := range all {
		right[i], left[i] = b.slide, b.slide
		if loose(b) {
			right[i], left[i] = math.Inf(-1), math.Inf(1)
		}
	}
	for i := range all {
		k := len(all) - 1 - i
		for j := range i {
			right[i] = max(right[i], right[j]-slack(all[j], all[i]))
			left[k] = min(left[k], left[k+1+j]+slack(all[k], all[k+1+j]))
		}
	}
	return right, left
}

// separate removes all overlaps. Pushing either way does, and so does the mean of the two.
func separate(all []*block, loose func(*block) bool) {
	right, left := pushes(all, loose)
	for i, b := range all {
		if !loose(b) {
			b.slide = (right[i] + left[i]) / 2
		}
	}
}

// straighten shears each edge evenly between its ends, as far as the blocks that it passes allow.
func (s *steadying) straighten(all []*block) {
	least, most := pushes(all, isWire)
	room := map[*block][2]float64{}
	for i, b := range all {
		room[b] = [2]float64{least[i], most[i]}
		if !isWire(b) {
			room[b] = [2]float64{b.slide, b.slide}
		}
	}
	for i, e := range s.graph.Edges {
		chain := slices.Concat([]*block{s.owner[e.From]}, s.passes[i], []*block{s.owner[e.To]})
		for round := range 8 {
			for k := 1; k < len(chain)-1; k++ {
				pass := chain[k]
				pass.slide = (chain[k-1].slide + chain[k+1].slide) / 2
				if round == 0 {
					pass.slide = shape.Lerp(chain[0].slide, chain[len(chain)-1].slide, float64(k)/float64(len(chain)-1))
				}
				limits, free := room[pass]
				if !free {
					limits = room[s.blockAt(pass.rect.Centre())]
				}
				pass.slide = min(max(pass.slide, limits[0]), limits[1])
			}
		}
	}
	separate(all, func(*block) bool { return false })
}

func (s *steadying) slid() *Layout {
	l := &Layout{graph: s.graph, source: s.source}
	for i, r := range s.Nodes {
		l.Nodes = append(l.Nodes, r.Shift(shape.Pt(s.owner[i].slide, 0)))
	}
	for i, r := range s.Boxes {
		l.Boxes = append(l.Boxes, r.Shift(shape.Pt(s.owner[s.graph.Boxes[i].Node].slide, 0)))
	}
	for i, e := range s.graph.Edges {
		curve := s.Edges[i]
		if len(s.passes[i]) == 0 && math.Abs(s.owner[e.From].slide-s.owner[e.To].slide) > nodeGap/2 {
			l.Edges = append(l.Edges, l.straightEdge(e))
			continue
		}
		knots := []shape.Point{{X: s.owner[e.From].slide, Y: curve[0].Y}}
		for _, pass := range s.passes[i] {
			knots = append(knots, shape.Pt(pass.slide, pass.rect.Centre().Y))
		}
		l.Edges = append(l.Edges, shear(curve, append(knots, shape.Pt(s.owner[e.To].slide, curve[len(curve)-1].Y))))
	}
	l.measure()
	return l
}

// shear moves each point of a Bézier chain sideways. Each knot has the distance for one height.
func shear(curve, knots []shape.Point) []shape.Point {
	first, last := knots[0], knots[len(knots)-1]
	evenly := func(y float64) float64 { return shape.Lerp(first.X, last.X, (y-first.Y)/max(last.Y-first.Y, 1)) }
	if !slices.ContainsFunc(knots, func(k shape.Point) bool { return math.Abs(k.X-evenly(k.Y)) > 2 }) {
		sheared := slices.Clone(curve)
		for i := range sheared {
			sheared[i].X += evenly(sheared[i].Y)
		}
		return sheared
	}
	// Otherwise draw a new curve through the moved places where the old one crossed the rows.
	line, through := shape.Flatten(nil, curve, 0.5), []shape.Point{curve[0].Add(shape.Pt(first.X, 0))}
	for _, knot := range knots[1 : len(knots)-1] {
		k := max(slices.IndexFunc(line, func(p shape.Point) bool { return p.Y >= knot.Y-1e-6 }), 1)
		through = append(through, line[k-1].Lerp(line[k], (knot.Y-line[k-1].Y)/(line[k].Y-line[k-1].Y)).Add(shape.Pt(knot.X, 0)))
	}
	return smooth(append(through, curve[len(curve)-1].Add(shape.Pt(last.X, 0))))
}

// smooth joins points that go downwards with a Bézier chain that never swings past them sideways.
func smooth(points []shape.Point) []shape.Point {
	slope := func(i int) float64 { return (points[i+1].X - points[i].X) / max(points[i+1].Y-points[i].Y, 1) }
	tangent := func(i int) float64 {
		before, after := slope(max(i-1, 0)), slope(min(i, len(points)-2))
		if before*after <= 0 {
			return 0
		}
		return 2 * before * after / (before + after)
	}
	curve := points[:1:1]
	for i := range len(points) - 1 {
		third := (points[i+1].Y - points[i].Y) / 3
		curve = append(curve, points[i].Add(shape.Pt(tangent(i), 1).Mul(third)), points[i+1].Sub(shape.Pt(tangent(i+1), 1).Mul(third)), points[i+1])
	}
	return curve
}
