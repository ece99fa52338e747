package gui

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"fyne.io/fyne/v2"

	"github.com/pomelo/pomelo/gui/internal/display"
)

// Fyne looks for events sixty times a second, which alone takes about 2% of a core. So once nothing has
// happened for quietTime, each frame first sleeps until an event or an answer comes, for napTime at most.
const quietTime, napTime = time.Second, time.Second / 4

// start has frame called before each one is painted.
func (w *window) start() {
	clock := fyne.NewAnimation(time.Hour, func(float32) { w.frame() })
	clock.RepeatCount = fyne.AnimationRepeatForever
	clock.Start()
}

func (w *window) frame() {
	if now := time.Now(); now.Sub(w.stirred) > quietTime && w.player.Resting() && !w.stage.Displaced() && w.Canvas().Overlays().Top() == nil {
		w.jobs.Sleep(func() {
			display.WaitForEvents(napTime)
			woken := time.Now()
			w.player.Resume(woken)
			if woken.Sub(now) < napTime*9/10 && !w.jobs.Waiting() {
				w.stirred = woken // more events are likely, and Fyne may have timers running for them
			}
		}, display.Wake)
	}
	w.tick(time.Now())
}

// shareProcessors lets the interface run at once when jobs have taken every core. The system's scheduler favours
// a thread that has been waiting, and Go's would keep it in a queue.
func shareProcessors() { runtime.GOMAXPROCS(runtime.GOMAXPROCS(0) + 2) }

// limitGarbage keeps the garbage of a large heap to a small share of it, from now on. Left to itself, Go lets
// a heap double between collections, which for a huge term is hundreds of megabytes.
func limitGarbage() {
	const allowed, leastPercent, usualPercent = 48 << 20, 12, 100
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(int(min(max(100*allowed/max(live[0].Value.Uint64(), 1), leastPercent), usualPercent)))
	runtime.AddCleanup(new([32]byte), func(struct{}) { limitGarbage() }, struct{}{}) // after the next collection
}
