package wasmcache

import (
	"errors"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// A cache is a folder that stands in for the temporary one. Each file that go-graphviz keeps in it,
// go-graphviz/RUNTIME/KEY, has a checksum beside it in KEY.sum. wazero's own checksum covers only a
// part of the file, and a mismatch is a panic.
//
// Files enter by renaming and folders never leave, so that what one process has checked does not
// go bad through another's repairs.
type cache string

const (
	sumSuffix     = ".sum"
	stagingPrefix = "staging-"

	// room is over twice the size of the machine code.
	room = 16 << 20
)

// isSound reports whether go-graphviz can load what the cache holds.
func (c cache) isSound() bool {
	if !isPrivate(filepath.Dir(string(c))) || !isPrivate(string(c)) {
		return false
	}
	names := entries(string(c))
	for _, name := range names {
		if !isIntact(filepath.Join(string(c), name)) {
			return false
		}
	}
	return len(names) > 0
}

// stage makes an empty folder that go-graphviz can write to. It is named after the present minute:
// processes that start together do not all count on the same free space, for all but one get
// fs.ErrExist, and one that is killed holds up nobody for long.
func (c cache) stage() (string, error) {
	for _, folder := range []string{filepath.Dir(string(c)), string(c)} {
		if os.MkdirAll(folder, 0o700) != nil || !isPrivate(folder) {
			return "", fs.ErrPermission
		}
	}
	if !c.canTakeFiles() {
		return "", fs.ErrPermission
	}
	c.sweep()
	staging := filepath.Join(string(c), stagingPrefix+strconv.FormatInt(time.Now().Unix()/60, 10))
	if err := os.Mkdir(staging, 0o700); err != nil {
		return "", err
	}
	if err := tryWriting(staging, room); err != nil {
		_ = os.RemoveAll(staging)
		return "", err
	}
	return staging, nil
}

// canTakeFiles reports whether the folders that publish would move files into allow it.
func (c cache) canTakeFiles() bool {
	return filepath.WalkDir(filepath.Join(string(c), "go-graphviz"), func(path string, entry fs.DirEntry, err error) error {
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return nil
		case err == nil && entry.IsDir():
			return tryWriting(path, 0)
		}
		return err
	}) == nil
}

// sweep removes the staging folders of processes that were killed long ago.
func (c cache) sweep() {
	list, _ := os.ReadDir(string(c))
	for _, entry := range list {
		info, err := entry.Info()
		if err == nil && strings.HasPrefix(entry.Name(), stagingPrefix) && time.Since(info.ModTime()) > 24*time.Hour {
			_ = os.RemoveAll(filepath.Join(string(c), entry.Name()))
		}
	}
}

// publish replaces the cache's damaged files with the new ones in staging. A failure costs only
// time, as the next start compiles again.
func (c cache) publish(staging string) {
	for _, name := range entries(string(c)) {
		if path := filepath.Join(string(c), name); !isIntact(path) {
			_ = os.RemoveAll(path)
		}
	}
	for _, name := range entries(staging) {
		_ = moveWithSum(filepath.Join(staging, name), filepath.Join(string(c), name))
	}
	_ = os.RemoveAll(staging)
}

func moveWithSum(from, to string) error {
	sum, err := checksum(from)
	if err != nil {
		return err
	}
	if err := os.WriteFile(from+sumSuffix, []byte(sum), 0o600); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(to), 0o700); err != nil {
		return err
	}
	return errors.Join(os.Rename(from+sumSuffix, to+sumSuffix), os.Rename(from, to))
}

// entries lists go-graphviz's files under a temporary folder. Their names have no dot.
func entries(folder string) []string {
	all, _ := fs.Glob(os.DirFS(folder), "go-graphviz/*/*")
	var names []string
	for _, name := range all {
		if filepath.Ext(name) == "" {
			names = append(names, name)
		}
	}
	return names
}

func isIntact(path string) bool {
	want, err := os.ReadFile(path + sumSuffix)
	if err != nil {
		return false
	}
	got, err := checksum(path)
	return err == nil && got == string(want)
}

func checksum(path string) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	hash := crc32.NewIEEE()
	size, err := io.Copy(hash, f)
	sum := strconv.FormatUint(uint64(hash.Sum32()), 16) + " " + strconv.FormatInt(size, 10) + "\n"
	return sum, errors.Join(err, f.Close())
}

// tryWriting writes a file and removes it. Unlike asking for the free space, that also meets
// quotas, limits on a file's size and read-only mounts.
func tryWriting(folder string, size int) error {
	f, err := os.CreateTemp(folder, "*.tmp")
	if err != nil {
		return err
	}
	_, err = f.Write(make([]byte, size))
	return errors.Join(err, f.Close(), os.Remove(f.Name()))
}
