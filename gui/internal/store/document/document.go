// Package document keeps the editor's text, its file and a draft of it in step, so that nothing
// typed is lost. docs/files.md describes what is stored.
//
// One goroutine, the interface's, makes every call on a [Document]. Nothing here calls back: drafts
// are written in the background, and [Document.Poll] reports what has happened.
package document

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"

	"github.com/pomelo/pomelo/gui/internal/store/atomicfile"
	"github.com/pomelo/pomelo/machine/source"
)

// Save's refusals, after which the user has to be asked.
var (
	ErrUntitled = errors.New("the text has no file yet")
	ErrConflict = errors.New("another program has changed the file")
)

// A Document is a text and the file, if any, that it belongs to.
type Document struct {
	path  string // absolute, or empty if untitled
	saved string // the text as it was last opened or saved
	text  string

	seen     snapshot // the file at the last look
	diverged bool     // the file no longer holds saved

	drafts *drafter
}

// New returns an empty, untitled document, whose drafts go in the user's configuration folder.
// Close it before the program ends.
func New() *Document { return &Document{drafts: &drafter{}} }

// Path returns the file's absolute path, or "" if the document is untitled.
func (d *Document) Path() string { return d.path }

// Name returns the file's name without its folder, or "Untitled".
func (d *Document) Name() string {
	if d.path == "" {
		return "Untitled"
	}
	return filepath.Base(d.path)
}

// Text returns the current text.
func (d *Document) Text() string { return d.text }

// Dirty reports whether the text is unsaved: it was edited, or its file has gone or changed.
func (d *Document) Dirty() bool { return d.text != d.saved || d.diverged }

// SetText records an edit, and has a draft written shortly. It does not wait for the disk.
func (d *Document) SetText(text string) {
	if text != d.text {
		d.text = text
		d.updateDraft()
	}
}

// Reset makes the document untitled and clean, with the given text: for New, for an example, and
// for "Don't save" before Close. Unsaved text is discarded, so ask first.
func (d *Document) Reset(text string) { d.become("", text, snapshot{}) }

// Open replaces the document with a file's text, and returns the notes on how it was decoded.
// Unsaved text is discarded, so ask first. After an error the document is as it was.
func (d *Document) Open(path string) ([]source.Message, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, fmt.Errorf("cannot open %s: %w", path, err)
	}
	file := look(absolute)
	if file.err != nil {
		return nil, fmt.Errorf("cannot open %s: %w", path, file.err)
	}
	d.become(absolute, file.text, file)
	return file.notes, nil
}

// Save writes the text to its file. It returns [ErrUntitled] if there is none, and [ErrConflict] if
// that would overwrite another program's changes; SaveAs(Path()) overwrites them.
func (d *Document) Save() error {
	if d.path == "" {
		return ErrUntitled
	}
	file := look(d.path)
	if !errors.Is(file.err, fs.ErrNotExist) && !file.holds(d.saved) && !file.holds(d.text) {
		return ErrConflict
	}
	return d.SaveAs(d.path)
}

// SaveAs writes the text, in UTF-8, over whatever is at path, which becomes the document's file.
// After an error that file, the document and its draft are as they were.
func (d *Document) SaveAs(path string) error {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	err = atomicfile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, d.text)
		return err
	})
	if err != nil {
		return err
	}
	d.become(absolute, d.text, snapshot{raw: d.text})
	return nil
}

// Close ends the background work. Text that is still unsaved stays as a draft, for the next run's
// [Drafts] to find; the error says if that failed.
func (d *Document) Close() error { return d.drafts.letGo() }

// become makes the document clean. Its draft goes at once, lest a crash bring back older text.
func (d *Document) become(path, text string, file snapshot) {
	d.path, d.saved, d.text = path, text, text
	d.seen, d.diverged = file, false
	d.updateDraft()
	_ = d.drafts.flush() // Poll reports a failure
}

func (d *Document) updateDraft() {
	if d.Dirty() {
		d.drafts.keep(&record{Version: draftVersion, Path: d.path, Saved: d.saved, Text: d.text})
	} else {
		d.drafts.keep(nil)
	}
}
