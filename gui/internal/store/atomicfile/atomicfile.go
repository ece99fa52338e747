// Package atomicfile writes a file whole or not at all.
//
// The bytes go to a temporary file in the same folder, which takes the file's name only once it is
// complete and on the disk.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

var (
	errFolder   = errors.New("it is a folder")
	errNoFolder = errors.New("its folder does not exist")
	errNoName   = errors.New("the name is empty")
)

// Write makes the file at path hold what write writes. If write fails or panics, or the disk fills,
// whatever was at path stays as it was and nothing else is left behind.
//
// An existing file keeps its permissions, a read-only one is refused, and a symbolic link is
// followed. What cannot be replaced, such as a device, a pipe or /dev/stdout, is written in place.
//
// The writer is buffered, and a failure of it is reported even if write ignores it. Such errors
// read "cannot write PATH: cause"; any other error from write is returned as it is.
//
// Any goroutine may call Write. Of two concurrent calls for one path, one wins whole.
func Write(path string, write func(io.Writer) error) error {
	if path == "" {
		return Failure(`""`, errNoName)
	}
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return Failure(path, err)
	case old.IsDir():
		return Failure(path, errFolder)
	}
	target, isDescriptor, err := followLinks(path)
	if err != nil {
		return Failure(path, err)
	}
	if old != nil && (isDescriptor || !old.Mode().IsRegular()) {
		return writeInPlace(path, old, write)
	}
	return replace(path, target, old, write)
}

// replace puts a new file at target, where old, if not nil, is now. Errors name path.
func replace(path, target string, old fs.FileInfo, write func(io.Writer) error) error {
	temp, err := createBeside(target, old)
	if err != nil {
		return Failure(path, err)
	}
	defer func() {
		// After a rename there is nothing left for these to do.
		_ = temp.Close()
		_ = os.Remove(temp.Name())
	}()
	if err := fill(temp, path, write); err != nil {
		return err
	}
	if old != nil {
		inherit(temp, old)
	}
	if err := temp.Sync(); err != nil {
		return Failure(path, err)
	}
	if err := temp.Close(); err != nil {
		return Failure(path, err)
	}
	return Failure(path, rename(temp.Name(), target))
}

// createBeside makes an empty file next to target, no more widely readable than old.
func createBeside(target string, old fs.FileInfo) (*os.File, error) {
	perm := fs.FileMode(0o666)
	if old != nil {
		// A rename asks only the folder's permission, so ask the file's first.
		f, err := os.OpenFile(target, os.O_WRONLY, 0)
		if err != nil {
			return nil, err
		}
		_ = f.Close()
		perm = old.Mode().Perm()
	}
	name := filepath.Join(filepath.Dir(target), ".pomelo-"+rand.Text()+".tmp")
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
}

func writeInPlace(path string, info fs.FileInfo, write func(io.Writer) error) error {
	// Standard output may be a socket, which cannot be opened again.
	if stdout, err := os.Stdout.Stat(); err == nil && os.SameFile(info, stdout) {
		return fill(os.Stdout, path, write)
	}
	flags := os.O_WRONLY
	if info.Mode().IsRegular() {
		flags |= os.O_APPEND // whoever opened the descriptor has truncated it, or chosen not to
	}
	f, err := os.OpenFile(path, flags, 0)
	if err != nil {
		return Failure(path, err)
	}
	if err := fill(f, path, write); err != nil {
		_ = f.Close()
		return err
	}
	return Failure(path, f.Close())
}

// fill runs write on f. The file's own error comes first, as an encoder may have dropped or
// reworded it.
func fill(f *os.File, path string, write func(io.Writer) error) error {
	out := &namedWriter{file: f, path: path}
	buffer := bufio.NewWriterSize(out, 64<<10)
	err := write(buffer)
	if out.err != nil {
		return out.err
	}
	if err != nil {
		return err
	}
	return buffer.Flush()
}

// A namedWriter reports a file's errors under the name that the user knows.
type namedWriter struct {
	file *os.File
	path string
	err  error
}

func (w *namedWriter) Write(p []byte) (int, error) {
	n, err := w.file.Write(p)
	w.err = Failure(w.path, err)
	return n, w.err
}

// Failure words err, if there is one, without the temporary file's name or the system call's.
func Failure(path string, err error) error {
	if err == nil {
		return nil
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	} else if e, ok := errors.AsType[*os.LinkError](err); ok {
		err = e.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
