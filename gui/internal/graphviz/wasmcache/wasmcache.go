// Package wasmcache gives go-graphviz a compilation cache that cannot stop a program from starting.
//
// While it is initialised, go-graphviz compiles Graphviz from WebAssembly, which takes over a
// second, and keeps the machine code in os.TempDir()/go-graphviz. All users share that name, and it
// panics if the file there is damaged or cannot be read or written. So this package's init, which
// runs earlier, points the temporary folder at one of three places:
//
//  1. the user's own cache, if every file in it matches its checksum;
//  2. otherwise a new folder with room to spare, whose file Restore moves into the cache;
//  3. otherwise nowhere, and go-graphviz compiles in memory.
//
// # Why this init runs first
//
// Go initialises next, of the packages whose imports are done, the first by import path. This
// package imports only what wazero, go-graphviz's WebAssembly runtime, also depends on, so it is
// ready no later than wazero; and its path sorts before wazero's. It thus precedes wazero, which
// precedes go-graphviz. A test checks both premises, since one more import could break the first.
package wasmcache

import (
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
)

// restore undoes init.
var restore = func() {}

func init() {
	name := "TMPDIR"
	if runtime.GOOS == "windows" {
		name = "TMP"
	}
	old, wasSet := os.LookupEnv(name)
	folder, finish := choose(caches())
	// Setting and unsetting fail only for malformed names and values.
	_ = os.Setenv(name, folder)
	restore = func() {
		if wasSet {
			_ = os.Setenv(name, old)
		} else {
			_ = os.Unsetenv(name)
		}
		finish()
	}
}

// Restore puts the temporary folder back, and keeps what go-graphviz has compiled for the next
// start. Call it from the init of the package that imports go-graphviz. Later calls do nothing.
func Restore() {
	restore()
	restore = func() {}
}

// choose returns the temporary folder for go-graphviz to see, and what to do once it is finished.
func choose(caches []cache) (folder string, finish func()) {
	for _, c := range caches {
		if c.isSound() {
			return string(c), func() {}
		}
	}
	for _, c := range caches {
		staging, err := c.stage()
		if err == nil {
			return staging, func() { c.publish(staging) }
		}
		if os.IsExist(err) {
			break // another process is filling it
		}
	}
	return os.DevNull, func() {} // no folder can be made under it
}

// caches returns the places for the cache, the best first.
func caches() []cache {
	name := "graphviz" + versions()
	var places []cache
	if folder, err := os.UserCacheDir(); err == nil {
		places = append(places, cache(filepath.Join(folder, "pomelo", name)))
	}
	return append(places, cache(filepath.Join(os.TempDir(), "pomelo-cache-"+strconv.Itoa(max(os.Geteuid(), 0)), name)))
}

// versions names what the machine code depends on, so that a sound cache has the very file that
// go-graphviz looks for and it has nothing to write.
func versions() string {
	name := "-" + runtime.GOARCH
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range info.Deps {
			if strings.HasSuffix(module.Path, "/go-graphviz") || strings.HasSuffix(module.Path, "/wazero") {
				name += "-" + module.Version
			}
		}
	}
	return name
}
