package source

import (
	"regexp"
	"strings"
)

// This file reads Scheme's forms. Its (lambda (x y) t) is in abstraction.go.
//
//	(define f t)    (define (f x y) t)    (if c a b)

var schemeForm = regexp.MustCompile(`\(\s*(define\s|(lambda|λ)\s*\()`)

// hasSchemeComments reports whether the text starts with a bracket and has one of Scheme's forms,
// so that ";" starts a comment.
func (r *reader) hasSchemeComments() bool {
	if !strings.Contains(r.text, ";") || !schemeForm.MatchString(r.text) {
		return false
	}
	code := ""
	_ = attempt(func() { code = string(r.hideComments(true)) }) // the parse itself reports an open comment
	return strings.HasPrefix(strings.TrimLeftFunc(code, blank), "(") && schemeForm.MatchString(code)
}

// noteSchemeComments points out the first comment that could also be a term after a semicolon.
func (r *reader) noteSchemeComments() {
	for line := 1; line <= len(r.starts); line++ {
		start, end := r.span(line)
		code := strings.TrimRightFunc(r.code[start:end], blank)
		comment := strings.TrimLeft(r.text[start+len(code):end], " \t")
		if code != "" && strings.HasPrefix(comment, ";") && !strings.HasPrefix(comment, ";;") && strings.TrimSpace(comment) != ";" {
			r.remarks = append(r.remarks, remark{Note, end - len(comment), `read ";" as the start of a comment, as in Scheme`})
			return
		}
	}
}

func (p *parser) atDefine() bool {
	if p.token.kind != openToken || p.dialect.names["define"] {
		return false
	}
	ahead := p.lexer
	word, first, second := ahead.next(), ahead.next(), ahead.next()
	return word.name == "define" &&
		(first.kind == nameToken && second.kind != closeToken || first.kind == openToken && second.kind == nameToken)
}

// define reads a definition as a binding.
func (p *parser) define() node {
	p.seen.scheme = true
	wasInLet := p.enter(&p.brackets)
	p.keyword()
	from := len(p.pending)
	var b node
	if p.token.kind == openToken {
		inHead := p.enter(&p.brackets)
		b = p.name()
		p.parameters()
		p.leave(closeToken, &p.brackets, inHead)
	} else {
		b = p.name()
	}
	b = p.function(b, from)
	p.leave(closeToken, &p.brackets, wasInLet)
	return b
}

// schemeIf turns (if c a b), in a file that has Scheme's forms, into a conditional.
func (p *parser) schemeIf(n *node) {
	if p.dialect.scheme && n.form == application && len(n.parts) == 4 && n.parts[0].isName() && n.parts[0].name == "if" {
		n.form, n.parts = conditional, n.parts[1:]
	}
}
