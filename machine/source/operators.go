package source

import "strings"

// This file reads + - and *, between their operands or before them, as applications of their names.
// Resolving takes those to the prelude.

var operators = map[string]string{"+": "add", "-": "sub", "*": "mul"}

func precedence(operator string) int { return oneIf(operator == "*") }

// infix goes on from the application that starts at an offset, over operators of at least a given precedence.
func (p *parser) infix(at int, left node, least int) node {
	for p.token.kind == operatorToken && precedence(p.token.name) >= least && !p.lineEnds() {
		p.checkHyphen()
		operator := p.operator()
		rightAt := p.token.at
		right := p.infix(rightAt, p.application(), precedence(operator.name)+1)
		left = p.operate(at, operator, left, right)
	}
	return left
}

func (p *parser) operator() node {
	n := node{span: spanOf(p.token.at, p.token.end), name: p.token.name}
	p.advance()
	return n
}

func (p *parser) operate(at int, operator, left, right node) node {
	p.nest(&p.operators)
	p.grow(2 * perEntry)
	return node{form: application, span: p.since(at), parts: []node{operator, left, right}}
}

// checkHyphen warns about a subtraction that looks like one name.
func (p *parser) checkHyphen() {
	ahead, before := p.lexer, p.previous
	after := ahead.next()
	word := func(t token) bool { return t.kind == nameToken && !isNumeral(t.name) }
	if p.token.name != "-" || before.end != p.token.at || p.token.end != after.at || !word(before) || !word(after) {
		return
	}
	if firstLetter(before.name) < len(before.name) || firstLetter(after.name) < len(after.name) {
		p.remark(before.at, func() string {
			return "read " + quote(before.name+"-"+after.name) + " as a subtraction, since the file does not define that name"
		})
	}
}

// prefix reads an operator and its operands. More than two go from the left, as in Scheme.
func (p *parser) prefix() node {
	if p.previous.kind == operatorToken {
		p.unexpected("a term after " + p.quotePrevious())
	}
	at, bracketed, from := p.token.at, p.previous.kind == openToken, len(p.pending)
	operator := p.operator()
	for p.atPart() && !p.lineEnds() {
		p.push(p.part(false))
	}
	operands := p.pending[from:]
	switch {
	case len(operands) == 1 && operator.name == "-":
		p.fail(at, `found "-" before one term; there are no negative numbers, and a difference is written a - b`)
	case len(operands) < 2 && !bracketed:
		p.fail(at, "found "+quote(operator.name)+" with no term before it; to go on with the line above, indent this one")
	case len(operands) == 0:
		return operator
	case len(operands) == 1:
		n := node{form: application, span: p.since(at), parts: []node{operator, operands[0]}}
		p.pending = p.pending[:from]
		return n
	case len(operands) > 2:
		p.note(at, "read "+quote(operator.name+" a b c")+" as "+quote(strings.ReplaceAll("(a ? b) ? c", "?", operator.name)))
	}
	n := operands[0]
	for _, operand := range operands[1:] {
		n = p.operate(at, operator, n, operand)
	}
	p.pending = p.pending[:from]
	return n
}
