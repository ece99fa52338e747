package scene

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pomelo/pomelo/gui/internal/shape"
	"github.com/pomelo/pomelo/machine"
)

// Reductions shows the reduction graph, a row for each number of steps.
type Reductions struct {
	Graph   *machine.ReductionGraph // nil until it is in, or if the term is too large
	Current int                     // the node on screen, or -1
	Pending bool
}

func (Reductions) title() string { return "Reduction graph" }

// rows puts each term under the terms it comes from, with the right strategy's to the right.
// By the diamond property all the ways to a term that ends have one length, so its row is its own.
func (t Reductions) rows() [][]int {
	var rows [][]int
	for i, n := range t.Graph.Nodes {
		if len(n.Choices) == len(rows) {
			rows = append(rows, nil)
		}
		rows[len(n.Choices)] = append(rows[len(n.Choices)], i)
	}
	column := make([]float64, len(t.Graph.Nodes))
	for depth, row := range rows {
		for _, i := range row {
			sum, parents := 0.0, 0.0
			for _, e := range t.Graph.Edges {
				if e.To == i && len(t.Graph.Nodes[e.From].Choices) == depth-1 {
					sum, parents = sum+column[e.From]+truth(e.Right)/2, parents+1
				}
			}
			column[i] = sum / max(parents, 1)
		}
		slices.SortStableFunc(row, func(a, b int) int { return cmp.Compare(column[a], column[b]) })
		for k, i := range row {
			column[i] = float64(k) - float64(len(row)-1)/2
		}
	}
	return rows
}

func (t Reductions) draw(c *canvas, r shape.Rect, _ shape.Point) {
	if t.Graph == nil {
		c.waiting(r, map[bool]string{true: "Exploring…", false: "This term is too large."}[t.Pending])
		return
	}
	t.footer(c, cutBottom(&r, 74))
	rows, widest := t.rows(), 1
	for _, row := range rows {
		widest = max(widest, len(row))
	}
	pitch := shape.Pt(min(r.W()/float64(widest), 130), min(max(r.H()/float64(len(rows)), 40), 100))
	top := r.Centre().Y - pitch.Y*float64(len(rows))/2
	if top < r.Min.Y { // too tall: keep the current row in view
		current := float64(len(t.Graph.Nodes[max(t.Current, 0)].Choices))
		top = between(r.Centre().Y-current*pitch.Y, r.Min.Y, r.Max.Y-pitch.Y*float64(len(rows)))
	}
	radius, centres := min(pitch.X*0.3, pitch.Y*0.24, 16), make([]shape.Point, len(t.Graph.Nodes))
	for depth, row := range rows {
		for k, i := range row {
			centres[i] = shape.Pt(r.Centre().X+pitch.X*(float64(k)-float64(len(row)-1)/2), top+pitch.Y*(float64(depth)+0.5))
		}
	}

	c.confine(r.Inset(-4))
	defer c.confine(shape.Rect{})
	for _, e := range t.Graph.Edges {
		t.edge(c, e, centres[e.From], centres[e.To], radius, min(pitch.X, pitch.Y) >= 50)
	}
	for i, n := range t.Graph.Nodes {
		rect := shape.Around(centres[i], shape.Pt(2*radius, 2*radius))
		style := shape.Style{Fill: c.Panel, Stroke: c.Wire, Width: 1.6, Dash: 3 * truth(n.Cut)}
		if c.stage.Pointed.Kind == Reduct && c.stage.Pointed.Index == i {
			style.Fill = c.Pointed.Fill
		}
		if i == t.Current {
			style.Fill, style.Stroke = c.Active.Ink, c.Active.Ink
		}
		if n.Normal {
			c.box(rect.Inset(-3.5), radius+3.5, shape.Style{Stroke: c.Good.Ink, Width: 2})
		}
		c.box(rect, radius, style)
		c.hit(Hit{Rect: rect.Inset(-4), Kind: Reduct, Index: i})
	}
}

func (Reductions) edge(c *canvas, e machine.Reduction, from, to shape.Point, radius float64, labelled bool) {
	way := to.Sub(from)
	a := arrow{colour: c.ruleTone(e.Rule).Ink, width: shape.Lerp(1.4, 3, truth(e.Right)), length: min(10, radius)}
	var points []shape.Point
	if way.Y > 0 {
		inset := way.Mul((radius + 2) / way.Len())
		from, to = from.Add(inset), to.Sub(inset)
		points = []shape.Point{from, from.Lerp(to, 1.0/3), from.Lerp(to, 2.0/3), to}
	} else { // a loop goes back up round the side
		side := shape.Pt(radius+2, 0)
		points = []shape.Point{from.Add(side), from.Add(side.Mul(4)), to.Add(side.Mul(4)), to.Add(side)}
	}
	middle := points[1].Lerp(points[2], 0.5)
	c.arrow(points, true, a, 1)
	if labelled {
		offset := shape.Pt(shape.Lerp(12, -12, truth(way.X < 0)), -6)
		c.centred(middle.Add(offset), e.Rule.Pretty(), font{shape.MonoBold, termSize, a.colour})
	}
}

// footer shows the term under the pointer, or else the current one, and what the graph holds.
func (t Reductions) footer(c *canvas, r shape.Rect) {
	shown := t.Current
	if c.stage.Pointed.Kind == Reduct && c.stage.Pointed.Index < len(t.Graph.Nodes) {
		shown = c.stage.Pointed.Index
	}
	var text strings.Builder
	if shown >= 0 {
		for token := range t.Graph.Nodes[shown].Term.Tokens() {
			if text.WriteString(token.Text); text.Len() > 600 {
				break
			}
		}
	}
	summary := fmt.Sprintf("%d terms. Thick: the right strategy.", len(t.Graph.Nodes))
	if slices.ContainsFunc(t.Graph.Nodes, func(n machine.Reduct) bool { return n.Cut }) {
		summary = fmt.Sprintf("The first %d terms. Dashed ones go on.", len(t.Graph.Nodes))
	}
	c.paragraphs(r, []paragraph{font{shape.Mono, textSize - 1, c.Text}.paragraph(text.String(), r.W(), 3, 0)})
	c.fitted(shape.Pt(r.Min.X, r.Max.Y-6), r.Max.X, summary, font{shape.Sans, smallSize, c.Muted})
}
