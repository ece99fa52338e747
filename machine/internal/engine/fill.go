package engine

import "github.com/pomelo/pomelo/machine/internal/history"

// fill makes a transition for each element of rules, and returns how many it made.
// It stops early at a final state, and before a frame that would end above ceiling.
//
// Nearly all of a run's time is spent here, so it is one function that keeps the busiest parts of
// the cursor in variables of its own, and makes no call on its usual paths.
func (m *Machine) fill(rules []history.Rule, ceiling int32) int {
	c, i := &m.now, 0
	if c.callee != none { // the last call ended between an e and its m
		rules[0], i = history.M, 1
		m.push(c)
	}
	code, heap := m.code, m.heap
	pc, frame, work := c.pc, c.frame, c.cost.Work
loop:
	for ; i < len(rules); i++ {
		in := &code[pc]
		var fun, arg int32
		if in.op != opAbstraction {
			arg = *heap.At(int(m.address(&in.arg, frame, in.level)))
		}
		if in.op == opApplication {
			fun = *heap.At(int(m.address(&in.fun, frame, in.level)))
		}

		switch {
		// S | t[x←y z] | E  ⇝  S | t[x←(λw.u)ᵅ z] | E
		// The parameter's slot is written now, but no state reads it before the m that follows.
		case Value(fun).IsAbstraction():
			abstraction := *m.env.At(int(fun >> 1))
			callee, top := &code[abstraction.pc], c.top
			if top+callee.words > ceiling {
				break loop
			}
			c.top, c.copies = top+callee.words, c.copies+1
			if words := heap.Rest(int(top)); len(words) > int(callee.words) && callee.param == headerWords {
				_ = words[headerWords]
				words[parentWord], words[callerPCWord], words[callerFrameWord] = abstraction.frame, pc, frame
				words[copyWord], words[headerWords] = c.copies, arg
			} else { // it needs a new page or a skip word
				m.newFrame(top, abstraction, place{pc, frame}, c.copies, Value(arg))
				heap = m.heap
			}
			body := int64(code[abstraction.pc+1].size)
			rules[i], work, c.cost.Size = history.E, work+body+1, c.cost.Size+body
			if i+1 == len(rules) {
				c.callee = abstraction.pc
				continue
			}
			i++
			rules[i], pc, frame, work, c.cost.Size = history.M, abstraction.pc+1, top, work+body, c.cost.Size-openedSize

		// S:t[x←·] | z | E  ⇝  S | t{x←z} | E
		case in.op == opHead:
			caller := in.next
			if caller == none {
				caller = *heap.At(int(frame + callerPCWord))
				if caller == none {
					break loop
				}
				frame = *heap.At(int(frame + callerFrameWord))
			}
			*heap.At(int(frame + code[caller].slot)) = arg
			pc = code[caller].next
			rules[i], work = history.Sea3, work+int64(code[pc].size)

		// S | t[x←(λy.u) w] | E  ⇝  S:t[x←·] | u{y←w} | E
		case in.op == opRedex:
			*heap.At(int(frame + in.param)) = arg
			pc++
			rules[i], work, c.cost.Size = history.M, work+int64(code[pc].size), c.cost.Size-openedSize

		// S | t[x←b] | E  ⇝  S | t | [x←b]:E
		default:
			value := 2 * c.envLen
			rules[i] = history.Sea2
			if in.op == opAbstraction {
				rules[i], value = history.Sea1, value+1
			}
			*m.env.At(int(c.envLen)), *heap.At(int(frame + in.slot)) = place{pc, frame}, value
			pc, work, c.envLen = in.next, work+1, c.envLen+1
		}
	}
	c.pc, c.frame, c.cost.Work = pc, frame, work
	return i
}
