package source

import "slices"

// A parser reads this grammar, in which an entry may also end at a line break:
//
//	entry   = ["let"] binding | term
//	binding = name {name} "=" term
//	term    = {operand} (operand | λ name {[λ] name} "." term | "let" binding {";" binding} "in" term)
//	operand = (name | "(" term ")") {"[" name "←" term "]"}
type parser struct {
	*reader
	lexer    lexer
	token    token
	previous token

	current *entry
	size    int    // a lower bound on the size of the current entry
	open    []int  // the offsets of the brackets and lets that are not closed yet
	inLet   bool   // whether a line that starts a binding ends the term so far
	bridged bool   // whether any entry has gone on past a blank line
	lambda  int    // the offset of the latest λ
	pending []node // the parts so far of every unfinished node

	// The kinds of nesting are counted apart, so that the positive term of whatever
	// is accepted, which brackets each λ, is accepted too.
	brackets, bindings, abstractions int
}

func (p *parser) advance() {
	p.clock.tick()
	if p.token.hidden {
		p.remark(p.token.end, func() string {
			return "an invisible zero-width space after " + quote(p.token.name) + " parts two names"
		})
	}
	p.previous, p.token = p.token, p.lexer.next()
}

func (p *parser) accept(k kind) bool {
	if p.token.kind != k {
		return false
	}
	p.advance()
	return true
}

func (p *parser) nest(depth *int) {
	*depth++
	if *depth >= maxNesting {
		p.fail(p.token.at, tooDeep(""))
	}
}

// grow counts an application or an abstraction, so that a huge term is refused before its end.
func (p *parser) grow(size int) {
	p.size += size
	if p.size >= maxSize {
		p.fail(p.current.at, tooLarge(""))
	}
}

// collect makes a node of the pending parts from an index on.
func (p *parser) collect(f form, from int) node {
	parts := slices.Clone(p.pending[from:])
	p.pending = p.pending[:from]
	return node{form: f, at: parts[0].at, parts: parts}
}

func (p *parser) push(n node) { p.pending = append(p.pending, n) }

func (p *parser) name() node {
	n := node{at: int32(p.token.at), name: p.token.name}
	if !p.accept(nameToken) {
		p.unexpected("a name after " + p.quotePrevious())
	}
	return n
}

func (p *parser) term() node {
	from := len(p.pending)
	for more := true; more; {
		switch p.token.kind {
		case lambdaToken:
			p.push(p.abstraction())
		case letToken:
			p.push(p.let())
		case nameToken, openToken:
			p.push(p.operand())
		default:
			p.missingTerm()
		}
		k := p.token.kind
		more = (k == nameToken || k == openToken || k == lambdaToken || k == letToken) && !p.lineEnds()
		if more {
			p.grow(3)
		}
	}
	if len(p.pending) > from+1 {
		return p.collect(application, from)
	}
	only := p.pending[from]
	p.pending = p.pending[:from]
	return only
}

// enter passes an opening bracket or a let, and returns what leave needs to undo that.
func (p *parser) enter(depth *int) (wasInLet bool) {
	p.nest(depth)
	wasInLet, p.inLet = p.inLet, p.token.kind == letToken
	p.open = append(p.open, p.token.at)
	p.advance()
	return wasInLet
}

func (p *parser) leave(closer kind, depth *int, wasInLet bool) {
	if !p.accept(closer) {
		p.unclosed(closer)
	}
	*depth--
	p.open, p.inLet = p.open[:len(p.open)-1], wasInLet
}

func (p *parser) operand() node {
	var head node
	if p.token.kind == nameToken {
		head = p.name()
	} else {
		wasInLet := p.enter(&p.brackets)
		head = p.term()
		p.leave(closeToken, &p.brackets, wasInLet)
	}
	if p.token.kind != openSquareToken || p.lineEnds() {
		return head
	}
	return p.sharing(&head)
}

func (p *parser) sharing(head *node) node {
	from := len(p.pending)
	p.push(*head)
	for p.token.kind == openSquareToken && !p.lineEnds() {
		wasInLet := p.enter(&p.bindings)
		b := p.name()
		if !p.accept(arrowToken) && !p.accept(equalsToken) {
			p.unexpected(`"←" after ` + quote("["+b.name))
		}
		b.form, b.parts = binding, []node{p.term()}
		p.push(b)
		p.leave(closeSquareToken, &p.bindings, wasInLet)
	}
	slices.Reverse(p.pending[from:])
	return p.collect(sharing, from)
}

func (p *parser) abstraction() node {
	from := len(p.pending)
	p.lambda = p.token.at
	for p.accept(lambdaToken) {
		if p.token.kind != nameToken || p.lineEnds() {
			p.cutShort("a parameter after " + p.quotePrevious())
		}
		p.parameters()
		if p.lineEnds() {
			break
		}
	}
	if p.lineEnds() || !p.accept(dotToken) {
		p.cutShort(`"." after ` + quote(p.typed(p.lambda, p.previous.end)))
	}
	return p.body(from)
}

func (p *parser) parameters() {
	for p.token.kind == nameToken && !p.lineEnds() {
		p.nest(&p.abstractions)
		p.grow(1)
		p.push(p.name())
	}
}

// body reads a term, and wraps it in the pending parameters from an index on.
func (p *parser) body(from int) node {
	body := p.term()
	for i := len(p.pending) - 1; i >= from; i-- {
		body = node{form: abstraction, at: p.pending[i].at, name: p.pending[i].name, parts: []node{body}}
		p.abstractions--
	}
	p.pending = p.pending[:from]
	return body
}

func (p *parser) binding() node {
	b, from := p.name(), len(p.pending)
	p.parameters()
	if !p.accept(equalsToken) {
		p.cutShort(`"=" after ` + quote(p.typed(int(b.at), p.previous.end)))
	}
	b.form, b.parts = binding, []node{p.body(from)}
	return b
}

// let reads a chain of lets as one.
func (p *parser) let() node {
	from := len(p.pending)
	for p.token.kind == letToken {
		wasInLet := p.enter(&p.bindings)
		for more := true; more; more = p.token.kind == nameToken {
			p.push(p.binding())
			p.accept(semicolonToken)
		}
		p.leave(inToken, &p.bindings, wasInLet)
	}
	p.nest(&p.bindings)
	p.push(p.term())
	p.bindings--
	return p.collect(letIn, from)
}
