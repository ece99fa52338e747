package graphviz

import (
	"os"
	"os/exec"
	"syscall"
)

// executable is this very program, even if its file has been replaced by an upgrade.
func executable() (string, error) {
	const self = "/proc/self/exe"
	_, err := os.Stat(self)
	return self, err
}

// startTied starts a process that the kernel kills when this one dies.
func startTied(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	return cmd.Start()
}
