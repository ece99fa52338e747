package machine_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/internal/literal"
	"github.com/pomelo/pomelo/machine/internal/random"
	"github.com/pomelo/pomelo/machine/source"
	"github.com/pomelo/pomelo/machine/term"
)

const omega3 = "x[x←y z][z←y y][y←λy.x[x←y z][z←y y]]"

func positive(tb testing.TB, text string) *term.Term {
	tb.Helper()
	file, err := source.Parse(tb.Context(), text, source.Options{Names: source.Words})
	if err != nil {
		tb.Fatal(err)
	}
	t, err := file.Terms[0].Positive(tb.Context())
	if err != nil {
		tb.Fatal(err)
	}
	return t
}

func runTerm(tb testing.TB, t *term.Term, o machine.Options) *machine.Trace {
	tb.Helper()
	trace, err := machine.Run(tb.Context(), t, o)
	if err != nil {
		tb.Fatal(err)
	}
	return trace
}

// show prints all of a state, so that states are equal exactly when their texts are.
func show(s *machine.State) string {
	var stack []literal.Slice
	for _, slice := range s.Slices(s.StackLen()) {
		stack = append(stack, literal.Slice(slice))
	}
	slices.Reverse(stack)
	var env []term.Entry
	for _, entry := range s.Entries() {
		env = append(env, entry)
	}
	slices.Reverse(env)
	return fmt.Sprint(stack, s.Active(), env)
}

// follow holds every past step of a trace to the rule-for-rule machine, names and costs included.
func follow(t *testing.T, trace *machine.Trace) {
	t.Helper()
	reference := literal.New(literal.System(trace.System()), trace.Initial())
	for step := 0; step <= trace.Len() && !t.Failed(); step++ {
		s, want := trace.State(step), literal.State{Machine: reference}
		if got, want := show(s), fmt.Sprint(reference.Stack, reference.Active, reference.Env); got != want {
			t.Errorf("step %d is\n%s, want\n%s", step, got, want)
		}
		if back := s.ReadBack(); back.String() != want.ReadBack().String() || int64(back.Size()) != trace.Size(step) {
			t.Errorf("step %d reads back as %v of size %d, want %v", step, back, trace.Size(step), want.ReadBack())
		}
		if trace.Work(step) != reference.Cost.Work {
			t.Errorf("work at step %d is %d, want %d", step, trace.Work(step), reference.Cost.Work)
		}
		live, _ := s.Live(1 << 30)
		if wanted, _ := want.Live(1 << 30); !slices.Equal(live, wanted) {
			t.Errorf("live entries at step %d are %v, want %v", step, live, wanted)
		}
		s.ReadBack().Walk(func(v term.Var) {
			i, found := s.Find(v)
			if j, ok := reference.Find(v); found != ok || ok && i != j {
				t.Errorf("at step %d, %v is found at %d %v, want %d %v", step, v, i, found, j, ok)
			}
		}, nil)
		for i, slice := range s.Slices(s.StackLen() / 2) {
			if fmt.Sprint(literal.Slice(slice)) != fmt.Sprint(reference.Stack[i]) {
				t.Errorf("slice %d at step %d is %v, want %v", i, step, slice, reference.Stack[i])
			}
		}
		rule := machine.Rule(reference.Step())
		if s.Next().Rule != rule || step < trace.Len() && trace.Rule(step+1) != rule {
			t.Errorf("step %d makes %v, want %v", step, s.Next().Rule, rule)
		}
		if step == trace.Len() && (trace.Outcome() == machine.Final) != (rule == machine.None) {
			t.Errorf("the outcome is %v before %v", trace.Outcome(), rule)
		}
	}
}

func TestEngineFollowsTheRules(t *testing.T) {
	var seen machine.Counts
	random.Check(t, 250, func(subject *term.Term) {
		trace := runTerm(t, subject, machine.Options{Steps: 50})
		follow(t, trace)
		c := trace.Counts(trace.Len())
		seen = machine.Counts{Sea1: seen.Sea1 + c.Sea1, Sea2: seen.Sea2 + c.Sea2, Sea3: seen.Sea3 + c.Sea3, E: seen.E + c.E, M: seen.M + c.M}
	})
	for _, rule := range machine.Rules() {
		if seen.Of(rule) < 300 {
			t.Errorf("the random terms made %v only %d times", rule, seen.Of(rule))
		}
	}
}

