package reading

import (
	"slices"

	"github.com/pomelo/pomelo/machine/internal/origin"
	"github.com/pomelo/pomelo/machine/term"
)

// A knot is functions that are recursive together and have no name at the end of the file, so a reading
// has to bring their let rec along.
type knot struct {
	bite    *term.Bite
	members []*term.Entry
	binders []*binder
	binding *Node // a Let that lacks its body, once it has been read
}

// membersOf lists the functions of a knot, which lie under the λs that choose among them.
func membersOf(bite *term.Bite) []*term.Entry {
	var members []*term.Entry
	for i := range slices.Backward(bite.Body.Entries) {
		switch e := &bite.Body.Entries[i]; {
		case e.Var.Symbol.Origin.Kind == origin.Member:
			members = append(members, e)
		case e.Bite.Kind == term.Abstraction:
			members = append(members, membersOf(&e.Bite)...)
		}
	}
	return members
}

func knotIsVisible(bite *term.Bite) bool {
	return !slices.ContainsFunc(membersOf(bite), func(e *term.Entry) bool { return !e.Var.Symbol.Origin.Visible })
}

// knotOf finds the knot that v is, or that it was got from by applications. It is nil if there is none.
func (b *builder) knotOf(v term.Var) *knot {
	for v.Symbol != nil && b.knots[v] == nil && v.Symbol.Origin.Kind != origin.Knot {
		bite := b.bite(v)
		_, evaluated := b.state.Find(v)
		switch {
		case bite != nil && bite.Kind == term.Application:
			v = bite.Fun
		case evaluated && v.Copy > 0:
			v = b.Reader.call(v.Copy).Fun
		default:
			return nil
		}
	}
	if k := b.knots[v]; k != nil || v.Symbol == nil {
		return k
	}
	k := &knot{bite: b.bite(v)}
	k.members = membersOf(k.bite)
	for _, e := range k.members {
		k.binders = append(k.binders, &binder{e.Var.Symbol.Origin.Name})
	}
	b.knots[v], b.knots[k.bite.Param] = k, k
	if b.pending[v] == nil {
		room := b.room
		b.room = partBudget
		k.let(b)
		b.room, b.hoisted = room, append(b.hoisted, k)
	}
	return k
}

func (k *knot) let(b *builder) *Node {
	k.binding = &Node{binders: k.binders, recursive: true}
	for _, e := range k.members {
		k.binding.Parts = append(k.binding.Parts, b.abstraction(&e.Bite))
	}
	return k.binding
}

// member reads the application at v, which stands for function number i of a knot.
func (b *builder) member(v term.Var, i int) *Node {
	if k := b.knotOf(v); k != nil {
		return k.binders[i].use(v)
	}
	return nil
}

func (b *builder) memberValue(v term.Var) *Node {
	k := b.knotOf(v)
	if k == nil {
		return nil
	}
	return k.binders[slices.IndexFunc(k.members, func(e *term.Entry) bool { return e.Var.Symbol == v.Symbol })].use(v)
}

// withKnots puts round n the knots that its values have brought along.
func (b *builder) withKnots(n *Node) *Node {
	for _, k := range slices.Backward(b.hoisted) {
		n = k.binding.around(n)
	}
	return n
}
