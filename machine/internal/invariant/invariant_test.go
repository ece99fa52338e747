package invariant

import (
	"slices"
	"testing"

	"github.com/pomelo/pomelo/machine/internal/history"
	"github.com/pomelo/pomelo/machine/internal/literal"
	"github.com/pomelo/pomelo/machine/term"
)

func variable(name string) term.Var { return term.Var{Symbol: &term.Symbol{Name: name}} }

func application(x, y, z string) term.Entry {
	return term.Entry{Var: variable(x), Bite: term.Bite{Fun: variable(y), Arg: variable(z)}}
}

func identity(x, y string) term.Entry {
	return term.Entry{Var: variable(x), Bite: term.Bite{Kind: term.Abstraction, Param: variable(y), Body: &term.Term{Head: variable(y)}}}
}

func slice(head string, entries ...term.Entry) *term.Term {
	return &term.Term{Head: variable(head), Entries: entries}
}

// Each case breaks one invariant of a sound state, and only that check may notice.
func TestEachCheckCanFail(t *testing.T) {
	large := slice("p", application("p", "a", "q"), application("q", "a", "s"), application("s", "a", "a"))
	for _, c := range []struct {
		damage func(*Subject)
		broken string
	}{
		{func(*Subject) {}, ""},
		{func(s *Subject) {
			s.Env = append(s.Env, term.Entry{Var: variable("k"), Bite: term.Bite{Fun: s.Env[0].Var, Arg: variable("a")}})
		}, "Right context"},
		{func(s *Subject) { s.Env[0].Bite.Kind, s.Env[0].Bite.Arg = term.Redex, variable("a") }, "Right context"},
		{func(s *Subject) { s.Active = slice("x", identity("x", "y")) }, "Well-bound"},
		{func(s *Subject) { s.Active = slice("y") }, "Well-bound"},
		{func(s *Subject) { s.Stack[0].Term = slice("x") }, "Well-bound"},
		{func(s *Subject) { s.Active = large }, "Sub-term property"},
		{func(s *Subject) { s.Active, s.Last = large, history.E }, ""},
		{func(s *Subject) { s.Stack[0].Term = large }, "Sub-term property"},
		{func(s *Subject) { s.Env[0].Bite.Body = large }, "Sub-term property"},
		{func(s *Subject) { s.Counts[history.E] = 3 }, "Counts"},
		{func(s *Subject) { s.Counts[history.Sea3] = 2 }, "Counts"},
		{func(s *Subject) { s.Work = s.WorkBound + 1 }, "Bilinear work"},
	} {
		s := &Subject{
			Stack:  []literal.Slice{{Term: slice("r"), Var: variable("r")}},
			Active: slice("x", application("x", "f", "a")), Env: []term.Entry{identity("f", "y")},
			Initial: slice("x", application("x", "f", "a"), identity("f", "y")),
			Last:    history.M, Counts: history.Counts{history.M: 1}, Work: 5, WorkBound: 56,
		}
		c.damage(s)
		results := s.Check()
		if i := slices.IndexFunc(results, func(r Result) bool { return (r.Verdict == Holds) == (r.Name == c.broken) }); i >= 0 {
			t.Errorf("with %q broken, in %v | %v | %v: %+v", c.broken, s.Stack, s.Active, s.Env, results[i])
		}
	}
}
