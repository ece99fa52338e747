// Package reading shows the states of a run in the user's own words, as ordinary λ-terms.
// It is Pomelo's own, and no part of the paper.
//
// A reading parses back beside the file's definitions, and has the normal form of the term that was run,
// unless it has been shortened. The paper's systems are read through the Sliced POM, whose stack keeps
// calls apart. Only a run of the calculus that was told which redexes to fire is read as it stands.
package reading

import (
	"context"
	"sync"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/source"
	"github.com/pomelo/pomelo/machine/term"
)

// A Reader reads the steps of one run, each in a time that does not grow with the run.
// Its steps are those of that run. It is safe for concurrent use.
type Reader struct {
	trace  *machine.Trace
	source *source.Term
	// sliced is the same run on a machine with a stack, and index is of that. If there is no such run, sliced
	// is trace and index is nil.
	sliced *machine.Trace
	index  *index

	mu      sync.Mutex
	scalars map[term.Var]string
	calls   map[int]machine.Move
}

// New indexes a run of t, in a time that is linear in the run. The only error is the context's.
func New(ctx context.Context, trace *machine.Trace, t *source.Term) (*Reader, error) {
	r := &Reader{trace: trace, source: t, sliced: trace}
	if trace.Chosen() {
		return r, nil
	}
	var err error
	r.sliced, err = slicedRun(ctx, trace)
	if err == nil {
		r.index, err = newIndex(ctx, r.sliced)
	}
	return r, err
}

// slicedRun runs the Sliced POM until it has made all the transitions of trace.
func slicedRun(ctx context.Context, trace *machine.Trace) (*machine.Trace, error) {
	const growth = 4
	if trace.System().Describe().Parts.Stack != "" {
		return trace, nil
	}
	for limit := trace.Len() + 1; ; limit *= growth {
		sliced, err := machine.Run(ctx, trace.Initial(), machine.Options{Steps: limit})
		if err != nil || sliced.Outcome() != machine.StepLimit || sliced.StepIn(trace.System(), sliced.Len()) > trace.Len() {
			return sliced, err
		}
	}
}

func (r *Reader) byNeed() bool { return r.trace.System().Describe().ByNeed }

// inSliced is the step of the Sliced POM that has the same state, and the same transition next.
func (r *Reader) inSliced(step int) int {
	if r.sliced == r.trace {
		return step
	}
	if after, ok := r.sliced.Nth(step+1, r.trace.System().Rules()...); ok {
		return after - 1
	}
	return r.sliced.Len()
}

func (r *Reader) inTrace(step int) int {
	if r.sliced == r.trace {
		return step
	}
	return min(r.sliced.StepIn(r.trace.System(), step), r.trace.Len())
}

// remembered is the most values or calls that a reader keeps what it has found out about.
const remembered = 4096

// remember returns what a table has for a key, and makes that if need be.
func remember[K comparable, V string | machine.Move](mu *sync.Mutex, table *map[K]V, key K, find func() V) V {
	mu.Lock()
	value, known := (*table)[key]
	mu.Unlock()
	if known {
		return value
	}
	value = find()
	mu.Lock()
	defer mu.Unlock()
	if *table == nil || len(*table) >= remembered {
		*table = map[K]V{}
	}
	(*table)[key] = value
	return value
}

// call is the e or the in that made copy number k.
func (r *Reader) call(k int) machine.Move {
	return remember(&r.mu, &r.calls, k, func() machine.Move {
		after := r.sliced.Made(term.Var{Copy: k})
		if after == 0 {
			return machine.Move{}
		}
		return r.sliced.State(after - 1).Move()
	})
}
