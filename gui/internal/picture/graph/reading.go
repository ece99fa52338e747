package graph

import (
	"slices"
	"strings"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/reading"
	"github.com/pomelo/pomelo/machine/term"
)

const (
	readingDepth = 7  // nodes drawn on the way down to the work
	readingNodes = 16 // past which all that is off that way is drawn as text
	valueChars   = 28
	codeChars    = 26
)

// OfReading draws the plain reading r of s.
func OfReading(s *machine.State, r *reading.State, o *Options) *Graph {
	g := &Graph{Move: machine.Move{Redex: s.Next()}, Reading: true, index: map[ID]int{}}
	b := &readingBuilder{
		builder: &builder{Graph: g}, work: r.Work, drawn: map[*reading.Node]int{}, onPath: map[*reading.Node]bool{},
		stacked: s.Trace().System().Describe().Parts.Stack != "", depth: min(readingDepth+o.MoreSlices, MaxNodes/4), nodes: readingNodes,
	}
	if o.Folding == FoldNone {
		b.unfolded, b.nodes, b.depth = true, o.budget(), MaxNodes/4
	}
	from, role, top := b.node(Node{ID: ID{Part: Result}, Kind: Root, Label: "result", Box: -1}), Body, r.Term
	path := r.Term.PathTo(r.Work)
	for _, n := range path {
		b.onPath[n] = true
	}
	shown := slices.DeleteFunc(slices.Clone(path), b.passedOver)
	if cut := len(shown) - b.depth; cut > 1 || r.Term.Kind == reading.Omitted && len(shown) > 0 {
		top = shown[max(cut+1, 0)]
		waiting := r.Waiting
		for _, n := range path[slices.Index(path, top):] {
			if n.Kind == reading.Hole {
				waiting--
			}
		}
		stub := b.stub(Node{ID: ID{Part: MoreSlices}, Region: b.region(true), Box: -1}, waiting, "more waits", "more wait")
		if waiting == 0 {
			b.Nodes[stub].Label = "…"
		}
		b.Edges, from, role = append(b.Edges, Edge{from, stub, role}), stub, Returns
	}
	b.expand(link{from, top, role, 1, false})
	b.share()
	b.markWork(s)
	return g
}

// A link is an edge to a part of a reading that may have no node yet.
type link struct {
	from   int
	to     *reading.Node
	role   Role
	depth  int
	normal bool // it is in a normal form
}

type readingBuilder struct {
	*builder
	work         *reading.Node
	onPath       map[*reading.Node]bool // from the top to the work
	drawn        map[*reading.Node]int
	texts        []*reading.Node // that are drawn as text
	stacked      bool            // the system has a stack
	depth, nodes int
	unfolded     bool // code that is not at work yet is drawn as a graph too
}

// passedOver reports whether n is drawn as its last part alone.
func (b *readingBuilder) passedOver(n *reading.Node) bool {
	return n != b.work && len(n.Parts) > 0 &&
		(n.Kind == reading.Hole || n.Kind == reading.Omitted || n.Kind == reading.Let && b.onPath[n.Parts[len(n.Parts)-1]])
}

func (b *readingBuilder) region(waits bool) Region {
	if waits && b.stacked {
		return Stack
	}
	return Active
}

// expand draws breadth first, so that what is near the top gets the budget.
func (b *readingBuilder) expand(first link) {
	for queue := []link{first}; len(queue) > 0; queue = queue[1:] {
		l := queue[0]
		for b.passedOver(l.to) {
			if l.to.Kind == reading.Hole && b.stacked && l.role != Body {
				l.role = Returns
			}
			l.to = l.to.Parts[len(l.to.Parts)-1]
		}
		node, known := b.drawn[l.to]
		if !known && (l.to.Value || l.to.Free || l.to.Delayed) {
			node, known = b.index[ID{Var: l.to.Var}]
		}
		if !known {
			roomy := len(b.Nodes)+len(queue) < b.nodes && (l.depth <= b.depth || l.normal)
			var roles []Role
			node, roles = b.part(l, roomy)
			for i, role := range roles {
				queue = append(queue, link{node, l.to.Parts[i], role, l.depth + 1, l.normal || l.to.Normal})
			}
		}
		b.Edges = append(b.Edges, Edge{l.from, node, l.role})
	}
}

