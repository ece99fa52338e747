package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"time"

	"golang.org/x/sys/windows"
)

// inherit has nothing to do: a new file takes its permissions from its folder.
func inherit(*os.File, fs.FileInfo) {}

// rename moves from onto to. It keeps trying for a second while either is open elsewhere, as virus
// scanners and indexers hold new files for a moment.
func rename(from, to string) error {
	for pause := time.Millisecond; ; pause *= 2 {
		err := os.Rename(from, to)
		inUse := errors.Is(err, windows.ERROR_ACCESS_DENIED) || errors.Is(err, windows.ERROR_SHARING_VIOLATION)
		if !inUse || pause > time.Second {
			return err
		}
		time.Sleep(pause)
	}
}
