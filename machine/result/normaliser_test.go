package result

import (
	"runtime/debug"
	"testing"
	"time"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/internal/plain"
)

// This file has a plain normaliser to compare ours with. It evaluates de Bruijn terms to closures over
// linked environments, and reads a value back by applying it to a fresh variable.

type indexed struct {
	kind        plain.Kind
	index       int
	free        *value
	left, right *indexed
}

func index(t *plain.Term, scope []*plain.Term) *indexed {
	switch t.Kind {
	case plain.Abstraction:
		return &indexed{kind: t.Kind, right: index(t.Right, append(scope, t.Left))}
	case plain.Application:
		return &indexed{kind: t.Kind, left: index(t.Left, scope), right: index(t.Right, scope)}
	case plain.Free:
		return &indexed{kind: t.Kind, free: &value{variable: t}}
	default:
		i := 0
		for scope[len(scope)-1-i] != t {
			i++
		}
		return &indexed{kind: t.Kind, index: i}
	}
}

// A value is a closure, a variable, an inert application, or by need a term that is put off.
type value struct {
	body, delayed *indexed
	scope         *binding
	variable      *plain.Term
	fun, arg      *value // fun is also what a term that was put off has come to
}

type binding struct {
	value *value
	outer *binding
}

func (b *binding) at(i int) *value {
	for ; i > 0; i-- {
		b = b.outer
	}
	return b.value
}

type closures struct{ byNeed bool }

func (c closures) force(v *value) *value {
	if v.delayed == nil {
		return v
	}
	if v.fun == nil {
		v.fun, v.scope = c.evaluate(v.delayed, v.scope), nil
	}
	return v.fun
}

func (c closures) evaluate(t *indexed, scope *binding) *value {
	for t.kind == plain.Application {
		var arg *value
		fun := c.evaluate(t.left, scope)
		switch {
		case t.right.kind == plain.Parameter:
			arg = scope.at(t.right.index)
		case t.right.kind == plain.Application && c.byNeed:
			arg = &value{delayed: t.right, scope: scope}
		default:
			arg = c.evaluate(t.right, scope)
		}
		if fun.body == nil {
			return &value{fun: fun, arg: arg}
		}
		t, scope = fun.body, &binding{arg, fun.scope}
	}
	switch t.kind {
	case plain.Abstraction:
		return &value{body: t.right, scope: scope}
	case plain.Free:
		return t.free
	default:
		return c.force(scope.at(t.index))
	}
}

func (c closures) readBack(v *value) *plain.Term {
	switch v := c.force(v); {
	case v.variable != nil:
		return v.variable
	case v.body != nil:
		parameter := plain.Variable(plain.Parameter, "x")
		return plain.Abstract(parameter, c.readBack(c.evaluate(v.body, &binding{&value{variable: parameter}, v.scope})))
	default:
		return plain.Apply(c.readBack(v.fun), c.readBack(v.arg))
	}
}

func bestOfFive(work func()) float64 {
	shortest := time.Hour
	for range 5 {
		debug.FreeOSMemory()
		start := time.Now()
		work()
		shortest = min(shortest, time.Since(start))
	}
	return shortest.Seconds()
}

// BenchmarkNormalize times all of [Run], with its unfolding and readings, against that normaliser.
func BenchmarkNormalize(b *testing.B) {
	for _, workload := range []struct{ name, text string }{
		{"parity", "pow 2 19 not true"},
		{"factorial", "fact n = if iszero n then 1 else n * fact (n - 1)\nfact 8"},
		{"fibonacci", "fib n = if leq n 1 then n else fib (n - 1) + fib (n - 2)\nfib 19"},
		{"subtraction", "sub (mul 40 40) (mul 30 30)"},
		{"numeral", "pow 10 6"},
	} {
		positive := positiveOf(b, workload.text)
		tree := index(plain.Unfold(positive), nil)
		for _, system := range []machine.System{machine.Sliced, machine.Lazy} {
			b.Run(workload.name+"/"+system.String(), func(b *testing.B) {
				const steps = 2_000_000_000
				for b.Loop() {
					var normal *plain.Term
					var r *Result
					var err error
					c := closures{system == machine.Lazy}
					theirs := bestOfFive(func() { normal = c.readBack(c.evaluate(tree, nil)) })
					ours := bestOfFive(func() {
						r, err = Run(b.Context(), positive, machine.Options{System: system, Steps: steps}, nil, Options{Normalize: true, Steps: steps})
					})
					if err != nil || len(r.Readings) == 0 || r.Readings[0] != scalars(normal)[0] {
						b.Fatalf("the two differ: %v, %v", r, err)
					}
					b.ReportMetric(theirs/ours, "closures/ours")
					b.ReportMetric(1000*ours, "ours-ms")
				}
			})
		}
	}
}
