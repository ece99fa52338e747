package source

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync"

	"github.com/pomelo/pomelo/assets"
)

// A glossary is the definitions of one text, which hide those of the glossary around it.
type glossary struct {
	outer   *glossary
	prelude bool
	entries []*entry // in the order of the text
	byName  map[string]*entry
}

var prelude = sync.OnceValue(func() *glossary {
	g := &glossary{prelude: true}
	if _, err := parse(context.Background(), assets.Prelude, Words, g); err != nil {
		panic("the built-in prelude does not parse: " + err.Error())
	}
	return g
})

func (g *glossary) find(name string) *entry {
	for ; g != nil; g = g.outer {
		if d := g.byName[name]; d != nil {
			return d
		}
	}
	return nil
}

func (g *glossary) visible() iter.Seq[*entry] {
	return func(yield func(*entry) bool) {
		for from := g; from != nil; from = from.outer {
			for _, d := range from.entries {
				if g.find(d.name) == d && !yield(d) {
					return
				}
			}
		}
	}
}

func (g *glossary) define(text *document, entries []*entry) {
	g.byName = map[string]*entry{}
	for _, e := range entries {
		if e.name == "" {
			continue
		}
		if first := g.byName[e.name]; first != nil {
			text.fail(e.at, fmt.Sprintf("%s is defined twice: it is already defined on line %d; "+
				"definitions come in any order, so each needs its own name", quote(e.name), text.line(first.at)))
		}
		e.prelude = g.prelude
		g.byName[e.name] = e
		g.entries = append(g.entries, e)
	}
}

// onPath is the rank of a definition whose uses are being ranked. An unvisited one has rank 0.
const onPath = -1

// A visit is a definition on the path of order, and how many of its uses have been followed.
type visit struct {
	definition *entry
	followed   int
}

// order ranks and measures each definition after those that it uses, and refuses a cycle.
// It keeps its own stack, as a chain of definitions may be as long as the file.
func (g *glossary) order(text *document, c *clock) {
	rank := 0
	if g.outer != nil {
		rank = len(g.outer.entries)
	}
	var path []visit
	for _, root := range g.entries {
		if root.rank == 0 {
			root.rank, path = onPath, append(path, visit{definition: root})
		}
		for len(path) > 0 {
			c.tick()
			top := &path[len(path)-1]
			d := top.definition
			if top.followed == len(d.uses) {
				rank++
				d.rank, d.target, d.measure = rank, d, measureOf(&d.body)
				if d.body.form == defined {
					d.target = d.body.definition.target
				}
				path = path[:len(path)-1]
				continue
			}
			next := d.uses[top.followed]
			top.followed++
			switch next.rank {
			case 0:
				next.rank, path = onPath, append(path, visit{definition: next})
			case onPath:
				text.fail(next.at, cycleText(path, next))
			}
		}
	}
}

func cycleText(path []visit, first *entry) string {
	path = path[slices.IndexFunc(path, func(v visit) bool { return v.definition == first }):]
	const shown = 12
	var names []string
	for _, v := range path[:min(len(path), shown)] {
		names = append(names, shorten(v.definition.name, 40))
	}
	if len(path) > shown {
		names = append(names, "…")
	}
	return fmt.Sprintf("%s is defined in terms of itself, in the cycle %s → %[3]s; "+
		"for recursion use fix, as in %[3]s = fix (λ%[3]s. …)", quote(first.name), strings.Join(names, " → "), names[0])
}
