// Package reel packs pictures that follow one another into few numbers, for a web page to play.
//
// It knows nothing of what they show. Each shape is followed from picture to picture as a track, and a
// track keeps only the keys that it cannot be interpolated without. So what stands still costs nothing,
// and what glides costs two keys. Stills are kept exactly; the pictures between them may be a unit or two off.
package reel

import (
	"container/list"
	"slices"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
)

// tolerance is how far a track may stray from the pictures between two stills.
const tolerance = 1.5 * fineness

// A Reel is a series of pictures. The zero value is empty.
type Reel struct {
	clock  []float64 // the progress at each picture
	tracks list.List // in the order of painting
	open   []*track  // those of the last picture
	items  []item    // and its items
}

type key struct {
	picture int
	numbers []int
}

type track struct {
	signature
	keys    []key
	recent  []key // its pictures since the last still, and that one
	element *list.Element
}

// Len is the number of pictures.
func (r *Reel) Len() int { return len(r.clock) }

// Add appends a picture. Progress must grow from each to the next, best in proportion to how far things move.
func (r *Reel) Add(p *shape.Picture, progress float64, still bool) {
	items := r.visible(p, still)
	open, continued := make([]*track, len(items)), make([]bool, len(r.open))
	for i, before := range align(r.items, items) {
		switch t := (&track{signature: items[i].signature}); {
		case before >= 0:
			open[i], continued[before] = r.open[before], true
		case i == 0:
			open[i], t.element = t, r.tracks.PushFront(t)
		default:
			open[i], t.element = t, r.tracks.InsertAfter(t, open[i-1].element)
		}
		open[i].recent = append(open[i].recent, key{len(r.clock), items[i].numbers})
	}
	r.clock = append(r.clock, progress)
	for i, t := range r.open {
		if !continued[i] {
			t.settle(r.clock)
		}
	}
	r.open, r.items = open, items
	for i := 0; still && i < len(open); i++ {
		open[i].settle(r.clock)
	}
}

// visible makes items of the shapes that are not clipped away.
func (r *Reel) visible(p *shape.Picture, still bool) (items []item) {
	var clip shape.Clip
	for _, s := range p.Shapes {
		if next, ok := s.(shape.Clip); ok {
			clip = next
		} else if clip != (shape.Clip{}) && shape.Bounds(s).Intersect(clip.Rect).Empty() {
			continue
		}
		it := itemOf(s)
		if l, ok := s.(shape.Line); ok && !still && len(l.Points) > 2 && !r.has(it) {
			it = passing(l)
		}
		items = append(items, it)
	}
	return items
}

func (r *Reel) has(it item) bool {
	return slices.ContainsFunc(r.items, func(other item) bool { return other.kind == it.kind && slices.Equal(other.numbers, it.numbers) })
}

// settle turns the recent pictures of a track into keys.
func (t *track) settle(clock []float64) {
	first, last := t.recent[0], t.recent[len(t.recent)-1]
	changes := slices.ContainsFunc(t.recent, func(k key) bool { return !slices.Equal(k.numbers, first.numbers) })
	if t.keys == nil || changes && t.keys[len(t.keys)-1].picture != first.picture {
		t.keys = append(t.keys, first)
	}
	if changes {
		t.simplify(t.recent, clock)
	}
	t.recent = []key{last}
}

// simplify adds the last of some keys, and before it as few of the others as keep the track within the tolerance.
func (t *track) simplify(keys []key, clock []float64) {
	from, to := keys[0], keys[len(keys)-1]
	split, worst := 0, tolerance
	for i := 1; i < len(keys)-1; i++ {
		share := (clock[keys[i].picture] - clock[from.picture]) / (clock[to.picture] - clock[from.picture])
		if gap := t.gap(keys[i].numbers, from.numbers, to.numbers, share); gap > worst {
			split, worst = i, gap
		}
	}
	if split == 0 {
		t.keys = append(t.keys, to)
		return
	}
	t.simplify(keys[:split+1], clock)
	t.simplify(keys[split:], clock)
}

// Data is a reel as the page reads it. Like things are kept together, since they compress better so.
type Data struct {
	Clock []float64 `json:"clock"`
	Texts []string  `json:"texts"` // of the tracks that have one
	// Tracks has, for each: its kind, how many numbers it has, its first picture, how many follow, and how many keys.
	Tracks []int `json:"tracks"`
	// Pictures has how many pictures each key comes after the one before, or after the track's first.
	Pictures []int `json:"pictures"`
	// Colours and Lengths have the numbers of each key, less those of the one before.
	Colours []int `json:"colours"`
	Lengths []int `json:"lengths"`
}

// Data packs the reel, whose last picture must be a still.
func (r *Reel) Data() Data {
	d := Data{Clock: r.clock}
	for e := r.tracks.Front(); e != nil; e = e.Next() {
		t, _ := e.Value.(*track)
		if t.kind >= text {
			d.Texts = append(d.Texts, t.text)
		}
		before := key{t.keys[0].picture, make([]int, t.length)}
		d.Tracks = append(d.Tracks, int(t.kind), t.length, before.picture, t.recent[0].picture-before.picture, len(t.keys))
		for _, k := range t.keys {
			d.Pictures = append(d.Pictures, k.picture-before.picture)
			for i, x := range k.numbers {
				if i < t.colours() {
					d.Colours = append(d.Colours, x-before.numbers[i])
				} else {
					d.Lengths = append(d.Lengths, x-before.numbers[i])
				}
			}
			before = k
		}
	}
	return d
}
