package layout

import (
	"context"
	"errors"
	"syscall"
	"testing"
	"time"

	"github.com/pomelo/pomelo/gui/internal/graph"
	"github.com/pomelo/pomelo/gui/internal/sample"
	"github.com/pomelo/pomelo/machine"
)

// A child that meets each fate is gone afterwards, and the next graph gets a new one.
func TestChildIsReplaced(t *testing.T) {
	trace := sample.Run(t, sample.AllRules, machine.Options{})
	at := func(step int) *graph.Graph { return graphAt(trace, step, &graph.Options{}) }
	signal := func(t *testing.T, e *Engine, s syscall.Signal) {
		if err := e.child.cmd.Process.Signal(s); err != nil {
			t.Fatal(err)
		}
	}
	for name, fate := range map[string]func(*testing.T, *Engine){
		"dies": func(t *testing.T, e *Engine) {
			signal(t, e, syscall.SIGKILL)
			lay(t, e, at(3), nil)
		},
		"hangs": func(t *testing.T, e *Engine) {
			defer func(usual time.Duration) { deadline = usual }(deadline)
			deadline = 50 * time.Millisecond
			signal(t, e, syscall.SIGSTOP)
			if l, err := e.Layout(t.Context(), at(3), nil); err != nil || !l.Plain {
				t.Errorf("got %v, want the plain layout", err)
			}
		},
		"is cancelled": func(t *testing.T, e *Engine) {
			signal(t, e, syscall.SIGSTOP)
			ctx, cancel := context.WithTimeout(t.Context(), 300*time.Millisecond)
			defer cancel()
			if _, err := e.Layout(ctx, at(3), nil); !errors.Is(err, context.DeadlineExceeded) {
				t.Errorf("got %v", err)
			}
		},
		"grows old": func(t *testing.T, e *Engine) {
			e.child.sent = childLife
			lay(t, e, at(3), nil)
		},
	} {
		t.Run(name, func(t *testing.T) {
			var e Engine
			lay(t, &e, at(0), nil)
			first := e.child.cmd
			fate(t, &e)
			lay(t, &e, at(4), nil)
			second := e.child.cmd
			if e.Close(); first == second || first.ProcessState == nil || second.ProcessState == nil {
				t.Errorf("the first child ended with %v and the second with %v", first.ProcessState, second.ProcessState)
			}
		})
	}
}
