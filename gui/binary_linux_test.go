package gui

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/pomelo/pomelo/gui/internal/store/document"
	"github.com/pomelo/pomelo/gui/internal/testkit/xvfb"
)

// eventually polls until something is so. The deadline only ends a test that has failed.
func eventually(t *testing.T, what string, so func() bool) {
	t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !so(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// children are the ids of the processes that pid has started.
func children(pid int) (ids []string) {
	processes, _ := filepath.Glob("/proc/[0-9]*")
	for _, dir := range processes {
		if status, _ := os.ReadFile(dir + "/status"); strings.Contains(string(status), fmt.Sprintf("\nPPid:\t%d\n", pid)) {
			ids = append(ids, filepath.Base(dir))
		}
	}
	return ids
}

func TestTheRealProgramWithRealKeys(t *testing.T) {
	program := filepath.Join(t.TempDir(), "pomelo")
	if out, err := exec.Command("go", "build", "-o", program, "../cmd/pomelo").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	_, display := xvfb.Start(t, "-screen", "0", "1280x800x24")
	t.Setenv("DISPLAY", display)
	ownConfigFolder(t)
	xdotool := func(args ...string) string {
		out, _ := exec.Command("xdotool", args...).Output() // a search that finds nothing fails
		return strings.TrimSpace(string(out))
	}
	title := func(part string) {
		t.Helper()
		eventually(t, part, func() bool {
			return strings.Contains(xdotool("search", "--onlyvisible", "--name", "Pomelo", "getwindowname"), part)
		})
	}
	start := func() *exec.Cmd {
		cmd := exec.Command(program)
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = cmd.Process.Kill() })
		title("Pomelo")
		xdotool("search", "--onlyvisible", "--name", "Pomelo", "windowfocus", "--sync") // there is no window manager to do it
		return cmd
	}

	first := start()
	xdotool("key", "--delay", "1", "Right", "Right", "Right", "Next", "Right", "Right", "Left", "Prior", "Right")
	title("step 5 of 8")
	xdotool("key", "End")
	title("step 8 of 8")
	xdotool("type", `(\f.f (f a)) (\x.x)`)
	xdotool("key", "ctrl+Return")
	title("step 9 of 9")
	xdotool("key", "Home", "Right")
	title("step 1 of 9")

	eventually(t, "the draft", func() bool {
		config, _ := os.UserConfigDir()
		out, _ := exec.Command("grep", "-rl", "(f a)) (λx.x)", config).Output()
		return len(out) > 0
	})
	layouts := children(first.Process.Pid)
	if err := first.Process.Kill(); err != nil || len(layouts) != 1 {
		t.Fatalf("%v, with the layout processes %v", err, layouts)
	}
	_ = first.Wait() // it reports the kill
	eventually(t, "the layout process to end", func() bool {
		status, err := os.ReadFile("/proc/" + layouts[0] + "/status")
		return err != nil || strings.Contains(string(status), "zombie")
	})

	second := start()
	title("Untitled*")
	title("step 0 of 9")
	xdotool("key", "ctrl+q", "Tab", "Tab", "Return") // Don't save
	if err := second.Wait(); err != nil || len(document.Drafts()) != 0 {
		t.Errorf("quitting gave %v and left %d drafts", err, len(document.Drafts()))
	}
}
