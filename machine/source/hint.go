package source

import (
	"slices"
	"strings"
)

// hazards are the things in a term that tend not to end under call-by-value.
type hazards uint8

const (
	eagerFix  hazards = 1 << iota // it spells out Y
	eagerIf                       // it uses something called if
	eagerCall                     // a function calls itself outside any λ or branch
)

// LoopHint says why the term may never end under call-by-value, and what to write instead.
// It is for a run that has hit its limit, and is empty unless the term uses Y, if as a function,
// or a function that always calls itself.
func (t *Term) LoopHint() string {
	found := t.entry.hazards
	for _, d := range t.entry.needs() {
		found |= d.hazards
	}
	var hints []string
	if found&eagerFix != 0 {
		hints = append(hints, "Y loops under call-by-value, because it evaluates x x before f can decide to stop. "+
			"Use the prelude's fix (also Z), which delays that as λv.x x v, or let the definition use itself.")
	}
	if found&eagerIf != 0 {
		hints = append(hints, "Under call-by-value, the function if evaluates both branches before it chooses, so a recursive "+
			"call in either never ends. Write if c then a else b, or cond c (λ_. a) (λ_. b), which evaluate only one.")
	} else if found&eagerCall != 0 {
		hints = append(hints, "Under call-by-value all arguments are evaluated, so a function that calls itself in one "+
			"never ends. Put that call in a branch of if c then a else b.")
	}
	return strings.Join(hints, " ")
}

// evaluates reports whether evaluating n always applies one of some functions.
func evaluates(n *node, among func(*node) bool) bool {
	switch n.form {
	case abstraction:
		return false
	case conditional:
		return evaluates(&n.parts[0], among)
	}
	return n.form == application && among(&n.parts[0]) || slices.ContainsFunc(n.parts, func(part node) bool { return evaluates(&part, among) })
}

// halfOfY reports whether n, under depth binders, is λx.f (x x) for some other f.
func halfOfY(n *node, depth int) bool {
	isX := func(n *node) bool { return n.form == bound && int(n.number) == depth }
	isPair := func(n *node) bool { return n.form == application && len(n.parts) == 2 }
	if n.form != abstraction || !isPair(&n.parts[0]) {
		return false
	}
	f, argument := &n.parts[0].parts[0], &n.parts[0].parts[1]
	return !isX(f) && isPair(argument) && isX(&argument.parts[0]) && isX(&argument.parts[1])
}
