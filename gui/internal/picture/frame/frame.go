// Package frame gathers all that is shown of one step: the graph with its layout, the rows on
// screen and the caption. Building a frame is the slow part of showing a step; drawing one is quick.
package frame

import (
	"context"

	"github.com/pomelo/pomelo/gui/internal/picture/graph"
	"github.com/pomelo/pomelo/gui/internal/picture/layout"
	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/reading"
	"github.com/pomelo/pomelo/machine/term"
)

// Options say what to show. The zero value is the default view.
type Options struct {
	Graph graph.Options
	// Reader must be set, and be of the state's run, unless the notation is Positive.
	Notation Notation
	Reader   *reading.Reader
	// OnlyMine says that the next step shown is the reader's next stop. Inside shows the prelude's code at work.
	OnlyMine, Inside bool
	// StackSkip and EnvSkip are how many rows each list is scrolled by.
	StackSkip, EnvSkip int
	// Opened are the rows to show in full.
	Opened map[term.Var]bool
	// Thorough finds garbage however long that takes. Otherwise a state in which it would take
	// long is shown without, and its frame is Unswept.
	Thorough   bool
	Invariants bool
	// Compared says that the state is shown beside another system's.
	Compared bool
}

const (
	quickSweep    = 20_000
	thoroughSweep = 100_000_000
	// MaxChecked is the largest size of state that is checked or compared in full.
	MaxChecked = 300_000
)

// A Frame is one step of one run, ready to draw. It is never modified once it has a layout.
type Frame struct {
	Trace  *machine.Trace
	Step   int
	Until  int // the step that its caption leads to
	Graph  *graph.Graph
	Layout *layout.Layout

	Notation   Notation
	Reading    *Reading // nil if the notation is Positive
	Active     Active
	Stack, Env List // for the calculus, Env lists the redexes
	Caption    Caption
	Invariants []machine.Invariant
	Unswept    bool
	Compared   bool
}

// Build makes the frame of s, laid out to follow on from another, which may be nil.
// The only error is the context's.
func Build(ctx context.Context, engine *layout.Engine, s *machine.State, o *Options, near *Frame) (*Frame, error) {
	f := Describe(s, o)
	var last *layout.Layout
	if near != nil {
		last = near.Layout
	}
	var err error
	f.Layout, err = engine.Layout(ctx, f.Graph, last)
	return f, err
}

// Describe makes all of the frame of s but its layout.
func Describe(s *machine.State, o *Options) *Frame {
	f := &Frame{Trace: s.Trace(), Step: s.Step(), Until: s.Step() + 1, Notation: o.Notation, Compared: o.Compared, Caption: caption(s)}
	if o.Notation != Plain {
		f.describePositive(s, o)
	}
	if o.Notation != Positive {
		f.describeReading(s, o)
	}
	if o.Invariants {
		f.Invariants = s.Invariants(MaxChecked)
	}
	return f
}

func (f *Frame) describePositive(s *machine.State, o *Options) {
	var sweep graph.Sweep
	if o.Graph.Garbage != graph.ShowGarbage {
		budget := quickSweep
		if o.Thorough {
			budget = thoroughSweep
		}
		sweep.Live, sweep.Done = s.Live(budget)
		f.Unswept = !sweep.Done && !o.Thorough
	}
	f.Graph = graph.Build(s, &o.Graph, sweep)
	f.Active = activeSlice(s, f.Graph.Move)
	f.Stack = stackList(s, o, f.Graph.Move)
	if f.System().Chooses {
		f.Env = redexList(s, o)
	} else {
		f.Env = envList(s, o, sweep, f.Graph.Move)
	}
}

// Rule is the transition that the frame's state makes next.
func (f *Frame) Rule() machine.Rule { return f.Graph.Move.Rule }

// System describes the system that the frame is of.
func (f *Frame) System() *machine.Description { return f.Trace.System().Describe() }
