package graph

import (
	"slices"

	"github.com/dustin/go-humanize"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/term"
)

// Build draws s. Its time depends on the size of the slices and entries it draws,
// not on the size of the stack or the environment.
func Build(s *machine.State, o *Options, sweep Sweep) *Graph {
	g := &Graph{Move: s.Move(), index: map[ID]int{}}
	b := &builder{Graph: g, choice: choose(s, o, sweep, g.Move), omitted: map[term.Var]int{}}
	redexes := map[int]machine.Rule{}
	rightmost := -1
	for _, redex := range s.Redexes() {
		redexes[redex.Entry], rightmost = redex.Rule, max(rightmost, redex.Entry)
	}

	from, role := b.node(Node{ID: ID{Part: Result}, Kind: Root, Label: "result", Box: -1}), Body
	if under := s.StackLen() - len(b.slices) + 1; under > 0 {
		stub := b.stub(Node{ID: ID{Part: MoreSlices}, Region: Stack, Box: -1}, under, "more slice", "more slices")
		b.Edges = append(b.Edges, Edge{from, stub, role})
		from, role = stub, Returns
	}
	b.use(from, b.slices[0].Term.Head, role)

	code, env := b.entries, s.EnvCount()
	var stored []item
	for _, it := range b.sorted() {
		if it.region == Env {
			stored = append(stored, it)
			continue
		}
		like := Node{Region: it.region, Box: len(b.open) - 1, Scope: g.Move.RenamesTop() && it.slice == len(b.slices)-2}
		if like.Box >= 0 {
			like.Box = b.open[like.Box].box
		}
		if it.region == Active {
			like.Scope = g.Move.RenamesEntry(it.index)
		}
		if it.hole {
			b.hole(it, like)
			continue
		}
		node := b.entry(&it.entry, like, 0)
		code--
		if it.region == Active {
			n := &b.Nodes[node]
			n.Redex, n.Entry, n.Right = redexes[it.index], it.index, it.index == rightmost
		}
	}
	env -= len(stored)
	b.environment(stored)
	b.connect()

	if o.Garbage == HideGarbage && sweep.Done {
		env -= s.EnvCount() - len(sweep.Live)
	}
	if code > 0 {
		b.stub(Node{ID: ID{Part: MoreCode}, Region: Active, Box: -1, Scope: g.Move.Effect == machine.Merge}, code, "more entry", "more entries")
	}
	if env > 0 {
		b.stub(Node{ID: ID{Part: MoreEnv}, Region: Env, Box: -1}, env, "more entry", "more entries")
	}
	return g
}

type builder struct {
	*Graph
	*choice
	uses    []use
	open    []openBox        // from the outermost
	omitted map[term.Var]int // variables of a box's body that are left out, and the stub for them
}

// An openBox is that of a λ whose body is running. All that is added from then on lies in it.
type openBox struct {
	box int
	v   term.Var
}

func (b *builder) hole(it item, like Node) {
	above, param := b.slices[it.slice+1].Term.Head, b.slices[it.slice].param
	like.ID = ID{Var: it.entry.Var}
	if param.Symbol == nil {
		like.Kind, like.Label = Hole, name(it.entry.Var)+" ·"
		b.use(b.node(like), above, Returns)
		return
	}
	b.Boxes = append(b.Boxes, Box{Node: len(b.Nodes), Parent: like.Box})
	like.Kind, like.Label, like.Param, like.Box = Abstraction, lambdaLabel(like.ID, param, false), param, len(b.Boxes)-1
	like.Open = true
	lambda := b.node(like)
	b.use(lambda, above, Body)
	b.use(lambda, param, Unused)
	b.node(Node{ID: ID{Var: param}, Kind: Parameter, Label: name(param), Region: like.Region, Box: like.Box})
	b.open = append(b.open, openBox{like.Box, it.entry.Var})
}

// environment adds its entries, each in the open λ that it was made in. A box's nodes must be next to each
// other, so the innermost go first.
func (b *builder) environment(items []item) {
	for k := len(b.open) - 1; k >= -1; k-- {
		items = slices.DeleteFunc(items, func(it item) bool {
			like := Node{Region: Env, Box: -1, Dead: b.options.Garbage != ShowGarbage && b.sweep.Dead(it.index)}
			if k >= 0 {
				like.Box = b.open[k].box
			}
			if b.state.Delayed(it.index) {
				like.Region = Asleep
			}
			here := k < 0 || b.state.Within(it.index) == b.open[k].v
			if here {
				node := b.entry(&it.entry, like, 0)
				b.Nodes[node].Sleeps = like.Region == Asleep
			}
			return here
		})
	}
}

// A use is an edge whose target may have no node yet.
type use struct {
	from int
	to   term.Var
	role Role
}

func (b *builder) node(n Node) int {
	b.index[n.ID] = len(b.Nodes)
	b.Nodes = append(b.Nodes, n)
	return len(b.Nodes) - 1
}

