package reading

import (
	"cmp"
	"slices"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/internal/origin"
	"github.com/pomelo/pomelo/machine/term"
)

// partBudget is how many variables of one slice or call are read. Any more are left out.
const partBudget = 400

// A builder undoes the translation. A temporary is used once, so it goes back into its place, and an
// entry that the user named is a let again.
type builder struct {
	*Reader
	state *machine.State

	pending map[term.Var]*term.Entry // the entries of the code being read
	nodes   map[term.Var]*Node       // what has been read, and the variables that are bound
	knots   map[term.Var]*knot
	opened  map[term.Var]*binder // the parameters that in has made free
	hoisted []*knot              // those that are values, each after any that it uses
	waits   bool                 // the slice being read is on the stack
	room    int
	probes  int
}

func (r *Reader) newBuilder(step int) *builder {
	return &builder{
		Reader: r, state: r.sliced.State(step), room: partBudget,
		pending: map[term.Var]*term.Entry{}, nodes: map[term.Var]*Node{}, knots: map[term.Var]*knot{},
		opened: map[term.Var]*binder{},
	}
}

// slice reads one with its hole, if it has one.
func (b *builder) slice(t *term.Term, hole *Node) *Node {
	b.room = partBudget
	n := b.body(t, hole)
	if hole != nil && b.room < 0 && n.PathTo(hole) == nil {
		return compound(Omitted, nil, hole)
	}
	return n
}

// body reads a term, in which hole may be the node of one more entry.
func (b *builder) body(t *term.Term, hole *Node) *Node {
	var named []*term.Entry // in the order of evaluation, once it has been turned round
	for i := range t.Entries {
		b.pending[t.Entries[i].Var] = &t.Entries[i]
	}
	for i := 0; i < len(t.Entries); i++ {
		e := &t.Entries[i]
		o := &e.Var.Symbol.Origin
		if o.Kind == origin.Let && (i > 0 || e.Var != t.Head) || o.Kind == origin.Knot && !knotIsVisible(&e.Bite) {
			named = append(named, e)
		}
		if b.standsAsName(e, len(t.Entries)-i) {
			b.nodes[e.Var] = nil // see variable
			i += o.Use.Entries - 1
		}
	}
	slices.Reverse(named)

	var lets []*Node
	if hole != nil {
		b.nodes[hole.Var] = hole
		if hole.Var.Symbol.Origin.Kind == origin.Let && hole.Var != t.Head {
			lets = append(lets, b.let(hole.Var, hole))
		}
	}
	for _, e := range named[:min(len(named), partBudget)] {
		if e.Var.Symbol.Origin.Kind == origin.Knot {
			lets = append(lets, b.knotOf(e.Var).let(b))
		} else {
			lets = append(lets, b.let(e.Var, b.variable(e.Var)))
		}
	}
	n := b.variable(t.Head)
	for _, let := range slices.Backward(lets) {
		n = let.around(n)
	}
	return n
}

// let makes a variable stand as its name from now on, and returns a Let that lacks its body.
func (b *builder) let(v term.Var, value *Node) *Node {
	bound := &binder{v.Symbol.Origin.Name}
	b.nodes[v] = bound.use(term.Var{})
	return &Node{Parts: []*Node{value}, binders: []*binder{bound}, Waits: b.waits}
}

func (n *Node) around(body *Node) *Node {
	let := compound(Let, n.binders, append(slices.Clip(n.Parts), body)...)
	let.recursive, let.Waits = n.recursive, n.Waits
	return let
}

// standsAsName reports whether an entry, from which so many are left, reads as the definition that it
// came from: until that is being evaluated, or for good if it only unfolds a recursive function.
func (b *builder) standsAsName(e *term.Entry, left int) bool {
	use := e.Var.Symbol.Origin.Use
	return use != nil && use.Visible && (use.Recursive || use.Entries <= left && b.index != nil)
}

