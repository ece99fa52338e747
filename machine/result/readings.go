package result

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pomelo/pomelo/machine/internal/engine"
	"github.com/pomelo/pomelo/machine/internal/history"
	"github.com/pomelo/pomelo/machine/internal/plain"
)

// The budget of the readings.
const (
	readingSteps   = 2_000_000
	readingMemory  = 16 << 20
	readingNodes   = 2_000_000 // looked at, to describe one pair or list
	longestReading = 20_000    // in bytes
	largestPart    = 60        // the size of the largest part of a pair that is spelled out as a λ-term
	mostNames      = 8
)

func readingLimits(final *engine.Machine, steps int) history.Limits {
	return history.Limits{Steps: steps, Memory: final.Bytes() + readingMemory}
}

// readings are what a result means. Either of its two forms may be nil.
func readings(normal, unfolded *plain.Term, names lexicon) []string {
	var found []string
	if normal != nil {
		found = scalars(normal)
		if d := (describer{names: names}); d.structure(normal) {
			found = append(found, d.String())
		}
	}
	data := len(found)
	for _, name := range slices.Concat(names.find(normal), names.find(unfolded)) {
		if len(found) < data+mostNames && !slices.Contains(found, name) {
			found = append(found, name)
		}
	}
	return found
}

// binary splits λa.λb.body.
func binary(t *plain.Term) (a, b, body *plain.Term, ok bool) {
	if t.Kind != plain.Abstraction || t.Right.Kind != plain.Abstraction {
		return nil, nil, nil, false
	}
	return t.Left, t.Right.Left, t.Right.Right, true
}

// scalars reads t as a numeral and as a boolean, the likelier first.
func scalars(t *plain.Term) []string {
	a, b, body, ok := binary(t)
	switch {
	case !ok:
		return nil
	case body == a:
		return []string{"true"}
	case body == b && strings.HasPrefix(a.Name, "t"): // 0 and false are one term; λt.λf.f is meant as false
		return []string{"false", "0"}
	case body == b:
		return []string{"0", "false"}
	}
	n := 0
	for ; body.Kind == plain.Application && body.Left == a; body = body.Right {
		n++
	}
	if body != b {
		return nil
	}
	return []string{strconv.Itoa(n)}
}

// call splits f x y.
func call(t, f *plain.Term) (x, y *plain.Term, ok bool) {
	if t.Kind != plain.Application || t.Left.Kind != plain.Application || t.Left.Left != f {
		return nil, nil, false
	}
	return t.Left.Right, t.Right, true
}

// pair splits λs.s first second.
func pair(t *plain.Term) (first, second *plain.Term, ok bool) {
	if t.Kind != plain.Abstraction {
		return nil, nil, false
	}
	return call(t.Right, t.Left)
}

// isNil reports whether t is the prelude's nil, λ_.true.
func isNil(t *plain.Term) bool {
	if t.Kind != plain.Abstraction {
		return false
	}
	a, _, body, ok := binary(t.Right)
	return ok && body == a
}

// A describer writes out pairs and lists. Its methods fail when a part uses a parameter of the
// structure around it, which is then no structure, or when the budget is spent.
type describer struct {
	strings.Builder
	names lexicon
	nodes int
}

func (d *describer) spend(nodes int) bool {
	d.nodes += nodes
	return d.nodes < readingNodes && d.Len() < longestReading
}

// list splits the prelude's list, pairs that end in nil, or a fold λc.λn.c x (c y n).
func (d *describer) list(t *plain.Term) (items []*plain.Term, ok bool) {
	if c, n, body, ok := binary(t); ok && !isNil(t) {
		for item, rest, more := call(body, c); more && d.spend(1); item, rest, more = call(body, c) {
			items, body = append(items, item), rest
		}
		return items, body == n && len(items) > 0
	}
	for item, rest, more := pair(t); more && d.spend(1); item, rest, more = pair(t) {
		items, t = append(items, item), rest
	}
	return items, isNil(t)
}

func (d *describer) structure(t *plain.Term) bool {
	if items, ok := d.list(t); ok {
		return d.sequence("[", items, "]")
	}
	first, second, ok := pair(t)
	return ok && d.sequence("(", []*plain.Term{first, second}, ")")
}

func (d *describer) sequence(open string, items []*plain.Term, closer string) bool {
	d.WriteString(open)
	for i, item := range items {
		if i > 0 {
			d.WriteString(", ")
		}
		if !d.spend(1) || !d.part(item) {
			return false
		}
	}
	d.WriteString(closer)
	return true
}

func (d *describer) part(t *plain.Term) bool {
	_, _, isPair := pair(t)
	if _, isList := d.list(t); isList || isPair {
		return d.structure(t)
	}
	if !d.spend(int(t.Size)) {
		return false
	}
	if found := scalars(t); found != nil {
		d.WriteString(found[0])
		return true
	}
	if t.Size > MaxSize {
		return false
	}
	key, closed := t.Key()
	switch names := d.names[key]; {
	case !closed:
		return false
	case names != nil:
		d.WriteString(names[0])
	case t.Size > largestPart:
		d.WriteString("…")
	default:
		d.WriteString(t.String())
	}
	return true
}
