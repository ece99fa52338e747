package reading

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/internal/engine"
	"github.com/pomelo/pomelo/machine/internal/history"
	"github.com/pomelo/pomelo/machine/internal/origin"
	"github.com/pomelo/pomelo/machine/term"
)

// The budget for finding out which values are numerals or booleans.
const (
	mostProbes  = 64      // for one reading
	probeSize   = 20_000  // of a value with all that it uses
	probeSteps  = 100_000 // under its two λs
	probeMemory = 16 << 20
)

// value reads an entry of the environment as the first of these that it has: the definition or numeral
// that it is; the recursive definition that it stands for; the numeral or boolean that it comes to;
// the call that returned it; its own λ.
func (b *builder) value(v term.Var) *Node {
	bite := b.bite(v)
	if bite.Kind != term.Abstraction {
		n := b.application(v, bite)
		n.Inert = true
		return n
	}
	if b.sliced.Opened(bite.Param) {
		n := b.abstraction(bite)
		n.Normal = true
		return n
	}
	for _, read := range []func(term.Var, *term.Bite) *Node{b.ownName, b.recursive, b.scalar, b.returned} {
		if n := read(v, bite); n != nil {
			return n
		}
	}
	return b.abstraction(bite)
}

// returnedBy is the call whose body has the abstraction v as its result, if there is one.
func (b *builder) returnedBy(v term.Var) (machine.Move, bool) {
	v = b.state.Resolve(v)
	if _, evaluated := b.state.Find(v); !evaluated || v.Copy == 0 {
		return machine.Move{}, false
	}
	call := b.Reader.call(v.Copy)
	called := b.bite(call.Fun)
	return call, call.Rule == machine.E && called != nil && called.Body.Head.Symbol == v.Symbol
}

func (b *builder) returned(v term.Var, _ *term.Bite) *Node {
	if call, ok := b.returnedBy(v); ok {
		return b.namedCall(call)
	}
	return nil
}

// namedCall reads a call, if it is of something that has a name.
func (b *builder) namedCall(call machine.Move) *Node {
	if function := b.variable(call.Fun); function.named() {
		return apply(function, b.variable(call.Arg))
	}
	return nil
}

func (b *builder) scalar(v term.Var, bite *term.Bite) *Node {
	b.probes++
	if b.probes > mostProbes || bite.Param.Symbol.Origin.Name == "_" {
		return nil
	}
	closure := sync.OnceValue(func() *term.Term {
		i, _ := b.state.Find(v)
		return engine.OfTrace(b.sliced).At(b.state.Step()).Closure(i, probeSize)
	})
	if b.byNeed() && b.unfinished(closure()) { // which is true of this step only
		return nil
	}
	text := remember(&b.mu, &b.scalars, v, func() string { return b.probe(closure()) })
	if text == "" {
		return nil
	}
	n := b.unlessDefined(text)
	if n != nil {
		n.scalar = true
	}
	return n
}

// unfinished reports whether a closure, which may be nil, uses work of the user's that is delayed or under way.
// To show the number that this will come to would hide just what call-by-need puts off.
func (b *builder) unfinished(closure *term.Term) bool {
	return closure == nil || slices.ContainsFunc(closure.Entries, func(e term.Entry) bool {
		if e.Bite.Kind == term.Abstraction || e.Var.Symbol.Prelude {
			return false
		}
		i, ok := b.state.Find(e.Var)
		return ok && b.state.Delayed(i)
	})
}

// probe runs the body of a value under its first two λs, and says what numeral or boolean it is, if any.
func (b *builder) probe(closed *term.Term) string {
	if closed == nil {
		return ""
	}
	m := engine.New(closed, b.byNeed())
	var parameters [2]engine.Value
	m.NormalizeUpTo(int32(len(parameters)))
	if outcome, _ := m.Run(context.Background(), history.Limits{Steps: probeSteps, Memory: probeMemory}); outcome != history.Final {
		return ""
	}
	body := m.Result()
	for i := range parameters {
		var ok bool
		parameters[i], body, ok = m.Opened(body)
		if !ok {
			return ""
		}
	}
	count := 0
	for ; !body.IsFree() && !body.IsAbstraction(); count++ {
		var function engine.Value
		function, body = m.Application(body)
		if function != parameters[0] {
			return ""
		}
	}
	switch {
	case count == 0 && body == parameters[0]:
		return "true"
	case body != parameters[1]:
		return ""
	case count == 0 && strings.HasPrefix(m.Var(parameters[0]).Symbol.Name, "t"): // 0 and false are one term; λt.λf.f is meant as false
		return "false"
	}
	return strconv.Itoa(count)
}

// recursive reads a value that stands for a recursive function, or is nil.
func (b *builder) recursive(v term.Var, bite *term.Bite) *Node {
	if v.Symbol.Origin.Kind == origin.Member {
		return b.memberValue(v)
	}
	if function, ok := b.looped(bite); ok {
		return b.fixOf(function)
	}
	if call, ok := b.returnedBy(v); ok {
		if function, ok := b.looped(b.bite(call.Arg)); ok && function == call.Fun {
			return b.fixOf(function)
		}
	}
	return nil
}

// looped is the f of fix f, if bite is the λv.x x v that stands for that, where x is λx.f (λv.x x v).
func (b *builder) looped(bite *term.Bite) (term.Var, bool) {
	if bite == nil || bite.Kind != term.Abstraction || bite.Param.Symbol.Origin.Kind != origin.Loop {
		return term.Var{}, false
	}
	x := b.bite(bite.Body.Entries[1].Bite.Fun)
	if x == nil || x.Kind != term.Abstraction {
		return term.Var{}, false
	}
	return x.Body.Entries[0].Bite.Fun, true
}

// fixOf reads fix f as the definition or the call that it is, or else as it stands.
func (b *builder) fixOf(f term.Var) *Node {
	bite := b.bite(f)
	if bite == nil || bite.Kind != term.Abstraction || len(bite.Body.Entries) != 1 || !bite.Param.Symbol.Origin.Glue {
		return nil // fix f would not be the same value
	}
	self := &bite.Param.Symbol.Origin
	if self.Use != nil {
		return useOf(self.Use)
	}
	if self.Kind == origin.TailSelf && f.Copy > 0 {
		if call := b.Reader.call(f.Copy); call.Rule == machine.E && len(b.bite(call.Fun).Body.Entries) == 2 {
			if n := b.namedCall(call); n != nil {
				return n
			}
		}
	}
	if fix := b.unlessDefined("fix"); fix != nil {
		return apply(fix, b.variable(f))
	}
	return nil
}

// unfoldedY reads the x x of the prelude's Y, where x is λx.f (x x), as Y f. It is nil for anything else.
func (b *builder) unfoldedY(bite *term.Bite) *Node {
	if bite.Kind != term.Application || bite.Fun != bite.Arg || !bite.Fun.Symbol.Prelude || bite.Fun.Symbol.Definition != "Y" {
		return nil
	}
	x, y := b.bite(bite.Fun), b.unlessDefined("Y")
	if x == nil || y == nil || x.Kind != term.Abstraction || x.Param.Symbol.Opens {
		return nil
	}
	return apply(y, b.variable(x.Body.Entries[0].Bite.Fun))
}
