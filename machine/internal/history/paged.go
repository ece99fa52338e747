package history

const (
	pageBits = 14
	pageSize = 1 << pageBits
)

// Paged is an array that grows a page at a time. Unlike a slice it never copies itself,
// so a long run touches each byte of its memory once.
type Paged[T any] struct{ pages []*[pageSize]T }

// Grow makes the first n elements addressable.
func (p *Paged[T]) Grow(n int) {
	for len(p.pages)<<pageBits < n {
		p.pages = append(p.pages, new([pageSize]T))
	}
}

// At is the address of element i.
func (p *Paged[T]) At(i int) *T { return &p.pages[i>>pageBits][i&(pageSize-1)] }

// Span returns n elements from i on. They must lie in one page, as those of a block do.
func (p *Paged[T]) Span(i, n int) []T { return p.pages[i>>pageBits][i&(pageSize-1):][:n] }
