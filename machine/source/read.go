package source

import "strings"

// longestRead is how many characters of a term Read shows.
const longestRead = 3000

// Read says how the term was read: in one spelling, with a space in every application and
// definitions left as names. Past a few thousand characters it ends with "…".
func (t *Term) Read() string {
	var w echo
	w.term(&t.entry.body)
	return shorten(w.String(), longestRead)
}

// An echo prints source terms until it is full.
type echo struct{ strings.Builder }

func (w *echo) full() bool { return w.Len() > 4*longestRead }

func (w *echo) bracketed() bool { return strings.HasSuffix(w.String(), "(") }

func (w *echo) write(pieces ...string) {
	for _, piece := range pieces {
		w.WriteString(piece)
	}
}

func (w *echo) term(n *node) {
	if w.full() {
		return
	}
	switch n.form {
	case abstraction:
		w.write("λ", n.name, ".")
		w.term(&n.parts[0])
	case application:
		if isOperator(&n.parts[0]) && !w.bracketed() {
			w.write("(")
			defer w.write(")")
		}
		if function := &n.parts[0]; function.form == application && !isOperator(&function.parts[0]) {
			w.term(function)
		} else if isOperator(function) {
			w.write(function.name)
		} else {
			w.operand(function)
		}
		for i := 1; i < len(n.parts) && !w.full(); i++ {
			w.write(" ")
			w.operand(&n.parts[i])
		}
	case sharing:
		bindings, body := n.bindings()
		w.operand(body)
		for i := len(bindings) - 1; i >= 0 && !w.full(); i-- {
			w.write("[", bindings[i].name, "←")
			w.term(&bindings[i].parts[0])
			w.write("]")
		}
	case letIn:
		w.let(n)
	case conditional:
		for i, keyword := range []string{"if ", " then ", " else "} {
			w.write(keyword)
			w.term(&n.parts[i])
		}
	default:
		if isOperator(n) {
			w.write("(", n.name, ")")
		} else {
			w.write(n.name)
		}
	}
}

// isOperator reports whether n is one that has kept its sign, because the prelude's name for it is hidden.
func isOperator(n *node) bool { return operators[n.name] != "" }

// let starts a new let for bindings that are recursive together, and after them.
func (w *echo) let(n *node) {
	bindings, body := n.bindings()
	recursiveEnd := 0
	for i := 0; i < len(bindings) && !w.full(); i++ {
		b := &bindings[i]
		switch {
		case i > 0 && b.number == 0 && i != recursiveEnd:
			w.write("; ")
		case i > 0:
			w.write(" in let ")
		default:
			w.write("let ")
		}
		if b.number > 0 {
			w.write("rec ")
			recursiveEnd = i + int(b.number)
		}
		w.write(b.name, " = ")
		w.term(&b.parts[0])
	}
	w.write(" in ")
	w.term(body)
}

func (w *echo) operand(n *node) {
	if !n.isName() && n.form != sharing {
		w.write("(")
		defer w.write(")")
	}
	w.term(n)
}
