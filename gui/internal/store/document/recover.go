package document

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"
)

// A Draft is unsaved text that a window left behind.
type Draft struct {
	Path string // of the file that the text belongs to, or "" if it was untitled
	Text string
	Time time.Time // of the last edit

	folder string
}

// Drafts returns the drafts that no running window holds, the latest first. Each stays on the disk
// until it has been recovered and then saved or discarded. Any goroutine may call Drafts.
func Drafts() []Draft {
	root, err := draftsFolder()
	if err != nil {
		return nil
	}
	entries, _ := os.ReadDir(root) // there is no folder before the first draft
	var drafts []Draft
	for _, entry := range entries {
		s, r, written, err := claim(filepath.Join(root, entry.Name()))
		if err == nil {
			drafts = append(drafts, Draft{Path: r.Path, Text: r.Text, Time: written, folder: s.folder})
			s.unlock()
		}
	}
	slices.SortFunc(drafts, func(a, b Draft) int { return b.Time.Compare(a.Time) })
	return drafts
}

// OtherDrafts is [Drafts], once the document has let go of any text that it has put aside.
// It is for the disk's goroutine, between two tasks.
func (d *Document) OtherDrafts() []Draft {
	d.leaving.Wait()
	return Drafts()
}

// Recover makes the document what it was when the draft was written: unsaved, and tied to the same
// file. If that file has changed since, the next Poll says so. Text that was unsaved before the
// call is not lost, but becomes a draft in its turn.
//
// Recover fails, and changes nothing, if another window has recovered the draft first.
func (d *Document) Recover(draft Draft) Task {
	present := d.drafts
	return func() func() Outcome {
		s, r, _, err := claim(draft.folder)
		if err != nil {
			return failed(fmt.Errorf("cannot recover the draft: %w", err))
		}
		if err := present.flush(); err != nil {
			s.unlock()
			return failed(fmt.Errorf("cannot put the present text aside: %w", err))
		}
		return func() Outcome {
			d.leaving.Go(func() { _ = present.letGo() }) // it has at most the last moment's edits to write
			d.adopt(s, r)
			return Outcome{}
		}
	}
}

// adopt takes a draft over where it lies, so there is no moment without it.
func (d *Document) adopt(s *slot, r *record) {
	d.path, d.saved, d.text, d.drafts = r.Path, r.Saved, r.Text, &drafter{slot: s}
	d.seen, d.format, d.diverged = snapshot{raw: r.Saved}, format{}, false
	if d.text == d.saved {
		// It was a draft only because its file had gone, and may be the last copy. Count all of it
		// as an edit, so that nothing is reloaded over it.
		d.saved, d.seen = "", snapshot{}
		d.updateDraft()
	}
}
