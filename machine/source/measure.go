package source

// A measure says what translating a node would take, with its definitions expanded.
// Its counts stop growing at ceiling, since a short file can double a term a thousand times.
type measure struct {
	size         int  // of the entries that it translates to
	nodes        int  // that the translation visits
	abstractions int  // the deepest nesting of λs
	height       int  // of the translation's recursion
	function     bool // whether it is an abstraction, perhaps under bindings
}

// perEntry is |[v←y z]|, and |[v←λx.y]|.
const perEntry = 3

const ceiling = 1 << 29

// Renamings such as let x = y in t leave no trace in the positive term, yet take time and stack.
// No entry that the parser accepts reaches these bounds before its definitions are expanded.
const (
	maxNodes  = 4 * maxSize
	maxHeight = 10 * maxNesting
)

func (m *measure) include(part measure) {
	m.size = min(m.size+part.size, ceiling)
	m.nodes = min(m.nodes+part.nodes, ceiling)
	m.abstractions = max(m.abstractions, part.abstractions)
	m.height = max(m.height, part.height+1)
}

func measureOf(n *node) measure {
	m := measure{nodes: 1}
	switch n.form {
	case defined:
		if d := n.definition.target; !d.shared() {
			m.include(d.measure)
			m.function = d.measure.function
		}
	case numeral:
		m.size, m.abstractions, m.function = perEntry*(int(n.number)+2), 2, true
	case abstraction:
		m.include(measureOf(&n.parts[0]))
		m.size += perEntry
		m.abstractions++
		m.function = true
	case application:
		m.size = perEntry * (len(n.parts) - 1)
		for i := range n.parts {
			part := measureOf(&n.parts[i])
			m.include(part)
			if i == 0 && part.function {
				m.size -= 2 // the abstraction and the application are one redex
			}
		}
	case sharing, letIn:
		bindings, body := n.bindings()
		for i := range bindings {
			m.include(measureOf(&bindings[i].parts[0]))
		}
		last := measureOf(body)
		m.include(last)
		m.function = last.function
	}
	return m
}

// Size is the size of the positive term, found without building it.
// It is exact for any term within the limits.
func (t *Term) Size() int { return t.measure(t.entry.needs()).size }

func (t *Term) measure(needs []*entry) measure {
	total := measure{size: 1}
	total.include(measureOf(&t.entry.core))
	for _, d := range needs {
		if d.shared() {
			total.include(d.measure)
		}
	}
	return total
}

// checkLimits refuses a term that is too large or too deep, without building it.
func (t *Term) checkLimits(needs []*entry) error {
	total := t.measure(needs)
	const when = " once its definitions and numerals are expanded"
	switch {
	case total.size >= maxSize || total.nodes >= maxNodes:
		return t.Message(Error, tooLarge(when))
	case total.abstractions >= maxNesting || total.height >= maxHeight:
		return t.Message(Error, tooDeep(when))
	}
	return nil
}
