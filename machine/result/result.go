// Package result says what a run came to: the shared result, the plain λ-term that it unfolds to,
// its full normal form, and what it means as a numeral, a boolean, a pair, a list or a name.
// Each part has a budget, and past it the part is left out with a note.
package result

import (
	"cmp"
	"context"
	"math"
	"math/big"

	"github.com/dustin/go-humanize"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/internal/engine"
	"github.com/pomelo/pomelo/machine/internal/history"
	"github.com/pomelo/pomelo/machine/internal/plain"
	"github.com/pomelo/pomelo/machine/source"
	"github.com/pomelo/pomelo/machine/term"
)

// MaxSize is the size of the largest term that a Result holds.
const MaxSize = 100_000

// Options say what to find. The zero value finds all but the full normal form.
type Options struct {
	// Normalize asks for the full normal form.
	Normalize bool
	// Steps and Memory are the run's limits, as in [machine.Options].
	// The search for the normal form gets what the run has left of them.
	Steps  int
	Memory int64
	// Dictionary, if set, saves work between the terms of one file.
	Dictionary *Dictionary
}

// A Result is what a run came to. When the run stopped at a limit it has none of the unfolded term,
// the normal form and the readings.
type Result struct {
	// Outcome is the run's, unless the run was final and the search for the normal form met a limit.
	Outcome machine.Outcome

	// Steps is the number of transitions of the run, Work their cost, and Size that of the initial term.
	Steps      int
	Work, Size int64

	// Shared is the read-back of the last state, or nil if SharedSize is over MaxSize.
	Shared     *term.Term
	SharedSize int64

	// Unfolded is Shared as a plain λ-term, or empty if it is too large.
	Unfolded string
	// UnfoldedSize is its exact number of nodes, or nil if even that is too much work.
	UnfoldedSize *big.Int

	// Normal is the full normal form, or empty if it was not asked for, not reached or too large.
	Normal string
	// Betas is the number of m steps that were made in search of it, after those of the run.
	Betas int

	// Readings are what the result means, such as "5", "true", "(1, a)", "[1, 2]" or "K".
	Readings []string

	// Hint is the term's [source.Term.LoopHint], if Outcome is a limit.
	Hint string
	// Notes has a sentence for each part that is left out, saying why.
	Notes []string

	ended   machine.Outcome
	counts  history.Counts
	largest int64 // the size of the largest term to show
}

// Count is the number of transitions of the run that are a rule.
func (r *Result) Count(rule machine.Rule) int { return int(r.counts[rule]) }

// Ended is why the run itself stopped.
func (r *Result) Ended() machine.Outcome { return r.ended }

// Of finds the result of a trace of t. Without t there is no hint, and no name among the readings.
// The only error is the context's.
func Of(ctx context.Context, trace *machine.Trace, t *source.Term, o Options) (*Result, error) {
	last := trace.Len()
	r := &Result{
		Steps: last, Work: trace.Work(last), Size: trace.Size(0), SharedSize: trace.Size(last), ended: trace.Outcome(), largest: largestShown(trace.Initial()),
	}
	for _, rule := range trace.Rules() {
		r.counts[rule] = int32(trace.Count(last, rule))
	}
	return r.complete(ctx, trace.System(), engine.OfTrace(trace), trace.State(last).ReadBack, t, o)
}

// Run gives what [Of] would for a weak run of a positive term, which is that of t. The Sliced and the Lazy POM
// then keep no history, and free what nothing reaches, so they are quicker and go further in the same memory.
// It heeds the system, the limits and the progress of run, and fails as [machine.Run] does.
func Run(ctx context.Context, positive *term.Term, run machine.Options, t *source.Term, o Options) (*Result, error) {
	run.Normalize = false
	if run.System != machine.Sliced && run.System != machine.Lazy {
		trace, err := machine.Run(ctx, positive, run)
		if err != nil {
			return nil, err
		}
		return Of(ctx, trace, t, o)
	}
	return forgetting(ctx, positive, run, engine.Forgetting{Shown: largestShown(positive)}, t, o)
}

func forgetting(ctx context.Context, positive *term.Term, run machine.Options, how engine.Forgetting, t *source.Term, o Options) (*Result, error) {
	m := engine.New(positive, run.System == machine.Lazy)
	r := &Result{Size: m.Cost(0).Size, largest: how.Shown}
	m.Forget(how)
	outcome, err := m.Run(ctx, history.Limits{
		Steps: max(cmp.Or(run.Steps, machine.DefaultSteps), 0), Memory: cmp.Or(run.Memory, machine.DefaultMemory), Progress: run.Progress,
	})
	if err != nil {
		return nil, err
	}
	r.Steps, r.ended = m.Log.Len(), machine.Outcome(outcome)
	r.Work, r.SharedSize, r.counts = m.Cost(r.Steps).Work, m.Cost(r.Steps).Size, m.Log.Counts(r.Steps)
	return r.complete(ctx, run.System, m, m.At(r.Steps).ReadBack, t, o)
}

