package buffer

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// Snap is the nearest offset at or before the given one that is in the text and between characters.
func (b *Buffer) Snap(offset int) int {
	offset = min(max(offset, 0), len(b.text))
	for offset > 0 && offset < len(b.text) && !utf8.RuneStart(b.text[offset]) {
		offset--
	}
	return offset
}

// longestCluster bounds, in bytes, a letter with its accents.
const longestCluster = 64

// After is the offset after the letter at an offset, accents included.
func (b *Buffer) After(offset int) int {
	cluster, _, _, _ := uniseg.FirstGraphemeClusterInString(b.text[offset:b.Snap(offset+longestCluster)], -1)
	return offset + len(cluster)
}

// Before is the offset of the letter before an offset.
func (b *Buffer) Before(offset int) int {
	at := b.Snap(offset - longestCluster)
	for at < offset && b.After(at) < offset {
		at = b.After(at)
	}
	return at
}

// InName reports whether a character can be part of a name.
func InName(r rune) bool {
	return r != 'λ' && (unicode.In(r, unicode.L, unicode.N, unicode.M) || strings.ContainsRune("_?'′", r))
}

func isBlank(r rune) bool { return r != '\n' && unicode.IsSpace(r) }

func isSign(r rune) bool { return !InName(r) && !unicode.IsSpace(r) }

// kindOf is the test that the characters of r's run pass.
func kindOf(r rune) func(rune) bool {
	switch {
	case InName(r):
		return InName
	case isBlank(r):
		return isBlank
	case r == '\n':
		return func(rune) bool { return false }
	default:
		return isSign
	}
}

func (b *Buffer) skip(offset int, over func(rune) bool) int {
	return len(b.text) - len(strings.TrimLeftFunc(b.text[offset:], over))
}

func (b *Buffer) skipBack(offset int, over func(rune) bool) int {
	return len(strings.TrimRightFunc(b.text[:offset], over))
}

// WordAfter is the end of the next name or run of signs.
func (b *Buffer) WordAfter(offset int) int {
	offset = b.skip(offset, unicode.IsSpace)
	r, _ := utf8.DecodeRuneInString(b.text[offset:])
	return b.skip(offset, kindOf(r))
}

// WordBefore is the start of the previous name or run of signs.
func (b *Buffer) WordBefore(offset int) int {
	offset = b.skipBack(offset, unicode.IsSpace)
	r, _ := utf8.DecodeLastRuneInString(b.text[:offset])
	return b.skipBack(offset, kindOf(r))
}

// WordAt is the name that touches an offset, or else the run of signs or blanks after it.
func (b *Buffer) WordAt(offset int) Range {
	if name := (Range{Start: b.skipBack(offset, InName), End: b.skip(offset, InName)}); name.Start < name.End {
		return name
	}
	r, _ := utf8.DecodeRuneInString(b.text[offset:])
	return Range{Start: b.skipBack(offset, kindOf(r)), End: b.skip(offset, kindOf(r))}
}

// Indentation is the blanks that start the line that an offset is on.
func (b *Buffer) Indentation(offset int) Range {
	start := b.LineAt(offset).Start
	return Range{Start: start, End: b.skip(start, isBlank)}
}
