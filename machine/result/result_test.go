package result_test

import (
	"context"
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/result"
	"github.com/pomelo/pomelo/machine/source"
)

// A tester is a *testing.T or a *rapid.T.
type tester interface {
	Helper()
	Context() context.Context
	Fatalf(format string, args ...any)
}

func parse(t tester, text string) *source.File {
	t.Helper()
	file, err := source.Parse(t.Context(), text, source.Options{})
	if err != nil || len(file.Terms) == 0 {
		t.Fatalf("%q has no term: %v", text, err)
	}
	return file
}

func run(t tester, s *source.Term, o machine.Options) *machine.Trace {
	t.Helper()
	positive, err := s.Positive(t.Context())
	if err != nil {
		t.Fatalf("%s: %v", s.Read(), err)
	}
	trace, err := machine.Run(t.Context(), positive, o)
	if err != nil {
		t.Fatalf("%s: %v", s.Read(), err)
	}
	return trace
}

func interpret(t tester, trace *machine.Trace, s *source.Term, o result.Options) *result.Result {
	t.Helper()
	r, err := result.Of(t.Context(), trace, s, o)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return r
}

func resultOf(t tester, text string, o result.Options) *result.Result {
	t.Helper()
	s := parse(t, text).Terms[0]
	return interpret(t, run(t, s, machine.Options{Steps: o.Steps, Memory: o.Memory}), s, o)
}

func TestReadings(t *testing.T) {
	for text, want := range map[string]string{
		"S K K":                            "I",
		"K":                                "true | K",
		"sub 2 5":                          "0 | false",
		"not true":                         "false | 0",
		"pow 2 16":                         "65536",
		"λs.λs.s s":                        "",
		"λf.λx.f (f f)":                    "",
		"λf.λx.g x":                        "",
		"pair 0 (pair false (g a))":        "(0, (false, g a))",
		"pair I (λx.x x)":                  "(I, λx.x x)",
		"λs.s s a":                         "",
		"λs.let p = s a in p p":            "",
		"λs.s (λx.s) a":                    "",
		"nil":                              "[] | nil",
		"cons (cons 1 nil) (cons nil nil)": "[[1], []]",
		"λc n.c 1 (c 2 n)":                 "[1, 2]",
		"λc n.c c n":                       "",
		"Y":                                "Y",
		"Z":                                "fix | Z",
		"two = succ 1\nloop = omega\n2":    "2 | two",
		"I = λx.a\nλy.y":                   "",
		"mine = λx.a\nK a":                 "mine",
		"mine = λx.a\nK b":                 "",
		"200 (λp.pair p p) a":              "",
		"λx.omega":                         "",
	} {
		if got := strings.Join(resultOf(t, text, result.Options{}).Readings, " | "); got != want {
			t.Errorf("%q reads as %.200q, want %q", text, got, want)
		}
	}
}

