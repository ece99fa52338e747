// Package document keeps the editor's text, its file and a draft of it in step, so that nothing
// typed is lost. docs/files.md describes what is stored.
//
// One goroutine, the interface's, makes every call on a [Document], and none of them touches the
// disk: what has to is returned as a [Task]. Drafts are written in the background, and
// [Document.Poll] reports what has happened.
package document

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"sync"

	"github.com/pomelo/pomelo/gui/internal/store/atomicfile"
	"github.com/pomelo/pomelo/machine/source"
)

// Save's refusals, after which the user has to be asked.
var (
	ErrUntitled = errors.New("the text has no file yet")
	ErrConflict = errors.New("another program has changed the file")
)

// ErrEdited is why a file is not opened over a text that was edited while the file was being read.
var ErrEdited = errors.New("the text was edited in the meantime")

// A Task is the part of an operation that needs the disk, which any goroutine may run. It returns the
// rest, which is for the document's goroutine. The text may be edited in between, but one task must
// be finished or dropped before the next is made.
type Task func() (finish func() Outcome)

// An Outcome is how a task ended.
type Outcome struct {
	Change Change           // of Poll
	Notes  []source.Message // of Open, on how the file was decoded
	Err    error
}

func failed(err error) func() Outcome { return func() Outcome { return Outcome{Err: err} } }

// A Document is a text and the file, if any, that it belongs to.
type Document struct {
	path  string // absolute, or empty if untitled
	saved string // the text as it was last opened or saved
	text  string

	seen     snapshot // the file at the last look
	format   format   // that the file last had
	diverged bool     // the file no longer holds saved

	drafts  *drafter
	leaving sync.WaitGroup // drafters that are putting an earlier text aside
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
func (d *Document) Reset(text string) {
	d.text = text
	d.become("", text, snapshot{})
}

// Open replaces the document with a file's text. Unsaved text is discarded, so ask first.
// After an error the document is as it was.
func (d *Document) Open(path string) Task {
	before := d.text
	return func() func() Outcome {
		absolute, err := filepath.Abs(path)
		var file snapshot
		if err == nil {
			file = look(absolute)
		}
		return func() Outcome {
			if d.text != before {
				err = ErrEdited
			}
			if err := cmp.Or(err, file.err); err != nil {
				return Outcome{Err: fmt.Errorf("cannot open %s: %w", path, err)}
			}
			d.text = file.text
			d.become(absolute, file.text, file)
			return Outcome{Notes: file.notes}
		}
	}
}

// Save writes the text to its file. It fails with [ErrUntitled] if there is none, and [ErrConflict] if
// that would overwrite another program's changes; SaveAs(Path()) overwrites them.
func (d *Document) Save() Task {
	path, saved, text, f := d.path, d.saved, d.text, d.format
	return func() func() Outcome {
		if path == "" {
			return failed(ErrUntitled)
		}
		file := look(path)
		switch {
		case file.holds(saved) || file.holds(text):
			return d.write(path, text, file.format)
		case errors.Is(file.err, fs.ErrNotExist):
			return d.write(path, text, f)
		default:
			return failed(ErrConflict)
		}
	}
}

// SaveAs writes the text over whatever is at path, which becomes the document's file. It keeps the line
// ends and the byte-order mark of the last one. After an error that file, the document and its draft
// are as they were.
func (d *Document) SaveAs(path string) Task {
	text, f := d.text, d.format
	return func() func() Outcome { return d.write(path, text, f) }
}

// write touches the document only in what it returns.
func (d *Document) write(path, text string, f format) func() Outcome {
	absolute, err := filepath.Abs(path)
	raw, encodeErr := f.encode(text)
	if err := cmp.Or(err, encodeErr); err != nil {
		return failed(fmt.Errorf("cannot write %s: %w", path, err))
	}
	err = atomicfile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, raw)
		return err
	})
	if err != nil {
		return failed(err)
	}
	return func() Outcome {
		d.become(absolute, text, snapshot{raw: raw, format: f})
		return Outcome{}
	}
}

// Close ends the background work. Text that is still unsaved stays as a draft, for the next run's
// [Drafts] to find; the error says if that failed.
func (d *Document) Close() error {
	d.leaving.Wait()
	return d.drafts.letGo()
}

// become ties the document to what a file holds. Its draft follows at once, lest a crash bring back
// older text.
func (d *Document) become(path, saved string, file snapshot) {
	d.path, d.saved = path, saved
	d.seen, d.format, d.diverged = file, file.format, false
	d.updateDraft()
	d.drafts.hurry()
}

func (d *Document) updateDraft() {
	if d.Dirty() {
		d.drafts.keep(&record{Version: draftVersion, Path: d.path, Saved: d.saved, Text: d.text})
	} else {
		d.drafts.keep(nil)
	}
}
