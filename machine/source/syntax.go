package source

// A form is what a node is. The parser makes every name free, and resolving tells the four apart.
type form uint8

const (
	free        form = iota // name
	bound                   // name, and number: how many binders of the entry enclose its own
	defined                 // name and definition
	numeral                 // name, and number: its value
	abstraction             // name, and one part: the body
	application             // parts: the function, then each argument
	sharing                 // parts: the bindings of t[x←u][y←r] from right to left, then t
	letIn                   // parts: the bindings in order, then the body
	binding                 // name, and one part: the value
)

// A node is a source term. Applications and bindings are flat, so only nesting makes a tree deep.
type node struct {
	form       form
	at         int32
	number     int32
	name       string
	definition *entry
	parts      []node
}

// bindings splits a sharing or a let.
func (n *node) bindings() (bindings []node, body *node) {
	last := len(n.parts) - 1
	return n.parts[:last], &n.parts[last]
}

// An entry is one definition or term of a file.
type entry struct {
	name          string // empty for a term
	at            int    // of a definition's name, or a term's first token
	start, indent int    // of its first token, from which it can be parsed again
	several       bool   // whether any of its words has several letters
	layoutRemarks []remark
	reading

	// The glossary fills these in for a definition.
	prelude bool
	rank    int    // above those of the definitions that it uses
	target  *entry // the definition that this is another name for, or itself
	measure measure
}

// A reading is an entry's term, with its names taken either as words or as letters.
type reading struct {
	body        node
	uses        []*entry // the definitions that it names, with repeats
	open        bool     // whether it has a free variable
	eagerFix    bool     // whether it spells out Y
	eagerIf     bool     // whether it uses something called if
	nameRemarks []remark
}

// shared reports whether a definition becomes one entry of the positive term.
// Any other is expanded where it is used.
func (e *entry) shared() bool { return e.body.form == abstraction || e.body.form == numeral }
