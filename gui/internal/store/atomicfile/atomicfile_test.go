package atomicfile

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

func text(s string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return err
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// oldFile returns a file that holds "old", alone in its folder.
func oldFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "talk.lam")
	must(t, os.WriteFile(path, []byte("old"), 0o644))
	return path
}

// wantAlone checks what path holds, and that its folder has nothing else.
func wantAlone(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	must(t, err)
	if string(got) != want {
		t.Errorf("the file holds %.40q, want %.40q", got, want)
	}
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the folder holds %v, want one file", entries)
	}
}

func TestCreatesAndReplaces(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, content := range []string{"a long first text", "short", ""} {
		must(t, Write("λ.lam", text(content)))
		wantAlone(t, "λ.lam", content)
	}
}

func TestCancelKeepsTheOldFile(t *testing.T) {
	path := oldFile(t)
	err := Write(path, func(w io.Writer) error {
		must(t, text(strings.Repeat("x", 1<<20))(w))
		return context.Canceled
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the cancellation", err)
	}
	wantAlone(t, path, "old")
}

func TestPanicKeepsTheOldFile(t *testing.T) {
	path := oldFile(t)
	defer func() {
		if recover() == nil {
			t.Error("the panic was swallowed")
		}
		wantAlone(t, path, "old")
	}()
	must(t, Write(path, func(io.Writer) error { panic("a bug in an encoder") }))
}

func TestBadPathsAreNamed(t *testing.T) {
	folder := t.TempDir()
	for path, cause := range map[string]string{
		folder:                               "it is a folder",
		filepath.Join(folder, "no", "a.png"): "its folder does not exist",
	} {
		want := "cannot write " + path + ": " + cause
		if err := Write(path, text("new")); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if err := Write("", text("new")); !errors.Is(err, errNoName) {
		t.Errorf("got %v for an empty name", err)
	}
}

func TestConcurrentWritesDoNotMix(t *testing.T) {
	const size = 300_000
	path := oldFile(t)
	var writers sync.WaitGroup
	for _, letter := range "abcdef" {
		writers.Go(func() {
			if err := Write(path, text(strings.Repeat(string(letter), size))); err != nil {
				t.Error(err)
			}
		})
	}
	writers.Wait()
	got, err := os.ReadFile(path)
	must(t, err)
	wantAlone(t, path, strings.Repeat(string(got[:1]), size))
}
