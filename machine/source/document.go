package source

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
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

// commentAbove reads the comment lines directly above an offset that starts its line, and
// says where they start.
// The lines of the notes are joined with spaces, and an empty one parts their paragraphs.
func (d *document) commentAbove(at int) (title, notes string, first int) {
	line := d.line(at)
	first, _ = d.span(line)
	if strings.TrimLeftFunc(d.code[first:at], blank) != "" {
		return "", "", at
	}
	var lines []string
	for line--; line > 0; line-- {
		start, end := d.span(line)
		text, ok := commentText(strings.TrimFunc(d.text[start:end], blank))
		if !ok || strings.TrimFunc(d.code[start:end], blank) != "" {
			break
		}
		text = strings.TrimFunc(text, blank)
		if strings.Trim(text, "#-/=*~_ ") == "" {
			text = "\n"
		}
		lines, first = append(lines, strings.Map(printable, text)), start
	}
	slices.Reverse(lines)
	for len(lines) > 0 && lines[0] == "\n" {
		lines = lines[1:]
	}
	if len(lines) == 0 {
		return "", "", first
	}
	return lines[0], strings.TrimSpace(strings.ReplaceAll(strings.Join(lines[1:], " "), " \n ", "\n")), first
}

func printable(r rune) rune {
	if r != '\n' && unicode.IsControl(r) {
		return ' '
	}
	return r
}
