package reel

import "slices"

// farthest is the largest gap across which an item is still taken for the same one.
const farthest = 160 * fineness

// align says, for each item of a picture, which of the picture before it continues, or -1. It keeps their
// order, and within that pairs as many as it can with as little change as it can.
func align(before, after []item) []int {
	pairs := slices.Repeat([]int{-1}, len(after))
	same := func(a, b item) bool { return a.signature == b.signature && slices.Equal(a.numbers, b.numbers) }
	start, n, m := 0, len(before), len(after)
	for ; start < min(n, m) && same(before[start], after[start]); start++ {
		pairs[start] = start
	}
	for ; start < min(n, m) && same(before[n-1], after[m-1]); n, m = n-1, m-1 {
		pairs[m-1] = n - 1
	}
	before, after = before[start:n], after[start:m]
	width := len(after) + 1
	best := make([]int32, (len(before)+1)*width) // the score of what follows each pair of places
	for i, a := range slices.Backward(before) {
		for j, b := range slices.Backward(after) {
			score := max(best[(i+1)*width+j], best[i*width+j+1])
			if paired := best[(i+1)*width+j+1] + farthest; paired > score && a.signature == b.signature {
				score = max(score, paired-int32(a.gap(b.numbers, a.numbers, a.numbers, 0)))
			}
			best[i*width+j] = score
		}
	}
	for i, j := 0, 0; i < len(before) && j < len(after); {
		switch best[i*width+j] {
		case best[(i+1)*width+j]:
			i++
		case best[i*width+j+1]:
			j++
		default:
			pairs[start+j] = start + i
			i, j = i+1, j+1
		}
	}
	return pairs
}