// part adds a node, and returns the roles of the parts that are to be drawn under it.
func (b *readingBuilder) part(l link, roomy bool) (int, []Role) {
	n, above := l.to, &b.Nodes[l.from]
	node := Node{ID: ID{Var: n.Var}, Region: b.region(n.Waits || above.Region == Stack && !b.onPath[n]), Box: -1}
	_, taken := b.index[node.ID]
	for part := Piece; taken || node.ID == (ID{}); part++ {
		node.ID = ID{above.ID.Var, part}
		_, taken = b.index[node.ID]
	}
	var roles []Role
	switch open := b.onPath[n] || roomy && l.role != Branch && (n.Inert || n.Normal || l.normal || (ready(n) || b.unfolded) && !n.Delayed); {
	case n.IsBound():
		node.Kind, node.Label = Parameter, abridge(n.Text(valueChars).String())
	case n.Kind == reading.Abstraction && open && (n.Normal || l.normal || b.onPath[n] && n != b.work):
		node.Label, roles = "λ"+abridge(n.Binds()[0]), []Role{Body}
	case n.Free:
		node.Kind, node.Region, node.Label = Free, Nowhere, abridge(n.Text(valueChars).String())
	case n.Value && (!n.Inert || !open):
		node.Kind, node.Region, node.Label = Value, Env, beginning(n, valueChars, valueChars)
		b.texts = append(b.texts, n)
	case n.Kind == reading.Application && open:
		node.Label, roles = "@", []Role{Function, Argument}
	case n.Kind == reading.Conditional && b.onPath[n]:
		node.Label, roles = "if", []Role{Function, Branch, Branch}
	case n.Kind == reading.Let && b.onPath[n] && len(n.Parts) == 2:
		node.Label, roles = "let "+abridge(n.Binds()[0]), []Role{Argument, Branch}
	default:
		node.Label = b.keyword(l) + beginning(n, reading.Width, codeChars)
		b.texts = append(b.texts, n)
	}
	switch {
	case n.Delayed:
		node.Region, node.Sleeps = Asleep, true
	case n.Inert || n.Normal || l.normal:
		node.Region = Env
	}
	b.drawn[n] = b.node(node)
	return b.drawn[n], roles
}

// ready reports whether all the parts of n are values.
func ready(n *reading.Node) bool {
	return !slices.ContainsFunc(n.Parts, func(part *reading.Node) bool { return !part.Value && !part.Free })
}

// keyword is what goes before the text of a branch.
func (b *readingBuilder) keyword(l link) string {
	switch {
	case l.role != Branch:
		return ""
	case strings.HasPrefix(b.Nodes[l.from].Label, "let"):
		return "in "
	case len(b.parts(l.from)) == 1:
		return "then "
	default:
		return "else "
	}
}

// beginning is so many characters of n, when that is printed for some width.
func beginning(n *reading.Node, width, chars int) string {
	text := []rune(n.Text(width).String())
	if len(text) > chars {
		return string(text[:chars-1]) + "…"
	}
	return string(text)
}

// share joins each text to the values in it that have nodes, apart from definitions.
func (b *readingBuilder) share() {
	for _, text := range b.texts {
		from, seen := b.drawn[text], map[*reading.Node]bool{}
		for queue := slices.Clone(text.Parts); len(queue) > 0 && len(seen) < codeChars; queue = queue[1:] {
			n := queue[0]
			to, drawn := b.index[ID{Var: n.Var}]
			switch edge := (Edge{from, to, Uses}); {
			case !drawn && !seen[n]:
				queue, seen[n] = append(queue, n.Parts...), true
			case drawn && (n.Value || n.Delayed) && to != from && !n.IsDefinition() && !slices.Contains(b.Edges, edge):
				b.Edges = append(b.Edges, edge)
			}
		}
	}
}

// markWork notes the nodes at work, and the redexes that the calculus could fire.
func (b *readingBuilder) markWork(s *machine.State) {
	if work, ok := b.drawn[b.work]; ok {
		vars := []*term.Var{&b.Move.At, &b.Move.Fun, &b.Move.Arg}
		for i, node := range append([]int{work}, b.parts(work)...) {
			if id := b.Nodes[node].ID; i < len(vars) && id.Part == Variable {
				*vars[i] = id.Var
			}
		}
	}
	for i, redex := range s.Redexes() {
		if node, ok := b.index[ID{Var: s.Active().Entries[redex.Entry].Var}]; ok {
			n := &b.Nodes[node]
			n.Redex, n.Entry, n.Right = redex.Rule, redex.Entry, i == 0
		}
	}
}
