package display

import (
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/pomelo/pomelo/gui/internal/testkit/xvfb"
)

const childVariable = "POMELO_TEST_PATIENCE"

func TestMain(m *testing.M) {
	if wait, err := time.ParseDuration(os.Getenv(childVariable)); err == nil {
		require(wait)
		Tell(os.Stdout, "ready\n")
		return
	}
	m.Run()
}

func runChild(display string, wait time.Duration) (output string, status int) {
	child := exec.Command(os.Args[0])
	child.Env = append(os.Environ(), "DISPLAY="+display, childVariable+"="+wait.String())
	out, _ := child.CombinedOutput()
	return string(out), child.ProcessState.ExitCode()
}

func wantRefusal(t *testing.T, display string, wait time.Duration, reason error) {
	t.Helper()
	out, status := runChild(display, wait)
	if status != 1 || strings.Count(out, "\n") != 1 || !strings.Contains(out, reason.Error()) || !strings.Contains(out, "pom --help") {
		t.Errorf("status %d and %q, want 1 and one line that says %q", status, out, reason)
	}
}

func TestWorkingDisplay(t *testing.T) {
	_, display := xvfb.Start(t)
	if out, status := runChild(display, time.Hour); status != 0 || !strings.HasSuffix(out, "ready\n") {
		t.Errorf("status %d and %q", status, out)
	}
}

func TestNoDisplay(t *testing.T) {
	wantRefusal(t, "", time.Hour, errNoDisplay)
}

func TestNoOpenGL(t *testing.T) {
	_, display := xvfb.Start(t, "-extension", "GLX")
	wantRefusal(t, display, time.Hour, errNoOpenGL)
}

func TestFrozenDisplay(t *testing.T) {
	server, display := xvfb.Start(t)
	if err := server.Signal(syscall.SIGSTOP); err != nil {
		t.Fatal(err)
	}
	wantRefusal(t, display, 200*time.Millisecond, errNoAnswer)
}
