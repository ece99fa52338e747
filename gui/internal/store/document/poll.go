package document

import (
	"errors"
	"fmt"
	"io/fs"
)

// A Change is what became of a document's file behind its back.
type Change int

const (
	// Unchanged needs nothing done, though Dirty may have a new answer.
	Unchanged Change = iota
	// Reloaded means that the file changed and the text was unedited. Text is now the file's.
	Reloaded
	// Conflict means that both changed, and the text was left alone. Open(Path()) takes the file's
	// side and SaveAs(Path()) the text's; until then Save refuses.
	Conflict
	// Removed means that the file has gone. The text counts as unsaved.
	Removed
)

// Poll reports each change to the file once. Call it about once a second; it usually costs one
// stat. The error, also reported once, is a warning to show: the file has become unreadable, or
// drafts cannot be written.
func (d *Document) Poll() Task {
	path, seen := d.path, d.seen
	return func() func() Outcome {
		if path != "" && !seen.isCurrent(path) {
			seen = look(path)
		}
		return func() Outcome {
			change, err := d.notice(seen)
			return Outcome{Change: change, Err: errors.Join(err, d.drafts.news())}
		}
	}
}

// notice takes in how the file is now.
func (d *Document) notice(now snapshot) (Change, error) {
	before := d.seen
	d.seen = now
	if d.seen.sameAs(before) {
		return Unchanged, nil
	}
	defer d.updateDraft()
	file := d.seen
	d.diverged = false
	if file.err == nil {
		d.format = file.format
	}
	switch {
	case file.holds(d.saved):
		return Unchanged, nil
	case file.holds(d.text):
		d.saved = d.text
		return Unchanged, nil
	case file.err == nil && d.text == d.saved:
		d.saved, d.text = file.text, file.text
		return Reloaded, nil
	}
	d.diverged = true
	switch {
	case file.err == nil:
		return Conflict, nil
	case errors.Is(file.err, fs.ErrNotExist):
		return Removed, nil
	}
	return Unchanged, fmt.Errorf("cannot reload %s: %w", d.path, file.err)
}
