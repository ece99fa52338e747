package graphviz

import (
	"os"
	"os/exec"
	"runtime"
	"sync"
	"syscall"
)

// executable is this very program, even if its file has been replaced by an upgrade.
func executable() (string, error) {
	const self = "/proc/self/exe"
	_, err := os.Stat(self)
	return self, err
}

// starter runs functions on a thread that never ends. The kernel's signal comes when the thread that started
// a process does, and any other may be ended by a goroutine that has locked it.
var starter = sync.OnceValue(func() chan<- func() {
	requests := make(chan func())
	go func() {
		runtime.LockOSThread()
		for start := range requests {
			start()
		}
	}()
	return requests
})

// startTied starts a process that the kernel kills when this one dies.
func startTied(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	started := make(chan error)
	starter() <- func() { started <- cmd.Start() }
	return <-started
}
