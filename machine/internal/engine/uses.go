package engine

// A use is a variable that a piece of code takes from outside.
type use struct{ level, slot int32 }

// A listing is a stretch of usage.all. The zero listing has not been made yet.
type listing struct{ from, to int32 }

// usage knows what each piece of code uses, which is all that it keeps alive. It works that out only for
// the pieces that are asked about, since for all of them it would be quadratic.
type usage struct {
	*program
	owners   []int32      // the abstraction that each instr is in, or none
	listings [][2]listing // of each entry, and of the rest of its slice
	all      []use
	seen     []int32 // for each binder, the last listing that had it
	made     int32
	scanned  int
}

func newUsage(p *program) *usage {
	u := &usage{program: p, owners: make([]int32, len(p.code)), listings: make([][2]listing, len(p.code)), all: make([]use, 1), seen: make([]int32, 2*len(p.code))}
	owner := int32(none)
	for pc := range p.relay {
		for owner != none && pc >= p.code[owner].next {
			owner = u.owners[owner]
		}
		u.owners[pc] = owner
		if p.code[pc].op == opAbstraction {
			owner = pc
		}
	}
	u.owners[p.relay], u.owners[p.relay+1] = p.relay, p.relay
	return u
}

// ofEntry lists the uses of the entry or the head at pc, and ofRest those of what follows it in its slice.
func (u *usage) ofEntry(pc int32) []use {
	if u.code[pc].op == opHead {
		return u.list(pc, 0, pc, pc+1)
	}
	return u.list(pc, 0, pc, u.code[pc].next)
}

func (u *usage) ofRest(pc int32) []use { return u.list(pc, 1, u.code[pc].next, u.code[pc].head+1) }

func (u *usage) list(pc int32, which int, from, to int32) []use {
	l := &u.listings[pc][which]
	if l.from == 0 {
		*l = u.scan(2*pc, from, to)
	}
	return u.all[l.from:l.to]
}

// scan lists the variables in some code whose binders come before one.
func (u *usage) scan(before, from, to int32) listing {
	start := len(u.all)
	u.made, u.scanned = u.made+1, u.scanned+int(to-from)
	add := func(o *operand) {
		if 0 <= o.binder && o.binder < before && u.seen[o.binder] != u.made {
			u.seen[o.binder], u.all = u.made, append(u.all, use{o.level, o.slot})
		}
	}
	for pc := from; pc < to; pc++ {
		if in := &u.code[pc]; in.op != opAbstraction {
			add(&in.arg)
			if in.op == opApplication {
				add(&in.fun)
			}
		}
	}
	return listing{int32(start), int32(len(u.all))}
}

// spent reports whether the listings have cost too much, for a run of so many steps.
func (u *usage) spent(steps int) bool {
	const base = 1 << 20
	return len(u.all) > base+8*len(u.code) || u.scanned > 16*(base+len(u.code)+steps)
}
