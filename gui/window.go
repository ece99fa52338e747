package gui

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"github.com/dustin/go-humanize"

	"github.com/pomelo/pomelo/assets"
	"github.com/pomelo/pomelo/gui/internal/document"
	"github.com/pomelo/pomelo/gui/internal/palette"
	"github.com/pomelo/pomelo/gui/internal/player"
	"github.com/pomelo/pomelo/gui/internal/prefs"
	"github.com/pomelo/pomelo/gui/internal/shape"
	"github.com/pomelo/pomelo/gui/internal/widgets"
)

// A window is the whole interface. All of it belongs to the interface's goroutine;
// work in the background comes back through post.
type window struct {
	fyne.Window
	app    fyne.App
	post   func(func())
	prefs  prefs.Prefs
	player *player.Player
	doc    *document.Document

	editor *widgets.Editor
	stage  *widgets.Stage
	header *header
	split  *container.Split
	root   *fyne.Container // holds split, or only the stage when presenting

	example    string // the name of the example that an untitled text came from
	settingUp  bool   // the editor is being filled, which is no edit
	revealing  bool   // the editor is to scroll to the term that is being loaded
	drafts     []document.Draft
	polled     time.Time
	dialogs    []*modal
	menus      []menu
	menusShown string
	saving     chan prefs.Prefs
	saved      chan error

	exporting  *exportForm
	exports    sync.WaitGroup
	stopExport context.CancelFunc
}

func newWindow(app fyne.App, post func(func()), a arguments) *window {
	w := &window{Window: app.NewWindow(assets.AppName), app: app, post: post, prefs: prefs.Load(), doc: document.New()}
	w.player = player.New(player.Config{Post: post, Steps: a.steps, Loaded: w.loaded, ShowPlace: w.showPlace, ShowResult: w.showResult})
	w.player.Speed, w.player.ReducedMotion = w.prefs.Speed, w.prefs.ReducedMotion
	w.applyTheme()
	app.Settings().AddListener(func(fyne.Settings) { w.player.Redraw() })

	w.editor = widgets.NewEditor(w.edited, w.editorKey)
	w.stage = widgets.NewStage(w.player, w.stageScale, w.draw, w.contextMenu)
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
	w.keepPrefs()
	w.openAtStart(a)
	return w
}

// start has tick called before each frame is painted.
func (w *window) start() {
	clock := fyne.NewAnimation(time.Hour, func(float32) { w.tick(time.Now()) })
	clock.RepeatCount = fyne.AnimationRepeatForever
	clock.Start()
}

func (w *window) tick(now time.Time) {
	if w.player.Tick(now) {
		w.stage.Repaint()
		w.retitle()
	}
	if now.Sub(w.polled) >= time.Second {
		w.polled = now
		w.pollFile()
		w.notePrefs()
	}
}

// finish ends the background work once the window has closed. Unsaved text stays as a draft.
func (w *window) finish() error {
	if w.stopExport != nil {
		w.stopExport()
	}
	w.exports.Wait() // for it to remove what it has half written
	w.player.Close()
	close(w.saving)
	return errors.Join(w.doc.Close(), <-w.saved)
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
	title := w.doc.Name()
	if w.doc.Path() == "" && w.example != "" {
		title = w.example
	}
	if w.doc.Dirty() {
		title += "*"
	}
	if t := w.player.Trace(); t != nil {
		title += fmt.Sprintf(" – step %s of %s", humanize.Comma(int64(w.player.Step())), humanize.Comma(int64(t.Len())))
	}
	if title += " – " + assets.AppName; title != w.Title() {
		w.SetTitle(title)
	}
}

func (w *window) edited(text string) {
	if !w.settingUp {
		w.doc.SetText(text)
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
	if terms, _ := w.player.Terms(); 0 <= i && i < len(terms) {
		w.player.PickTerm(i)
		w.revealing = true
	}
}

// loaded follows the player's news, and shows the term of a new text or a new pick in the editor.
func (w *window) loaded() {
	if terms, picked := w.player.Terms(); w.revealing && len(terms) > 0 && w.Canvas().Focused() != w.editor {
		w.editor.Reveal(terms[picked].Line)
	}
	w.revealing = false
	w.refresh()
}
