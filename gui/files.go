package gui

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pomelo/pomelo/assets"
	"github.com/pomelo/pomelo/gui/internal/jobs"
	"github.com/pomelo/pomelo/gui/internal/store/document"
	"github.com/pomelo/pomelo/gui/internal/store/prefs"
)

// A textView is where a document's text is shown.
type textView interface {
	textOpened()   // another text has taken its place
	textReloaded() // another program has changed it
	notify(sentence string)
}

// files opens and saves a window's document, and asks the user whatever that takes.
type files struct {
	view    textView
	dialogs *dialogs
	jobs    *jobs.Queue
	prefs   *prefs.Prefs

	doc     *document.Document
	example string // the name of the example that an untitled text came from
	drafts  []document.Draft
}

// name is what the text is called.
func (f *files) name() string {
	if f.doc.Path() == "" && f.example != "" {
		return f.example
	}
	return f.doc.Name()
}

func (f *files) showText(example string) {
	f.example = example
	f.view.textOpened()
}

// openAtStart opens what the command line names. Otherwise, or if it is of that very file,
// text that an earlier run left unsaved comes back.
func (f *files) openAtStart(a arguments) {
	f.drafts = document.Drafts()
	path, _ := filepath.Abs(a.file) // if that fails, no draft matches
	i := slices.IndexFunc(f.drafts, func(d document.Draft) bool { return a.term == "" && (a.file == "" || d.Path == path) })
	first := assets.Examples()[0]
	switch {
	case i >= 0 && f.recover(f.drafts[i]):
	case a.term != "":
		f.reset("", a.term)
	case a.file == "" || !f.open(a.file):
		f.reset(first.Name, first.Text)
	}
}

func (f *files) reset(example, text string) {
	f.doc.Reset(text)
	f.showText(example)
}

func (f *files) open(path string) bool {
	notes, err := f.doc.Open(path)
	if err != nil {
		f.dialogs.fail("The file was not opened", err)
		return false
	}
	if len(notes) > 0 {
		f.view.notify(notes[0].Error())
	}
	*f.prefs = f.prefs.WithRecent(f.doc.Path())
	f.showText("")
	return true
}

func (f *files) recover(draft document.Draft) bool {
	err := f.doc.Recover(draft)
	f.drafts = document.Drafts()
	if err != nil {
		f.view.notify(sentence(err.Error()))
		return false
	}
	f.view.notify("Recovered the text that was not saved.")
	f.showText("")
	return true
}

// keepText does something that replaces the text, once the user has said what becomes of unsaved changes.
func (f *files) keepText(then func()) {
	if !f.doc.Dirty() {
		then()
		return
	}
	f.dialogs.say("Save the changes?", f.doc.Name()+" has changes that are not saved.",
		answer{label: "Cancel"}, answer{"Don't save", then}, answer{"Save", func() { f.save(then) }})
}

// folder is where file dialogs start.
func (f *files) folder() string {
	for _, path := range append([]string{f.doc.Path()}, f.prefs.Recent...) {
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

func (f *files) askOpen() {
	f.pick("Open", f.folder()+string(filepath.Separator), ".lam", func(path string) { f.open(path) })
}

func (f *files) save(then func()) {
	switch err := f.doc.Save(); {
	case errors.Is(err, document.ErrUntitled):
		f.askSaveAs(then)
	case errors.Is(err, document.ErrConflict):
		f.dialogs.say("Overwrite the other changes?", "Another program has changed "+f.doc.Name()+".",
			answer{label: "Cancel"}, answer{"Overwrite", func() { f.saveAs(f.doc.Path(), then) }}, answer{"Save as…", func() { f.askSaveAs(then) }})
	case err != nil:
		f.dialogs.fail("The file was not saved", err)
	default:
		then()
	}
}

func (f *files) askSaveAs(then func()) {
	path := f.doc.Path()
	if path == "" {
		path = filepath.Join(f.folder(), f.stem()+".lam")
	}
	f.pick("Save", path, ".lam", func(path string) {
		if filepath.Ext(path) == "" {
			path += ".lam"
		}
		f.mayReplace(path, func() { f.saveAs(path, then) })
	})
}

// stem is the name to suggest for a file, without an extension.
func (f *files) stem() string {
	return strings.TrimSuffix(f.name(), filepath.Ext(f.name()))
}

func (f *files) mayReplace(path string, then func()) {
	if _, err := os.Stat(path); err != nil {
		then()
		return
	}
	f.dialogs.say("Replace it?", path+" already exists.", answer{label: "Cancel"}, answer{"Replace", then})
}

func (f *files) saveAs(path string, then func()) {
	if err := f.doc.SaveAs(path); err != nil {
		f.dialogs.fail("The file was not saved", err)
		return
	}
	*f.prefs, f.example = f.prefs.WithRecent(f.doc.Path()), ""
	then()
}

// poll notices what other programs do to the file.
func (f *files) poll() {
	if f.dialogs.anyOpen() {
		return
	}
	change, err := f.doc.Poll()
	if err != nil {
		f.view.notify(sentence(err.Error()))
	}
	switch change {
	case document.Reloaded:
		f.view.textReloaded()
		f.view.notify("Reloaded " + f.doc.Name() + ", which another program changed.")
	case document.Conflict:
		f.dialogs.say("The file has changed", "Another program has changed "+f.doc.Name()+", and you have unsaved changes too.",
			answer{label: "Keep editing mine"}, answer{"Load theirs", func() { f.open(f.doc.Path()) }},
			answer{"Save mine as…", func() { f.askSaveAs(func() {}) }})
	case document.Removed:
		f.view.notify(f.doc.Name() + " has been removed. Save to keep its text.")
	case document.Unchanged:
	}
}
