package machine

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/pomelo/pomelo/machine/internal/literal"
	"github.com/pomelo/pomelo/machine/term"
)

// A ReductionGraph is all the orders in which the calculus can reduce a term,
// with α-equivalent terms merged.
type ReductionGraph struct {
	Nodes []Reduct // in order of distance from the initial term, which is first
	Edges []Reduction

	index map[string]int
}

// A Reduct is a term that the initial one reduces to.
type Reduct struct {
	Term    *term.Term
	Choices []int // a shortest way to it, for Options.Choices
	Normal  bool
	Cut     bool // some of its steps lead outside the graph
}

// A Reduction is a step between two nodes.
type Reduction struct {
	From, To int
	Rule     Rule
	Right    bool // it is the right strategy's step
}

// Reductions explores the reducts of t breadth first, and keeps the first maxNodes.
// The only error is the context's.
func Reductions(ctx context.Context, t *term.Term, maxNodes int) (*ReductionGraph, error) {
	g := &ReductionGraph{Nodes: []Reduct{{Term: t}}, index: map[string]int{alphaKey(t): 0}}
	machines := []*literal.Machine{literal.New(literal.Calculus, t)}
	for from := 0; from < len(machines); from++ {
		first := true
		for entry := range literal.Redexes(machines[from].Active) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			m := machines[from].Clone()
			rule, key := Rule(m.Fire(entry)), alphaKey(m.Active)
			to, known := g.index[key]
			if !known && len(machines) < maxNodes {
				to, known = len(machines), true
				g.index[key], machines = to, append(machines, m)
				g.Nodes = append(g.Nodes, Reduct{Term: m.Active, Choices: append(slices.Clip(g.Nodes[from].Choices), entry)})
			}
			if known {
				g.Edges = append(g.Edges, Reduction{from, to, rule, first})
			}
			g.Nodes[from].Cut, first = g.Nodes[from].Cut || !known, false
		}
		g.Nodes[from].Normal = first
	}
	return g, nil
}

// Find returns the node that is α-equivalent to t.
func (g *ReductionGraph) Find(t *term.Term) (int, bool) {
	i, ok := g.index[alphaKey(t)]
	return i, ok
}

// alphaKey is the same for two terms exactly when they are α-equivalent.
func alphaKey(t *term.Term) string {
	var key []byte
	numbers := map[term.Var]uint64{}
	bind := func(v term.Var) { numbers[v] = uint64(len(numbers) + 1) }
	use := func(v term.Var) {
		key = binary.AppendUvarint(key, numbers[v])
		if numbers[v] == 0 {
			key = append(append(key, v.String()...), 0)
		}
	}
	var write func(t *term.Term)
	write = func(t *term.Term) {
		key = binary.AppendUvarint(key, uint64(len(t.Entries)))
		for _, entry := range slices.Backward(t.Entries) {
			key = append(key, byte(entry.Bite.Kind))
			if entry.Bite.Kind == term.Application {
				use(entry.Bite.Fun)
			} else {
				bind(entry.Bite.Param)
				write(entry.Bite.Body)
			}
			if entry.Bite.Kind != term.Abstraction {
				use(entry.Bite.Arg)
			}
			bind(entry.Var)
		}
		use(t.Head)
	}
	write(t)
	return string(key)
}
