package frame

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/pomelo/pomelo/gui/internal/graph"
	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/term"
)

// A Caption explains the next transition.
type Caption struct {
	Title    string
	Notation []string // the rule, as the paper writes it
	Sentence string   // in the state's own names
	Counts   []string // so far
}

// RuleTitle is the rule's name with a word on what it is for.
func RuleTitle(rule machine.Rule) string {
	return rule.Pretty() + [...]string{
		machine.Sea1: " (search: value)", machine.Sea2: " (search: inert)", machine.Sea3: " (search: return)",
		machine.E: " (exponential)", machine.M: " (multiplicative)",
	}[rule]
}

// Notation is a rule of a system in the paper's notation: from, to, and any condition.
// It is empty if the system has no such rule.
func Notation(system machine.System, rule machine.Rule) []string {
	return map[machine.System]map[machine.Rule][]string{
		machine.Sliced: {
			machine.Sea1: {"S | t[x←λy.u] | E  ⇝", "S | t | [x←λy.u]:E"},
			machine.Sea2: {"S | t[x←y z] | E  ⇝", "S | t | [x←y z]:E", "if E(y) is no λ"},
			machine.Sea3: {"S:t[x←·] | z | E  ⇝", "S | t{x←z} | E"},
			machine.E:    {"S | t[x←y z] | E  ⇝", "S | t[x←(λw.u)ᵅ z] | E", "if E(y) = λw.u"},
			machine.M:    {"S | t[x←(λy.u) w] | E  ⇝", "S:t[x←·] | u{y←w} | E"},
		},
		machine.Natural: {
			machine.Sea1: {"t[x←λy.u] ◁ R  ⇝", "t ◁ R⟨⟨·⟩[x←λy.u]⟩"},
			machine.Sea2: {"t[x←y z] ◁ R  ⇝", "t ◁ R⟨⟨·⟩[x←y z]⟩", "if R(y) is no λ"},
			machine.E:    {"t[x←y z] ◁ R  ⇝", "t[x←(λw.u)ᵅ z] ◁ R", "if R(y) = λw.u"},
			machine.M:    {"t[x←(λy.O⟨z⟩) w] ◁ R  ⇝", "O⟨t{x←z}⟩{y←w} ◁ R"},
		},
		machine.Calculus: {
			machine.E: {"O⟨t[x←y z]⟩[y←λw.u]  →", "O⟨t[x←(λw.u) z]⟩[y←λw.u]"},
			machine.M: {"t[x←(λy.O⟨z⟩) w]  →", "O⟨t{x←z}⟩{y←w}"},
		},
	}[system][rule]
}

func caption(s *machine.State, move graph.Move) Caption {
	t := s.Trace()
	c := Caption{Title: "Final state", Sentence: sentence(s, move), Notation: Notation(t.System(), move.Rule)}
	if move.Rule != machine.None {
		c.Title = "Next: " + RuleTitle(move.Rule)
	} else if t.System() == machine.Calculus {
		c.Title = "Normal form"
	}
	counts := t.Counts(s.Step())
	for _, rule := range []machine.Rule{machine.M, machine.E, machine.Sea1, machine.Sea2, machine.Sea3} {
		if Notation(t.System(), rule) != nil {
			c.Counts = append(c.Counts, rule.Pretty()+" "+humanize.Comma(int64(counts.Of(rule))))
		}
	}
	c.Counts = append(c.Counts, "work "+humanize.Comma(t.Work(s.Step())))
	return c
}

func sentence(s *machine.State, move graph.Move) string {
	t, env := s.Trace(), "the environment"
	if t.System() == machine.Natural {
		env = "the right context"
	}
	scope := ""
	if s.Step() < t.Len() {
		scope = fmt.Sprintf(", renaming over size %s", humanize.Comma(t.Work(s.Step()+1)-t.Work(s.Step())))
	}
	var text string
	switch _, known := s.Find(move.Fun); {
	case move.Rule == machine.None:
		return "No rule applies any more."
	case move.Rule == machine.Sea1:
		text = "<x> names an abstraction, which is already a value, so it moves to " + env + "."
	case move.Rule == machine.Sea2 && known:
		text = "<y> names an inert application, so <y> <z> is inert too, and <x> moves to " + env + "."
	case move.Rule == machine.Sea2:
		text = "<y> is free, so <y> <z> is inert, and <x> moves to " + env + "."
	case move.Rule == machine.Sea3:
		text = "Only <v> is left, so the top slice resumes with <v> for <x>" + scope + "."
	case move.Rule == machine.E:
		text = "<y> names an abstraction, so <x> gets its own fresh copy of it to apply to <z>."
	case t.System() == machine.Sliced:
		text = "The body of λ<w> runs next with <z> for <w>" + scope + ", while the rest waits for <x>."
	default:
		text = "The body of λ<w> merges into the code, with <z> for <w> and <v> for <x>" + scope + "."
	}
	var names []string
	for slot, v := range map[string]term.Var{"<x>": move.At, "<y>": move.Fun, "<z>": move.Arg, "<w>": move.Param, "<v>": move.Value} {
		if v.Symbol != nil {
			names = append(names, slot, Token(v).Text)
		}
	}
	return strings.NewReplacer(names...).Replace(text)
}
