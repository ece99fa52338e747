package history

import "slices"

// Fork returns an array with the same first n elements, which neither array may change again.
// The later elements of each are its own.
func (p *Paged[T]) Fork(n int) Paged[T] {
	fork := Paged[T]{pages: slices.Clone(p.pages[:n>>pageBits])}
	if used := n & (pageSize - 1); used > 0 {
		fork.Grow(n)
		copy(fork.Span(n-used, used), p.Span(n-used, used))
	}
	return fork
}

// Clone returns an array with the same first n elements, all of which are its own.
func (p *Paged[T]) Clone(n int) (clone Paged[T]) {
	clone.Grow(n)
	for i := 0; i<<pageBits < n; i++ {
		*clone.pages[i] = *p.pages[i]
	}
	return clone
}
