package source

import (
	"strings"
)

// The lexer reads a file's code: its text with comments and LaTeX written over, byte for byte, so that
// an offset is the same in both. These two bytes fill the room that this leaves.
const (
	gap   = '\x00' // a blank that neither indents a line nor leaves it empty
	joint = '\x01' // the rest of the token before it
)

// A mask is code that is being written over.
type mask []byte

// replace writes a shorter text over the code from one offset to another, as one token.
func (m mask) replace(from, to int, text string) {
	for i := from + copy(m[from:to], text); i < to; i++ {
		m[i] = joint
	}
}

// hide writes gaps over the code from one offset to another, and over the spaces after that.
func (m mask) hide(from, to int) {
	for i := from; i < len(m) && (i < to || m[i] == ' ' || m[i] == '\t'); i++ {
		m[i] = gap
	}
}

func startsComment(text string) bool {
	return strings.HasPrefix(text, "#") || strings.HasPrefix(text, "--") || strings.HasPrefix(text, "//")
}

// hideComments returns the text without its comments, which may include those that ";" starts.
func (r *reader) hideComments(semicolons bool) mask {
	const stray = '\x02'
	m, text := mask(r.text), r.text
	var stars map[int]int
	var comments []Mark
	r.settingMarks = nil
	for at := 0; at < len(text); at++ {
		r.clock.tick()
		end, rest := at, text[at:]
		switch {
		case rest[0] <= joint:
			m[at] = stray
		case startsComment(rest), semicolons && rest[0] == ';':
			end = at + len(firstLine(rest))
		case strings.HasPrefix(rest, "/*"):
			end = r.blockEnd(at, "/*", "*/", false)
		case strings.HasPrefix(rest, "{-"):
			end = r.blockEnd(at, "{-", "-}", true)
		case strings.HasPrefix(rest, "(*"):
			if stars == nil {
				stars = starComments(text)
			}
			end = max(stars[at], at)
		}
		if end > at {
			m.hide(at, end)
			if strings.HasPrefix(rest, settingsMark) {
				r.settingMarks = append(r.settingMarks, at)
			}
			comments = append(comments, Mark{Span: Span{at, end}, Role: CommentRole})
			at = end - 1
		}
	}
	if r.outlining != nil {
		r.outlining.comments = comments
	}
	return m
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

// blockEnd is the offset after the block comment that opens at an offset.
func (r *reader) blockEnd(start int, opener, closer string, nests bool) int {
	depth := 1
	for at := start + len(opener); at < len(r.text); at++ {
		switch rest := r.text[at:]; {
		case strings.HasPrefix(rest, closer):
			depth--
			at++
		case nests && strings.HasPrefix(rest, opener):
			depth++
			at++
		}
		if depth == 0 {
			return at + 1
		}
	}
	if r.outlining == nil {
		r.fail(start, "this comment is never closed; end it with "+quote(closer))
	}
	return len(r.text)
}

// starComments gives the end of each (* that a *) closes. One that a plain bracket closes is a product.
func starComments(text string) map[int]int {
	ends := map[int]int{}
	type opener struct{ at, brackets int } // with the plain brackets that are open inside it
	open := []opener{{}}
	for at := 0; at < len(text); at++ {
		top := &open[len(open)-1]
		switch rest := text[at:]; {
		case strings.HasPrefix(rest, "(*)"):
			at += len("*)")
		case strings.HasPrefix(rest, "(*"):
			open = append(open, opener{at: at})
			at++
		case strings.HasPrefix(rest, "*)") && len(open) > 1:
			ends[top.at], open = at+len("*)"), open[:len(open)-1]
			at++
		case rest[0] == '(':
			top.brackets++
		case rest[0] == ')' && top.brackets > 0:
			top.brackets--
		case rest[0] == ')' && len(open) > 1:
			open = open[:len(open)-1]
		}
	}
	return ends
}

// commentText is what a line that is all comment says, without its marks.
func commentText(line string) (string, bool) {
	for opener, closer := range map[string]string{"/*": "*/", "{-": "-}", "(*": "*)"} {
		if inside, ok := strings.CutPrefix(line, opener); ok && strings.HasSuffix(inside, closer) {
			return strings.Trim(strings.TrimSuffix(inside, closer), "*"), true
		}
	}
	if line == "" || strings.HasPrefix(line, "#!") || strings.HasPrefix(line, "#lang ") || !startsComment(line) && line[0] != ';' {
		return "", false
	}
	return strings.TrimLeft(line, line[:1]), true
}
