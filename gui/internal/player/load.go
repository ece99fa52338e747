package player

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/pomelo/pomelo/gui/internal/frame"
	"github.com/pomelo/pomelo/gui/internal/graph"
	"github.com/pomelo/pomelo/gui/internal/scene"
	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/source"
)

// typingPause is how long after an edit its text is read.
const typingPause = 250 * time.Millisecond

// A wish is what the user has asked to run.
type wish struct {
	text    string
	names   source.Names
	term    int
	opened  bool             // the text is another document, and no edit of the last
	line    int              // of the cursor; a term that starts there is picked
	systems []machine.System // in the order of machine.Systems, so the one with most steps is first
}

// Open runs the first term of a new text.
func (p *Player) Open(text string) {
	p.wish.text, p.wish.term, p.wish.line, p.wish.opened, p.autoplay = text, 0, 0, true, false
	p.stale = true
	p.load()
	p.Seek(0)
}

// Edit cancels work on the old text, and reads the new one once the user pauses.
func (p *Player) Edit(text string, line int) {
	p.wish.text, p.wish.line, p.autoplay, p.stale = text, line, false, true
	p.loading.stop()
	p.parseAt = p.now.Add(typingPause)
}

// RunText reads the text now, and plays its term from the start.
func (p *Player) RunText(line int) {
	p.wish.line, p.autoplay = line, true
	p.load()
}

// Names is how xx is read.
func (p *Player) Names() source.Names { return p.wish.names }

// SetNames reads the text again.
func (p *Player) SetNames(names source.Names) {
	p.wish.names, p.stale = names, true
	p.load()
}

// Terms returns the terms of the text, and which of them is picked.
func (p *Player) Terms() ([]*source.Term, int) {
	if p.file == nil {
		return nil, 0
	}
	return p.file.Terms, p.wish.term
}

// PickTerm runs term i of the text, if there is one.
func (p *Player) PickTerm(i int) {
	if terms, _ := p.Terms(); 0 <= i && i < len(terms) {
		p.wish.term, p.wish.line = i, 0
		p.load()
	}
}

// load makes a run of the wish, reading the text first if it has changed.
func (p *Player) load() {
	file := p.file
	if p.stale {
		file = nil
	}
	p.parseAt = time.Time{}
	w, old, limit, progress := p.wish, p.run, p.firstLimit(p.wish.systems), newProgress(p.now, true)
	p.progress = progress
	p.start(&p.loading, func(ctx context.Context) func() {
		var err error
		if file == nil {
			if file, err = source.Parse(ctx, w.text, source.Options{Names: w.names}); err != nil {
				return func() { p.read(nil, w.term); p.refuse(err) }
			}
		}
		if err := file.NoTerm(); err != nil {
			return func() { p.read(file, 0); p.refuse(err) }
		}
		if i := slices.IndexFunc(file.Terms, func(t *source.Term) bool { return t.Line == w.line }); i >= 0 {
			w.term = i
		}
		w.term = min(w.term, len(file.Terms)-1)
		r := &run{source: file.Terms[w.term], limit: limit}
		if r.positive, err = r.source.Positive(ctx); err != nil {
			return func() { p.read(file, w.term); p.refuse(err) }
		}
		r.read, r.definitions = r.source.Read(), r.source.Definitions()
		slices.Reverse(r.definitions)
		reading := scene.Reading{Read: r.read, Positive: frame.Beginning(r.positive), Messages: file.Messages}
		if old != nil && old.same(r, w.systems) { // only comments or spacing have changed
			r = old.with(r.source)
		} else if r.make(ctx, w.systems, progress) != nil {
			return nil
		}
		return func() {
			p.read(file, w.term)
			p.reading = reading
			p.accept(r)
		}
	})
}

func (p *Player) read(file *source.File, picked int) {
	p.file, p.wish.term, p.stale = file, picked, false
}

func (p *Player) accept(r *run) {
	if p.run == nil || p.run.positive != r.positive {
		kept := graph.Options{Folding: p.view.Graph.Folding, Garbage: p.view.Graph.Garbage}
		p.view = frame.Options{Graph: kept, Invariants: p.view.Invariants}
		p.playing, p.span, p.through = false, 0, -1
		p.setRun(r, 0)
	}
	p.run, p.wish.opened = r, false
	if p.autoplay {
		p.autoplay = false
		p.Seek(0)
		p.playing = true
	} else if p.early > 0 {
		p.Seek(p.target + p.early)
	}
	p.early = 0
	p.loaded()
}

// refuse shows why the text cannot run. The last good run stays, if it is of the same document.
func (p *Player) refuse(err error) {
	if p.wish.opened {
		p.building.stop()
		p.concluding.stop()
		p.run, p.playback, p.result, p.wish.opened = nil, playback{}, nil, false
	}
	if p.run != nil {
		p.wish.systems = p.run.systems()
	}
	message := &source.Message{Text: err.Error()}
	errors.As(err, &message)
	p.reading, p.autoplay, p.early = scene.Reading{Messages: []source.Message{*message}}, false, 0
	if strings.TrimSpace(p.wish.text) == "" {
		p.reading.Messages = nil
	}
	p.loaded()
}

func (p *Player) loaded() {
	if p.Redraw(); p.config.Loaded != nil {
		p.config.Loaded()
	}
}

// Messages are the error, or the warnings and notes, about the text.
func (p *Player) Messages() []source.Message { return p.reading.Messages }

// ShowMessage puts the cursor at the message that is up, and brings up the next.
func (p *Player) ShowMessage() {
	if len(p.reading.Messages) == 0 {
		return
	}
	if m := p.reading.Messages[p.reading.Shown]; m.Line > 0 && p.config.ShowPlace != nil {
		p.config.ShowPlace(m.Line, m.Column)
	}
	p.reading.Shown = (p.reading.Shown + 1) % len(p.reading.Messages)
	p.Redraw()
}