// variable reads what v stands for.
func (b *builder) variable(v term.Var) *Node {
	v = b.state.Resolve(v)
	n, known := b.nodes[v]
	if n != nil {
		return n
	}
	b.room--
	if b.room < 0 {
		return compound(Omitted, nil)
	}
	e := b.pending[v]
	i, stored := b.state.Find(v)
	delayed := stored && b.state.Delayed(i)
	switch use := v.Symbol.Origin.Use; {
	case known, delayed && use != nil && use.Visible:
		n = useOf(use)
	case e != nil:
		n = b.entry(e)
	case delayed:
		n = b.entry(new(b.state.Entry(i)))
	case stored:
		n = b.value(v)
	case b.sliced.Opened(v):
		n = b.parameter(v).use(v)
		n.Free = true
	default:
		n = name(v.String(), v)
		n.Free = true
	}
	if n.Var != v { // a node that another variable has too must keep its own
		n = new(*n)
	}
	n.Var, n.Value, n.Delayed, n.Waits = v, stored && !delayed && !n.holds, delayed && !n.holds, b.waits && e != nil
	b.nodes[v] = n
	return n
}

// parameter is the binder of a λ that is open.
func (b *builder) parameter(v term.Var) *binder {
	if b.opened[v] == nil {
		b.opened[v] = &binder{cmp.Or(v.Symbol.Origin.Name, v.Symbol.Name)}
	}
	return b.opened[v]
}

func useOf(use *origin.Use) *Node {
	n := name(use.Name, term.Var{})
	n.expands = !use.Knotted
	return n
}

// bite is what v shares, in the code or in the environment. It is nil for any other variable.
func (b *builder) bite(v term.Var) *term.Bite {
	v = b.state.Resolve(v)
	if e := b.pending[v]; e != nil {
		return &e.Bite
	}
	if i, ok := b.state.Find(v); ok {
		return new(b.state.Entry(i).Bite)
	}
	return nil
}

func (b *builder) entry(e *term.Entry) *Node {
	o := &e.Var.Symbol.Origin
	if e.Bite.Kind == term.Abstraction {
		if n := b.ownName(e.Var, &e.Bite); n != nil {
			return n
		}
		return b.abstraction(&e.Bite)
	}
	if o.Use != nil && o.Use.Knotted {
		if n := b.member(e.Var, o.Use.Member); n != nil {
			return n
		}
	}
	return b.application(e.Var, &e.Bite)
}

// ownName reads an abstraction as the definition or the numeral that it is, or is nil.
func (b *builder) ownName(v term.Var, bite *term.Bite) *Node {
	if o := &v.Symbol.Origin; o.Visible && o.Kind != origin.Knot {
		return name(o.Name, v)
	}
	return b.numeral(bite.Param.Symbol)
}

// numeral is the name of the numeral whose first parameter this is, or nil.
func (b *builder) numeral(param *term.Symbol) *Node {
	if param.Prelude && param.Opens && param.Origin.Kind != origin.Parameter {
		return b.unlessDefined(param.Definition)
	}
	return nil
}

// unlessDefined is a numeral or a name of the prelude, or nil if that name means something else here.
func (b *builder) unlessDefined(text string) *Node {
	file, prelude := b.source.Defines(text)
	if file || !prelude && (text[0] < '0' || text[0] > '9') {
		return nil
	}
	return name(text, term.Var{})
}

func (b *builder) abstraction(bite *term.Bite) *Node {
	bound := &binder{cmp.Or(bite.Param.Symbol.Origin.Name, bite.Param.Symbol.Name)}
	b.nodes[bite.Param] = bound.use(term.Var{})
	return compound(Abstraction, []*binder{bound}, b.body(bite.Body, nil))
}

func (b *builder) application(v term.Var, bite *term.Bite) *Node {
	if n := b.conditional(v, bite); n != nil {
		return n
	}
	if n := b.unfoldedY(bite); n != nil {
		return n
	}
	var function *Node
	if bite.Kind == term.Application {
		function = b.variable(bite.Fun)
	} else {
		function = b.numeral(bite.Param.Symbol)
	}
	if function == nil {
		function = b.abstraction(bite)
	}
	return apply(function, b.variable(bite.Arg))
}
