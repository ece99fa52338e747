package result_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/result"
	"github.com/pomelo/pomelo/machine/term"
)

// A textbook term has de Bruijn indices, and is normalised by substitution, with no machine.
type textbook struct {
	index          int       // of a variable, from 0
	body, fun, arg *textbook // of an abstraction, or of an application
}

// The free variables have names that the machine also wants for binders.
var freeNames = []string{"x'", "v"}

func textbooks(depth, budget int) *rapid.Generator[*textbook] {
	return rapid.Custom(func(t *rapid.T) *textbook {
		switch form := rapid.IntRange(0, 4).Draw(t, "form"); {
		case budget <= 1:
			return &textbook{index: rapid.IntRange(0, depth+len(freeNames)-1).Draw(t, "index")}
		case form%2 == 1:
			return &textbook{body: textbooks(depth+1, budget-1).Draw(t, "body")}
		default:
			return &textbook{fun: textbooks(depth, budget/2).Draw(t, "fun"), arg: textbooks(depth, budget/2).Draw(t, "arg")}
		}
	})
}

func (b *textbook) text(scope []string) string {
	switch {
	case b.body != nil:
		name := fmt.Sprint("x", len(scope))
		return "(λ" + name + "." + b.body.text(slices.Concat([]string{name}, scope)) + ")"
	case b.fun != nil:
		return "(" + b.fun.text(scope) + " " + b.arg.text(scope) + ")"
	}
	return scope[b.index]
}

// replace rewrites the variables that are free under depth binders.
func (b *textbook) replace(depth int, with func(index, depth int) *textbook) *textbook {
	switch {
	case b.body != nil:
		return &textbook{body: b.body.replace(depth+1, with)}
	case b.fun != nil:
		return &textbook{fun: b.fun.replace(depth, with), arg: b.arg.replace(depth, with)}
	case b.index < depth:
		return b
	}
	return with(b.index, depth)
}

func (b *textbook) weakHead() *textbook {
	if b.fun == nil {
		return b
	}
	fun := b.fun.weakHead()
	if fun.body == nil {
		return &textbook{fun: fun, arg: b.arg}
	}
	return fun.body.replace(0, func(index, depth int) *textbook {
		if index > depth {
			return &textbook{index: index - 1}
		}
		return b.arg.replace(0, func(index, _ int) *textbook { return &textbook{index: index + depth} })
	}).weakHead()
}

func (b *textbook) normal() *textbook {
	b = b.weakHead()
	switch {
	case b.body != nil:
		return &textbook{body: b.body.normal()}
	case b.fun != nil:
		return &textbook{fun: b.fun.normal(), arg: b.arg.normal()}
	}
	return b
}

func translated(t tester, text string) *term.Term {
	return run(t, parse(t, text).Terms[0], machine.Options{Steps: -1}).Initial()
}

// Whatever the system and wherever it stops, the result agrees with the textbook and with itself.
func TestResultsAgreeWithTheTextbook(t *testing.T) {
	normalised := 0
	defer func() {
		if normalised < 200 {
			t.Errorf("only %d terms had a normal form to check", normalised)
		}
	}()
	for seed := range 300 {
		b := textbooks(0, 4+seed%28).Example(seed)
		text := b.text(freeNames)
		s := parse(t, text).Terms[0]
		trace := run(t, s, machine.Options{System: machine.Systems()[seed%3], Steps: []int{500, 500, 500, 7}[seed%4]})
		r := interpret(t, trace, nil, result.Options{Normalize: true, Steps: 1000})
		if want := trace.State(trace.Len()).ReadBack(); r.Shared.String() != want.String() {
			t.Fatalf("%s: the shared result is %v, want %v", text, r.Shared, want)
		}
		if r.Outcome != machine.Final {
			continue
		}
		normalised++
		want := translated(t, b.normal().text(freeNames))
		if !term.AlphaEqual(translated(t, r.Normal), want) {
			t.Fatalf("%s: the normal form is %s, want %v", text, r.Normal, want)
		}
		if again := resultOf(t, r.Unfolded, result.Options{Normalize: true}); !term.AlphaEqual(translated(t, again.Normal), want) {
			t.Fatalf("%s: the unfolding %s has the normal form %s", text, r.Unfolded, again.Normal)
		}
		ofShared, _ := r.Shared.UnfoldedSize()
		if nodes := countNodes(r.Unfolded); ofShared.Int64() != nodes || r.UnfoldedSize.Int64() != nodes {
			t.Fatalf("%s has %d nodes, but its sizes are %v and %v", r.Unfolded, nodes, ofShared, r.UnfoldedSize)
		}
	}
}

// countNodes counts in a printed term, which has a space for each application.
func countNodes(text string) int64 {
	nodes := int64(1)
	for _, r := range text {
		switch r {
		case ' ':
			nodes += 2
		case 'λ':
			nodes++
		}
	}
	return nodes
}
