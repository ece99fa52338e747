package source

import "strings"

// LoopHint says why the term may never end under call-by-value, and what to write instead.
// It is for a run that has hit its limit, and is empty unless the term uses Y or an if.
func (t *Term) LoopHint() string {
	eagerFix, eagerIf := t.entry.eagerFix, t.entry.eagerIf
	for _, d := range t.entry.needs() {
		eagerFix, eagerIf = eagerFix || d.eagerFix, eagerIf || d.eagerIf
	}
	var hints []string
	if eagerFix {
		hints = append(hints, "Y loops under call-by-value, because it evaluates x x before f can decide to stop. "+
			"Use the prelude's fix (also Z), which delays that as λv.x x v.")
	}
	if eagerIf {
		hints = append(hints, "Under call-by-value, if evaluates both branches before it chooses, "+
			"so a recursive call in either never ends. Use cond c (λ_. a) (λ_. b), which evaluates only one.")
	}
	return strings.Join(hints, " ")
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
