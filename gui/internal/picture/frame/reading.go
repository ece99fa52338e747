package frame

import (
	"cmp"
	"fmt"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"

	"github.com/pomelo/pomelo/gui/internal/picture/graph"
	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/reading"
	"github.com/pomelo/pomelo/machine/source"
)

// A Notation is how a state is written and drawn.
type Notation uint8

// The notations.
const (
	Positive Notation = iota // the paper's
	Plain                    // the user's own words
	Both                     // the paper's, with what each part means
)

// NotationFor is the one that a term opens in.
func NotationFor(t *source.Term) Notation {
	if t == nil || t.IsPure() {
		return Positive
	}
	return Plain
}

func (n Notation) String() string { return [...]string{"Positive", "Plain", "Both"}[n] }

const (
	rowChars      = 54
	remarkChars   = 22
	argumentChars = 32
	callChars     = 40
	// remarkedRows is how many rows of a list in the positive notation say what they mean.
	remarkedRows = 16
)

// A Reading is what a frame shows of the plain reading, apart from its graph and its rows.
type Reading struct {
	Now   Widths
	Marks Marks
}

// Widths are one term printed in ever fewer characters, so that whoever draws it can take the first that fits.
type Widths []reading.Text

func widths(root, work *reading.Node) Widths {
	var all Widths
	for chars := 190; chars > 12; chars = chars * 7 / 8 {
		if all == nil || len([]rune(all[len(all)-1].String())) > chars {
			all = append(all, root.Marking(work, chars))
		}
	}
	return all
}

func (f *Frame) describeReading(s *machine.State, o *Options) {
	r, hidden := o.Reader.At(f.Step), o.Reader.Hidden(f.Step)
	f.Reading = &Reading{Now: widths(r.Term, r.Work), Marks: marks(r)}
	if o.Inside && hidden {
		r, hidden = o.Reader.Inside(f.Step), false
	}
	if o.Notation == Plain {
		f.describePlain(s, r, o)
		if r.Work != nil && f.Rule() != machine.None {
			f.Caption.Sentence = sentence(r.Work, r.Move, hidden)
		}
	} else {
		f.addRemarks(r, o.Reader)
	}
	f.Active.Call = inCall(r.Active.Call)
	if o.OnlyMine {
		f.Until = max(o.Reader.Stop(f.Step+1, 1), f.Until)
	}
	if f.Until > f.Step+1 {
		f.Caption.Sentence += fmt.Sprintf(" Your code goes on in %s steps.", humanize.Comma(int64(f.Until-f.Step)))
	}
}

func inCall(c *reading.Call) string {
	if c == nil {
		return ""
	}
	return "in " + c.Term.Text(callChars).String()
}

func (f *Frame) describePlain(s *machine.State, r *reading.State, o *Options) {
	parts := f.System().Parts
	f.Graph = graph.OfReading(s, r, &o.Graph)
	f.Active = Active{Title: parts.Active, Plain: widths(r.Active.Term, r.Work)}
	if parts.Stack == "" {
		f.Active.Title = "At work" // it is only a part of the system's code
	}
	chars := func(opened bool) int { return map[bool]int{false: rowChars, true: openedChars}[opened] }

	var rows int
	f.Stack, rows = newList(parts.Stack, len(r.Stack), o.StackSkip)
	for _, slice := range r.Stack[f.Stack.Skip:][:rows] {
		opened := o.Opened[slice.Var]
		f.Stack.Rows = append(f.Stack.Rows, Row{Var: slice.Var, Opened: opened, Text: clippedAll(slice.Text(chars(opened)).Tokens), Remark: inCall(slice.Call)})
	}
	switch unread := r.Waiting - len(r.Stack); {
	case unread > 0:
		f.Stack.Note = counted(unread, "more waits under these.", "more wait under these.")
	case r.Folded > 0:
		f.Stack.Note = counted(r.Folded, "folded: it only hands a value on.", "folded: they only hand a value on.")
	}

	f.Env, rows = newList(cmp.Or(parts.Env, "Values"), len(r.Values), o.EnvSkip)
	for _, value := range r.Values[f.Env.Skip:][:rows] {
		opened := o.Opened[value.Var]
		f.Env.Rows = append(f.Env.Rows, Row{
			Var: value.Var, Opened: opened, Text: clippedAll(value.Text(chars(opened)).Tokens), Remark: provenance(value), Marked: value.Var == f.Graph.Move.Fun,
			Delayed: value.Delayed,
		})
	}
	if rest := s.EnvCount() - len(r.Values); rest > 0 {
		f.Env.Note = counted(rest, "other is out of the way.", "others are out of the way.")
	}
}

func counted(n int, one, many string) string {
	return humanize.Comma(int64(n)) + " " + english.PluralWord(n, one, many)
}

func provenance(value *reading.Node) string {
	switch {
	case value.Delayed:
		return "delayed"
	case value.From != nil:
		return "from " + value.From.Text(remarkChars).String()
	case value.IsDefinition() && value.Var.Symbol.Prelude:
		return "library"
	default:
		return ""
	}
}

func (f *Frame) addRemarks(r *reading.State, reader *reading.Reader) {
	for i := range f.Stack.Rows {
		for _, slice := range r.Stack {
			if row := &f.Stack.Rows[i]; row.Var == slice.Var {
				row.Remark = slice.Text(remarkChars).String() + "   " + inCall(slice.Call)
			}
		}
	}
	for i := 0; i < min(len(f.Env.Rows), remarkedRows) && !f.System().Chooses; i++ {
		f.Env.Rows[i].Remark = "is " + reader.Meaning(f.Step, f.Env.Rows[i].Var).Text(remarkChars).String()
	}
}
