package reading

import (
	"unicode/utf8"

	"github.com/pomelo/pomelo/machine/term"
)

// Width is the most characters that a reading takes on a line of pom's.
const Width = 160

// A Text is a printed term. Its tokens from From up to To are marked.
type Text struct {
	Tokens   []term.Token
	From, To int
}

// String is the text with no marks.
func (t Text) String() string { return term.Join(t.Tokens) }

func (t Text) length() (characters int) {
	for _, token := range t.Tokens {
		characters += utf8.RuneCountInString(token.Text)
	}
	return characters
}

// Text prints the whole state in about so many characters at most, with the work marked.
func (s *State) Text(width int) Text { return s.Term.Marking(s.Work, width) }

// Text prints n in about so many characters at most.
func (n *Node) Text(width int) Text { return n.Marking(nil, width) }

// Marking is Text with a part marked, which is shortened last.
func (n *Node) Marking(part *Node, width int) Text { return fit(n, n.PathTo(part), nil, width) }

// Text prints a slice with □ for what it waits for.
func (s Slice) Text(width int) Text { return fit(s.Term, s.Term.PathTo(s.hole), s.hole, width) }

// fit tries ever shorter ways to print a term. First it names the values that are shared, then it
// shortens what is off the path to the marked part, and last it leaves out the start of that path.
func fit(root *Node, path []*Node, blank *Node, width int) Text {
	const leastRoom, leastShared = 12, 14
	attempt := func(root *Node, room int, shared []*Node) (Text, bool) {
		p := newPrinter(path, blank, room, width)
		p.print(root, shared)
		return p.Text, !p.full && p.length() <= width
	}
	if text, ok := attempt(root, largest, nil); ok {
		return text
	}
	if shared := sharedIn(root, leastShared); shared != nil {
		if text, ok := attempt(root, largest, shared); ok {
			return text
		}
	}
	for room := width; room >= leastRoom; room = room * 5 / 6 {
		if text, ok := attempt(root, room, nil); ok {
			return text
		}
	}
	for i := max(len(path)-width/3, 1); i < len(path); i++ {
		if text, ok := attempt(compound(Omitted, nil, path[i]), leastRoom, nil); ok {
			return text
		}
	}
	if len(path) > 1 {
		root = compound(Omitted, nil, path[len(path)-1])
	}
	text, _ := attempt(root, min(leastRoom, width), nil)
	return text
}

// sharedIn lists the values of some size that occur more than once, each after those that it uses.
func sharedIn(root *Node, least int) (shared []*Node) {
	uses := map[*Node]int{}
	var order []*Node
	var visit func(n *Node)
	visit = func(n *Node) {
		uses[n]++
		if uses[n] == 1 {
			for _, part := range n.Parts {
				visit(part)
			}
			order = append(order, n)
		}
	}
	visit(root)
	for _, n := range order {
		if n.recursive {
			return nil // a value may use its functions, and could not be named outside it
		}
		if n.Value && uses[n] > 1 && n.size >= least && n.Kind != Name {
			shared = append(shared, n)
		}
	}
	return shared
}
