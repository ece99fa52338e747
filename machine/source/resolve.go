package source

import (
	"strconv"

	"github.com/dustin/go-humanize"
)

// A resolver decides what each name of one entry refers to:
// the nearest binder, or else a definition, or else a numeral. Any other name is free.
type resolver struct {
	*reader
	reading
	warn     bool
	levels   map[string]int32 // the innermost binder of each name in scope
	scope    []shadow
	defining string          // the function whose let binding is being resolved
	function *node           // the latest to be applied
	warned   map[string]bool // the free names that have had their warning
}

// A shadow is a binder in scope, with the level of the binder that it hides, or -1.
type shadow struct {
	name   string
	hidden int32
}

// resolve rewrites the names of body in place.
func (r *reader) resolve(body node, warn bool) reading {
	s := resolver{reader: r, warn: warn, levels: map[string]int32{}}
	s.node(&body)
	s.body = body
	return s.reading
}

func (s *resolver) bind(name string) {
	hidden, found := s.levels[name]
	if !found {
		hidden = -1
	}
	s.levels[name] = int32(len(s.scope))
	s.scope = append(s.scope, shadow{name, hidden})
}

func (s *resolver) unbind(depth int) {
	for i := len(s.scope) - 1; i >= depth; i-- {
		if b := s.scope[i]; b.hidden < 0 {
			delete(s.levels, b.name)
		} else {
			s.levels[b.name] = b.hidden
		}
	}
	s.scope = s.scope[:depth]
}

func (s *resolver) node(n *node) {
	s.clock.tick()
	depth := len(s.scope)
	switch n.form {
	case abstraction:
		s.bind(n.name)
		s.node(&n.parts[0])
	case application:
		s.function = &n.parts[0]
		for i := range n.parts {
			s.node(&n.parts[i])
		}
		s.eagerFix = s.eagerFix || halfOfY(&n.parts[0], depth) && halfOfY(&n.parts[1], depth)
	case sharing, letIn:
		bindings, body := n.bindings()
		outer := s.defining
		for i := range bindings {
			b := &bindings[i]
			if n.form == letIn && b.parts[0].form == abstraction {
				s.defining = b.name
			}
			s.node(&b.parts[0])
			s.defining = outer
			s.bind(b.name)
		}
		s.node(body)
	default:
		s.name(n)
	}
	s.unbind(depth)
}

func (s *resolver) name(n *node) {
	s.eagerIf = s.eagerIf || n.name == "if"
	if level, found := s.levels[n.name]; found {
		n.form, n.number = bound, level
	} else if d := s.glossary.find(n.name); d != nil {
		n.form, n.definition = defined, d
		if last := len(s.uses) - 1; last < 0 || s.uses[last] != d {
			s.uses = append(s.uses, d)
		}
	} else if isNumeral(n.name) {
		value, err := strconv.ParseInt(n.name, 10, 32)
		if err != nil || value >= maxNumeral {
			s.fail(int(n.at), "the numeral is too large: the limit is "+humanize.Comma(maxNumeral))
		}
		n.form, n.number = numeral, int32(value)
	} else {
		s.open = true
		s.checkSlip(n)
	}
}
