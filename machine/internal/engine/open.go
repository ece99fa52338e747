package engine

import "github.com/pomelo/pomelo/machine/term"

// This file lets a caller look at the result of a run as a graph of values, and go on under its λs.

// Result is the head of a final state.
func (m *Machine) Result() Value {
	in := &m.code[m.now.pc]
	return m.load(&in.arg, m.now.frame, in.level)
}

// IsFree reports whether v is a free variable, of the term or from Enter.
func (v Value) IsFree() bool { return v < 0 }

// IsAbstraction reports whether v names an abstraction in the environment.
func (v Value) IsAbstraction() bool { return v&1 == 1 }

// Var is the variable that v stands for. It is zero for a variable from Enter.
func (m *Machine) Var(v Value) term.Var {
	if !v.IsFree() {
		p := *m.env.At(int(v >> 1))
		return m.binder(2*p.pc, m.get(p.frame+copyWord))
	}
	if i := int(-v/2 - 1); i < len(m.free) {
		return m.free[i]
	}
	return term.Var{}
}

// Application returns the parts of v, which is neither free nor an abstraction.
func (m *Machine) Application(v Value) (fun, arg Value) {
	p := *m.env.At(int(v >> 1))
	in := &m.code[p.pc]
	return m.load(&in.fun, p.frame, in.level), m.load(&in.arg, p.frame, in.level)
}

// Enter leaves a final state for the body of the abstraction v, with a new free variable for its
// parameter, and returns that variable and the parameter's symbol. Run and Result then give the
// body's value. Earlier values stay valid, but At must not be used again.
func (m *Machine) Enter(v Value) (Value, *term.Symbol) {
	abstraction, param := *m.env.At(int(v >> 1)), freeValue(m.fresh)
	m.fresh++
	m.newFrame(m.now.top, abstraction, place{pc: none}, m.now.copies+1, param)
	m.duplicate(&m.now, abstraction.pc)
	m.push(&m.now)
	return param, m.binders[2*abstraction.pc+1].Symbol
}
