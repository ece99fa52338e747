package export

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"syscall"

	"github.com/pomelo/pomelo/gui/internal/store/atomicfile"
)

// A folder gathers numbered files in a hidden place, and puts them at their path once all are whole.
type folder struct {
	staging string
	format  Format
}

func writeFolder(path string, format Format, write func(*folder) error) (err error) {
	defer func() {
		if _, ok := errors.AsType[syscall.Errno](err); ok {
			err = atomicfile.Failure(path, err)
		}
	}()
	info, missing := os.Stat(path)
	parent := path
	if missing != nil {
		parent = filepath.Dir(filepath.Clean(path))
	} else if !info.IsDir() {
		return fmt.Errorf("cannot write %s: it is a file, and a name with no extension stands for a folder", path)
	}
	dir := &folder{filepath.Join(parent, ".pomelo-"+rand.Text()), format}
	if err := os.Mkdir(dir.staging, 0o777); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir.staging)) }()
	if err := write(dir); err != nil {
		return err
	}
	if missing != nil {
		return os.Rename(dir.staging, filepath.Clean(path))
	}
	return dir.moveInto(path)
}

// moveInto adds the files to a folder that exists, and leaves its other files alone.
func (dir *folder) moveInto(path string) error {
	files, err := os.ReadDir(dir.staging)
	if err != nil {
		return err
	}
	for _, file := range files {
		if info, err := os.Lstat(filepath.Join(path, file.Name())); err == nil && info.IsDir() {
			return fmt.Errorf("cannot write %s: %s in it is a folder", path, file.Name())
		}
	}
	for _, file := range files {
		if err := os.Rename(filepath.Join(dir.staging, file.Name()), filepath.Join(path, file.Name())); err != nil {
			return err
		}
	}
	return nil
}

// file writes one file, given its name without an extension. Several goroutines may call it at once.
func (dir *folder) file(name string, write func(io.Writer) error) error {
	file, err := os.Create(filepath.Join(dir.staging, name+"."+string(dir.format)))
	if err != nil {
		return err
	}
	buffer := bufio.NewWriterSize(file, 1<<16)
	return errors.Join(write(buffer), buffer.Flush(), file.Close())
}
