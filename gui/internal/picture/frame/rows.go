package frame

import (
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/dustin/go-humanize"

	"github.com/pomelo/pomelo/gui/internal/picture/graph"
	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/term"
)

const (
	listRows       = 40 // more than the tallest window shows
	activeRows     = 24 // on each side of the next entry
	shortChars     = 160
	openedChars    = 1500
	maxNameChars   = 48
	nameEnding     = 8 // the characters kept at the end of a longer name
	beginningBytes = 2000
)

// A Row is a slice or an entry as text. Whoever draws it may cut Text short, but keeps Ending.
type Row struct {
	Var          term.Var // that it binds or waits for
	Text, Ending []term.Token
	Remark       string // beside it, in the user's words
	Cut          bool   // Text is already incomplete
	Opened       bool
	Dead         bool
	Delayed      bool
	Marked       bool         // the next transition is about it
	Scope        bool         // the next transition renames over it
	Redex        machine.Rule // in the calculus
	Entry        int          // its index in the active slice, if it is from there
}

// A List is the rows of a side list that are in view, top first.
type List struct {
	Title string
	Len   int // rows in the whole list
	Skip  int // rows above those in view
	Rows  []Row
	Note  string
}

// Active is the part of the active slice around its next entry.
type Active struct {
	Title string
	Head  term.Var
	Rows  []Row
	// Before and After count the entries left out on each side.
	Before, After int
	// Plain takes the place of the rest in that notation.
	Plain Widths
	Call  string // that it is part of, or empty
}

func (r *Row) fill(tokens iter.Seq[term.Token]) {
	room := shortChars
	if r.Opened {
		room = openedChars
	}
	for token := range tokens {
		r.Cut = room < 0
		if r.Cut {
			return
		}
		r.Text = append(r.Text, clipped(token))
		room -= utf8.RuneCountInString(token.Text)
	}
}

func clipped(token term.Token) term.Token {
	if len(token.Text) > maxNameChars {
		if chars := []rune(token.Text); len(chars) > maxNameChars {
			token.Text = string(chars[:maxNameChars-nameEnding-1]) + "…" + string(chars[len(chars)-nameEnding:])
		}
	}
	return token
}

func clippedAll(all []term.Token) []term.Token {
	tokens := make([]term.Token, len(all))
	for i, token := range all {
		tokens[i] = clipped(token)
	}
	return tokens
}

// Beginning is as much of t as any window has room for.
func Beginning(t *term.Term) string {
	var text strings.Builder
	for token := range t.Tokens() {
		text.WriteString(token.Text)
		if text.Len() > beginningBytes {
			return text.String() + "…"
		}
	}
	return text.String()
}

// Token is v as rows print it.
func Token(v term.Var) term.Token { return clipped(term.Token{Text: v.String(), Var: v}) }

func entryRow(e term.Entry, opened bool) Row {
	r := Row{Var: e.Var, Opened: opened, Ending: []term.Token{{Text: "]"}}}
	if e.Bite.Kind == term.Redex {
		r.Ending = []term.Token{{Text: ")"}, {Text: " "}, Token(e.Bite.Arg), {Text: "]"}}
	}
	r.fill(e.Tokens())
	if !r.Cut {
		r.Text = r.Text[:len(r.Text)-len(r.Ending)]
	}
	return r
}

func activeSlice(s *machine.State, next machine.Move) Active {
	t := s.Active()
	centre := max(next.Entry, 0)
	first, end := max(centre-activeRows, 0), min(centre+activeRows, len(t.Entries))
	a := Active{
		Title: s.Trace().System().Describe().Parts.Active,
		Head:  t.Head, Before: first, After: len(t.Entries) - end,
	}
	for i := first; i < end; i++ {
		r := entryRow(t.Entries[i], false)
		r.Entry, r.Marked = i, i == next.Entry
		r.Scope = next.RenamesEntry(i)
		a.Rows = append(a.Rows, r)
	}
	for _, redex := range s.Redexes() {
		if first <= redex.Entry && redex.Entry < end {
			a.Rows[redex.Entry-first].Redex = redex.Rule
		}
	}
	return a
}

func newList(title string, length, skip int) (List, int) {
	skip = max(min(skip, length-1), 0)
	return List{Title: title, Len: length, Skip: skip}, min(length-skip, listRows)
}

func stackList(s *machine.State, o *Options, move machine.Move) List {
	l, rows := newList(s.Trace().System().Describe().Parts.Stack, s.StackLen(), o.StackSkip)
	for i, slice := range s.Slices(l.Len - 1 - l.Skip) {
		r := Row{
			Var: slice.Var, Opened: o.Opened[slice.Var], Marked: i == l.Len-1 && move.RenamesTop(),
			Ending: clippedAll(s.Hole(i, slice.Var)),
		}
		r.fill(slice.Term.Tokens())
		l.Rows = append(l.Rows, r)
		if len(l.Rows) == rows {
			break
		}
	}
	return l
}

func envList(s *machine.State, o *Options, sweep graph.Sweep, move machine.Move) List {
	parts := s.Trace().System().Describe().Parts
	title, length := parts.Env, s.EnvCount()
	if parts.Context {
		title = "◁ " + title
	}
	hide := sweep.Done && o.Graph.Garbage == graph.HideGarbage
	if hide {
		length = len(sweep.Live)
	}
	l, rows := newList(title, length, o.EnvSkip)
	for _, i := range indices(s, sweep, hide, l.Skip, rows) {
		entry := s.Entry(i)
		r := entryRow(entry, o.Opened[entry.Var])
		r.Dead, r.Delayed = sweep.Dead(i), s.Delayed(i)
		r.Marked = move.Effect == machine.Copy && entry.Var == move.Fun || entry.Var == move.At
		r.Ending = append(r.Ending, term.Token{Text: s.Mark(i)})
		l.Rows = append(l.Rows, r)
	}
	if dead := s.EnvCount() - len(sweep.Live); sweep.Done && dead > 0 {
		l.Note = humanize.Comma(int64(dead)) + " unreachable, dimmed"
		if hide {
			l.Note = humanize.Comma(int64(dead)) + " unreachable, hidden"
		}
	}
	return l
}

// indices are those of some rows of the environment, from one on.
func indices(s *machine.State, sweep graph.Sweep, liveOnly bool, skip, rows int) (all []int) {
	if s.EnvCount() < s.EnvLen() && !liveOnly {
		for i := range s.Indices() {
			skip--
			if len(all) == rows {
				break
			} else if skip < 0 {
				all = append(all, i)
			}
		}
		return all
	}
	for k := skip + 1; k <= skip+rows; k++ {
		if liveOnly {
			all = append(all, sweep.Live[len(sweep.Live)-k])
		} else {
			all = append(all, s.EnvLen()-k)
		}
	}
	return all
}

func redexList(s *machine.State, o *Options) List {
	redexes := s.Redexes()
	l, rows := newList("Redexes", len(redexes), o.EnvSkip)
	for _, redex := range redexes[l.Skip:][:rows] {
		r := entryRow(s.Active().Entries[redex.Entry], false)
		r.Redex, r.Entry, r.Marked = redex.Rule, redex.Entry, redex == redexes[0]
		l.Rows = append(l.Rows, r)
	}
	if rows > 0 {
		l.Note = "Rightmost first."
	}
	return l
}
