package gif

import (
	"cmp"
	"maps"
	"slices"
)

// flatColours is how many of the commonest colours are always kept exactly.
const flatColours = 64

// quantise picks a palette for the pixels that are not 0, and returns each pixel's index.
// After the commonest colours it takes those that are far from any it has, so that the smooth edges
// of rare colours are not crowded out.
func quantise(pixels []uint32) (colours []uint32, indices []uint8) {
	counts := map[uint32]int{}
	runs(pixels, func(pixel uint32, from, to int) { counts[pixel] += to - from })
	delete(counts, 0)
	common := slices.SortedFunc(maps.Keys(counts), func(a, b uint32) int {
		return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b))
	})

	colours = slices.Clone(common[:min(len(common), flatColours)])
	index, distance := map[uint32]uint8{0: unchanged}, make([]int, len(common))
	for i, c := range common {
		distance[i] = 1 << 30
		for k, known := range colours {
			if d := apart(c, known); d < distance[i] {
				distance[i], index[c] = d, uint8(k)
			}
		}
	}
	for len(common) > 0 && len(colours) < unchanged && slices.Max(distance) > 0 {
		furthest := common[slices.Index(distance, slices.Max(distance))]
		for i, c := range common {
			if d := apart(c, furthest); d < distance[i] {
				distance[i], index[c] = d, uint8(len(colours))
			}
		}
		colours = append(colours, furthest)
	}

	indices = make([]uint8, len(pixels))
	runs(pixels, func(pixel uint32, from, to int) {
		for k := index[pixel]; from < to; from++ {
			indices[from] = k
		}
	})
	return colours, indices
}

func runs(pixels []uint32, visit func(pixel uint32, from, to int)) {
	for from, to := 0, 0; from < len(pixels); from = to {
		for to < len(pixels) && pixels[to] == pixels[from] {
			to++
		}
		visit(pixels[from], from, to)
	}
}

func apart(a, b uint32) int {
	r, g, bl := int(a&0xff)-int(b&0xff), int(a>>8&0xff)-int(b>>8&0xff), int(a>>16&0xff)-int(b>>16&0xff)
	return 2*r*r + 4*g*g + bl*bl
}
