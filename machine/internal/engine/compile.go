// Package engine is the fast Sliced POM, with the Lazy POM and the walk under λ.
//
// By the sub-term property every slice is a piece of the initial term, up to names. So the term is
// compiled once, and a slice is a code position with a frame that has a slot for each binder.
// An e step makes a frame; sea1, sea2, m and sea3 each write a slot; nothing is copied or scanned.
//
// A slot is written once and nothing is freed, so a frame read at an earlier code position shows
// exactly what it held at that step. The history is therefore only the log of rules and a
// checkpoint a block, and the paper's state is rebuilt from them on demand.
//
// A run that needs no past step can forget it, and then frees what nothing reaches: see collect.go.
package engine

import "github.com/pomelo/pomelo/machine/term"

type op uint8

const (
	opApplication = op(term.Application)
	opAbstraction = op(term.Abstraction)
	opRedex       = op(term.Redex)
	opHead        = opRedex + 1
)

// An instr is an entry, or the head that ends a term. Code is in evaluation order, with the body of
// an abstraction or redex right after its entry. So a slice is the range of code from its next
// entry to its head, and it binds exactly the variables whose binders are in that range.
type instr struct {
	op       op
	delayed  bool    // the Lazy POM does not need this entry when it comes to it
	fun, arg operand // a head is in arg
	slot     int32   // of the entry's variable
	param    int32   // the slot of the parameter
	next     int32   // the entry to the left; for a head, the redex whose body it ends, or none
	head     int32   // the head of the term that this instr is in
	size     int32   // of the slice that starts here
	level    int32   // how many abstraction entries are around this instr
	words    int32   // the size of an abstraction's frames
}

// An operand is an occurrence of a variable.
type operand struct {
	level, slot int32
	binder      int32 // twice the binder's position, plus 1 for a parameter; none if free
}

const none = -1

// A frame is a header and slots. Each copy of an abstraction entry has one, and so has the initial
// term, at address 0. The body of a redex runs at most once, in the frame around it.
const (
	parentWord      = iota // the frame of the abstraction that was copied
	callerPCWord           // the entry that waits for this frame's result, or none
	callerFrameWord        // and its frame; with none, the number of the in that made the frame, or 0
	copyWord               // the number of the e or in that made the frame
	skipWord               // only at levels that are multiples of skipEvery; see ancestor
	headerWords     = skipWord

	skipEvery = 32
)

type program struct {
	lazy bool
	// primed has the second name of each symbol, under which an entry is forced, and unprimed the way back.
	primed, unprimed map[*term.Symbol]*term.Symbol

	initial   *term.Term
	code      []instr
	names     []term.Var // beside code
	index     index
	free      []term.Var
	freeSlots map[term.Var]int32
	relay     int32   // the position of the code of relays, after that of the term
	words     []int32 // the size of the frame being laid out at each level; at the end, of frame 0
}

func compile(t *term.Term, lazy bool) *program {
	p := &program{lazy: lazy, initial: t, freeSlots: map[term.Var]int32{}, words: []int32{headerWords}}
	length := lengthOf(t)
	p.code, p.names, p.index = make([]instr, length+2), make([]term.Var, length+2), newIndex(int(length))
	p.relay = length
	p.layOut(t, 0)
	p.term(t, 0, none)
	p.addRelay()
	if lazy {
		p.primed, p.unprimed = term.Primed(t), map[*term.Symbol]*term.Symbol{}
		for first, second := range p.primed {
			p.unprimed[second] = first
		}
	}
	return p
}

// isTail reports whether the slice that waits at pc is x[x←·], which only hands a value on.
func (p *program) isTail(pc int32) bool {
	rest := &p.code[p.code[pc].next]
	return p.code[pc].delayed || rest.op == opHead && rest.arg.binder == 2*pc
}

// entrySize is that of the entry at pc alone.
func (p *program) entrySize(pc int32) int32 { return p.code[pc].size - p.code[p.code[pc].next].size }

// lengthOf is the number of instrs of a term.
func lengthOf(t *term.Term) int32 {
	length := int32(len(t.Entries)) + 1
	for i := range t.Entries {
		if body := t.Entries[i].Bite.Body; body != nil {
			length += lengthOf(body)
		}
	}
	return length
}

// layOut links the entries of a term that starts at pc, and returns the position after its head.
func (p *program) layOut(t *term.Term, pc int32) int32 {
	for i := len(t.Entries) - 1; i >= 0; i-- {
		next := pc + 1
		if body := t.Entries[i].Bite.Body; body != nil {
			next = p.layOut(body, next)
		}
		p.code[pc].next, pc = next, next
	}
	return pc + 1
}

// term compiles a term that starts at pc.
func (p *program) term(t *term.Term, pc, redex int32) {
	level := int32(len(p.words) - 1)
	positions := make([]int32, len(t.Entries))
	for i := len(t.Entries) - 1; i >= 0; i-- {
		p.entry(&t.Entries[i], pc, level)
		positions[i], pc = pc, p.code[pc].next
	}
	p.code[pc] = instr{op: opHead, arg: p.use(t.Head), next: redex, head: pc, size: 1, level: level}
	needed := t.Head // no renaming changes which of a term's own entries it needs
	for i, position := range positions {
		in := &p.code[position]
		if e := &t.Entries[i]; e.Var == needed {
			needed = e.Bite.Fun
		} else {
			in.delayed = p.lazy && in.op != opAbstraction
		}
		in.head = pc
		in.size += 1 + p.code[in.next].size
	}
}

// entry compiles e, leaving the size of its bite in the instr.
func (p *program) entry(e *term.Entry, pc, level int32) {
	in := &p.code[pc]
	in.op, in.level, in.size = op(e.Bite.Kind), level, 2
	switch in.op {
	case opApplication:
		in.fun, in.arg = p.use(e.Bite.Fun), p.use(e.Bite.Arg)
	case opRedex:
		in.arg = p.use(e.Bite.Arg)
		in.param = p.bind(e.Bite.Param, 2*pc+1)
		p.term(e.Bite.Body, pc+1, pc)
		in.size = p.code[pc+1].size + 2
	default:
		p.words = append(p.words, headerWords)
		if (level+1)%skipEvery == 0 {
			p.words[level+1]++
		}
		in.param = p.bind(e.Bite.Param, 2*pc+1)
		p.term(e.Bite.Body, pc+1, none)
		in.size = p.code[pc+1].size + 1
		in.words, p.words = p.words[level+1], p.words[:level+1]
	}
	in.slot = p.bind(e.Var, 2*pc)
}