func TestPrelude(t *testing.T) {
	for text, want := range map[string]string{
		"I a": "a", "K a b": "a", "S a b c": "a c (b c)", "B a b c": "a (b c)", "C a b c": "a c b", "W a b": "a b b",
		"and true true a b": "a", "and true false a b": "b", "and false true a b": "b",
		"or false false a b": "b", "or false true a b": "a", "or true false a b": "a", "not false a b": "a",
		"if false a b": "b", "cond true (λ_.a) (λ_.omega)": "a",
		"succ 1 s o": "s (s o)", "pred 2 s o": "s o", "pred 0 s o": "o", "add 1 1 s o": "s (s o)",
		"sub 5 4 s o": "s o", "mul 0 3 s o": "o", "pow 3 0 s o": "s o", "pow 0 2 s o": "o",
		"iszero 0 a b": "a", "iszero 2 a b": "b", "leq 2 2 a b": "a", "leq 3 2 a b": "b",
		"eq (pow 2 3) 8 a b": "a", "eq 2 3 a b": "b", "fst (pair a b)": "a", "snd (pair a b)": "b",
		"head (tail (cons a (cons b nil)))": "b", "isnil nil a b": "a", "isnil (cons c nil) a b": "b",
		"Z (λgo n.cond (iszero n) (λ_.o) (λ_.s (go (pred n)))) 2": "s (s o)",
	} {
		if got := resultOf(t, text, result.Options{}).Unfolded; got != want {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
}

func TestNormalFormsDoNotCapture(t *testing.T) {
	for text, want := range map[string]string{
		"K x":                   "λy.x",
		"K y":                   "λy'.y",
		"3 K (y y')":            "λy''.λy_3.λy_4.y y'",
		"(λk.k k) (λa b.a b)":   "λb.λb'.b b'",
		"(λi.g i i) (λx.I x)":   "g (λx.x) (λx.x)",
		"(λx.a) (g (λy.omega))": "a",
	} {
		if got := resultOf(t, text, result.Options{Normalize: true}).Normal; got != want {
			t.Errorf("%s has the normal form %s, want %s", text, got, want)
		}
	}
}

func TestSizeExplosion(t *testing.T) {
	r := resultOf(t, "200 (λx.x x) a", result.Options{Normalize: true})
	want := new(big.Int).Lsh(big.NewInt(1), 201)
	want.Sub(want, big.NewInt(1))
	if size, ok := r.Shared.UnfoldedSize(); r.UnfoldedSize.Cmp(want) != 0 || !ok || size.Cmp(want) != 0 {
		t.Errorf("got the sizes %v and %v, want %v", r.UnfoldedSize, size, want)
	}
	if r.Outcome != machine.Final || r.Unfolded != "" || r.Normal != "" || len(r.Notes) != 2 {
		t.Errorf("got %v with the notes %q", r.Outcome, r.Notes)
	}
}

func TestBudgets(t *testing.T) {
	for _, c := range []struct {
		text    string
		options result.Options
		outcome machine.Outcome
		note    string
	}{
		{"λx.omega", result.Options{Normalize: true, Steps: 1000}, machine.StepLimit, "step limit"},
		{"fix", result.Options{Normalize: true, Memory: 1 << 20}, machine.MemoryLimit, "memory limit"},
		{"pow 10 10", result.Options{}, machine.Final, "not read as data"},
		{"pow 2 17", result.Options{Normalize: true}, machine.Final, "normal form is not shown"},
		{"pow 2 19 (λx.x x) a", result.Options{}, machine.Final, "too large even to measure"},
		{"pow 2 12 (λx.g x " + strings.Repeat("n", 50_000) + ") a", result.Options{}, machine.Final, "shared term is not shown"},
	} {
		r := resultOf(t, c.text, c.options)
		if notes := strings.Join(r.Notes, " "); r.Outcome != c.outcome || !strings.Contains(notes, c.note) {
			t.Errorf("%.40s: got %v with %q, want %v with %q", c.text, r.Outcome, notes, c.outcome, c.note)
		}
	}
}

func TestSmallResultAmongMuchGarbage(t *testing.T) {
	r := resultOf(t, "K (λy.g y) (pow 2 16 s o)", result.Options{})
	if r.Shared != nil || r.Unfolded != "λy.g y" {
		t.Errorf("the result has size %d and unfolds to %q", r.SharedSize, r.Unfolded)
	}
}

func TestLimitHasHintAndNoReadings(t *testing.T) {
	r := resultOf(t, "Y I", result.Options{Steps: 100})
	if r.Outcome != machine.StepLimit || r.Shared == nil || r.UnfoldedSize != nil || r.Readings != nil || r.Hint == "" {
		t.Errorf("got %+v", r)
	}
}

func TestTraceIsLeftAlone(t *testing.T) {
	s := parse(t, "pow 2 3").Terms[0]
	trace := run(t, s, machine.Options{})
	before, steps := trace.State(trace.Len()).ReadBack().String(), trace.Len()
	normals := make(chan string)
	for range 2 {
		go func() {
			r, _ := result.Of(t.Context(), trace, s, result.Options{Normalize: true})
			normals <- r.Normal
		}()
	}
	if a, b := <-normals, <-normals; a != b || trace.Len() != steps || trace.State(steps).ReadBack().String() != before {
		t.Errorf("got %s and %s, and the trace has %d steps for %d", a, b, trace.Len(), steps)
	}
}

func TestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s := parse(t, "I").Terms[0]
	if _, err := result.Of(ctx, run(t, s, machine.Options{}), s, result.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
