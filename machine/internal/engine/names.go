package engine

import (
	"hash/maphash"
	"math/bits"

	"github.com/pomelo/pomelo/machine/term"
)

// This file finds a variable from its binder, and the way back. A binder is twice the position of an entry,
// plus 1 for its parameter. A term may have millions, so they are kept in little memory.

// name is the variable of a binder. That of a parameter is kept at the head of its body, which binds nothing.
func (p *program) name(binder int32) term.Var { return p.names[p.placeOfName(binder)] }

func (p *program) placeOfName(binder int32) int32 {
	if binder%2 == 1 {
		return p.code[binder/2].next - 1
	}
	return binder / 2
}

var seed = maphash.MakeSeed()

// An index is a hash table of binders, each plus 1, that takes its keys from the names.
type index []int32

func newIndex(binders int) index { return make(index, 1<<bits.Len(uint(binders+binders/2))) }

// cell is where a variable is in the index, or where it would go.
func (p *program) cell(v term.Var) *int32 {
	for i := maphash.Comparable(seed, v); ; i++ {
		if cell := &p.index[i&uint64(len(p.index)-1)]; *cell == 0 || p.name(*cell-1) == v {
			return cell
		}
	}
}

// bind gives a binder its variable, and a slot in the frame that is being laid out.
func (p *program) bind(v term.Var, binder int32) int32 {
	p.names[p.placeOfName(binder)] = v
	*p.cell(v) = binder + 1
	return p.allot(len(p.words) - 1)
}

func (p *program) allot(level int) int32 {
	p.words[level]++
	return p.words[level] - 1
}

// bound finds a variable that the term binds.
func (p *program) bound(v term.Var) (operand, bool) {
	binder := *p.cell(v) - 1
	if binder == none {
		return operand{}, false
	}
	switch in := &p.code[binder/2]; {
	case binder%2 == 0:
		return operand{in.level, in.slot, binder}, true
	case in.op == opAbstraction:
		return operand{in.level + 1, in.param, binder}, true
	default:
		return operand{in.level, in.param, binder}, true
	}
}

func (p *program) use(v term.Var) operand {
	if o, ok := p.bound(v); ok {
		return o
	}
	if _, known := p.freeSlots[v]; !known {
		p.free, p.freeSlots[v] = append(p.free, v), p.allot(0)
	}
	return operand{slot: p.freeSlots[v], binder: none}
}
