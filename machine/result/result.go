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

// A Result is what a run came to. When the run stopped at a limit it has only Outcome, Shared,
// SharedSize, Hint and Notes.
type Result struct {
	// Outcome is the run's, unless the run was final and the search for the normal form met a limit.
	Outcome machine.Outcome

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

	largest int64 // the size of the largest term to show
}

// Of finds the result of a trace of t. Without t there is no hint, and no name among the readings.
// The only error is the context's.
func Of(ctx context.Context, trace *machine.Trace, t *source.Term, o Options) (*Result, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	last := trace.State(trace.Len())
	r := &Result{Outcome: trace.Outcome(), SharedSize: trace.Size(trace.Len()), largest: largestShown(trace.Initial())}
	if r.SharedSize <= r.largest {
		r.Shared = last.ReadBack()
	} else {
		r.leaveOut("The shared term")
	}
	if r.Outcome == machine.Final {
		if err := r.interpret(ctx, last, t, o); err != nil {
			return nil, err
		}
	}
	if r.Outcome != machine.Final && t != nil && !trace.System().Describe().ByNeed {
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

func (r *Result) interpret(ctx context.Context, last *machine.State, t *source.Term, o Options) error {
	final, err := finalMachine(ctx, last)
	if err != nil {
		return err
	}
	r.UnfoldedSize, err = final.UnfoldedSize(ctx)
	if err != nil {
		return err
	}
	unfolded := r.unfold(final, last)

	var normal *plain.Term
	if o.Normalize {
		normal, err = r.normalize(ctx, final, last.Step(), o)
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

// finalMachine is the engine in a final state. The other systems' results are loaded into one.
func finalMachine(ctx context.Context, last *machine.State) (*engine.Machine, error) {
	if m := engine.OfTrace(last.Trace()); m != nil {
		return m, nil
	}
	m := engine.New(last.ReadBack(), false)
	_, err := m.Run(ctx, history.Limits{Steps: math.MaxInt, Memory: math.MaxInt64})
	return m, err
}

func (r *Result) unfold(final *engine.Machine, last *machine.State) *plain.Term {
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
		shared = final.At(final.Log.Len()).Reached()
	}
	unfolded := plain.Unfold(shared)
	r.Unfolded = unfolded.String()
	return unfolded
}

func (r *Result) normalize(ctx context.Context, final *engine.Machine, stepsUsed int, o Options) (*plain.Term, error) {
	normal, betas, outcome, err := normalForm(ctx, final, history.Limits{
		Steps:  cmp.Or(o.Steps, machine.DefaultSteps) - stepsUsed,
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
	trace, err := machine.Run(ctx, t, machine.Options{System: machine.Lazy, Normalize: normalize, Steps: min(steps, moment)})
	return err == nil && trace.Outcome() == machine.Final, err
}
