package source

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// A document is a text with an index of its lines. Places in it are byte offsets.
type document struct {
	text   string
	code   string // what the lexer reads; see gap
	starts []int32
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\u0085", "\n", "\u2028", "\n", "\u2029", "\n")

// Tidy drops a byte-order mark and makes every line end \n. A [Span] counts in the result.
func Tidy(text string) string { return lineEnds.Replace(strings.TrimLeft(text, "\ufeff")) }

func newDocument(text string) *document {
	d := &document{text: Tidy(text), starts: []int32{0}}
	for i := range len(d.text) {
		if d.text[i] == '\n' {
			d.starts = append(d.starts, int32(i+1))
		}
	}
	return d
}

// line is the number of the line that holds an offset, from 1.
func (d *document) line(at int) int {
	next, _ := slices.BinarySearch(d.starts, int32(at+1))
	return next
}

func (d *document) span(line int) (start, end int) {
	if line == len(d.starts) {
		return int(d.starts[line-1]), len(d.text)
	}
	return int(d.starts[line-1]), int(d.starts[line]) - 1
}

func (d *document) message(severity Severity, at int, text string) *Message {
	line := d.line(at)
	start, end := d.span(line)
	before := d.text[start:at]
	return &Message{Severity: severity, Line: line, Column: utf8.RuneCountInString(before) + 1, Text: text,
		Span: Span{at, at + wordLength(d.text[at:end])}, before: before, after: d.text[at:end]}
}

// wordLength is the length of the word that text starts with, or else of its first character.
func wordLength(text string) int {
	first, size := utf8.DecodeRuneInString(text)
	if first != '\\' && !startsName(plain(first)) {
		return size
	}
	return len(text) - len(strings.TrimLeftFunc(text[size:], func(r rune) bool { return startsName(plain(r)) || ornament(plain(r)) }))
}

// place names an offset inside the text of a message.
func (d *document) place(at int) string {
	m := d.message(Note, at, "")
	return fmt.Sprintf("line %d, column %d", m.Line, m.Column)
}
