package reading

import (
	"github.com/pomelo/pomelo/machine/internal/origin"
	"github.com/pomelo/pomelo/machine/term"
)

// conditional reads the application that ends one as if … then … else, or as the branch that has been
// chosen. It is nil for any other, and where that would not parse back to the same term.
func (b *builder) conditional(v term.Var, bite *term.Bite) *Node {
	form := v.Symbol.Origin.Form
	if form != origin.Eager && form != origin.Delayed || bite.Kind != term.Application {
		return nil
	}
	rest, otherwise, ok := bite.Fun, bite.Arg, true
	if form == origin.Delayed {
		if chosen := b.branch(rest); chosen != nil {
			return chosen
		}
		rest, otherwise, ok = b.parts(rest)
	}
	condition, then, applied := b.parts(rest)
	if !ok || !applied {
		return nil
	}
	read := b.variable
	if form == origin.Delayed {
		read = b.branch
	}
	c, a, other := b.variable(condition), read(then), read(otherwise)
	if a == nil || other == nil {
		return nil
	}
	_, prelude := b.source.Defines(c.text)
	boolean := prelude && c.binders == nil && (c.text == "true" || c.text == "false") // for which delaying makes no difference
	if !boolean && (a.isWrittenValue() && other.isWrittenValue()) != (form == origin.Eager) {
		return nil
	}
	return compound(Conditional, nil, c, a, other)
}

// parts are the function and the argument of an application, or of the call that gave a value.
func (b *builder) parts(v term.Var) (function, argument term.Var, ok bool) {
	if v.Symbol == nil {
		return function, argument, false
	}
	if bite := b.bite(v); bite != nil && bite.Kind == term.Application {
		return bite.Fun, bite.Arg, true
	}
	call, ok := b.returnedBy(v)
	return call.Fun, call.Arg, ok
}

// branch reads the body of a thunk, and is nil for anything else.
func (b *builder) branch(v term.Var) *Node {
	bite := b.bite(v)
	if bite == nil || bite.Kind != term.Abstraction || bite.Param.Symbol.Origin.Kind != origin.Thunk {
		return nil
	}
	return b.body(bite.Body, nil)
}

// isWrittenValue reports whether a conditional would take n, as it prints, for a value.
func (n *Node) isWrittenValue() bool {
	if n.Kind != Name {
		return n.Kind == Abstraction
	}
	return !n.expands
}
