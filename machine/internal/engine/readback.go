package engine

import (
	"slices"

	"github.com/pomelo/pomelo/machine/internal/literal"
	"github.com/pomelo/pomelo/machine/term"
)

// ReadBack builds the term that s stands for. A loop of tail calls stacks up millions of slices
// with no entries, which add nothing to the term, so it passes over those without building them.
func (s *State) ReadBack() *term.Term {
	m := s.m
	pieces := []*term.Term{s.Active()}
	head := pieces[0].Head
	for p := s.below(s.place); p.pc != none; p = s.below(p) {
		next := m.code[p.pc].next
		if in := &m.code[next]; in.op != opHead {
			r := m.reader(p)
			slice := r.term(next)
			literal.Rename(slice, m.binder(2*p.pc, r.copy), head)
			head, pieces = slice.Head, append(pieces, slice)
		} else if in.arg.binder != 2*p.pc {
			head = m.reader(p).variable(&in.arg)
		}
	}
	t := &term.Term{Head: head}
	for _, piece := range slices.Backward(pieces) {
		t.Entries = append(t.Entries, piece.Entries...)
	}
	for i := s.EnvLen() - 1; i >= 0; i-- {
		t.Entries = append(t.Entries, s.Entry(i))
	}
	return t
}
