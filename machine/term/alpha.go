package term

// AlphaEqual reports whether a and b differ only in the names of bound variables.
// Free variables are compared by how they print, so the terms may come from different sources.
// Neither term may bind a variable twice.
func AlphaEqual(a, b *Term) bool {
	return (&pairing{left: map[Var]int{}, right: map[Var]int{}}).terms(a, b)
}

// A pairing numbers the binders of two terms in step, from 1.
type pairing struct{ left, right map[Var]int }

func (p *pairing) bind(a, b Var) {
	n := len(p.left) + 1
	p.left[a], p.right[b] = n, n
}

func (p *pairing) same(a, b Var) bool {
	n := p.left[a]
	return n == p.right[b] && (n != 0 || a == b || a.String() == b.String())
}

func (p *pairing) terms(a, b *Term) bool {
	if len(a.Entries) != len(b.Entries) {
		return false
	}
	for i := len(a.Entries) - 1; i >= 0; i-- {
		if !p.bites(&a.Entries[i].Bite, &b.Entries[i].Bite) {
			return false
		}
		p.bind(a.Entries[i].Var, b.Entries[i].Var)
	}
	return p.same(a.Head, b.Head)
}

func (p *pairing) bites(a, b *Bite) bool {
	if a.Kind != b.Kind || a.Kind != Abstraction && !p.same(a.Arg, b.Arg) {
		return false
	}
	if a.Kind == Application {
		return p.same(a.Fun, b.Fun)
	}
	p.bind(a.Param, b.Param)
	return p.terms(a.Body, b.Body)
}
