package document

import (
	"errors"
	"strings"
	"syscall"
	"testing"
)

// The limit on a file's size fails a write half-way, as a full disk does.
func TestFailedSaveLosesNothing(t *testing.T) {
	d := opened(t)
	text := strings.Repeat("x ", 1<<20)
	d.SetText(text)
	must(t, d.drafts.flush())

	var limit syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: limit.Max}))
	err := do(d, d.Save()).Err
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))

	if !errors.Is(err, syscall.EFBIG) || !strings.Contains(err.Error(), d.Path()) {
		t.Errorf("Save gave %v", err)
	}
	wantFile(t, d.Path(), "old")
	wantState(t, d, text, true)
	must(t, d.Close())
	wantDrafts(t, text)
}
