package history

import (
	"math"
	"math/bits"
)

// The stack's depth goes up and down by rule, so the log determines it. A segment tree holds
// the least and greatest depth of each block, both of its ends included. With it, the step that pushed
// a slice and the one that pops it are found by search, and no step has to record its stack.

type span struct{ low, high int32 }

var noSpan = span{math.MaxInt32, -1}

func (s span) join(t span) span { return span{min(s.low, t.low), max(s.high, t.high)} }

func (l *Log) tree() []span {
	l.indexed.Do(func() {
		leaves := 1 << bits.Len(uint(l.blocks()))
		l.depths = make([]span, 2*leaves)
		for b := range leaves {
			l.depths[leaves+b] = noSpan
			if b < l.blocks() {
				l.depths[leaves+b] = l.scan(b*Block, min((b+1)*Block, l.steps))
			}
		}
		for i := leaves - 1; i > 0; i-- {
			l.depths[i] = l.depths[2*i].join(l.depths[2*i+1])
		}
	})
	return l.depths
}

func (l *Log) scan(from, to int) span {
	depth := int32(l.Counts(from).Depth())
	s := span{depth, depth}
	for step := from; step < to; step++ {
		depth += rise[*l.rules.At(step)]
		s = s.join(span{depth, depth})
	}
	return s
}

// DepthRange returns the least and the greatest depth from one step to another, both included.
func (l *Log) DepthRange(from, to int) (low, high int) {
	first, last := (from+Block-1)/Block, to/Block
	if first >= last {
		s := l.scan(from, to)
		return int(s.low), int(s.high)
	}
	s, tree := l.scan(from, first*Block).join(l.scan(last*Block, to)), l.tree()
	for i, j := first+len(tree)/2, last+len(tree)/2; i < j; i, j = (i+1)/2, j/2 {
		if i%2 == 1 {
			s = s.join(tree[i])
		}
		if j%2 == 1 {
			s = s.join(tree[j-1])
		}
	}
	return int(s.low), int(s.high)
}

// Shallow returns the nearest step whose depth is at most depth, starting with step itself and
// looking forwards if direction is 1 and backwards if it is -1.
func (l *Log) Shallow(step, depth, direction int) (int, bool) {
	at := l.Counts(step).Depth()
	for at > depth {
		if direction > 0 && step == l.steps || direction < 0 && step == 0 {
			return 0, false
		}
		if step%Block == 0 {
			block, ok := l.shallowBlock(step/Block+min(direction, 0), int32(depth), direction)
			if !ok {
				return 0, false
			}
			step = (block - min(direction, 0)) * Block
			at = l.Counts(step).Depth()
		}
		at += direction * int(rise[*l.rules.At(step + min(direction, 0))])
		step += direction
	}
	return step, true
}

// shallowBlock returns the nearest block, from block on in direction, that gets down to depth.
func (l *Log) shallowBlock(block int, depth int32, direction int) (int, bool) {
	tree := l.tree()
	near := max(-direction, 0) // the child that the search meets first
	i := len(tree)/2 + block
	for tree[i].low > depth {
		for i > 1 && i%2 != near {
			i /= 2
		}
		if i == 1 {
			return 0, false
		}
		i += direction
	}
	for i < len(tree)/2 {
		i = 2*i + near
		if tree[i].low > depth {
			i += direction
		}
	}
	return i - len(tree)/2, true
}
