// Package plain has the terms of the ordinary λ-calculus, with no explicit substitutions.
//
// Equal parts may be one node, so a term that is exponentially large as a tree is cheap to hold.
// A variable is its node, and its name is only a wish. The functions that walk a term as a tree
// recurse, so callers look at Size first.
package plain

import "github.com/pomelo/pomelo/machine/term"

// Kind tells the forms of term apart.
type Kind uint8

// The forms of term.
const (
	Free Kind = iota
	Parameter
	Abstraction // λLeft.Right
	Application // Left Right
)

// A Term is a node.
type Term struct {
	Kind Kind
	// Size is the number of nodes as a tree, or Huge if that is less.
	Size        int32
	Name        string
	Left, Right *Term
}

// Huge is where sizes stop growing.
const Huge = 1 << 29

// Variable makes a new variable, of kind Free or Parameter.
func Variable(kind Kind, name string) *Term { return &Term{Kind: kind, Size: 1, Name: name} }

// Abstract is λparameter.body.
func Abstract(parameter, body *Term) *Term {
	return &Term{Kind: Abstraction, Size: min(body.Size+1, Huge), Left: parameter, Right: body}
}

// Apply is function argument.
func Apply(function, argument *Term) *Term {
	return new(application(function, argument))
}

func application(function, argument *Term) Term {
	return Term{Kind: Application, Size: min(function.Size+argument.Size+1, Huge), Left: function, Right: argument}
}

// Nodes makes the nodes of a large term, many to an allocation. The zero value is ready.
type Nodes struct{ block []Term }

// Apply is function argument.
func (n *Nodes) Apply(function, argument *Term) *Term {
	if len(n.block) == cap(n.block) {
		n.block = make([]Term, 0, min(2*cap(n.block)+16, 1<<12))
	}
	n.block = append(n.block, application(function, argument))
	return &n.block[len(n.block)-1]
}

// Unfold replaces each shared variable of t by its bite, in time linear in t.
func Unfold(t *term.Term) *Term { return unfolder{}.term(t) }

type unfolder map[term.Var]*Term

func (u unfolder) variable(v term.Var) *Term {
	if u[v] == nil {
		u[v] = Variable(Free, v.String())
	}
	return u[v]
}

func (u unfolder) term(t *term.Term) *Term {
	for i := len(t.Entries) - 1; i >= 0; i-- {
		u[t.Entries[i].Var] = u.bite(&t.Entries[i].Bite)
	}
	return u.variable(t.Head)
}

func (u unfolder) bite(b *term.Bite) *Term {
	if b.Kind == term.Application {
		return Apply(u.variable(b.Fun), u.variable(b.Arg))
	}
	parameter := Variable(Parameter, b.Param.String())
	u[b.Param] = parameter
	function := Abstract(parameter, u.term(b.Body))
	if b.Kind == term.Redex {
		return Apply(function, u.variable(b.Arg))
	}
	return function
}