// complete adds to the figures of a run what it came to. The machine is nil unless the system is the engine's.
func (r *Result) complete(ctx context.Context, system machine.System, m *engine.Machine, readBack func() *term.Term, t *source.Term, o Options) (*Result, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	r.Outcome = r.ended
	if r.SharedSize <= r.largest {
		r.Shared = readBack()
	} else {
		r.leaveOut("The shared term")
	}
	if r.Outcome == machine.Final && m == nil { // the other systems' results are loaded into an engine
		m = engine.New(readBack(), false)
		if _, err := m.Run(ctx, history.Limits{Steps: math.MaxInt, Memory: math.MaxInt64}); err != nil {
			return nil, err
		}
	}
	if r.Outcome == machine.Final {
		if err := r.interpret(ctx, m, t, o); err != nil {
			return nil, err
		}
	}
	if r.Outcome != machine.Final && t != nil && !system.Describe().ByNeed {
		r.Hint = t.LoopHint()
	}
	return r, nil
}

// largestShown is MaxSize, unless t has names so long that such a term would not fit in memory as text.
func largestShown(t *term.Term) int64 {
	const mostBytes = 100 << 20
	longest := 1
	measure := func(v term.Var) { longest = max(longest, len(v.Symbol.Name)) }
	t.Walk(measure, measure)
	return min(MaxSize, int64(mostBytes/longest))
}

func (r *Result) note(sentence string) { r.Notes = append(r.Notes, sentence) }

func (r *Result) leaveOut(what string) {
	r.note(what + " is not shown, as its size is over " + humanize.Comma(r.largest) + ".")
}

func (r *Result) interpret(ctx context.Context, final *engine.Machine, t *source.Term, o Options) (err error) {
	r.UnfoldedSize, err = final.UnfoldedSize(ctx)
	if err != nil {
		return err
	}
	unfolded := r.unfold(final)

	var normal *plain.Term
	if o.Normalize {
		normal, err = r.normalize(ctx, final, o)
		if err != nil {
			return err
		}
	}
	if normal == nil {
		normal, _, _, err = normalForm(ctx, final, readingLimits(final, readingSteps))
		if err != nil {
			return err
		}
		if normal == nil {
			r.note("The result is not read as data, as its normal form is too far off or does not exist.")
		}
	}
	if r.largest < MaxSize && normal != nil && int64(normal.Size) > r.largest {
		normal = nil // comparing it would spell out its names
	}
	names, err := cmp.Or(o.Dictionary, &Dictionary{}).of(ctx, t)
	r.Readings = readings(normal, unfolded, names)
	return err
}

func (r *Result) unfold(final *engine.Machine) *plain.Term {
	last := final.At(final.Log.Len())
	shared := r.Shared
	switch {
	case r.UnfoldedSize == nil:
		r.note("The unfolded term is too large even to measure.")
		return nil
	case r.UnfoldedSize.Cmp(big.NewInt(r.largest)) > 0:
		r.leaveOut("The unfolded term")
		return nil
	case shared == nil:
		if _, ok := last.Live(40 * MaxSize); !ok {
			r.note("The unfolded term is not shown, as too much unused code surrounds it.")
			return nil
		}
		shared = last.Reached()
	}
	unfolded := plain.Unfold(shared)
	r.Unfolded = unfolded.String()
	return unfolded
}

func (r *Result) normalize(ctx context.Context, final *engine.Machine, o Options) (*plain.Term, error) {
	normal, betas, outcome, err := normalForm(ctx, final, history.Limits{
		Steps:  cmp.Or(o.Steps, machine.DefaultSteps) - r.Steps,
		Memory: cmp.Or(o.Memory, machine.DefaultMemory),
	})
	r.Outcome, r.Betas = machine.Outcome(outcome), betas
	switch {
	case r.Outcome == machine.StepLimit:
		r.note("No normal form was found within the step limit.")
	case r.Outcome == machine.MemoryLimit:
		r.note("No normal form was found within the memory limit.")
	case err != nil:
	case int64(normal.Size) > r.largest:
		r.leaveOut("The normal form")
	default:
		r.Normal = normal.String()
	}
	return normal, err
}

// EndsLazily reports whether the Lazy POM comes to a final state of a term, or to its normal form, within so many
// steps and in a moment. The only error is the context's.
func EndsLazily(ctx context.Context, t *term.Term, normalize bool, steps int) (bool, error) {
	const moment = 200_000
	m := engine.New(t, true)
	m.Forget(engine.Forgetting{})
	if normalize {
		m.Normalize()
	}
	outcome, err := m.Run(ctx, history.Limits{Steps: min(cmp.Or(steps, moment), moment), Memory: machine.DefaultMemory})
	return err == nil && outcome == history.Final, err
}
