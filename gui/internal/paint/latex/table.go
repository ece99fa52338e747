package latex

import (
	"fmt"
	"iter"
	"strings"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/term"
)

// cellTokens is about the most that a cell of the table holds, so that a row always fits a page.
const cellTokens = 330

// A formula is maths being written, with room for so many more tokens.
type formula struct {
	strings.Builder
	room int
}

var punctuation = map[string]string{"[": `\allowbreak[`, "←": `{\leftarrow}`, "λ": `\lambda `, " ": `\,`, ".": `.\allowbreak `}

func (f *formula) tokens(tokens iter.Seq[term.Token]) {
	for token := range tokens {
		f.room--
		if f.room < 0 {
			f.WriteString(`\ldots `)
			return
		}
		if f.room%16 == 0 {
			f.WriteString("%\n") // TeX reads lines of limited length
		}
		if token.Var.Symbol != nil {
			f.WriteString(name(token.Text))
		} else if text, ok := punctuation[token.Text]; ok {
			f.WriteString(text)
		} else {
			f.WriteString(token.Text)
		}
	}
}

// Term is t as a formula.
func Term(t *term.Term) string {
	f := formula{room: 1 << 30}
	f.tokens(t.Tokens())
	return "$" + f.String() + "$"
}

func more(n int) string { return fmt.Sprintf(`\mbox{(%d more)}`, n) }

// stack prints the slices from the bottom up, leaving out the lowest if there is no room.
func stack(s *machine.State) string {
	text, room := "", cellTokens
	for i, slice := range s.Slices(s.StackLen()) {
		if room <= 0 {
			return more(i+1) + text
		}
		f := formula{room: min(room+cellTokens/3, cellTokens)}
		room -= f.room
		f.tokens(slice.Term.Tokens())
		text, room = ":"+f.String()+hole(s, i, slice.Var)+text, room+f.room-6
	}
	return `\epsilon ` + text
}

func hole(s *machine.State, i int, v term.Var) string {
	lambda := ""
	if by, parameter := s.Pushed(i); by == machine.In {
		lambda = `\lambda ` + name(parameter.String()) + "."
	}
	return "[" + name(v.String()) + `{\leftarrow}` + lambda + `{\cdot}]`
}

func env(s *machine.State, empty, separator string) string {
	f := formula{room: cellTokens}
	left := s.EnvCount()
	for i, entry := range s.Entries() {
		if f.room <= 0 {
			return f.String() + more(left)
		}
		left--
		f.tokens(entry.Tokens())
		if s.Delayed(i) {
			f.WriteString("^{*}")
		}
		f.WriteString(separator)
	}
	if separator == "" && s.EnvLen() > 0 {
		return f.String()
	}
	return f.String() + empty
}

func active(s *machine.State) string {
	f := formula{room: 2 * cellTokens}
	f.tokens(s.Active().Tokens())
	return f.String()
}

// A column has a share of the line's width.
type column struct {
	title string
	share float64
	cell  func(*machine.State) string
}

// shares divide a line among the cells of a state of one, two or three parts.
var shares = [...][]float64{1: {0.85}, 2: {0.5, 0.35}, 3: {0.24, 0.34, 0.27}}

func columns(system machine.System) []column {
	var all []column
	parts := system.Describe().Parts
	if parts.Stack != "" {
		all = append(all, column{title: parts.Stack, cell: stack})
	}
	all = append(all, column{title: parts.Active, cell: active})
	if parts.Context {
		all = append(all, column{title: parts.Env, cell: func(s *machine.State) string {
			return `\triangleleft\;` + env(s, `\langle\cdot\rangle`, "")
		}})
	} else if parts.Env != "" {
		all = append(all, column{title: parts.Env, cell: func(s *machine.State) string { return env(s, `\epsilon`, ":") }})
	}
	for i, share := range shares[len(all)] {
		all[i].share = share
	}
	return all
}

// row is a tabular of its own, so that a long table breaks across pages with no package.
func row(system machine.System, step string, cell func(column) string, rule string) string {
	format, cells := `@{}p{0.07\linewidth}`, []string{`\hfill ` + step}
	for _, c := range columns(system) {
		format += fmt.Sprintf(`|p{\dimexpr%.2f\linewidth-2\tabcolsep\relax}`, c.share)
		cells = append(cells, `\raggedright `+cell(c))
	}
	return `\noindent\begin{tabular}{` + format + `|p{\dimexpr0.08\linewidth-2\tabcolsep-2pt\relax}@{}}` + "\n" +
		strings.Join(append(cells, `\makebox[0pt][l]{`+rule+`}`), "\n& ") + "\n" + `\tabularnewline\hline\end{tabular}\par\nointerlineskip` + "\n"
}

// Heading sets a title and notes, either of which may be empty.
func Heading(title, notes string) string {
	text := `\par` + "\n"
	if title != "" {
		text += `\noindent\textbf{` + Text(title) + `}\par\smallskip` + "\n"
	}
	if notes != "" {
		text += `\noindent ` + Text(notes) + `\par\medskip` + "\n"
	}
	return text
}

// Begin starts the table of a run.
func Begin(system machine.System) string {
	return `\par\begingroup\parskip=0pt` + "\n" + `\small\renewcommand{\arraystretch}{1.3}` + "\n" +
		row(system, "", func(c column) string { return `\textsc{` + c.title + `}` }, "")
}

// Row is the row of a state, with the transition that it makes.
func Row(s *machine.State) string {
	rule := ""
	if next := s.Next().Rule; next != machine.None {
		rule = `$\to_{` + next.LaTeX() + `}$`
	}
	return row(s.Trace().System(), fmt.Sprint(s.Step()), func(c column) string { return "$" + c.cell(s) + "$" }, rule)
}

// End ends the table.
const End = `\endgroup` + "\n"

// Preamble and Closing go round a table to make a file that compiles alone and can also be pasted
// into a document: the kernel's \@nodocument is \relax once a document has begun.
const (
	Preamble = `% Compile this file alone, or paste or \input it into a document. It needs no package.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\pomelobegin{}\def\pomeloend{}
\else
  \def\pomelobegin{\documentclass{article}\textwidth=18cm\oddsidemargin=-1cm\textheight=23cm\topmargin=-2cm\begin{document}}
  \def\pomeloend{\end{document}}
\fi
\pomelobegin
`
	Closing = `\pomeloend` + "\n"
)
