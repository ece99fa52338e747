package reading

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/pomelo/pomelo/machine/term"
)

// A printer writes a term so that it parses back: no binder takes a name that the term uses freely,
// or that of a binder round it.
type printer struct {
	Text
	path  map[*Node]bool // to the marked part
	mark  *Node
	blank *Node // prints as □
	room  int   // for each part that is off the path
	left  int   // tokens, after which it gives up
	full  bool

	taken   map[string]bool
	used    map[*binder]bool
	names   map[*binder]string
	aliases map[*Node]*binder // of shared values
}

func newPrinter(path []*Node, blank *Node, room, width int) *printer {
	p := &printer{
		path: map[*Node]bool{}, blank: blank, room: room, left: 2 * width,
		taken: map[string]bool{}, used: map[*binder]bool{}, names: map[*binder]string{}, aliases: map[*Node]*binder{},
	}
	for _, n := range path {
		p.path[n], p.mark = true, n
	}
	return p
}

func (p *printer) print(root *Node, shared []*Node) {
	p.reserve(root, map[*Node]bool{})
	for i, value := range shared {
		p.write([]string{"let ", "; "}[min(i, 1)])
		alias := &binder{"v"}
		p.write(p.bind(alias), " = ")
		p.term(value, largest, last)
		p.aliases[value] = alias
	}
	if shared != nil {
		p.write(" in ")
	}
	p.term(root, p.room, last)
}

func (p *printer) reserve(n *Node, seen map[*Node]bool) {
	if seen[n] {
		return
	}
	seen[n] = true
	switch {
	case n.Kind == Name && n.binders == nil:
		p.taken[n.text] = true
	case n.Kind == Name:
		p.used[n.binders[0]] = true
	case n.Kind == Conditional:
		p.taken["if"], p.taken["then"], p.taken["else"] = true, true, true
	case n.recursive:
		p.taken["rec"] = true
	}
	for _, part := range n.Parts {
		p.reserve(part, seen)
	}
}

func (p *printer) write(pieces ...string) {
	for _, piece := range pieces {
		p.token(piece, term.Var{})
	}
}

func (p *printer) token(text string, v term.Var) {
	p.left--
	p.full = p.left < 0
	if !p.full {
		p.Tokens = append(p.Tokens, term.Token{Text: text, Var: v})
	}
}

func (p *printer) bind(b *binder) string {
	text := b.wish
	for i := 1; p.taken[text]; i++ {
		text = b.wish + strings.Repeat("'", i)
		if i > 2 {
			text = b.wish + "_" + strconv.Itoa(i)
		}
	}
	p.names[b], p.taken[text] = text, text != "_" || p.used[b] // any number of unused parameters may be _
	return text
}

func (p *printer) unbind(binders []*binder) {
	for _, b := range binders {
		delete(p.taken, p.names[b])
	}
}

// A position is where a term stands, which says whether it needs brackets.
type position uint8

const (
	last position = iota // nothing that it could swallow follows it
	function
	argument
)

// term prints n in about so many characters, unless it is on the path.
func (p *printer) term(n *Node, room int, at position) {
	if p.full {
		return
	}
	if p.path[n] {
		room = max(p.room, room)
	}
	alias := p.aliases[n]
	switch {
	case n == p.blank:
		p.marked(n, func() { p.token("□", n.Var) })
	case n.Kind == Hole:
		p.term(n.Parts[0], room, at)
	case alias != nil:
		p.marked(n, func() { p.token(p.names[alias], n.Var) })
	case n.Kind == Name:
		p.marked(n, func() { p.name(n) })
	case n.Kind == Omitted && len(n.Parts) == 0, !p.path[n] && n.size > room && room < len("f a b") && (at != function || !n.isShortCall()):
		p.write("…")
	case at == argument || at == function && n.Kind != Application:
		p.write("(")
		p.marked(n, func() { p.compound(n, room) })
		p.write(")")
	default:
		p.marked(n, func() { p.compound(n, room) })
	}
}

// marked marks what write prints if n is the part to mark. A value may occur again, so it takes the first.
func (p *printer) marked(n *Node, write func()) {
	from := len(p.Tokens)
	write()
	if n == p.mark && p.To == 0 {
		p.From, p.To = from, len(p.Tokens)
	}
}

func (p *printer) name(n *Node) {
	text := n.text
	if n.binders != nil {
		text = cmp.Or(p.names[n.binders[0]], text)
	}
	p.token(text, n.Var)
}

// rooms divides the room for n among its parts. The smaller get all that they need, if they can.
func (p *printer) rooms(n *Node, room int) []int {
	rooms, order := make([]int, len(n.Parts)), make([]int, len(n.Parts))
	own := n.size
	for i, part := range n.Parts {
		order[i], own, rooms[i] = i, own-part.size, room
	}
	if p.path[n] && n != p.mark || room == largest {
		return rooms
	}
	slices.SortStableFunc(order, func(i, j int) int { return n.Parts[i].size - n.Parts[j].size })
	room -= max(own, 2)
	for done, i := range order {
		rooms[i] = min(room/(len(order)-done), n.Parts[i].size)
		room -= rooms[i]
	}
	return rooms
}

func (p *printer) compound(n *Node, room int) {
	rooms := p.rooms(n, room)
	part := func(i int, at position) { p.term(n.Parts[i], rooms[i], at) }
	switch n.Kind {
	case Application:
		part(0, function)
		p.write(" ")
		part(1, argument)
	case Abstraction:
		p.write("λ" + p.bind(n.binders[0]) + ".")
		part(0, last)
		p.unbind(n.binders)
	case Conditional:
		for i, keyword := range []string{"if", "then", "else"} {
			if i > 0 {
				p.write(" ")
			}
			p.write(keyword, " ")
			part(i, last)
		}
	case Let:
		p.let(n, part)
	default:
		p.write("…", " ")
		part(0, argument)
	}
}

func (p *printer) let(n *Node, part func(int, position)) {
	p.write("let", " ")
	if n.recursive {
		p.write("rec", " ")
	}
	for _, b := range n.binders {
		p.bind(b) // before its value too, where its name would otherwise be taken for recursion
	}
	for i, b := range n.binders {
		if i > 0 {
			p.write(";", " ")
		}
		p.write(p.names[b], " ", "=", " ")
		part(i, last)
	}
	p.write(" ", "in", " ")
	part(len(n.binders), last)
	p.unbind(n.binders)
}
