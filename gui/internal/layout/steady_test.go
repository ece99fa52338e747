package layout

import (
	"github.com/pomelo/pomelo/gui/internal/graph"
	"github.com/pomelo/pomelo/gui/internal/sample"
	"github.com/pomelo/pomelo/gui/internal/shape"
	"github.com/pomelo/pomelo/machine"
	"os"
	"slices"
	"testing"
)

func TestX(t *testing.T) {
	var e Engine
	defer e.Close()
	var tot [4]float64
	var xy shape.Point
	var area, height, frames float64
	for name, tr := range sample.Gallery(t, machine.Options{Steps: 200}) {
		var pg *graph.Graph
		var pl *Layout
		var s [4]float64
		for step := 0; step <= tr.Len(); step++ {
			st := tr.State(step)
			var sw graph.Sweep
			sw.Live, sw.Done = st.Live(1e6)
			g := graph.Build(st, &graph.Options{}, sw)
			l, _ := e.Layout(t.Context(), g, pl)
			if l.Plain {
				t.Log("plain", name, step)
			}
			area += l.Bounds.W()
			height += l.Bounds.H()
			frames++
			if bad := overlap(l); bad != "" {
				t.Log("overlap", name, step, bad)
			}
			if pg != nil {
				sh := Shift(pl, l)
				for i, n := range pg.Nodes {
					if j, ok := g.Find(n.ID); ok && !n.Scope && !slices.Contains(pg.Focus(), i) {
						d := l.Nodes[j].Centre().Sub(pl.Nodes[i].Centre())
						s[0] += d.Len()
						s[1] += d.Sub(l.Bounds.Centre().Sub(pl.Bounds.Centre())).Len()
						s[2] += d.Sub(sh).Len()
						xy = xy.Add(shape.Pt(max(d.X-sh.X, sh.X-d.X), max(d.Y-sh.Y, sh.Y-d.Y)))
						s[3]++
					}
				}
			}
			pg, pl = g, l
		}
		if os.Getenv("V") != "" {
			t.Logf("%-15s %4d raw %.1f centred %.1f ours %.1f", name, tr.Len(), s[0]/s[3], s[1]/s[3], s[2]/s[3])
		}
		for i := range s {
			tot[i] += s[i]
		}
	}
	t.Logf("raw %.1f centred %.1f ours %.1f (%.1f) size %.0fx%.0f", tot[0]/tot[3], tot[1]/tot[3], tot[2]/tot[3], xy.Mul(1/tot[3]), area/frames, height/frames)
}

func overlap(l *Layout) string {
	g := l.graph
	for i, n := range g.Nodes {
		for j := range i {
			if !l.Nodes[i].Intersect(l.Nodes[j]).Empty() {
				return "nodes " + n.Label
			}
		}
		for b := range g.Boxes {
			in := false
			for k := n.Box; k >= 0; k = g.Boxes[k].Parent {
				in = in || k == b
			}
			if !in && !l.Nodes[i].Intersect(l.Boxes[b]).Empty() {
				return "box " + n.Label
			}
		}
	}
	return ""
}
