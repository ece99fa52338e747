package graphviz

import (
	"bytes"
	"context"
	"errors"
	"runtime"
	"syscall"
	"testing"
	"time"
)

const twoNodes = "digraph { a -> b }"

func lay(t *testing.T, p *Process) {
	t.Helper()
	if answer, err := p.Lay(t.Context(), twoNodes); err != nil || !bytes.Contains(answer, []byte(`"pos"`)) {
		t.Fatalf("got %s, %v", answer, err)
	}
}

// A child that ends in each of these ways is gone afterwards, and the next graph gets a new one.
func TestChildIsReplaced(t *testing.T) {
	signal := func(t *testing.T, p *Process, s syscall.Signal) {
		if err := p.child.cmd.Process.Signal(s); err != nil {
			t.Fatal(err)
		}
	}
	for name, end := range map[string]func(*testing.T, *Process){
		"dies": func(t *testing.T, p *Process) {
			signal(t, p, syscall.SIGKILL)
			lay(t, p)
		},
		"hangs": func(t *testing.T, p *Process) {
			defer func(usual time.Duration) { deadline = usual }(deadline)
			deadline = 50 * time.Millisecond
			signal(t, p, syscall.SIGSTOP)
			if _, err := p.Lay(t.Context(), twoNodes); !errors.Is(err, errHung) {
				t.Errorf("got %v", err)
			}
		},
		"is cancelled": func(t *testing.T, p *Process) {
			signal(t, p, syscall.SIGSTOP)
			ctx, cancel := context.WithTimeout(t.Context(), 300*time.Millisecond)
			defer cancel()
			if _, err := p.Lay(ctx, twoNodes); !errors.Is(err, context.Canceled) {
				t.Errorf("got %v", err)
			}
		},
		"grows old": func(t *testing.T, p *Process) {
			p.child.sent = childLife
			lay(t, p)
		},
	} {
		t.Run(name, func(t *testing.T) {
			var p Process
			lay(t, &p)
			first := p.child.cmd
			end(t, &p)
			lay(t, &p)
			second := p.child.cmd
			p.Close()
			if first == second || first.ProcessState == nil || second.ProcessState == nil {
				t.Errorf("the first child ended with %v and the second with %v", first.ProcessState, second.ProcessState)
			}
		})
	}
}

// A goroutine that ends while it is locked to its thread takes the thread with it.
func TestChildOutlivesTheThreadThatAskedForIt(t *testing.T) {
	var p Process
	defer p.Close()
	asked := make(chan error)
	go func() {
		runtime.LockOSThread()
		_, err := p.Lay(t.Context(), twoNodes)
		asked <- err
	}()
	err := <-asked
	if err != nil {
		t.Fatal(err)
	}
	first := p.child.cmd
	for range 20 {
		lay(t, &p)
	}
	if p.child.cmd != first {
		t.Errorf("the child ended with %v", first.ProcessState)
	}
}
