// Package player decides what the window shows: it parses, runs, seeks, looks ahead and animates.
// It does not know Fyne.
//
// One goroutine, the interface's, makes every call on a Player, and no call waits. Whatever can take
// time is a job on a goroutine of its own, which works on values that nobody modifies and hands its
// answer back through Config.Post. That is the only crossing, and it drops stale answers.
package player

import (
	"context"
	"time"

	"github.com/pomelo/pomelo/gui/internal/frame"
	"github.com/pomelo/pomelo/gui/internal/layout"
	"github.com/pomelo/pomelo/gui/internal/scene"
	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/source"
)

// Config connects a Player to its interface.
type Config struct {
	// Post runs a function on the interface's goroutine.
	Post func(func())
	// Steps, if not zero, replaces the step limits that runs start with.
	Steps int
	// Loaded, if set, is called when a text has been read or a run has been made.
	Loaded func()
	// ShowPlace, if set, is called when the user clicks a message.
	ShowPlace func(line, column int)
	// ShowResult, if set, is called when the user clicks the result.
	ShowResult func()
}

// Settings are choices that the interface may change at any time, followed by a call to Redraw.
type Settings struct {
	Speed         float64
	ReducedMotion bool
	SkipSearch    bool // while playing
	Quiz          bool
	LogAxes       bool
	Presenting    bool
}

// A Player is the state of one window, apart from its text and its widgets.
type Player struct {
	Settings
	config Config
	ctx    context.Context
	cancel context.CancelFunc
	engine layout.Engine
	now    time.Time
	dirty  bool

	notice    string
	noticeFor time.Duration

	// What to run, and the last good run; see load.go.
	wish     wish
	parseAt  time.Time // when to read an edited text; zero if there is none
	autoplay bool
	file     *source.File // nil if the text has an error
	stale    bool         // the text has changed since file was read
	reading  scene.Reading
	run      *run
	loading  job
	progress *progress // of loading
	early    int       // steps asked for before the run was there
	resume   bool      // play once the step limit has been raised

	// The steps that are ready to show; see shots.go.
	view     frame.Options
	target   int
	shots    map[int]*shot
	building job
	prepares int  // the step that building is for
	urgent   bool // that step was the target when building started
	through  int  // a step to show first, so that the motion from it plays; otherwise -1

	playback
	pointer
	tools
}

// New returns a player with nothing to show. It must be closed.
func New(config Config) *Player {
	p := &Player{config: config, Settings: Settings{Speed: 1}, dirty: true, through: -1}
	p.ctx, p.cancel = context.WithCancel(context.Background())
	p.wish.systems = []machine.System{machine.Sliced}
	return p
}

// Close cancels all work and ends the layout process.
func (p *Player) Close() {
	p.cancel()
	p.engine.Close()
}

// Redraw makes the next Tick ask for a new scene.
func (p *Player) Redraw() { p.dirty = true }

// Notify shows a sentence for a few seconds.
func (p *Player) Notify(text string) {
	p.notice, p.noticeFor = text, 5*time.Second
	p.Redraw()
}

// Tick moves time on, once a frame, and reports whether the scene has changed.
func (p *Player) Tick(now time.Time) bool {
	// After a stall, motion carries on from where it was.
	elapsed := min(now.Sub(p.now), 100*time.Millisecond)
	p.now = now
	if !p.parseAt.IsZero() && !now.Before(p.parseAt) {
		p.load()
	}
	if p.noticeFor -= elapsed; p.notice != "" && p.noticeFor < 0 {
		p.Notify("")
	}
	p.animate(elapsed)
	dirty := p.dirty || p.busy() != p.busyShown
	p.dirty = false
	return dirty
}

// A job is one kind of background work. Starting it again cancels what it was doing.
type job struct{ cancel context.CancelFunc }

func (j *job) running() bool { return j.cancel != nil }

func (j *job) stop() {
	if j.running() {
		j.cancel()
		j.cancel = nil
	}
}

// start runs work in the background, and then what it returns on the interface's goroutine,
// unless the job has been cancelled. Work that sees its context end may return nil.
func (p *Player) start(j *job, work func(context.Context) func()) {
	j.stop()
	ctx, cancel := context.WithCancel(p.ctx)
	j.cancel = cancel
	go func() {
		finish := work(ctx)
		if ctx.Err() != nil {
			return
		}
		p.config.Post(func() {
			if ctx.Err() == nil {
				j.stop()
				finish()
			}
		})
	}()
}