func TestEveryPastStepOfALongerRun(t *testing.T) {
	for _, system := range machine.Systems() {
		follow(t, runTerm(t, positive(t, "pow 2 6 (λx.x) (s o)"), machine.Options{System: system, Steps: 600}))
	}
}

// Frames deep under λs reach their ancestors through skip words.
func TestDeepNesting(t *testing.T) {
	var params, args []string
	for i := range 150 {
		params, args = append(params, fmt.Sprint("p", i)), append(args, fmt.Sprint("a", i))
	}
	text := fmt.Sprintf("(λ%s. f %[1]s) %s", strings.Join(params, " "), strings.Join(args, " "))
	trace := runTerm(t, positive(t, text), machine.Options{})
	reference := literal.New(literal.Sliced, trace.Initial())
	for !reference.Final() {
		reference.Step()
	}
	if got, want := show(trace.State(trace.Len())), fmt.Sprint(reference.Stack, reference.Active, reference.Env); got != want {
		t.Errorf("got\n%s, want\n%s", got, want)
	}
}

func TestStatesInAnyOrderFromManyGoroutines(t *testing.T) {
	for _, system := range machine.Systems() {
		trace := runTerm(t, positive(t, "pow 2 7 s o"), machine.Options{System: system})
		var want []string
		for step := range trace.Len() + 1 {
			want = append(want, show(trace.State(step)))
		}
		var readers sync.WaitGroup
		for reader := range 3 {
			readers.Go(func() {
				for i := range 30 {
					if step := (i*397 + reader*53) % len(want); show(trace.State(step)) != want[step] {
						t.Errorf("%v: step %d depends on what was read before", system, step)
					}
				}
			})
		}
		readers.Wait()
	}
}

func TestAppendixTerm(t *testing.T) {
	trace := runTerm(t, positive(t, "(λx.x x) ((λz.z) (λz.z))"), machine.Options{})
	var rules []string
	for step := range trace.Len() {
		rules = append(rules, trace.Rule(step+1).String())
	}
	if got := strings.Join(rules, " "); got != "sea1 m sea3 m e m sea3 sea3" {
		t.Errorf("got %s", got)
	}
	if step, ok := trace.Return(4); !ok || step != 8 {
		t.Errorf("the call made at step 4 returns at %d %v, want 8", step, ok)
	}
	for step, param := range trace.Copies() {
		if step != 5 || param.Name != "z" {
			t.Errorf("step %d copied λ%s, want step 5 and λz", step, param.Name)
		}
	}
}

func TestWorkOnOmega3(t *testing.T) {
	for system, want := range map[machine.System][2]int64{machine.Sliced: {1_501, 15_001}, machine.Natural: {16_751, 1_517_501}} {
		trace := runTerm(t, positive(t, omega3), machine.Options{System: system, Steps: 2001})
		for i, m := range []int{100, 1000} {
			if step, _ := trace.Nth(m, machine.M); trace.Work(step) != want[i] {
				t.Errorf("%v: work up to m step %d is %d, want %d", system, m, trace.Work(step), want[i])
			}
		}
	}
}

func TestLimitsAndCancelling(t *testing.T) {
	loop := positive(t, omega3)
	for _, system := range machine.Systems() {
		const memory = 100_000
		trace := runTerm(t, loop, machine.Options{System: system, Memory: memory})
		if trace.Outcome() != machine.MemoryLimit || trace.Bytes() > memory || trace.Bytes() < memory/2 {
			t.Errorf("%v: outcome %v holding %d bytes of %d", system, trace.Outcome(), trace.Bytes(), memory)
		}
		if before := trace.State(trace.Len() - 1); int64(before.ReadBack().Size()) != trace.Size(before.Step()) {
			t.Errorf("%v: the history is lost at the memory limit", system)
		}
		if trace := runTerm(t, loop, machine.Options{System: system, Steps: -1}); trace.Len() != 0 || trace.Outcome() != machine.StepLimit {
			t.Errorf("%v: no steps gave %d and outcome %v", system, trace.Len(), trace.Outcome())
		}
		ctx, cancel := context.WithCancel(t.Context())
		if _, err := machine.Run(ctx, loop, machine.Options{System: system, Progress: func(int) { cancel() }}); !errors.Is(err, context.Canceled) {
			t.Errorf("%v: a cancelled run gave %v", system, err)
		}
	}
}
