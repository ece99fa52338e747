package source

import (
	"fmt"
	"slices"
	"strings"
)

// This file decides where entries start and end. parse.go reads what is inside them.

// entries parses the whole text, with names as words.
func (r *reader) entries() []*entry {
	entries, bridged := r.split()
	if bridged && !slices.ContainsFunc(entries, func(e *entry) bool { return e.name == "" }) {
		// What seemed to go on with a definition after a blank line must be the file's term.
		r.blanksPart = true
		entries, _ = r.split()
	}
	return entries
}

func (r *reader) split() (entries []*entry, bridged bool) {
	p := r.parserAt(0, 0, nil)
	for p.token.kind != endToken {
		if p.token.kind == semicolonToken {
			p.advance()
		} else {
			entries = append(entries, p.entry())
		}
	}
	return entries, p.bridged
}

func (r *reader) parserAt(at, indent int, whole func(string) bool) *parser {
	p := &parser{reader: r, lexer: lexer{text: r.text, at: at, indent: indent, whole: whole, known: r.known}}
	p.advance()
	return p
}

// known reports whether a word that a zero-width space cuts in two is also written without one.
func (r *reader) known(word string) bool {
	if r.words == nil {
		r.words = map[string]bool{}
		l := lexer{text: r.text, known: func(string) bool { return false }}
		for t := l.next(); t.kind != endToken; t = l.next() {
			r.clock.tick()
			r.words[t.name] = true
		}
	}
	return r.words[word] || r.glossary.outer.find(word) != nil
}

func (p *parser) entry() *entry {
	e := &entry{at: p.token.at, start: p.token.at, indent: p.token.indent}
	p.current, p.size, p.inLet = e, 0, false
	p.lexer.several = len(p.token.name) > 1
	switch {
	case p.token.kind == letToken && !p.letHasBody():
		p.advance()
		p.inLet = true
		fallthrough
	case p.startsBinding(false):
		definition := p.binding()
		e.name, e.at, e.body = definition.name, int(definition.at), definition.parts[0]
	default:
		e.body = p.term()
	}
	e.several = p.lexer.several
	if p.token.kind != endToken && p.token.kind != semicolonToken && !p.lineEnds() {
		p.unexpected("the end of the " + e.kind())
	}
	return e
}

func (e *entry) kind() string {
	if e.name == "" {
		return "term"
	}
	return "definition"
}

// lineEnds reports whether a line break before the token ends the term so far, which is complete.
func (p *parser) lineEnds() bool {
	t := &p.token
	switch {
	case !t.first:
		return false
	case p.inLet && p.startsBinding(true):
		return true
	case len(p.open) > 0:
		return false
	case t.indent <= p.current.indent:
		return true
	case !t.parted || t.kind == endToken:
		return false
	case p.blanksPart || p.startsBinding(true):
		return true
	}
	p.bridged = true
	p.remark(t.at, func() string {
		return fmt.Sprintf("this line is indented, so it goes on with the %s of line %d, past the blank line",
			p.current.kind(), p.line(p.current.at))
	})
	return false
}

// remark warns about the layout, once for each place.
func (p *parser) remark(at int, text func() string) {
	made := &p.current.layoutRemarks
	if n := len(*made); n <= maxMessages && (n == 0 || (*made)[n-1].at < at) {
		*made = append(*made, remark{Warning, at, text()})
	}
}

// startsBinding looks ahead for a name, its parameters and "=".
func (p *parser) startsBinding(onOneLine bool) bool {
	if p.token.kind != nameToken {
		return false
	}
	for ahead := p.lexer; ; {
		p.clock.tick()
		t := ahead.next()
		if t.first && (onOneLine || t.indent <= p.current.indent || t.parted) {
			return false
		}
		if t.kind != nameToken {
			// An indented line that has names before its "=" is a misplaced definition of its own.
			return t.kind == equalsToken && (t.first || p.line(t.at) == p.line(p.token.at))
		}
	}
}

// letHasBody tells let … in from a definition, at the start of an entry.
func (p *parser) letHasBody() bool {
	in, closed := p.matchLets()[p.token.at]
	if !closed || p.line(in) == p.line(p.token.at) {
		return closed
	}
	ahead, last, brackets := p.lexer, p.token, 0
	for {
		p.clock.tick()
		t := ahead.next()
		if t.first {
			complete := brackets == 0 && (last.kind == nameToken || last.kind == closeToken || last.kind == closeSquareToken)
			return !complete || t.kind == inToken || t.indent > p.token.indent
		}
		last = t
		switch t.kind {
		case openToken, openSquareToken, letToken:
			brackets++
		case closeToken, closeSquareToken, inToken:
			brackets--
		case semicolonToken:
			return true
		}
	}
}

// matchLets pairs each in with the nearest let before it that has none.
func (r *reader) matchLets() map[int]int {
	if r.closedLets != nil {
		return r.closedLets
	}
	r.closedLets = map[int]int{}
	var open []int
	l := lexer{text: r.text, known: r.known}
	for t := l.next(); t.kind != endToken; t = l.next() {
		r.clock.tick()
		if t.kind == letToken {
			open = append(open, t.at)
		} else if last := len(open) - 1; t.kind == inToken && last >= 0 {
			r.closedLets[open[last]] = t.at
			open = open[:last]
		}
	}
	return r.closedLets
}

// typed is the text between two offsets, on one line.
func (d *document) typed(from, to int) string {
	return strings.Join(strings.Fields(strings.Map(legible, d.text[from:min(to, from+1024)])), " ")
}
