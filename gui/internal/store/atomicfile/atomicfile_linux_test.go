package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestKeepsPermissions(t *testing.T) {
	for _, want := range []fs.FileMode{0o600, 0o666, 0o755} {
		path := oldFile(t)
		must(t, os.Chmod(path, want))
		must(t, Write(path, text("new")))
		info, err := os.Stat(path)
		must(t, err)
		if info.Mode() != want {
			t.Errorf("the mode is %v, want %v", info.Mode(), want)
		}
	}
}

func TestRefusesAReadOnlyFile(t *testing.T) {
	path := oldFile(t)
	must(t, os.Chmod(path, 0o444))
	must(t, os.Chmod(filepath.Dir(path), 0o777))
	t.Chdir(filepath.Dir(path))
	if os.Geteuid() == 0 { // nothing is read-only to root
		must(t, syscall.Seteuid(65534))
		defer func() { must(t, syscall.Seteuid(0)) }()
	}
	if err := Write("talk.lam", text("new")); !errors.Is(err, fs.ErrPermission) {
		t.Errorf("got %v, want a refusal", err)
	}
	wantAlone(t, "talk.lam", "old")
}

func TestFollowsLinks(t *testing.T) {
	target := oldFile(t)
	folder := t.TempDir()
	relative, err := filepath.Rel(folder, target)
	must(t, err)
	first, second := filepath.Join(folder, "first"), filepath.Join(folder, "second")
	must(t, os.Symlink(second, first))
	must(t, os.Symlink(relative, second))

	must(t, Write(first, text("new")))
	wantAlone(t, target, "new")

	must(t, os.Remove(target))
	must(t, Write(first, text("through a dangling link")))
	wantAlone(t, target, "through a dangling link")

	must(t, os.Remove(second))
	must(t, os.Symlink(first, second))
	if err := Write(first, text("new")); !errors.Is(err, syscall.ELOOP) {
		t.Errorf("got %v for a loop of links", err)
	}
}

// The limit on a file's size fails a write half-way, as a full disk does.
func TestFailedWriteKeepsTheOldFileEvenIfIgnored(t *testing.T) {
	path := oldFile(t)
	var limit syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: limit.Max}))
	err := Write(path, func(w io.Writer) error {
		_, _ = io.WriteString(w, strings.Repeat("x", 2<<20))
		return nil
	})
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
	if want := "cannot write " + path + ": file too large"; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
	wantAlone(t, path, "old")
}

func TestWritesDevicesInPlace(t *testing.T) {
	const want = "cannot write /dev/full: no space left on device"
	if err := Write("/dev/full", text("new")); err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

// This is "-o /dev/stdout >> log" and "-o /dev/stdout | less".
func TestWritesDescriptorsInPlace(t *testing.T) {
	path := oldFile(t)
	log, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	must(t, err)
	must(t, Write(fmt.Sprint("/dev/fd/", log.Fd()), text(" and new")))
	must(t, log.Close())
	wantAlone(t, path, "old and new")

	r, w, err := os.Pipe()
	must(t, err)
	must(t, Write(fmt.Sprint("/dev/fd/", w.Fd()), text("piped")))
	must(t, w.Close())
	if got, _ := io.ReadAll(r); string(got) != "piped" {
		t.Errorf("the pipe gave %q", got)
	}
}
