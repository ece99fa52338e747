package machine

import (
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"

	"github.com/pomelo/pomelo/machine/internal/literal"
)

// A System is a way to run a term.
type System uint8

// The systems.
const (
	Sliced System = iota
	Natural
	Calculus // the right strategy, unless Options.Choices says otherwise
	Lazy     // call-by-need; Pomelo's own
)

// A Description is all that is known of a system before it runs. It must not be modified.
type Description struct {
	Name  string // on the command line
	Title string // in a heading
	Short string // beside another's name

	Parts       Parts
	Final       string       // what it calls a state with no transition
	Transitions []Transition // in the order of [AllRules]
	Under       []Transition // those that go on under λ, if it can
	// ByNeed is set if it is not in lock step with the paper's systems, and is not the paper's.
	ByNeed bool
	// FirstLimit is a number of steps that it makes in a moment.
	FirstLimit int
	// Chooses is set if a state may have several redexes, of which Options.Choices picks one.
	Chooses bool

	run        runner
	next       func(*State) Redex
	invariants func(s *State, maxSize int) []Invariant // nil if it has none
}

// Credit is the title, and says so if the system is not the paper's.
func (d *Description) Credit() string {
	if d.ByNeed {
		return d.Title + " (Pomelo’s own)"
	}
	return d.Title
}

// Parts gives a title to each part of a system's states. A part that they lack has none.
type Parts struct {
	Stack, Active, Env string
	// Context is set if the environment is written as a right context, after ◁, and not as a list.
	Context bool
}

// The step limits that suit a linear system and a quadratic one.
const (
	linearLimit    = 1_000_000
	quadraticLimit = 2_000
)

// The sentences that systems share. State.Explain fills in the slots.
const (
	valueSentence = "<x> names an abstraction, which is already a value, so it moves to <env>."
	inertSentence = "<y> names an inert application, so <y> <z> is inert too, and <x> moves to <env>."
	freeSentence  = "<y> is free, so <y> <z> is inert, and <x> moves to <env>."
	copySentence  = "<y> names an abstraction, so <x> gets its own fresh copy of it to apply to <z>."
	mergeSentence = "The body of λ<w> merges into the code, with <z> for <w> and <v> for <x><scope>."
)

var slicedRules = []Transition{
	{Sea1, Settle, []string{"S | t[x←λy.u] | E  ⇝", "S | t | [x←λy.u]:E"}, valueSentence, ""},
	{Sea2, Settle, []string{"S | t[x←y z] | E  ⇝", "S | t | [x←y z]:E", "if E(y) is no λ"}, inertSentence, freeSentence},
	{Sea3, Pop, []string{"S:t[x←·] | z | E  ⇝", "S | t{x←z} | E"},
		"Only <v> is left, so the top slice resumes with <v> for <x><scope>.", ""},
	{E, Copy, []string{"S | t[x←y z] | E  ⇝", "S | t[x←(λw.u)ᵅ z] | E", "if E(y) = λw.u"}, copySentence, ""},
	{M, Push, []string{"S | t[x←(λy.u) w] | E  ⇝", "S:t[x←·] | u{y←w} | E"},
		"The body of λ<w> runs next with <z> for <w><scope>, while the rest waits for <x>.", ""},
}

var lazyRules = []Transition{
	{Delay, Suspend, []string{"S | t[x←b] | E  ⇝", "S | t | [x←b]*:E", "if t does not need x"},
		"Nothing needs <x> yet, so it moves to <env> unevaluated.", ""},
	{Force, Wake, []string{"S | t | E:[y←b]*:E'  ⇝", "S:t[y←·] | y'[y'←b] | E:E'", "if t needs y next"},
		"<x> is needed now, so it leaves <env> and runs as <v>, while all its uses wait.", ""},
	{Update, Share, []string{"S:t[y←·] | z | E  ⇝", "(S | t | E){y←z}", "if force pushed t"},
		"<x> has come to <v>, and every use of it gets that value. The work is never done again.", ""},
}

var underRules = []Transition{
	{In, Enter, []string{"S | z | E  ⇝", "S:z[f'←λx'.·] | u' | E", "if z reaches [f←λx.u]"},
		"The result reaches <x>, so a copy <v> of it is opened, and its body runs with <z> free.", ""},
	{Out, Leave, []string{"S:z[f'←λx'.·] | w | O:E  ⇝", "S | z | [f'←λx'.O⟨w⟩]:E", "if all that w reaches is done"},
		"The body of <x> is normal, so the copy closes round what <v> uses of the entries made in it.", ""},
}

// descriptions is the table of systems. Of two that are in lock step, the first has all the rules of the second.
var descriptions []Description

