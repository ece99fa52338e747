package gui

import (
	"fmt"
	"log"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/picture/frame"
	"github.com/pomelo/pomelo/gui/internal/picture/graph"
	"github.com/pomelo/pomelo/gui/internal/picture/palette"
	"github.com/pomelo/pomelo/gui/internal/picture/scene"
	"github.com/pomelo/pomelo/gui/internal/testkit/sample"
	"github.com/pomelo/pomelo/gui/internal/testkit/xvfb"
	"github.com/pomelo/pomelo/gui/internal/widgets"
	"github.com/pomelo/pomelo/machine/source"
)

func BenchmarkWindow(b *testing.B) {
	_, display := xvfb.Start(b, "-screen", "0", "1280x800x24")
	for _, name := range []string{"FrameRate", "Stall", "Latency", "Memory", "Typing"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				for figure := range slices.Chunk(strings.Fields(play(b, display, name)), 2) {
					value, _ := strconv.ParseFloat(figure[0], 64)
					b.ReportMetric(value, figure[1])
				}
			}
		})
	}
}

// frameRate turns an e step round again and again, so that about a hundred nodes never rest.
func frameRate(d director) {
	d.files.reset("", "f = λx."+strings.Repeat("x (", 46)+"x"+strings.Repeat(")", 46)+"\ng (f a) f", 0)
	d.player.View.SetFolding(graph.FoldNone)
	d.wait(time.Second)
	d.player.View.SetNotation(frame.Positive)
	d.wait(time.Second)
	d.player.Playback.Seek(1)
	d.player.Cameras.Fit()
	d.wait(3 * time.Second)
	d.player.Speed = 0.25
	d.player.Playback.Move(1)
	d.wait(2 * time.Second)
	frames, nodes := 0, 0
	busy, _ := d.during(8*time.Second, func() {
		frames, nodes = frames+1, max(nodes, len(d.player.Shown()[0].Graph.Nodes))
		if frames%20 == 1 {
			d.player.Playback.Seek(3 - d.player.Playback.Step())
		}
	})

	if nodes < 100 {
		log.Fatalf("only %d nodes were shown", nodes)
	}

	blank := canvas.NewRectangle(palette.Light.Window)
	fyne.Do(func() { d.SetMainMenu(nil); d.SetContent(blank) })
	d.wait(time.Second)
	empty, _ := d.during(8*time.Second, func() { fyne.Do(blank.Refresh) })
	fmt.Println(nodes, "nodes", busy, "frames/s", busy/empty, "busy/empty")
}

func stall(d director) {
	d.files.reset("", sample.Omega3, 0)
	d.wait(3 * time.Second)
	d.player.Playback.GoTo(10_000_000)
	running := d.wait(3 * time.Second)
	if d.player.Playback.Step() != 10_000_000 {
		log.Fatal("the run did not end in time")
	}

	// The graph grows by clicks on its stub, and the last layout is the one that counts.
	d.files.reset("", "f"+strings.Repeat(" (λx.λy.λz.x z (y z) a)", 60), 0)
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
	d.files.reset("", "pow 2 3 s o", 0)
	d.player.Speed = 4
	d.wait(time.Second)
	d.player.View.SetNotation(frame.Positive)
	d.wait(time.Second)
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
	d.files.reset("", "fact = fix (λf n. cond (iszero n) (λ_. 1) (λ_. mul n (f (pred n))))\nfact 7 s o", 0)
	d.player.Speed = 64
	d.wait(2 * time.Second)
	d.player.View.SetNotation(frame.Both) // which steps by transitions, and has both a graph and a reading
	d.player.Playback.TogglePlay()
	var peaks [5]float64
	for frames := 0; d.player.Playback.Step() < 5000; frames++ {
		if frames%20 == 0 {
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

// typing types into the middle of a program of 1 kB and one of 1 MB, in bursts with pauses that let the
// background read it. It times each key up to the start of the frame after the one that shows it.
func typing(d director) {
	var spent [2]time.Duration
	var longest time.Duration
	const keys, large = 120, 1e6
	shown, pictures := 0, new(int)
	d.stage = widgets.NewStage(&mouse{window: d.window}, d.keyboard, smallestWindow, d.stageScale, func(size shape.Point) *shape.Picture {
		*pictures++
		return d.draw(size)
	})
	fyne.Do(func() { d.SetContent(d.stage) })
	for i, size := range []int{1e3, large} {
		var text strings.Builder
		for n := 0; text.Len() < size; n++ {
			fmt.Fprintf(&text, "# Number %d\ng%[1]d n = if iszero n then a else g%[1]d (n - 1)\n", n)
		}
		d.files.reset("", text.String()+"g0 2", 0)
		d.wait(3 * time.Second)
		middle := strings.Index(d.editor.Text()[size/2:], " else") + size/2
		d.program.goTo(source.Span{Start: middle, End: middle})
		for key := range keys {
			char := []rune("αβγδεζηθι ")[key%10]
			start, before := time.Now(), *pictures
			d.keyboard.TypedRune(char)
			d.next()
			took := time.Since(start)
			spent[i] += took
			if size == large {
				longest, shown = max(longest, took), shown+min(*pictures-before, 1)
			}
			d.wait(80 * time.Millisecond)
			if char == ' ' {
				d.wait(500 * time.Millisecond)
			}
		}
	}
	fmt.Println(float64(shown)/keys, "shown/typed", float64(spent[1])/float64(spent[0]), "1MB/1kB", longest.Milliseconds(), "ms-longest")
}

// resident is the memory of a process in MB.
func resident(id string) float64 {
	var size, pages float64
	statm, _ := os.ReadFile("/proc/" + id + "/statm")
	_, _ = fmt.Sscan(string(statm), &size, &pages) // a process that has ended holds none
	return pages * float64(os.Getpagesize()) / 1e6
}
