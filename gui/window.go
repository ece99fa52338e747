package gui

import (
	"errors"
	"fmt"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"github.com/dustin/go-humanize"

	"github.com/pomelo/pomelo/assets"
	"github.com/pomelo/pomelo/gui/internal/graphviz"
	"github.com/pomelo/pomelo/gui/internal/jobs"
	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/picture/palette"
	"github.com/pomelo/pomelo/gui/internal/player"
	"github.com/pomelo/pomelo/gui/internal/store/document"
	"github.com/pomelo/pomelo/gui/internal/store/prefs"
	"github.com/pomelo/pomelo/gui/internal/widgets"
)

// pollInterval is how often the file is looked at, and the settings saved.
const pollInterval = time.Second

// A window connects the widgets, the player and the document. All of it belongs to the interface's
// goroutine; work in the background comes back through jobs.
type window struct {
	fyne.Window
	app      fyne.App
	jobs     *jobs.Queue
	graphviz graphviz.Process
	prefs    prefs.Prefs
	saver    *prefs.Saver
	polled   time.Time

	player   *player.Player
	files    *files
	dialogs  *dialogs
	exporter *exporter
	bar      menuBar

	editor *widgets.Editor
	stage  *widgets.Stage
	header *header
	split  *container.Split
	root   *fyne.Container // holds split, or only the stage when presenting

	settingUp bool // the editor is being filled, which is no edit
	revealing bool // the editor is to scroll to the term that is being loaded
}

func newWindow(app fyne.App, a arguments) *window {
	w := &window{Window: app.NewWindow(assets.AppName), app: app, jobs: jobs.NewQueue(), prefs: prefs.Load()}
	w.saver = prefs.NewSaver(w.prefs)
	w.player = player.New(player.Config{
		Jobs: w.jobs, Graphviz: &w.graphviz, Steps: a.steps, Loaded: w.loaded, ShowPlace: w.showPlace, ShowResult: w.showResult,
	})
	w.player.Speed, w.player.ReducedMotion = w.prefs.Speed, w.prefs.ReducedMotion
	w.dialogs = &dialogs{window: w.Window, scale: &w.prefs.Scale, answered: w.refresh}
	w.files = &files{view: w, dialogs: w.dialogs, jobs: w.jobs, prefs: &w.prefs, doc: document.New()}
	w.exporter = &exporter{player: w.player, files: w.files, dialogs: w.dialogs, jobs: w.jobs, writing: w.jobs.Job()}
	w.bar = menuBar{window: w.Window, perform: w.perform}
	w.applyTheme()
	app.Settings().AddListener(func(fyne.Settings) { w.player.Redraw() })

	w.editor = widgets.NewEditor(w.edited, w.editorKey)
	w.stage = widgets.NewStage(w.player.Pointer, w.stageScale, w.draw, w.contextMenu)
	w.header = newHeader(w)
	w.split = container.NewVSplit(w.header.content, w.stage)
	w.split.Offset = 0
	w.root = container.NewStack(w.split)
	w.SetContent(w.root)
	w.SetPadded(false)
	w.SetMaster()
	w.restoreSize()
	w.SetCloseIntercept(w.quit)
	w.SetOnDropped(func(_ fyne.Position, files []fyne.URI) { w.dropped(files) })
	w.bindKeys()
	w.files.openAtStart(a)
	return w
}

// start has tick called before each frame is painted.
func (w *window) start() {
	clock := fyne.NewAnimation(time.Hour, func(float32) { w.tick(time.Now()) })
	clock.RepeatCount = fyne.AnimationRepeatForever
	clock.Start()
}

func (w *window) tick(now time.Time) {
	w.jobs.Deliver()
	if w.player.Tick(now) {
		w.stage.Repaint()
		w.retitle()
	}
	if now.Sub(w.polled) >= pollInterval {
		w.polled = now
		w.files.poll()
		w.retitle()
		w.notePrefs()
	}
}

// finish ends the background work once the window has closed. Unsaved text stays as a draft.
func (w *window) finish() error {
	w.jobs.Close()
	w.exporter.writing.Wait() // for it to remove what it has half written
	w.graphviz.Close()
	return errors.Join(w.files.doc.Close(), w.saver.Close())
}

func (w *window) quit() {
	w.dialogs.dismissAll()
	w.files.keepText(func() {
		w.files.doc.Reset("")
		w.notePrefs()
		w.Close()
	})
}

// perform does a command, unless a dialog is waiting for an answer.
func (w *window) perform(do func()) {
	if !w.dialogs.anyOpen() {
		do()
		w.refresh()
	}
}

func (w *window) dropped(files []fyne.URI) {
	if len(files) > 0 {
		w.perform(func() { w.files.keepText(func() { w.files.open(files[0].Path()) }) })
	}
}

func (w *window) draw(size shape.Point) *shape.Picture { return w.player.Draw(size, w.colours()) }

func (w *window) colours() *palette.Palette {
	if w.prefs.Theme == prefs.Dark || w.prefs.Theme == prefs.System && w.app.Settings().ThemeVariant() == theme.VariantDark {
		return palette.Dark
	}
	return palette.Light
}

// refresh brings the header, the menus and the title in line with the player and the document.
func (w *window) refresh() {
	w.player.Redraw()
	w.header.refresh()
	w.refreshMenus()
	w.retitle()
}

func (w *window) retitle() {
	title := w.files.name()
	if w.files.doc.Dirty() {
		title += "*"
	}
	if t := w.player.Loader.Trace(); t != nil {
		title += fmt.Sprintf(" – step %s of %s", humanize.Comma(int64(w.player.Playback.Step())), humanize.Comma(int64(t.Len())))
	}
	title += " – " + assets.AppName
	if title != w.Title() {
		w.SetTitle(title)
	}
}

func (w *window) refreshMenus() { w.bar.set(w.allMenus(), !w.player.Presenting) }

func (w *window) notify(sentence string) { w.player.Notify(sentence) }

func (w *window) textOpened() {
	w.revealing = true
	w.fillEditor()
	w.Canvas().Unfocus()
	w.player.Open(w.files.doc.Text())
	w.refresh()
}

func (w *window) textReloaded() {
	w.fillEditor()
	w.player.Edit(w.files.doc.Text(), 0)
}

func (w *window) fillEditor() {
	w.settingUp = true
	w.editor.Load(w.files.doc.Text())
	w.settingUp = false
}

func (w *window) edited(text string) {
	if !w.settingUp {
		w.files.doc.SetText(text)
		w.player.Edit(text, w.editor.CursorRow+1)
		w.retitle()
	}
}

func (w *window) runText() {
	line := 0
	if w.Canvas().Focused() == w.editor {
		line = w.editor.CursorRow + 1
	}
	w.Canvas().Unfocus()
	w.player.RunText(line)
}

func (w *window) focusEditor() {
	w.present(false)
	w.Canvas().Focus(w.editor)
}

func (w *window) showPlace(line, column int) {
	w.focusEditor()
	w.editor.MoveCursor(line, column)
}

func (w *window) pickTerm(i int) {
	if terms, _ := w.player.Loader.Terms(); 0 <= i && i < len(terms) {
		w.player.Loader.PickTerm(i)
		w.revealing = true
	}
}

// loaded follows the player's news, and shows the term of a new text or a new pick in the editor.
func (w *window) loaded() {
	if terms, picked := w.player.Loader.Terms(); w.revealing && len(terms) > 0 && w.Canvas().Focused() != w.editor {
		w.editor.Reveal(terms[picked].Line)
	}
	w.revealing = false
	w.refresh()
}
