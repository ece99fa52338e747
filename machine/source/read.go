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
		if function := &n.parts[0]; function.form == application {
			w.term(function)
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
		bindings, body := n.bindings()
		for i, before := 0, "let "; i < len(bindings) && !w.full(); i, before = i+1, "; " {
			w.write(before, bindings[i].name, " = ")
			w.term(&bindings[i].parts[0])
		}
		w.write(" in ")
		w.term(body)
	default:
		w.write(n.name)
	}
}

func (w *echo) operand(n *node) {
	if n.form == abstraction || n.form == application || n.form == letIn {
		w.write("(")
		defer w.write(")")
	}
	w.term(n)
}
