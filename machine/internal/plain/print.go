package plain

import (
	"strconv"
	"strings"
)

// String prints t in a form that parses back to it. No parameter takes the name of a free variable
// or of a parameter around it, so none captures.
func (t *Term) String() string {
	p := printer{taken: map[string]bool{}, names: map[*Term]string{}, clashes: map[string]int{}}
	p.reserve(t)
	p.term(t)
	return p.String()
}

type printer struct {
	strings.Builder
	taken   map[string]bool
	names   map[*Term]string
	clashes map[string]int // how many variants of each wish are in scope or were passed over
}

func (p *printer) reserve(t *Term) {
	if t.Kind == Free {
		p.taken[t.Name] = true
	} else if t.Kind != Parameter {
		p.reserve(t.Left)
		p.reserve(t.Right)
	}
}

func (p *printer) term(t *Term) {
	switch t.Kind {
	case Free:
		p.WriteString(t.Name)
	case Parameter:
		p.WriteString(p.names[t])
	case Abstraction:
		p.abstraction(t)
	case Application:
		p.operand(t.Left, t.Left.Kind == Abstraction)
		p.WriteByte(' ')
		p.operand(t.Right, t.Right.Size > 1)
	}
}

func (p *printer) operand(t *Term, bracket bool) {
	if bracket {
		p.WriteByte('(')
	}
	p.term(t)
	if bracket {
		p.WriteByte(')')
	}
}

func (p *printer) abstraction(t *Term) {
	wish := t.Left.Name
	name, before := wish, p.clashes[wish]
	for p.taken[name] {
		p.clashes[wish]++
		if n := p.clashes[wish]; n <= 2 {
			name = wish + strings.Repeat("'", n)
		} else {
			name = wish + "_" + strconv.Itoa(n)
		}
	}
	p.taken[name], p.names[t.Left] = true, name
	p.WriteString("λ" + name + ".")
	p.term(t.Right)
	p.taken[name], p.clashes[wish] = false, before
}

// Key is a text that two terms share exactly when they differ only in the names of parameters.
// It fails if t uses a parameter whose λ is outside t.
func (t *Term) Key() (string, bool) {
	k := keyer{depths: map[*Term]int{}}
	ok := k.term(t, 1)
	return string(k.text), ok
}

type keyer struct {
	text   []byte
	depths map[*Term]int
}

func (k *keyer) term(t *Term, depth int) bool {
	switch t.Kind {
	case Free:
		k.text = append(append(k.text, ' '), t.Name...)
		return true
	case Parameter:
		k.text = strconv.AppendInt(append(k.text, '#'), int64(k.depths[t]), 10)
		return k.depths[t] != 0
	case Abstraction:
		k.text, k.depths[t.Left] = append(k.text, '\\'), depth
		return k.term(t.Right, depth+1)
	default:
		k.text = append(k.text, '@')
		return k.term(t.Left, depth) && k.term(t.Right, depth)
	}
}
