package editor

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pomelo/pomelo/gui/internal/editor/buffer"
)

const (
	mostCompletions = 6
	// leastPrefix is how many letters are typed before names are offered unasked.
	leastPrefix = 2
	// nearbyText is how far round the cursor, in bytes, names such as parameters are looked for.
	nearbyText = 1000
)

// A completion is the names on offer for the word before the cursor.
type completion struct {
	word   buffer.Range
	names  []string // nil if there is no offer
	chosen int
	moved  bool // the user has gone into the list, so Enter accepts too
}

// complete offers the names that start as the word before the cursor does.
func (e *Editor) complete(asked bool) {
	e.completion = completion{}
	b := &e.buffer
	word := buffer.Range{Start: len(strings.TrimRightFunc(b.Text()[:b.Cursor()], buffer.InName)), End: b.Cursor()}
	prefix := b.In(word)
	inside, _ := utf8.DecodeRuneInString(b.Text()[word.End:])
	if e.focus() != b || e.annotations.inComment(word.End) || !asked && (utf8.RuneCountInString(prefix) < leastPrefix || buffer.InName(inside)) {
		return
	}
	names := e.namesNear(word, prefix)
	defined := e.annotations.outline.Names
	i, _ := slices.BinarySearch(defined, prefix)
	for ; i < len(defined) && len(names) < mostCompletions && strings.HasPrefix(defined[i], prefix); i++ {
		if defined[i] != prefix && !slices.Contains(names, defined[i]) {
			names = append(names, defined[i])
		}
	}
	e.completion = completion{word: word, names: names}
}

// namesNear are the longer names with a prefix in the code round a word.
func (e *Editor) namesNear(word buffer.Range, prefix string) (names []string) {
	b := &e.buffer
	for at := b.Snap(word.Start - nearbyText); at < min(word.End+nearbyText, len(b.Text())); {
		at = b.WordAfter(at)
		start := b.WordBefore(at)
		name := b.Text()[start:at]
		first, _ := utf8.DecodeRuneInString(name)
		if len(names) < mostCompletions && buffer.InName(first) && start != word.Start && name != prefix && strings.HasPrefix(name, prefix) &&
			!slices.Contains(names, name) && !e.annotations.inComment(at) {
			names = append(names, name)
		}
	}
	return names
}

func (e *Editor) pressInCompletion(k Key) bool {
	c := &e.completion
	switch {
	case c.names == nil || k.Modifier != 0:
		return false
	case k.Name == "Down":
		c.chosen, c.moved = (c.chosen+1)%len(c.names), true
	case k.Name == "Up":
		c.chosen, c.moved = (c.chosen+len(c.names)-1)%len(c.names), true
	case k.Name == "Tab" || k.Name == "Return" && c.moved:
		e.accept(c.chosen)
	case k.Name == "Escape":
		*c = completion{}
	default:
		return false
	}
	return true
}

func (e *Editor) accept(i int) {
	e.buffer.Replace(e.completion.word, e.completion.names[i])
	e.completion = completion{}
}
