package gui

import (
	"errors"
	"os"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"github.com/pomelo/pomelo/assets"
	"github.com/pomelo/pomelo/gui/internal/document"
)

// openAtStart opens what the command line names. Otherwise, or if it is of that very file,
// text that an earlier run left unsaved comes back.
func (w *window) openAtStart(a arguments) {
	w.drafts = document.Drafts()
	path, _ := filepath.Abs(a.file) // if that fails, no draft matches
	i := slices.IndexFunc(w.drafts, func(d document.Draft) bool { return a.term == "" && (a.file == "" || d.Path == path) })
	first := assets.Examples()[0]
	switch {
	case i >= 0 && w.recover(w.drafts[i]):
	case a.term != "":
		w.reset("", a.term)
	case a.file == "" || !w.open(a.file):
		w.reset(first.Name, first.Text)
	}
}

// showText puts the document's text in the editor and runs it.
func (w *window) showText(example string) {
	w.example, w.revealing = example, true
	w.fillEditor()
	w.Canvas().Unfocus()
	w.player.Open(w.doc.Text())
	w.refresh()
}

func (w *window) fillEditor() {
	w.settingUp = true
	w.editor.Load(w.doc.Text())
	w.settingUp = false
}

func (w *window) reset(example, text string) {
	w.doc.Reset(text)
	w.showText(example)
}

func (w *window) open(path string) bool {
	notes, err := w.doc.Open(path)
	if err != nil {
		w.fail("The file was not opened", err)
		return false
	}
	if len(notes) > 0 {
		w.player.Notify(notes[0].Error())
	}
	w.prefs = w.prefs.WithRecent(w.doc.Path())
	w.showText("")
	return true
}

func (w *window) recover(draft document.Draft) bool {
	err := w.doc.Recover(draft)
	if w.drafts = document.Drafts(); err != nil {
		w.player.Notify(sentence(err.Error()))
		return false
	}
	w.player.Notify("Recovered the text that was not saved.")
	w.showText("")
	return true
}

func (w *window) dropped(files []fyne.URI) {
	if len(files) > 0 {
		w.perform(func() { w.keepText(func() { w.open(files[0].Path()) }) })
	}
}

// keepText does something that replaces the text, once the user has said what becomes of unsaved changes.
func (w *window) keepText(then func()) {
	if !w.doc.Dirty() {
		then()
		return
	}
	w.say("Save the changes?", w.doc.Name()+" has changes that are not saved.",
		answer{label: "Cancel"}, answer{"Don't save", then}, answer{"Save", func() { w.save(then) }})
}

func (w *window) quit() {
	for len(w.dialogs) > 0 {
		w.dialogs[len(w.dialogs)-1].key(fyne.KeyEscape)
	}
	w.keepText(func() {
		w.doc.Reset("")
		w.notePrefs()
		w.Close()
	})
}

// folder is where file dialogs start.
func (w *window) folder() string {
	for _, path := range append([]string{w.doc.Path()}, w.prefs.Recent...) {
		if info, err := os.Stat(filepath.Dir(path)); path != "" && err == nil && info.IsDir() {
			return filepath.Dir(path)
		}
	}
	if dir, err := os.Getwd(); err == nil && filepath.Dir(dir) != dir {
		return dir
	}
	home, _ := os.UserHomeDir() // an empty path is the working folder
	return home
}

func (w *window) askOpen() {
	w.pickFile("Open", w.folder()+string(filepath.Separator), ".lam", func(path string) { w.open(path) })
}

func (w *window) save(then func()) {
	switch err := w.doc.Save(); {
	case errors.Is(err, document.ErrUntitled):
		w.askSaveAs(then)
	case errors.Is(err, document.ErrConflict):
		w.say("Overwrite the other changes?", "Another program has changed "+w.doc.Name()+".",
			answer{label: "Cancel"}, answer{"Overwrite", func() { w.saveAs(w.doc.Path(), then) }}, answer{"Save as…", func() { w.askSaveAs(then) }})
	case err != nil:
		w.fail("The file was not saved", err)
	default:
		then()
	}
}

func (w *window) askSaveAs(then func()) {
	path := w.doc.Path()
	if path == "" {
		path = filepath.Join(w.folder(), w.stem()+".lam")
	}
	w.pickFile("Save", path, ".lam", func(path string) {
		if filepath.Ext(path) == "" {
			path += ".lam"
		}
		w.mayReplace(path, func() { w.saveAs(path, then) })
	})
}

// stem is the name to suggest for a file, without an extension.
func (w *window) stem() string {
	name := w.doc.Name()
	if w.doc.Path() == "" && w.example != "" {
		name = w.example
	}
	return name[:len(name)-len(filepath.Ext(name))]
}

func (w *window) mayReplace(path string, then func()) {
	if _, err := os.Stat(path); err != nil {
		then()
		return
	}
	w.say("Replace it?", path+" already exists.", answer{label: "Cancel"}, answer{"Replace", then})
}

func (w *window) saveAs(path string, then func()) {
	if err := w.doc.SaveAs(path); err != nil {
		w.fail("The file was not saved", err)
		return
	}
	w.prefs, w.example = w.prefs.WithRecent(w.doc.Path()), ""
	then()
}

// pollFile notices what other programs do to the file.
func (w *window) pollFile() {
	if len(w.dialogs) > 0 {
		return
	}
	change, err := w.doc.Poll()
	if err != nil {
		w.player.Notify(sentence(err.Error()))
	}
	switch change {
	case document.Reloaded:
		w.fillEditor()
		w.player.Edit(w.doc.Text(), 0)
		w.player.Notify("Reloaded " + w.doc.Name() + ", which another program changed.")
	case document.Conflict:
		w.say("The file has changed", "Another program has changed "+w.doc.Name()+", and you have unsaved changes too.",
			answer{label: "Keep editing mine"}, answer{"Load theirs", func() { w.open(w.doc.Path()) }},
			answer{"Save mine as…", func() { w.askSaveAs(func() {}) }})
	case document.Removed:
		w.player.Notify(w.doc.Name() + " has been removed. Save to keep its text.")
	case document.Unchanged:
	}
	w.retitle()
}
