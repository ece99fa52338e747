//go:build unix

package wasmcache

import (
	"os"
	"syscall"
)

// isPrivate reports whether path is a folder of this user's that nobody else can write to. The
// cache is machine code, so whoever can change it can run anything as this user.
func isPrivate(path string) bool {
	info, err := os.Lstat(path)
	if err != nil || !info.IsDir() || info.Mode()&0o022 != 0 {
		return false
	}
	stat, ok := info.Sys().(*syscall.Stat_t)
	return ok && int(stat.Uid) == os.Geteuid()
}
