package gui

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"github.com/pomelo/pomelo/gui/internal/display"
)

// Some tests and benchmarks need the real driver, which needs the main goroutine. So each runs in a copy of
// the test program, as a script that lets the window paint a frame whenever it calls next.

const scriptVariable, sizeVariable = "POMELO_SCRIPT", "POMELO_SIZE"

type director struct {
	*window
	next  func() time.Duration // returns how long the frame took to come round
	leave func()               // lets the window go on by itself
}

var scripts = map[string]func(director){
	"FrameRate": frameRate, "Stall": stall, "Idle": idle, "Opening": opening, "Latency": latency, "Memory": memory, "Typing": typing, "Keys": everyKey,
}

func TestMain(m *testing.M) {
	script := scripts[os.Getenv(scriptVariable)]
	if script == nil {
		m.Run()
		return
	}
	w := newWindow(newApp(), arguments{term: "a"})
	w.keyboard.unshifted = display.Unshifted
	var size fyne.Size
	if _, err := fmt.Sscan(os.Getenv(sizeVariable), &size.Width, &size.Height); err == nil {
		w.Resize(size)
	}
	frames, ready, last := make(chan time.Duration), make(chan bool), time.Now()
	alone := false
	go func() { // it runs only while the interface waits for it
		<-frames
		script(director{w, func() time.Duration { ready <- true; return <-frames }, func() { alone = true; ready <- true }})
		w.graphviz.Close()
		os.Exit(0)
	}()
	clock := fyne.NewAnimation(time.Hour, func(float32) {
		now := time.Now()
		if !alone {
			frames <- now.Sub(last)
			<-ready
		}
		last = now
		if alone {
			w.frame()
		} else {
			w.tick(now)
		}
	})
	clock.Start()
	w.ShowAndRun()
}

// play runs a script on a display, and returns what it prints.
func play(tb testing.TB, display, script string) string {
	tb.Helper()
	ownConfigFolder(tb)
	var errs strings.Builder
	cmd := exec.Command(os.Args[0])
	cmd.Env, cmd.Stderr = append(os.Environ(), "DISPLAY="+display, scriptVariable+"="+script), &errs
	out, err := cmd.Output()
	if err != nil {
		tb.Fatalf("%v\n%s", err, &errs)
	}
	return string(out)
}

// during does something before each frame for a time, and returns the frame rate and the longest frame.
func (d director) during(span time.Duration, each func()) (rate float64, longest time.Duration) {
	for passed := time.Duration(0); passed < span; rate++ {
		each()
		took := d.next()
		passed, longest = passed+took, max(longest, took)
	}
	return rate / span.Seconds(), longest
}

func (d director) wait(span time.Duration) time.Duration {
	_, longest := d.during(span, func() {})
	return longest
}
