//go:build !linux

package jobs

// yield does nothing: only on Linux does each thread have a priority that Go can set.
func yield() {}
