package engine

import (
	"iter"

	"github.com/pomelo/pomelo/machine/internal/history"
	"github.com/pomelo/pomelo/machine/term"
)

// replay finds the cursor of a past step from the checkpoint before it.
func (m *Machine) replay(step int) cursor {
	if step == m.Log.Len() {
		return m.now
	}
	start, rules := m.Log.Since(step)
	c := m.checkpoints[start/history.Block]
	for _, rule := range rules {
		m.advance(&c, rule)
	}
	return c
}

func (m *Machine) advance(c *cursor, rule history.Rule) {
	in := &m.code[c.pc]
	switch rule {
	case history.E:
		m.duplicate(c, m.env.At(int(m.load(&in.fun, c.frame, in.level)>>1)).pc)
	case history.M:
		m.push(c)
	case history.Sea3:
		m.pop(c, m.caller(in, c.frame))
	default:
		c.search(in)
	}
}

// A Transition is one of a run, in the symbols of the initial term.
type Transition struct {
	Rule  history.Rule
	At    *term.Symbol // of the entry that it acts on; nil for sea3
	Param *term.Symbol // of the abstraction that m opens
	Tail  bool         // the slice that m pushes only hands a value on
}

// Transitions yields them all, each with the step that makes it.
func (m *Machine) Transitions() iter.Seq2[int, Transition] {
	return func(yield func(int, Transition) bool) {
		c := m.replay(0)
		for step := range m.Log.Len() {
			t := Transition{Rule: m.Log.Rule(step + 1), At: m.binders[2*c.pc].Symbol}
			if t.Rule == history.M {
				opened, rest := c.callee, &m.code[m.code[c.pc].next]
				if opened == none {
					opened = c.pc
				}
				t.Param, t.Tail = m.binders[2*opened+1].Symbol, rest.op == opHead && rest.arg.binder == 2*c.pc
			}
			if !yield(step, t) {
				return
			}
			m.advance(&c, t.Rule)
		}
	}
}

// Cost is the work up to step and the size there.
func (m *Machine) Cost(step int) history.Cost { return m.replay(step).cost }

// Copies yields each e step with the parameter of the abstraction that it copied.
func (m *Machine) Copies() iter.Seq2[int, *term.Symbol] {
	return func(yield func(int, *term.Symbol) bool) {
		frame := m.words[0] // frames lie in the order of the e steps
		for step := 1; step <= m.Log.Len(); step++ {
			if m.Log.Rule(step) != history.E {
				continue
			}
			call := &m.code[m.get(frame+callerPCWord)]
			pc := m.env.At(int(m.load(&call.fun, m.get(frame+callerFrameWord), call.level) >> 1)).pc
			if !yield(step, m.binders[2*pc+1].Symbol) {
				return
			}
			frame += m.code[pc].words
		}
	}
}

// A State is one step of a run. Each part is built when it is asked for.
type State struct {
	m    *Machine
	step int
	cursor
}

// At returns the state at step.
func (m *Machine) At(step int) *State { return &State{m, step, m.replay(step)} }

// Active builds the active slice.
func (s *State) Active() *term.Term {
	t := s.m.reader(s.place).term(s.pc)
	if s.callee != none {
		copied := s.m.reader(s.copied())
		copied.copy = s.copies
		bite := &t.Entries[len(t.Entries)-1].Bite
		arg := bite.Arg
		*bite = copied.entry(s.callee).Bite
		bite.Kind, bite.Arg = term.Redex, arg
	}
	return t
}

// copied is the abstraction that the last e copied, in a state just after it.
func (s *State) copied() place {
	return place{s.callee, s.m.get(s.top - s.m.code[s.callee].words + parentWord)}
}

// StackLen is the number of slices on the stack.
func (s *State) StackLen() int { return s.m.Log.Counts(s.step).Depth() }

// Slices yields the stack from its slice i down to the bottom one, which is 0,
// each as a term and the variable that it waits for.
func (s *State) Slices(i int) iter.Seq2[*term.Term, term.Var] {
	return func(yield func(*term.Term, term.Var) bool) {
		p := s.below(s.place)
		if i != s.StackLen()-1 {
			pushed, _ := s.m.Log.Shallow(s.step, i, -1)
			p = s.m.replay(pushed).place
		}
		for ; p.pc != none; p = s.below(p) {
			r := s.m.reader(p)
			if !yield(r.term(s.m.code[p.pc].next), s.m.binder(2*p.pc, r.copy)) {
				return
			}
		}
	}
}

// below is the waiting entry of the slice under the one that p is in.
func (s *State) below(p place) place {
	return s.m.caller(&s.m.code[s.m.code[p.pc].head], p.frame)
}

// EnvLen is the number of entries in the environment.
func (s *State) EnvLen() int { return int(s.envLen) }

// Entry builds entry i of the environment, counting from the oldest.
func (s *State) Entry(i int) term.Entry {
	p := *s.m.env.At(i)
	return s.m.reader(p).entry(p.pc)
}

// Find returns the index of v in the environment.
func (s *State) Find(v term.Var) (int, bool) {
	o, ok := s.m.scope[term.Var{Symbol: v.Symbol}]
	if !ok || o.binder == none || o.binder%2 == 1 || v.Copy > int(s.copies) {
		return 0, false
	}
	p := place{pc: o.binder / 2}
	if step, ok := s.m.Log.Nth(v.Copy, history.E); ok {
		c := s.m.replay(step)
		p.frame = c.top - s.m.code[c.callee].words
	}
	if p.frame+o.slot >= s.top {
		return 0, false
	}
	// The slot may be unwritten or another binder's, so the entry has to point back.
	i := s.m.get(p.frame+o.slot) >> 1
	return int(i), 0 <= i && i < s.envLen && *s.m.env.At(int(i)) == p
}

// A reader turns code back into terms. A variable bound at or after start is the slice's own;
// any other was evaluated earlier, and its slot says what it was renamed to.
type reader struct {
	m     *Machine
	start place
	copy  int32
}

func (m *Machine) reader(start place) reader {
	return reader{m, start, m.get(start.frame + copyWord)}
}

func (m *Machine) binder(binder, number int32) term.Var {
	v := m.binders[binder]
	if number != 0 {
		v.Copy = int(number)
	}
	return v
}

func (r reader) variable(o *operand) term.Var {
	if o.binder >= 2*r.start.pc {
		return r.m.binder(o.binder, r.copy)
	}
	return r.m.Var(r.m.load(o, r.start.frame, r.m.code[r.start.pc].level))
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
	if in.op == opApplication {
		bite.Fun = r.variable(&in.fun)
	} else {
		bite.Param, bite.Body = r.m.binder(2*pc+1, r.copy), r.term(pc+1)
	}
	if in.op != opAbstraction {
		bite.Arg = r.variable(&in.arg)
	}
	return term.Entry{Var: r.m.binder(2*pc, r.copy), Bite: bite}
}
