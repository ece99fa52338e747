package engine

import (
	"math/bits"
	"slices"
)

// A bitmap is a set of addresses.
type bitmap struct {
	words  []uint64
	before []int32 // for each word, the members of those before it; see count
}

// reach makes room for the addresses below n.
func (b *bitmap) reach(n int32) {
	if old, length := len(b.words), int(n>>6)+1; length > old {
		b.words = slices.Grow(b.words, length-old)[:length]
		clear(b.words[old:])
	}
}

func (b *bitmap) has(i int32) bool { return b.words[i>>6]>>(i&63)&1 != 0 }

// add reports whether i is new.
func (b *bitmap) add(i int32) bool {
	word := &b.words[i>>6]
	old := *word
	*word |= 1 << (i & 63)
	return *word != old
}

func (b *bitmap) addAll(from, n int32) {
	for n > 0 {
		some := min(n, 64-from&63)
		b.words[from>>6] |= ^uint64(0) >> (64 - some) << (from & 63)
		from, n = from+some, n-some
	}
}

// count returns the number of members, and prepares rank.
func (b *bitmap) count() (total int32) {
	b.before = slices.Grow(b.before[:0], len(b.words))[:len(b.words)]
	for i, word := range b.words {
		b.before[i], total = total, total+int32(bits.OnesCount64(word))
	}
	return total
}

// rank is the number of members below i.
func (b *bitmap) rank(i int32) int32 {
	return b.before[i>>6] + int32(bits.OnesCount64(b.words[i>>6]&(1<<(i&63)-1)))
}

// members yields them in order.
func (b *bitmap) members(yield func(int32) bool) {
	for i, word := range b.words {
		for ; word != 0; word &= word - 1 {
			if !yield(int32(i<<6 + bits.TrailingZeros64(word))) {
				return
			}
		}
	}
}
