package jobs

import (
	"runtime"
	"syscall"
)

// yield has the calling goroutine give way to the interface from now on, when there are too few cores for both.
// Its thread ends with it.
func yield() {
	const niceness = 10
	runtime.LockOSThread()
	_ = syscall.Setpriority(syscall.PRIO_PROCESS, syscall.Gettid(), niceness) // at worst it keeps its priority
}
