package engine

import "github.com/pomelo/pomelo/machine/internal/history"

// This file has the Lazy POM. A delayed entry stays where it is in the code. To force it is to go back
// there and run that one entry, and update writes one word, which every later reading of a slot follows.

// A phase says what the active slice is, when the cursor is at a delayed entry [y←b].
type phase uint8

const (
	running phase = iota // the code from there on
	forcing              // y'[y'←b]
	resting              // the value that y' has come to
)

// A thunk is what has become of an entry of the environment. Each field is written once.
type thunk struct {
	// The numbers of the force and the update of a delayed entry, or 0.
	force, update int32
	value         Value
	waiter        place // the slice that the force pushed
}

const (
	thunkBytes = 20
	// wasForced is the force of an entry y' that is inert.
	wasForced = -1
)

func (m *Machine) thunk(v Value) *thunk { return m.thunks.At(int(v >> 1)) }

// isThunk reports whether v is an entry that was delayed, whatever has become of it.
func (m *Machine) isThunk(v Value) bool {
	return m.lazy && !v.IsFree() && !v.IsAbstraction() && m.code[m.env.At(int(v>>1)).pc].delayed && m.thunk(v).force != wasForced
}

// resolve follows an update, if there has been one by then.
func (m *Machine) resolve(c *cursor, v Value) Value {
	if m.lazy && !v.IsFree() && !v.IsAbstraction() {
		if t := m.thunk(v); 0 < t.update && t.update <= c.updates {
			return t.value
		}
	}
	return v
}

// operand reads a variable of the entry at a cursor.
func (m *Machine) operand(c *cursor, o *operand) Value {
	return m.resolve(c, m.load(o, c.frame, m.code[c.pc].level))
}

// thunkAt is the entry that the code at p was delayed as.
func (m *Machine) thunkAt(p place) Value { return Value(m.get(p.frame + m.code[p.pc].slot)) }

// decide is the rule that the code at a cursor calls for, with the entry that it acts on if that is force.
// At a root it is None, unless the head is delayed.
func (m *Machine) decide(c *cursor) (history.Rule, Value) {
	in := &m.code[c.pc]
	switch {
	case c.callee != none:
		return history.M, 0
	case c.phase == resting:
		return history.Update, 0
	case in.op == opAbstraction:
		return history.Sea1, 0
	case in.delayed && c.phase == running:
		return history.Delay, 0
	case in.op == opRedex:
		return history.M, 0
	}
	wanted := &in.arg
	if in.op == opApplication {
		wanted = &in.fun
	}
	switch v := m.operand(c, wanted); {
	case m.isThunk(v):
		return history.Force, v
	case in.op == opApplication && v.IsAbstraction():
		return history.E, v
	case in.op == opApplication:
		return history.Sea2, 0
	case m.atRoot(c):
		return history.None, 0
	default:
		return history.Sea3, 0
	}
}

// fillStepwise is fill for the Lazy POM and for the walk. It gives the Sliced POM back to fill after one rule.
func (m *Machine) fillStepwise(rules []history.Rule, ceiling int32) int {
	if m.lazy {
		m.thunks.Grow(int(m.now.envLen) + len(rules))
		m.forced.Grow(int(m.now.forces) + len(rules))
	} else {
		rules = rules[:1]
	}
	for i := range rules {
		rule := m.plan()
		if rule == history.None || (rule == history.E || rule == history.In) && m.now.top+m.code[m.env.At(int(m.target>>1)).pc].words > ceiling {
			return i
		}
		m.write(rule, m.target)
		m.advance(&m.now, rule)
		rules[i] = rule
	}
	return len(rules)
}

// write does to memory what a rule does, before the cursor moves.
func (m *Machine) write(rule history.Rule, target Value) {
	c := &m.now
	in := &m.code[c.pc]
	switch rule {
	case history.E:
		m.newFrame(c.top, *m.env.At(int(target >> 1)), c.place, c.copies+1, m.operand(c, &in.arg))
	case history.M:
		if c.callee == none {
			m.set(c.frame+in.param, int32(m.operand(c, &in.arg)))
		}
	case history.Sea3:
		if caller := m.caller(in, c.frame); !m.code[caller.pc].delayed {
			m.set(caller.frame+m.code[caller.pc].slot, int32(m.operand(c, &in.arg)))
		}
	case history.Force:
		*m.forced.At(int(c.forces)) = int32(target)
		m.thunk(target).force, m.thunk(target).waiter = c.forces+1, c.place
		m.startOn(target)
	case history.Update:
		t := m.thunk(m.thunkAt(c.place))
		t.update, t.value = c.updates+1, c.result
		m.finishOn()
	case history.In:
		m.enter(target)
	case history.Out:
		m.leave()
	default:
		value := Value(2 * c.envLen)
		if in.op == opAbstraction {
			value++
		}
		*m.env.At(int(c.envLen)) = c.place
		if c.phase == forcing {
			m.thunk(value).force, m.thunk(m.thunkAt(c.place)).value = wasForced, value
		} else {
			m.set(c.frame+in.slot, int32(value))
		}
	}
}