func (b *builder) stub(n Node, count int, one, many string) int {
	if count == 1 {
		many = one
	}
	n.Kind, n.Label = Stub, humanize.Comma(int64(count))+" "+many
	return b.node(n)
}

func (b *builder) use(from int, to term.Var, role Role) { b.uses = append(b.uses, use{from, to, role}) }

// entry adds the nodes of e, which take their region, box and marks from like.
func (b *builder) entry(e *term.Entry, like Node, depth int) int {
	like.ID = ID{Var: e.Var}
	if e.Bite.Kind == term.Abstraction {
		return b.abstraction(&e.Bite, like, depth)
	}
	like.Kind, like.Label = Application, name(e.Var)+" @"
	node := b.node(like)
	if e.Bite.Kind == term.Application {
		b.use(node, e.Bite.Fun, Function)
	} else {
		like.ID = ID{e.Bite.Param, Lambda}
		like.Scope = like.Scope || b.Move.RenamesBody(e.Var)
		lambda := b.abstraction(&e.Bite, like, depth)
		b.Edges = append(b.Edges, Edge{node, lambda, Function})
	}
	b.use(node, e.Bite.Arg, Argument)
	return node
}

func (b *builder) abstraction(bite *term.Bite, like Node, depth int) int {
	like.Param = bite.Param
	if b.folded(bite, depth) || len(b.Nodes) >= MaxNodes {
		like.Kind, like.Label = Folded, lambdaLabel(like.ID, bite.Param, true)
		node := b.node(like)
		free := freeVariables(&term.Bite{Kind: term.Abstraction, Param: bite.Param, Body: bite.Body})
		for _, v := range free[:min(len(free), maxUses)] {
			b.use(node, v, Uses)
		}
		return node
	}

	like.Kind, like.Label = Abstraction, lambdaLabel(like.ID, bite.Param, false)
	b.Boxes = append(b.Boxes, Box{Node: len(b.Nodes), Parent: like.Box})
	like.Box = len(b.Boxes) - 1
	node, firstUse := b.node(like), len(b.uses)
	like.Param = term.Var{}
	b.use(node, bite.Body.Head, Body)
	for i := range bite.Body.Entries {
		if i == b.options.body() || len(b.Nodes) >= MaxNodes {
			like.ID = ID{bite.Param, MoreBody}
			stub := b.stub(like, len(bite.Body.Entries)-i, "more entry", "more entries")
			for _, entry := range bite.Body.Entries[i:] {
				b.omitted[entry.Var] = stub
			}
			break
		}
		b.entry(&bite.Body.Entries[i], like, depth+1)
	}
	like.ID, like.Kind, like.Label = ID{Var: bite.Param}, Parameter, name(bite.Param)
	b.node(like)
	if !slices.ContainsFunc(b.uses[firstUse:], func(u use) bool { return u.to == bite.Param }) {
		b.use(node, bite.Param, Unused)
	}
	return node
}

// connect turns uses into edges, adding a node for each free or distant variable.
func (b *builder) connect() {
	for _, u := range b.uses {
		to, ok := b.index[ID{Var: u.to}]
		if !ok {
			to, ok = b.omitted[u.to]
		}
		if !ok && u.role == Uses && len(b.Nodes) > b.options.budget()+maxUses {
			continue // a folded box's edges are only a summary
		}
		if !ok {
			n := Node{ID: ID{Var: u.to}, Kind: Free, Label: name(u.to), Box: -1}
			if it, ok := b.locate(u.to); ok {
				n.Kind, n.Region, n.Label = Distant, it.region, n.Label+" …"
				n.Scope = it.region == Active && b.Move.RenamesEntry(it.index)
			}
			to = b.node(n)
		}
		b.Edges = append(b.Edges, Edge{u.from, to, u.role})
	}
	slices.SortStableFunc(b.Edges, func(e, f Edge) int {
		if e.From != f.From {
			return e.From - f.From
		}
		return int(e.Role) - int(f.Role)
	})
}

// name is v as it prints, with the middle of a very long name left out.
func name(v term.Var) string { return abridge(v.String()) }

func abridge(text string) string {
	const head, tail = 11, 8
	if chars := []rune(text); len(chars) > head+1+tail {
		return string(chars[:head]) + "…" + string(chars[len(chars)-tail:])
	}
	return text
}

// lambdaLabel shows the entry's name, unless the λ is a redex's, and then the λ.
// A folded box says instead which definition or numeral it is, or is a part of.
func lambdaLabel(id ID, param term.Var, folded bool) string {
	lambda, definition, joint := "λ"+name(param), abridge(param.Symbol.Definition), " "
	switch {
	case !folded:
	case param.Symbol.Opens:
		lambda, joint = definition, " = "
	case definition != "":
		lambda = "λ in " + definition
	default:
		lambda += "…"
	}
	if id.Part == Lambda || lambda == name(id.Var) {
		return lambda
	}
	return name(id.Var) + joint + lambda
}
