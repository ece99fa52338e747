package source

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/runenames"
)

// This file words the syntax errors: what was found, what was wanted, and the likely cause.

func (p *parser) quotePrevious() string { return quote(p.typed(p.previous.at, p.previous.end)) }

func (p *parser) unexpected(wanted string) {
	if p.token.kind == endToken {
		p.fail(p.previous.end, "found the end of the text, expected "+wanted)
	}
	text := "found " + p.found() + ", expected " + wanted
	if cause := p.cause(); cause != "" {
		text += "; " + cause
	}
	p.fail(p.token.at, text)
}

// cutShort is unexpected for a place where a line break ends the entry.
func (p *parser) cutShort(wanted string) {
	if p.token.kind != endToken && p.lineEnds() {
		p.fail(p.previous.end, "found the end of the line, expected "+wanted)
	}
	p.unexpected(wanted)
}

func (p *parser) missingTerm() {
	switch {
	case p.token.at == p.current.start:
		p.unexpected("a term or a definition")
	case p.previous.kind == dotToken:
		p.unexpected("a body after " + quote(p.typed(p.lambda, p.previous.end)))
	default:
		p.unexpected("a term after " + p.quotePrevious())
	}
}

func (p *parser) unclosed(closer kind) {
	wanted := `"in" for the "let"`
	switch closer {
	case closeToken:
		wanted = `")" to close the "("`
	case closeSquareToken:
		wanted = `"]" to close the "["`
	}
	p.unexpected(wanted + " at " + p.place(p.open[len(p.open)-1]))
}

func (p *parser) found() string {
	typed := p.text[p.token.at:p.token.end]
	r, size := utf8.DecodeRuneInString(typed)
	switch {
	case p.token.kind != strayToken || r < utf8.RuneSelf && unicode.IsPrint(r) && r != '"':
		return quote(typed)
	case r == '"':
		return "a quotation mark"
	case r == utf8.RuneError && size == 1:
		return "a byte that is not UTF-8"
	case !unicode.IsPrint(r):
		return fmt.Sprintf("the invisible character %U", r)
	}
	return fmt.Sprintf("%s (%U, %s)", quote(typed), r, strings.ToLower(runenames.Name(r)))
}

// cause guesses why the token is there.
func (p *parser) cause() string {
	start, _ := p.span(p.line(p.token.at))
	before, rest := p.text[start:p.token.at], p.text[p.token.at:]
	r, _ := p.lexer.peek(p.token.at)
	switch k := p.token.kind; {
	case strings.HasSuffix(before, "Î") && r == '»', strings.HasSuffix(before, "â") && r == '†':
		return "this is UTF-8 that was once read in the wrong encoding; type the λ or the ← again"
	case r == utf8.RuneError:
		return "a character was lost to a wrong encoding; type it again, and save the file as UTF-8"
	case len(p.open) == 0 && p.previous.kind != dotToken && (k == closeToken || k == closeSquareToken):
		return "no bracket is open here"
	case k == inToken && len(p.open) == 0:
		return `no "let" is open here, and "in" cannot be a name`
	case k == inToken && p.previous.kind == lambdaToken, k == letToken:
		return quote(p.token.name) + " cannot be a name"
	case k == dotToken || r == ':':
		return missingLambda(before, r)
	case k == equalsToken && len(p.open) == 0 && start > p.current.start:
		return fmt.Sprintf("this line goes on with the %s of line %d, as it is indented further or that is unfinished",
			p.current.kind(), p.line(p.current.start))
	case k == equalsToken && len(p.open) == 0:
		return `a definition is "name = term", on a line of its own or after ";"`
	case k == arrowToken:
		return "sharing is written t[x←u]"
	case k == strayToken:
		return strayCause(r, rest)
	}
	return ""
}

// missingLambda explains a dot or a colon that follows no λ.
func missingLambda(before string, found rune) string {
	words := strings.FieldsFunc(before[max(0, len(before)-256):], func(r rune) bool {
		return blank(r) || strings.ContainsRune("()[]=.", r)
	})
	for _, word := range words {
		switch {
		case word == "lambda" || word == "fun" || word == "fn":
			return `write λ or \ for ` + quote(word) + ", as in λx.x"
		case word[0] == '?':
			return `a "?" may be a λ that was lost when the file was saved in a legacy encoding; type it again, and save as UTF-8`
		}
	}
	if found == ':' {
		return "terms have no types here, and an abstraction is written λx.x"
	}
	return `an abstraction starts with λ or \, as in λx.x`
}

func strayCause(r rune, rest string) string {
	switch {
	case strings.HasPrefix(rest, "/*"), strings.HasPrefix(rest, "{-"), r == '%':
		return "a comment starts with #, -- or //"
	case strings.ContainsRune("+*-^", r):
		return "there are no operators, and a name has only letters, digits, _, ?, primes and subscripts; for arithmetic write add 2 3"
	case strings.ContainsRune("{}⟨⟩<>", r):
		return "terms are grouped with ( and )"
	case r == '\x1b':
		return "this is a terminal's colour code; copy the text without colours"
	case r == ',':
		return "parameters and arguments are parted by spaces, and a pair is written pair a b"
	case strings.ContainsRune("\"“”`$", r):
		return "leave out the marks around the term"
	case ornament(r):
		return "a prime or a subscript goes straight after a name, and a term needs no quotation marks"
	}
	return ""
}
