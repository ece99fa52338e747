package gui

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"github.com/pomelo/pomelo/gui/internal/picture/graph"
	"github.com/pomelo/pomelo/gui/internal/picture/palette"
	"github.com/pomelo/pomelo/gui/internal/picture/scene"
	"github.com/pomelo/pomelo/gui/internal/testkit/sample"
	"github.com/pomelo/pomelo/gui/internal/testkit/xvfb"
)

// These benchmarks need the real driver, which needs the main goroutine. So each runs in a copy of
// the test program, as a script that lets the window paint a frame whenever it calls next.

const scriptVariable = "POMELO_BENCHMARK"

type director struct {
	*window
	next func() time.Duration // returns how long the frame took to come round
}

var scripts = map[string]func(director){"FrameRate": frameRate, "Stall": stall, "Latency": latency, "Memory": memory}

func TestMain(m *testing.M) {
	script := scripts[os.Getenv(scriptVariable)]
	if script == nil {
		m.Run()
		return
	}
	w := newWindow(newApp(), arguments{})
	frames, ready, last := make(chan time.Duration), make(chan bool), time.Now()
	go func() { // it runs only while the interface waits for it
		<-frames
		script(director{w, func() time.Duration { ready <- true; return <-frames }})
		w.graphviz.Close()
		os.Exit(0)
	}()
	clock := fyne.NewAnimation(time.Hour, func(float32) {
		now := time.Now()
		frames <- now.Sub(last)
		<-ready
		last = now
		w.tick(now)
	})
	clock.Start()
	w.ShowAndRun()
}

func BenchmarkWindow(b *testing.B) {
	_, display := xvfb.Start(b, "-screen", "0", "1280x800x24")
	for _, name := range []string{"FrameRate", "Stall", "Latency", "Memory"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				cmd := exec.Command(os.Args[0])
				cmd.Env = append(os.Environ(), "DISPLAY="+display, "XDG_CONFIG_HOME="+b.TempDir(), scriptVariable+"="+name)
				cmd.Stderr = os.Stderr
				out, err := cmd.Output()
				if err != nil {
					b.Fatal(err)
				}
				for figure := range slices.Chunk(strings.Fields(string(out)), 2) {
					value, _ := strconv.ParseFloat(figure[0], 64)
					b.ReportMetric(value, figure[1])
				}
			}
		})
	}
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

// frameRate turns an e step round again and again, so that about a hundred nodes never rest.
func frameRate(d director) {
	d.player.Open("f = λx." + strings.Repeat("x (", 46) + "x" + strings.Repeat(")", 46) + "\ng (f a) f")
	d.player.View.SetFolding(graph.FoldNone)
	d.wait(2 * time.Second)
	d.player.Playback.Seek(1)
	d.player.Cameras.Fit()
	d.wait(3 * time.Second)
	nodes := len(graph.Build(d.player.Loader.Trace().State(2), &graph.Options{Folding: graph.FoldNone}, graph.Sweep{}).Nodes)
	d.player.Speed = 0.25
	d.player.Playback.Move(1)
	d.wait(2 * time.Second)
	frame := 0
	busy, _ := d.during(8*time.Second, func() {
		frame++
		if frame%20 == 1 {
			d.player.Playback.Seek(3 - d.player.Playback.Step())
		}
	})

	blank := canvas.NewRectangle(palette.Light.Window)
	fyne.Do(func() { d.SetMainMenu(nil); d.SetContent(blank) })
	d.wait(time.Second)
	empty, _ := d.during(8*time.Second, func() { fyne.Do(blank.Refresh) })
	fmt.Println(nodes, "nodes", busy, "frames/s", busy/empty, "busy/empty")
}

func stall(d director) {
	d.player.Open(sample.Omega3)
	d.wait(3 * time.Second)
	d.player.Playback.GoTo(10_000_000)
	running := d.wait(3 * time.Second)
	if d.player.Playback.Step() != 10_000_000 {
		log.Fatal("the run did not end in time")
	}

	// The graph grows by clicks on its stub, and the last layout is the one that counts.
	d.player.Open("f" + strings.Repeat(" (λx.λy.λz.x z (y z) a)", 60))
	d.player.View.SetFolding(graph.FoldNone)
	d.wait(3 * time.Second)
	var laying time.Duration
	for nodes := 0; nodes < graph.MaxNodes; {
		before := d.player.Shown()[0]
		d.player.Pointer.PointAt(scene.Hit{Kind: scene.Node, ID: graph.ID{Part: graph.MoreCode}})
		d.player.Pointer.OpenNode()
		for laying = 0; d.player.Shown()[0] == before; {
			laying = max(laying, d.next())
		}
		shown := d.player.Shown()[0]
		if shown.Layout.Plain || len(shown.Graph.Nodes) == nodes {
			log.Fatalf("Graphviz laid out no more than %d nodes", nodes)
		}
		nodes = len(shown.Graph.Nodes)
		d.wait(2 * time.Second) // for the motion, and the steps after it
	}
	fmt.Println(running.Milliseconds(), "ms-run", laying.Milliseconds(), "ms-layout", len(d.player.Shown()[0].Graph.Nodes), "nodes")
}

// latency counts the steps whose motion has begun when the first frame after the key is painted.
func latency(d director) {
	d.player.Open("pow 2 3 s o")
	d.player.Speed = 4
	d.wait(2 * time.Second)
	prompt := 0
	for range 30 {
		d.player.Playback.Move(1)
		d.next()
		if d.player.Moving() {
			prompt++
		}
		d.wait(400 * time.Millisecond)
	}
	fmt.Println(float64(prompt)/30, "started/stepped")
}

// memory plays 5,000 steps, and compares the peak of the last thousand with that of the third.
func memory(d director) {
	d.player.Open("fact = fix (λf n. cond (iszero n) (λ_. 1) (λ_. mul n (f (pred n))))\nfact 7 s o")
	d.player.Speed = 64
	d.wait(2 * time.Second)
	d.player.Playback.TogglePlay()
	var peaks [5]float64
	for frame := 0; d.player.Playback.Step() < 5000; frame++ {
		if frame%20 == 0 {
			total := resident("self")
			for _, id := range children(os.Getpid()) {
				total += resident(id)
			}
			peaks[d.player.Playback.Step()/1000] = max(peaks[d.player.Playback.Step()/1000], total)
		}
		d.next()
	}
	fmt.Println(peaks[4]/peaks[2], "last/third", peaks[4], "MB")
}

// resident is the memory of a process in MB.
func resident(id string) float64 {
	var size, pages float64
	statm, _ := os.ReadFile("/proc/" + id + "/statm")
	_, _ = fmt.Sscan(string(statm), &size, &pages) // a process that has ended holds none
	return pages * float64(os.Getpagesize()) / 1e6
}
