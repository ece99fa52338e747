// Package buffer is a text being edited: its cursor, its selection and its history.
// It knows nothing of how the text is shown.
//
// The text is one string, made anew by each edit. Copying a megabyte takes far less than a frame, and
// background jobs can then keep any version for nothing.
package buffer

import (
	"slices"
	"strings"

	"github.com/pomelo/pomelo/machine/source"
)

// A Range is the text from one offset up to another.
type Range = source.Span

// A Selection runs from its anchor to the cursor, in either direction.
type Selection struct{ Anchor, Cursor int }

// Range is the text that is selected.
func (s Selection) Range() Range {
	return Range{Start: min(s.Anchor, s.Cursor), End: max(s.Anchor, s.Cursor)}
}

// Empty reports whether nothing is selected.
func (s Selection) Empty() bool { return s.Anchor == s.Cursor }

// A Change is one replacement in a text.
type Change struct {
	At                int
	Removed, Inserted string
}

// Moved is where an offset is after the change. One in what was removed goes to its start.
func (c Change) Moved(offset int) int {
	switch {
	case offset <= c.At:
		return offset
	case offset < c.At+len(c.Removed):
		return c.At
	default:
		return offset - len(c.Removed) + len(c.Inserted)
	}
}

// A Buffer is a text in UTF-8 whose only line end is \n. The zero value is empty and ready to use.
// Offsets are in bytes, and the selection's are always between characters.
type Buffer struct {
	// OnChange, if set, is called after each change of the text.
	OnChange func(Change)

	text      string
	breaks    []int // the offset of each \n
	selection Selection
	history   history
}

var unsafeCharacters = strings.NewReplacer("\ufeff", "", "\x00", "\ufffd")

// Clean returns text as a buffer holds it. What is shown is then what is run and saved.
func Clean(text string) string {
	return source.Tidy(unsafeCharacters.Replace(strings.ToValidUTF8(text, "\ufffd")))
}

// Reset starts afresh with another text, with the cursor at its start and nothing to undo.
func (b *Buffer) Reset(text string) {
	*b = Buffer{OnChange: b.OnChange, text: Clean(text)}
	b.breaks = breaksIn(b.text, 0)
}

func breaksIn(text string, base int) []int {
	var breaks []int
	for i := range len(text) {
		if text[i] == '\n' {
			breaks = append(breaks, base+i)
		}
	}
	return breaks
}

// Text is the whole text.
func (b *Buffer) Text() string { return b.text }

// Selection is the cursor with its anchor.
func (b *Buffer) Selection() Selection { return b.selection }

// Cursor is the offset of the cursor.
func (b *Buffer) Cursor() int { return b.selection.Cursor }

// Selected is the text that is selected.
func (b *Buffer) Selected() string { return b.In(b.selection.Range()) }

// In is the text of a range.
func (b *Buffer) In(r Range) string { return b.text[r.Start:r.End] }

// Lines is the number of lines, of which the last may be empty.
func (b *Buffer) Lines() int { return len(b.breaks) + 1 }

// LineOf is the number, from 0, of the line that an offset is on.
func (b *Buffer) LineOf(offset int) int {
	line, _ := slices.BinarySearch(b.breaks, offset)
	return line
}

// LineAt is the line that an offset is on, without its line end.
func (b *Buffer) LineAt(offset int) Range {
	r, line := Range{End: len(b.text)}, b.LineOf(offset)
	if line > 0 {
		r.Start = b.breaks[line-1] + 1
	}
	if line < len(b.breaks) {
		r.End = b.breaks[line]
	}
	return r
}

// Select sets the anchor and the cursor, each to the nearest place at or before it in the text.
func (b *Buffer) Select(anchor, cursor int) {
	b.selection = Selection{b.Snap(anchor), b.Snap(cursor)}
	b.history.seal()
}

// Move puts the cursor somewhere, and takes the anchor along unless the selection is to extend.
func (b *Buffer) Move(to int, extend bool) {
	if extend {
		b.Select(b.selection.Anchor, to)
	} else {
		b.Select(to, to)
	}
}

// apply is the one place where the text changes.
func (b *Buffer) apply(c Change, after Selection) {
	end := c.At + len(c.Removed)
	first, last := b.LineOf(c.At), b.LineOf(end)
	for i := last; i < len(b.breaks); i++ {
		b.breaks[i] += len(c.Inserted) - len(c.Removed)
	}
	b.breaks = slices.Replace(b.breaks, first, last, breaksIn(c.Inserted, c.At)...)
	b.text, b.selection = b.text[:c.At]+c.Inserted+b.text[end:], after
	if b.OnChange != nil {
		b.OnChange(c)
	}
}

// edit replaces a range, leaves the cursor after the new text, and records that to be undone.
func (b *Buffer) edit(r Range, text string, kind editKind) {
	c := Change{r.Start, strings.Clone(b.In(r)), Clean(text)} // a clone does not keep the whole old text alive
	end := r.Start + len(c.Inserted)
	if c.Removed == c.Inserted {
		b.Select(end, end)
		return
	}
	after := Selection{end, end}
	b.history.record(step{c, b.selection, after, kind})
	b.apply(c, after)
}

// Replace puts text in place of a range, as one step to undo.
func (b *Buffer) Replace(r Range, text string) { b.edit(r, text, whole) }

// Insert puts text in place of the selection, as one step to undo.
func (b *Buffer) Insert(text string) { b.Replace(b.selection.Range(), text) }

// Type puts text in place of the selection and of some bytes before it. Typing is undone by words.
func (b *Buffer) Type(text string, erasing int) {
	r := b.selection.Range()
	r.Start -= erasing
	b.edit(r, text, typing)
}

// Erase removes the selection, or if that is empty the text from the cursor to an offset.
func (b *Buffer) Erase(to int) {
	if b.selection.Empty() {
		b.edit(Selection{b.selection.Cursor, b.Snap(to)}.Range(), "", erasing)
	} else {
		b.Insert("")
	}
}

// Become changes the text to another, as one step to undo that touches only the part that differs.
// The cursor keeps its place, and nothing is left selected.
func (b *Buffer) Become(text string) {
	text = Clean(text)
	start, tail := 0, 0
	for start < min(len(text), len(b.text)) && text[start] == b.text[start] {
		start++
	}
	start = b.Snap(start)
	for tail < min(len(text), len(b.text))-start && text[len(text)-1-tail] == b.text[len(b.text)-1-tail] {
		tail++
	}
	for b.Snap(len(b.text)-tail) != len(b.text)-tail {
		tail--
	}
	r := Range{Start: start, End: len(b.text) - tail}
	cursor := Change{start, b.In(r), text[start : len(text)-tail]}.Moved(b.Cursor())
	b.Replace(r, strings.Clone(text[start:len(text)-tail]))
	b.Select(cursor, cursor)
}
