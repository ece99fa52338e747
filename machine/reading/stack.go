package reading

import (
	"maps"

	"github.com/pomelo/pomelo/machine"
)

// mostSlices is how many waiting slices a reading takes in.
const mostSlices = 48

// stack puts the waiting slices round the reading, from the top down.
func (b *builder) stack(s *State, step int) {
	s.Waiting = b.index.waits.Counts(step).Depth()
	s.Folded, b.waits = b.state.StackLen()-s.Waiting, true
	var pushings []int
	var forced *Node // the hole of the user's entry that only the prelude's slices have waited for so far
	for depth := s.Waiting; depth > max(s.Waiting-mostSlices, 0); depth-- {
		pushing, _ := b.index.waits.Shallow(step, depth-1, -1)
		pushed, top := b.sliced.State(pushing+1), machine.Slice{}
		for _, top = range pushed.Slices(pushed.StackLen()) {
			break
		}
		by, parameter := pushed.Pushed(pushed.StackLen() - 1)
		hole := compound(Hole, nil, s.Term)
		hole.Var, hole.Waits = top.Var, true
		open := b.index.open.has(pushing) || b.sliced.Rule(pushing) == machine.E && b.index.open.has(pushing-1)
		var own *Node
		switch {
		case by == machine.In:
			opened := compound(Abstraction, []*binder{b.parameter(parameter)}, hole)
			opened.Var, opened.Waits, b.nodes[top.Var] = top.Var, true, opened
			own, forced = b.slice(top.Term, nil), nil
		case by == machine.Force:
			b.nodes[top.Var] = hole
			if forced == nil && !open && !top.Var.Symbol.Prelude {
				forced = hole
			}
			own = b.slice(top.Term, nil)
		case open && forced != nil:
			own, hole = b.callOn(forced, pushing, top, hole)
		default:
			own = b.slice(top.Term, hole)
		}
		if own.PathTo(hole) == nil { // a value that uses it has a name
			own = compound(Omitted, nil, hole)
		}
		if hole == forced && by == machine.M { // the slices that the call hides
			for len(s.Stack) > 0 && s.Stack[len(s.Stack)-1].hole != forced {
				s.Stack, s.Waiting, s.Folded = s.Stack[:len(s.Stack)-1], s.Waiting-1, s.Folded+1
			}
			s.Stack, s.Waiting, s.Folded = s.Stack[:len(s.Stack)-1], s.Waiting-1, s.Folded+1
		}
		if open {
			forced = nil
		}
		s.Term, pushings = own, append(pushings[:len(s.Stack)], pushing)
		s.Stack = append(s.Stack, Slice{Term: own, Var: hole.Var, Expression: expression(top.Term, top.Var), hole: hole})
	}
	if s.Waiting > len(s.Stack) {
		s.Term = compound(Omitted, nil, s.Term)
	}
	for i, pushing := range pushings {
		s.Stack[i].Call = b.current(pushing)
	}
}

// callOn reads a slice that waits for a call into the prelude as that call, if the entry being forced is in
// its arguments, and otherwise with the hole that has the prelude's code. It returns the hole that it used.
func (b *builder) callOn(forced *Node, pushing int, top machine.Slice, hole *Node) (slice, used *Node) {
	if b.sliced.Rule(pushing) == machine.E {
		pushing--
	}
	before := b.sliced.State(pushing).Active()
	nodes := maps.Clone(b.nodes)
	if call := b.slice(before, nil); call.PathTo(forced) != nil {
		return call, forced
	}
	b.nodes = nodes
	return b.slice(top.Term, hole), hole
}
