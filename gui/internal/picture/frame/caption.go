package frame

import (
	"github.com/dustin/go-humanize"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/term"
)

// A Caption explains the next transition.
type Caption struct {
	Title    string
	Notation []string // the rule, as the paper writes it
	Sentence string   // in the state's own names
	Counts   []string // so far: of the principal rules, of the searches, and of work
}

func caption(s *machine.State, next machine.Rule) Caption {
	t, system := s.Trace(), s.Trace().System()
	c := Caption{Title: system.Describe().Final, Sentence: s.Explain(func(v term.Var) string { return Token(v).Text })}
	if transition, ok := system.Transition(next); ok {
		c.Title, c.Notation = "Next: "+next.Pretty()+" ("+next.Role()+")", transition.Notation
	}
	counted := machine.PrincipalRules()
	for _, rule := range system.Rules() {
		if rule.IsSearch() {
			counted = append(counted, rule)
		}
	}
	for _, rule := range counted {
		c.Counts = append(c.Counts, rule.Pretty()+" "+humanize.Comma(int64(t.Count(s.Step(), rule))))
	}
	c.Counts = append(c.Counts, "work "+humanize.Comma(t.Work(s.Step())))
	return c
}
