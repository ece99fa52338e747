package display

import (
	"bufio"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"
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

// startXvfb returns a new X server and its display.
func startXvfb(t *testing.T, options ...string) (*os.Process, string) {
	t.Helper()
	server := exec.Command("Xvfb", append(options, "-displayfd", "1", "-nolisten", "tcp")...)
	out, err := server.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := server.Start(); err != nil {
		t.Fatalf(`%v ("make test" installs it)`, err)
	}
	t.Cleanup(func() {
		_ = server.Process.Signal(syscall.SIGTERM)
		_ = server.Process.Signal(syscall.SIGCONT)
		_ = server.Wait()
	})
	number, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		t.Fatalf("Xvfb did not start: %v", err)
	}
	return server.Process, ":" + strings.TrimSpace(number)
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
	_, display := startXvfb(t)
	if out, status := runChild(display, time.Hour); status != 0 || !strings.HasSuffix(out, "ready\n") {
		t.Errorf("status %d and %q", status, out)
	}
}

func TestNoDisplay(t *testing.T) {
	wantRefusal(t, "", time.Hour, errNoDisplay)
}

func TestNoOpenGL(t *testing.T) {
	_, display := startXvfb(t, "-extension", "GLX")
	wantRefusal(t, display, time.Hour, errNoOpenGL)
}

func TestFrozenDisplay(t *testing.T) {
	server, display := startXvfb(t)
	if err := server.Signal(syscall.SIGSTOP); err != nil {
		t.Fatal(err)
	}
	wantRefusal(t, display, 200*time.Millisecond, errNoAnswer)
}
