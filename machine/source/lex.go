package source

import (
	"strings"
	"unicode/utf8"
)

type kind uint8

const (
	endToken kind = iota
	strayToken
	nameToken
	lambdaToken
	dotToken      // between a λ's parameters and its body; its name is ".", "->" or "=>"
	arrowToken    // ←
	equalsToken   // in a definition
	operatorToken // its name is "+", "-" or "*"
	colonToken
	commaToken
	semicolonToken
	openToken
	closeToken
	openSquareToken
	closeSquareToken
	letToken
	inToken
)

// depth is 1 for an opening bracket and -1 for a closing one.
func (k kind) depth() int {
	return oneIf(k == openToken || k == openSquareToken) - oneIf(k == closeToken || k == closeSquareToken)
}

type token struct {
	kind    kind
	at, end int
	name    string
	indent  int  // of the token's line
	first   bool // on its line
	parted  bool // from the token before, by a blank line
	hidden  bool // a zero-width space is all that parts this name from the next
}

// A lexer is a position in a text, so a copy of one looks ahead.
type lexer struct {
	text   string
	at     int
	indent int

	// whole is nil when names are words. Otherwise it picks the words that are not read in letters.
	whole     func(word string) bool
	splitting int  // the end of the word whose letters are being handed out
	split     int  // the offset of the first word that has several letters and is not whole, plus 1
	several   bool // whether any word has had several letters

	// known reports whether a word with a zero-width space inside is one name.
	known func(word string) bool
	// hyphenated, if set, reports whether words that hyphens join are one name.
	hyphenated func(word string) bool
}

func (l *lexer) next() token {
	t := token{}
	l.skipBlanks(&t)
	t.at, t.indent = l.at, l.indent
	switch r, _ := l.peek(l.at); {
	case l.at == len(l.text):
	case l.at < l.splitting:
		l.letter(&t)
	case startsName(r):
		l.word(&t)
	default:
		t.kind, t.name = l.symbol()
	}
	for l.at < len(l.text) && l.text[l.at] == joint {
		l.at++
	}
	t.end = l.at
	return t
}

// peek is the plain character at an offset, and the offset after it.
func (l *lexer) peek(at int) (rune, int) {
	r, size := utf8.DecodeRuneInString(l.text[at:])
	return plain(r), at + size
}

func (l *lexer) skipBlanks(t *token) {
	const tab = 8
	t.first = l.at == 0
	empty := false // whether the line so far is known to be blank
	for l.at < len(l.text) {
		r, after := l.peek(l.at)
		switch {
		case r == '\n':
			t.first, t.parted = true, t.parted || empty
			l.indent, empty = 0, true
		case r == gap:
			empty = false
		case !blank(r):
			return
		case !t.first || invisible(r) || r == '\f':
		case r == '\t':
			l.indent += tab - l.indent%tab
		default:
			l.indent++
		}
		l.at = after
	}
}

// longestKnown bounds, in bytes, the words that are looked up to see where a name ends.
const longestKnown = 256

// wordEnd is where the name characters from an offset stop. It passes over invisible characters,
// and over a zero-width space only if asked to.
func (l *lexer) wordEnd(at int, overSpaces bool) int {
	start, end := at, at
	for at < len(l.text) && (!overSpaces || at-start < longestKnown) {
		r, after := l.peek(at)
		switch {
		case r == zeroWidthSpace && !overSpaces:
			if next, _ := l.peek(after); !ornament(next) {
				return end
			}
		case r == joint:
			if next, _ := l.peek(after); next != '_' && startsName(next) {
				return end
			}
		case invisible(r):
		case startsName(r) || ornament(r):
			end = after
		default:
			return end
		}
		at = after
	}
	return end
}

func (l *lexer) word(t *token) {
	end := l.wordEnd(l.at, false)
	if r, _ := l.peek(end); r == zeroWidthSpace {
		if joined := l.wordEnd(l.at, true); joined > end && l.known(spelling(l.text[l.at:joined])) {
			end = joined
		} else {
			t.hidden = joined > end
		}
	}
	end = l.overHyphens(end)
	typed := l.text[l.at:end]
	t.kind, t.name = nameToken, spelling(typed)
	switch {
	case t.name == "let":
		t.kind = letToken
	case t.name == "in":
		t.kind = inToken
	case len(typed) > 1 && firstLetter(typed) < len(typed):
		l.several = true
		if l.whole != nil && !l.whole(t.name) {
			l.splitting = end
			if l.split == 0 {
				l.split = l.at + 1
			}
			l.letter(t)
			return
		}
	}
	l.at = end
}

// overHyphens takes the end of a word on to that of the longest hyphenated name that starts with it.
func (l *lexer) overHyphens(end int) int {
	for at := end; l.hyphenated != nil && at-l.at < longestKnown && strings.HasPrefix(l.text[at:], "-"); {
		if r, _ := l.peek(at + 1); !startsName(r) {
			break
		}
		at = l.wordEnd(at+1, false)
		if l.hyphenated(spelling(l.text[l.at:at])) {
			end = at
		}
	}
	return end
}

func (l *lexer) letter(t *token) {
	end := l.at + firstLetter(l.text[l.at:l.splitting])
	t.kind, t.name = nameToken, spelling(l.text[l.at:end])
	l.at = end
}

func (l *lexer) symbol() (kind, string) {
	r, after := l.peek(l.at)
	second, afterSecond := l.peek(after)
	l.at = afterSecond
	switch [2]rune{r, second} {
	case [2]rune{'-', '>'}:
		return dotToken, "->"
	case [2]rune{'=', '>'}:
		return dotToken, "=>"
	case [2]rune{'<', '-'}:
		return arrowToken, ""
	case [2]rune{':', '='}:
		return equalsToken, ""
	}
	l.at = after
	switch r {
	case '\\':
		l.skipSpelledLambda()
		return lambdaToken, ""
	case '.':
		return dotToken, "."
	case '→', '⟶':
		return dotToken, "->"
	case '⇒', '↦':
		return dotToken, "=>"
	case '+', '-', '*':
		return operatorToken, string(r)
	case '×', '∗':
		return operatorToken, "*"
	}
	return punctuation(r), ""
}

func punctuation(r rune) kind {
	switch r {
	case 'λ':
		return lambdaToken
	case '←', '⟵':
		return arrowToken
	case '=', '≜', '≔', '≝', '≡':
		return equalsToken
	case ':':
		return colonToken
	case ',':
		return commaToken
	case ';':
		return semicolonToken
	case '(':
		return openToken
	case ')':
		return closeToken
	case '[':
		return openSquareToken
	case ']':
		return closeSquareToken
	}
	return strayToken
}

// skipSpelledLambda passes over the lambda of \lambda, unless that is a parameter, as in \lambda.t,
// or starts one that is a word, as in \lambdas.t.
func (l *lexer) skipSpelledLambda() {
	rest, found := strings.CutPrefix(l.text[l.at:], "lambda")
	if !found {
		return
	}
	after := len(l.text) - len(rest)
	if l.wordEnd(after, false) > after {
		if l.whole == nil {
			return
		}
		if l.split == 0 {
			l.split = l.at + 1
		}
	}
	rest = strings.TrimLeft(rest, " ")
	if !strings.HasPrefix(rest, ".") && !strings.HasPrefix(rest, "->") {
		l.at = after
	}
}
