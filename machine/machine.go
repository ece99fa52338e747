// Package machine runs positive terms, and gives the state at any step of a run.
//
// The three systems are those of "Positive Sharing and Abstract Machines" by Accattoli,
// Sacerdoti Coen and Wu: the Sliced POM, the Natural POM, and the positive λ-calculus itself.
package machine

import (
	"cmp"
	"context"
	"fmt"

	"github.com/pomelo/pomelo/machine/internal/engine"
	"github.com/pomelo/pomelo/machine/internal/history"
	"github.com/pomelo/pomelo/machine/internal/literal"
	"github.com/pomelo/pomelo/machine/term"
)

// A System is a way to run a term.
type System uint8

// The systems.
const (
	Sliced   = System(literal.Sliced)
	Natural  = System(literal.Natural)
	Calculus = System(literal.Calculus) // the right strategy, unless Options.Choices says otherwise
)

// Systems lists the systems.
func Systems() []System { return []System{Sliced, Natural, Calculus} }

// String is the system's name on the command line.
func (s System) String() string { return [...]string{"sliced", "natural", "calculus"}[s] }

// Title is the system's name in a heading.
func (s System) Title() string { return [...]string{"Sliced POM", "Natural POM", "Calculus"}[s] }

// ParseSystem is the inverse of [System.String].
func ParseSystem(name string) (System, error) {
	for _, s := range Systems() {
		if s.String() == name {
			return s, nil
		}
	}
	return 0, fmt.Errorf("found %q, expected sliced, natural or calculus", name)
}

// A Rule is a kind of transition.
type Rule uint8

// The rules, after None for "no transition".
const (
	None = Rule(history.None)
	Sea1 = Rule(history.Sea1)
	Sea2 = Rule(history.Sea2)
	Sea3 = Rule(history.Sea3)
	E    = Rule(history.E)
	M    = Rule(history.M)
)

// Rules lists the rules.
func Rules() []Rule { return []Rule{Sea1, Sea2, Sea3, E, M} }

// String is the rule's name in ASCII, and empty for None.
func (r Rule) String() string { return [...]string{"", "sea1", "sea2", "sea3", "e", "m"}[r] }

// Pretty is the rule's name as the paper prints it, and empty for None.
func (r Rule) Pretty() string { return [...]string{"", "sea₁", "sea₂", "sea₃", "e", "m"}[r] }

// IsSearch reports whether the rule leaves the read-back unchanged.
func (r Rule) IsSearch() bool { return r == Sea1 || r == Sea2 || r == Sea3 }

// Counts is the number of transitions of each rule.
type Counts struct {
	Sea1 int `json:"sea1"`
	Sea2 int `json:"sea2"`
	Sea3 int `json:"sea3"`
	E    int `json:"e"`
	M    int `json:"m"`
}

// Of is the count for one rule.
func (c Counts) Of(r Rule) int { return [...]int{0, c.Sea1, c.Sea2, c.Sea3, c.E, c.M}[r] }

// An Outcome is why a run stopped. Divergence is an outcome, not an error.
type Outcome uint8

// The outcomes.
const (
	Final       = Outcome(history.Final)
	StepLimit   = Outcome(history.StepLimit)
	MemoryLimit = Outcome(history.MemoryLimit)
)

// The limits of a run whose Options leave them out.
const (
	DefaultSteps  = 10_000_000
	DefaultMemory = 1 << 30
)

// Options configure a run. The zero value runs the Sliced POM within the default limits.
type Options struct {
	System System
	// Steps is the most transitions to make: DefaultSteps if zero, and none if negative.
	Steps int
	// Memory is the most bytes that the run may hold: DefaultMemory if zero.
	// The Sliced POM never holds more than 4 GiB.
	Memory int64
	// Choices picks the calculus's first steps: from step n it fires the redex at entry Choices[n].
	// A negative or missing choice follows the right strategy.
	Choices []int
	// Progress, if set, is called now and then, on Run's goroutine, with the steps made so far.
	Progress func(steps int)
}

// Run runs t, which must have been named by [term.Name], and keeps the whole history.
// It fails only if ctx ends or a choice is no redex.
func Run(ctx context.Context, t *term.Term, o Options) (*Trace, error) {
	limits := history.Limits{
		Steps:    max(cmp.Or(o.Steps, DefaultSteps), 0),
		Memory:   cmp.Or(o.Memory, DefaultMemory),
		Progress: o.Progress,
	}
	trace := &Trace{system: o.System, initial: t}
	if o.System == Sliced {
		m := engine.New(t)
		outcome, err := m.Run(ctx, limits)
		if err != nil {
			return nil, err
		}
		trace.run, trace.log, trace.outcome = m, &m.Log, Outcome(outcome)
		trace.parts = func(step int) parts { return m.At(step) }
		return trace, nil
	}
	r, err := literal.Record(ctx, literal.System(o.System), t, o.Choices, limits)
	if err != nil {
		return nil, err
	}
	trace.run, trace.log, trace.outcome = r, &r.Log, Outcome(r.Outcome)
	trace.parts = func(step int) parts { return r.At(step) }
	if o.System == Calculus {
		trace.choices = append(trace.choices, o.Choices...)
	}
	return trace, nil
}
