package source

// A lowerer copies a resolved body into the core syntax. It adds binders, so it numbers them afresh.
// What it makes up has the span of the text that it stands for.
type lowerer struct {
	*reader
	entry *entry          // that gets the uses and hazards that lowering brings to light
	names []node          // what stands for each binder in scope in the body
	calls map[*entry]node // and for each definition of the knot being tied
	depth int32           // the binders in scope in the copy
}

// lower gives an entry its core.
func (r *reader) lower(e *entry) {
	e.core = e.body
	if e.sugared {
		e.core = (&lowerer{reader: r, entry: e}).node(&e.body)
	}
}

func apply(s span, parts ...node) node { return node{form: application, span: s, parts: parts} }

// abstract makes an abstraction, whose body is made from its parameter.
func (l *lowerer) abstract(s span, p part, name string, body func(parameter node) node) node {
	parameter := l.bind(s, name)
	n := node{form: abstraction, part: p, span: s, name: name, parts: []node{body(parameter)}}
	l.depth--
	return n
}

// bind opens a binder in the copy, and returns a use of it.
func (l *lowerer) bind(s span, name string) node {
	l.depth++
	return node{form: bound, span: s, name: name, number: l.depth - 1}
}

func (l *lowerer) node(n *node) node {
	l.clock.tick()
	depth, names := l.depth, len(l.names)
	core := *n
	switch n.form {
	case bound:
		core = l.names[n.number]
	case defined:
		if call, ok := l.calls[n.definition]; ok {
			core = call
		}
	case abstraction:
		l.names = append(l.names, l.bind(n.span, n.name))
		core.parts = []node{l.node(&n.parts[0])}
	case application:
		core.parts = make([]node, len(n.parts))
		for i := range n.parts {
			core.parts[i] = l.node(&n.parts[i])
		}
	case sharing, letIn:
		bindings, body := n.bindings()
		core.parts = nil
		for len(bindings) > 0 {
			group := bindings[:max(bindings[0].number, 1)]
			core.parts, bindings = append(core.parts, l.binding(group)), bindings[len(group):]
		}
		core.parts = append(core.parts, l.node(body))
	case conditional:
		core = l.conditional(n)
	}
	core.span, l.depth, l.names = n.span, depth, l.names[:names]
	return core
}

// binding lowers one binding, or several that are recursive together, and leaves them in scope.
func (l *lowerer) binding(group []node) node {
	b := group[0]
	if b.number > 0 {
		return l.letRec(group)
	}
	l.names = append(l.names, l.bind(b.span, b.name))
	b.parts = []node{l.node(&b.parts[0])}
	return b
}
