package wasmcache

import "os"

// isPrivate reports whether path is a folder. Windows gives each user cache and temporary folders
// that are closed to the others.
func isPrivate(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
