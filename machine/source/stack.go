package source

import (
	"slices"

	"github.com/pomelo/pomelo/machine/term"
)

// The parser and the translator each keep a stack, from whose top they take the parts of what is finished.

// longList is the length from which a list is worth not copying.
const longList = 1 << 12

// push doubles a stack that is full, where append would copy a long one many times over.
func push[T node | *node | term.Entry](stack *[]T, x T) {
	if len(*stack) == cap(*stack) {
		*stack = append(make([]T, 0, 2*len(*stack)+8), *stack...)
	}
	*stack = append(*stack, x)
}

// take removes the top of a stack from an index on. If that is long and most of the stack's memory, it gets that memory.
func take[T node | term.Entry](stack *[]T, from int) []T {
	top := slices.Clip((*stack)[from:])
	if len(top) > longList && len(top) > cap(*stack)/4*3 {
		*stack = slices.Clone((*stack)[:from])
		return top
	}
	*stack = (*stack)[:from]
	return slices.Clone(top)
}
