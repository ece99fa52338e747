package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

const maxLinks = 255

// followLinks returns the name that path leads to, where there need not be a file yet. It stops at
// the name of an open descriptor, such as /dev/stdout leads to.
func followLinks(path string) (target string, isDescriptor bool, err error) {
	for range maxLinks {
		// Split, unlike Dir, leaves "link/.." for the file system to interpret.
		folder, name := filepath.Split(path)
		folder, err = filepath.EvalSymlinks(folder + ".")
		if errors.Is(err, fs.ErrNotExist) {
			return "", false, errNoFolder
		} else if err != nil {
			return "", false, err
		}
		path = filepath.Join(folder, name)
		if inProc, _ := filepath.Match("/proc/*/fd", folder); inProc || folder == "/dev/fd" {
			return path, true, nil
		}
		if !isLink(path) {
			return path, false, nil
		}
		path, err = os.Readlink(path)
		if err != nil {
			return "", false, err
		}
		if !filepath.IsAbs(path) {
			path = folder + string(filepath.Separator) + path
		}
	}
	return "", false, syscall.ELOOP
}

func isLink(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.Mode()&fs.ModeSymlink != 0
}
