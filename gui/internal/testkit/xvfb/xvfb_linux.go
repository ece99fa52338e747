// Package xvfb gives tests an X server of their own.
package xvfb

import (
	"bufio"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
)

// Start returns a new X server, which ends with the test, and its display.
func Start(tb testing.TB, options ...string) (*os.Process, string) {
	tb.Helper()
	server := exec.Command("Xvfb", append(options, "-displayfd", "1", "-nolisten", "tcp", "-noreset")...)
	out, err := server.StdoutPipe()
	if err != nil {
		tb.Fatal(err)
	}
	if err := server.Start(); err != nil {
		tb.Fatalf(`%v ("make test" installs it)`, err)
	}
	tb.Cleanup(func() {
		_ = server.Process.Signal(syscall.SIGTERM)
		_ = server.Process.Signal(syscall.SIGCONT)
		_ = server.Wait()
	})
	number, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		tb.Fatalf("Xvfb did not start: %v", err)
	}
	return server.Process, ":" + strings.TrimSpace(number)
}
