package frame

import (
	"slices"

	"github.com/pomelo/pomelo/machine/reading"
	"github.com/pomelo/pomelo/machine/source"
	"github.com/pomelo/pomelo/machine/term"
)

// Marks are what a step shows in the text of its program. A span may be empty.
type Marks struct {
	Work    source.Span
	Waiting []source.Span
	Pointed source.Span
	// Arguments gives the parameters of the current call with their values, and Function is where they are.
	Arguments []string
	Function  source.Span
}

// SpanOf is the text that a variable came from.
func SpanOf(v term.Var) source.Span { return spanOf(v.Symbol) }

func spanOf(s *term.Symbol) source.Span {
	if s == nil {
		return source.Span{}
	}
	start, end := s.Span()
	return source.Span{Start: start, End: end}
}

func marks(r *reading.State) (m Marks) {
	if r.Work != nil && !r.Work.Value {
		m.Work = SpanOf(r.Work.Var)
	}
	for _, slice := range r.Stack {
		if span := spanOf(slice.Expression); !slices.Contains(m.Waiting, span) {
			m.Waiting = append(m.Waiting, span)
		}
	}
	if len(r.Scope) > 0 {
		for _, a := range r.Scope {
			m.Arguments = append(m.Arguments, a.Name+" = "+a.Value.Text(argumentChars).String())
		}
		m.Function = spanOf(r.Scope[0].Parameter)
	}
	return m
}

// Moved returns the marks with each span where to puts it.
func (m Marks) Moved(to func(source.Span) source.Span) Marks {
	m.Work, m.Pointed, m.Function, m.Waiting = to(m.Work), to(m.Pointed), to(m.Function), slices.Clone(m.Waiting)
	for i := range m.Waiting {
		m.Waiting[i] = to(m.Waiting[i])
	}
	return m
}

// Marks are those of the frame, with the text of a variable that is pointed at, which may be zero.
func (f *Frame) Marks(pointed term.Var) (m Marks) {
	if f.Reading != nil {
		m = f.Reading.Marks
	}
	m.Pointed = SpanOf(pointed)
	return m
}

// VarAt is the variable of the node or the row whose text is the smallest round an offset, or zero.
// Spans are where to puts them.
func (f *Frame) VarAt(offset int, to func(source.Span) source.Span) (found term.Var) {
	var best source.Span
	consider := func(v term.Var) {
		s := to(SpanOf(v))
		if s.Start <= offset && offset < s.End && (found.Symbol == nil || s.End-s.Start < best.End-best.Start ||
			s == best && v.Copy > found.Copy) { // of a recursive function's copies, the latest
			found, best = v, s
		}
	}
	for _, n := range f.Graph.Nodes {
		consider(n.ID.Var)
	}
	for _, row := range slices.Concat(f.Stack.Rows, f.Env.Rows) {
		consider(row.Var)
	}
	return found
}