// The rows hold functions that read the table, so Go cannot initialise it where it is declared.
func init() {
	descriptions = []Description{
		Sliced: {
			Name: "sliced", Title: "Sliced POM", Short: "Sliced",
			Parts: Parts{Stack: "Slice stack", Active: "Active slice", Env: "Environment"},
			Final: "Final state", FirstLimit: linearLimit,
			Transitions: slicedRules, Under: underRules,
			run: runEngine(false), next: nextOfEngine, invariants: paperInvariants(literal.Sliced),
		},
		Natural: {
			Name: "natural", Title: "Natural POM", Short: "Natural",
			Parts: Parts{Active: "Active code", Env: "Right context", Context: true},
			Final: "Final state", FirstLimit: quadraticLimit,
			Transitions: []Transition{
				{Sea1, Settle, []string{"t[x←λy.u] ◁ R  ⇝", "t ◁ R⟨⟨·⟩[x←λy.u]⟩"}, valueSentence, ""},
				{Sea2, Settle, []string{"t[x←y z] ◁ R  ⇝", "t ◁ R⟨⟨·⟩[x←y z]⟩", "if R(y) is no λ"}, inertSentence, freeSentence},
				{E, Copy, []string{"t[x←y z] ◁ R  ⇝", "t[x←(λw.u)ᵅ z] ◁ R", "if R(y) = λw.u"}, copySentence, ""},
				{M, Merge, []string{"t[x←(λy.O⟨z⟩) w] ◁ R  ⇝", "O⟨t{x←z}⟩{y←w} ◁ R"}, mergeSentence, ""},
			},
			run: runLiterally(literal.Natural), next: nextOfMachine, invariants: paperInvariants(literal.Natural),
		},
		Calculus: {
			Name: "calculus", Title: "Calculus", Short: "the calculus",
			Parts: Parts{Active: "Term"},
			Final: "Normal form", FirstLimit: quadraticLimit, Chooses: true,
			Transitions: []Transition{
				{E, Copy, []string{"O⟨t[x←y z]⟩[y←λw.u]  →", "O⟨t[x←(λw.u) z]⟩[y←λw.u]"}, copySentence, ""},
				{M, Merge, []string{"t[x←(λy.O⟨z⟩) w]  →", "O⟨t{x←z}⟩{y←w}"}, mergeSentence, ""},
			},
			run: runLiterally(literal.Calculus), next: nextOfCalculus, invariants: paperInvariants(literal.Calculus),
		},
		Lazy: {
			Name: "lazy", Title: "Lazy POM", Short: "Lazy",
			Parts: Parts{Stack: "Slice stack", Active: "Active slice", Env: "Environment"},
			Final: "Final state", FirstLimit: linearLimit, ByNeed: true,
			Transitions: slices.Concat(slicedRules, lazyRules), Under: underRules,
			run: runEngine(true), next: nextOfEngine, invariants: paperInvariants(literal.Sliced),
		},
	}
}

// Systems lists the paper's three systems.
func Systems() []System { return []System{Sliced, Natural, Calculus} }

// AllSystems lists every system that [Run] accepts, the paper's first.
func AllSystems() []System {
	all := make([]System, len(descriptions))
	for i := range all {
		all[i] = System(i)
	}
	return all
}

// Describe returns the system's description. That of a system that does not exist has only names.
func (s System) Describe() *Description {
	if int(s) >= len(descriptions) {
		name := fmt.Sprintf("System(%d)", uint8(s))
		return &Description{Name: name, Title: name, Short: name}
	}
	return &descriptions[s]
}

// String is the system's name on the command line.
func (s System) String() string { return s.Describe().Name }

// Title is the system's name in a heading.
func (s System) Title() string { return s.Describe().Title }

// Rules lists the system's rules, apart from those under λ.
func (s System) Rules() []Rule {
	var own []Rule
	for _, t := range s.Describe().Transitions {
		own = append(own, t.Rule)
	}
	return own
}

// Transition returns a rule as the system has it, if it does.
func (s System) Transition(r Rule) (Transition, bool) {
	for _, transitions := range [...][]Transition{s.Describe().Transitions, s.Describe().Under} {
		if i := slices.IndexFunc(transitions, func(t Transition) bool { return t.Rule == r }); i >= 0 {
			return transitions[i], true
		}
	}
	return Transition{}, false
}

// ParseSystem is the inverse of [System.String].
func ParseSystem(name string) (System, error) {
	for _, s := range AllSystems() {
		if s.String() == name {
			return s, nil
		}
	}
	return 0, unknownSystem(name)
}

func unknownSystem(name string) error {
	var names []string
	for _, s := range AllSystems() {
		names = append(names, s.String())
	}
	return fmt.Errorf("found %q, expected %s", name, english.WordSeries(names, "or"))
}
