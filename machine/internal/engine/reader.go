package engine

import "github.com/pomelo/pomelo/machine/term"

// A reader turns code back into terms, as they are in a state. A variable bound at or after start is the
// slice's own; any other was evaluated earlier, and its slot says what it was renamed to.
type reader struct {
	*State
	start    place
	copy     int32
	replaced bool        // e has just put a copy for the function of the first entry
	uses     func(Value) // if set, is told of each entry that is named
}

func (s *State) reader(start place) reader { return reader{State: s}.at(start) }

func (r reader) at(start place) reader {
	r.start, r.copy = start, r.m.get(start.frame+copyWord)
	return r
}

func (m *Machine) binder(binder, number int32) term.Var {
	v := m.name(binder)
	if number != 0 {
		v.Copy = int(number)
	}
	return v
}

func (r reader) value(v Value) term.Var {
	v = r.m.resolve(&r.cursor, v)
	if r.uses != nil && !v.IsFree() {
		r.uses(v)
	}
	return r.m.Var(v)
}

// result is value for a part of the result, which uses the copy of an abstraction that in has made.
func (r reader) result(v Value) term.Var {
	switch number := r.m.opened(r.m.resolve(&r.cursor, v)); {
	case number == 0 || number > r.ins:
		return r.value(v)
	case r.isClosed(number):
		return r.value(r.m.openings[number-1].closed)
	default:
		return r.m.copyOf(number)
	}
}

func (r reader) variable(o *operand) term.Var {
	if o.binder >= 2*r.start.pc {
		return r.m.binder(o.binder, r.copy)
	}
	return r.value(r.m.load(o, r.start.frame, r.m.code[r.start.pc].level))
}

// from builds the slice at the start, or if that entry has been forced, y'[y'←b].
func (r reader) from(forced bool) *term.Term {
	switch in := &r.m.code[r.start.pc]; {
	case forced:
		e := r.entry(r.start.pc)
		e.Var.Symbol = r.m.primed[e.Var.Symbol]
		return &term.Term{Head: e.Var, Entries: []term.Entry{e}}
	case r.m.atRoot(&cursor{place: r.start}):
		return &term.Term{Head: r.result(r.m.load(&in.arg, r.start.frame, in.level))}
	default:
		return r.term(r.start.pc)
	}
}

func (r reader) term(pc int32) *term.Term {
	code, head, n := r.m.code, r.m.code[pc].head, 0
	for i := pc; i != head; i = code[i].next {
		n++
	}
	t := &term.Term{Head: r.variable(&code[head].arg), Entries: make([]term.Entry, n)}
	for ; pc != head; pc = code[pc].next {
		n--
		t.Entries[n] = r.entry(pc)
	}
	return t
}

func (r reader) entry(pc int32) term.Entry {
	in := &r.m.code[pc]
	bite := term.Bite{Kind: term.Kind(in.op)}
	switch {
	case in.op != opApplication:
		bite.Param, bite.Body = r.m.binder(2*pc+1, r.copy), r.term(pc+1)
	case r.replaced && pc == r.start.pc:
	default:
		bite.Fun = r.variable(&in.fun)
	}
	if in.op != opAbstraction {
		bite.Arg = r.variable(&in.arg)
	}
	return term.Entry{Var: r.m.binder(2*pc, r.copy), Bite: bite}
}
