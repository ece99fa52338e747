package term

import (
	"maps"
	"slices"
	"strconv"
	"strings"
)

// madeUp are the letters for binders that nobody named, in the order they are handed out.
const madeUp = "vrspqutwkhjdc"

// Name settles the names of a newly built term, in which every binder has a Symbol of its own.
// It modifies those symbols.
//
// Free variables keep their names. A binder gets the name it wishes for when that is still free,
// the user's binders before the prelude's and outer ones first, and otherwise
// that name with a prime or a number.
// Afterwards no two variables print alike, in t or in any state that a machine reaches from it.
func Name(t *Term) {
	names := namer{taken: map[string]bool{}, tried: map[string]int{}}
	t.Walk(func(v Var) { v.Symbol.bound = true }, func(v Var) {
		if !v.Symbol.bound {
			names.taken[v.Symbol.Name] = true
		}
	})

	var unlucky []*Symbol
	wishes := outermostFirst(t)
	for _, prelude := range []bool{false, true} {
		for _, s := range wishes {
			if s.Prelude == prelude && !names.claim(s.Name) {
				unlucky = append(unlucky, s)
			}
		}
	}
	for _, s := range unlucky {
		s.Name = names.fresh(s.Name)
	}
	names.chooseStems(wishes)
	tried := 0
	t.Walk(func(v Var) {
		for ; v.Symbol.Name == ""; tried++ { // v, r, …, v1, r1, …
			name := madeUp[tried%len(madeUp):][:1]
			if tried >= len(madeUp) {
				name += strconv.Itoa(tried / len(madeUp))
			}
			if !names.taken[name] {
				v.Symbol.Name = name
			}
		}
		v.Symbol.bound = false
	}, nil)
}

// outermostFirst lists the binders that wish for a name, by depth and then in evaluation order.
func outermostFirst(t *Term) []*Symbol {
	var wishes []*Symbol
	add := func(v Var) {
		if v.Symbol.Name != "" {
			wishes = append(wishes, v.Symbol)
		}
	}
	for bodies := []*Term{t}; len(bodies) > 0; bodies = bodies[1:] {
		entries := bodies[0].Entries
		for i := range slices.Backward(entries) {
			add(entries[i].Var)
		}
		for i := range slices.Backward(entries) {
			if bite := &entries[i].Bite; bite.Body != nil {
				add(bite.Param)
				bodies = append(bodies, bite.Body)
			}
		}
	}
	return wishes
}

type namer struct {
	taken map[string]bool
	tried map[string]int // how many variants of each wish have been tried
}

func (n *namer) claim(name string) bool {
	if n.taken[name] {
		return false
	}
	n.taken[name] = true
	return true
}

// fresh claims the first free variant of wish: one prime, two, then x3, x4, …
func (n *namer) fresh(wish string) string {
	for i := n.tried[wish]; ; i++ {
		var name string
		switch {
		case i < 2:
			name = wish + strings.Repeat("'", i+1)
		case strings.ContainsAny(wish[len(wish)-1:], "0123456789"):
			name = wish + "'" + strconv.Itoa(i+1)
		default:
			name = wish + strconv.Itoa(i+1)
		}
		if n.claim(name) {
			n.tried[wish] = i + 1
			return name
		}
	}
}

// chooseStems keeps copies apart from names that already end in a subscript:
// beside x₁, the first copy of x prints as x'₁, and the second copy of x₁ as x₁'₂.
func (n *namer) chooseStems(binders []*Symbol) {
	subscripted := map[string]bool{}
	for name := range n.taken {
		if stem := strings.TrimRight(name, subscripts); stem != name {
			subscripted[stem] = true
		}
	}
	maps.Copy(n.taken, subscripted) // so that no later name is one of them
	for _, s := range binders {
		stem := s.Name
		for subscripted[stem] || strings.TrimRight(stem, subscripts) != stem {
			stem = n.fresh(s.Name)
			s.stem = stem
		}
	}
}

// Primed gives each binder of a named term a second symbol, which is like its first but for the name.
// No variable with one of these prints as any other does.
func Primed(t *Term) map[*Symbol]*Symbol {
	names := namer{taken: map[string]bool{}, tried: map[string]int{}}
	take := func(v Var) {
		names.taken[strings.TrimRight(v.Symbol.Name, subscripts)], names.taken[v.Symbol.stem] = true, true
	}
	t.Walk(take, take)
	primed := map[*Symbol]*Symbol{}
	t.Walk(func(v Var) {
		twin := *v.Symbol
		twin.Name, twin.stem = names.fresh(strings.TrimRight(twin.Name, subscripts)), ""
		primed[v.Symbol] = &twin
	}, nil)
	return primed
}
