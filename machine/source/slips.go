package source

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// checkSlip warns about a free name that was probably meant to be something else.
func (s *resolver) checkSlip(n *node) {
	if !s.mayRemark(n.name) {
		return
	}
	if advice := cmp.Or(s.keywordAdvice(n), s.advice(n.name, n == s.function)); advice != "" {
		s.remark(Warning, n, quote(n.name)+" is a free variable; "+advice)
	}
}

// commandWords start the commands of other tools.
var commandWords = setOf("import include module open eval conf print load require normalize reduce Require Eval Compute")

// keywordAdvice explains a word that is a keyword in some notation, and was not read as one.
func (s *resolver) keywordAdvice(n *node) string {
	switch word := s.seen.declared[n.name]; {
	case word != "" && !s.seen.used[word]:
		return quote(word+" "+n.name+" = …") + " defines " + quote(word) + ", so leave that word out"
	case (n.name == "then" || n.name == "else") && s.dialect.conditionals:
		return "a conditional is written if c then a else b"
	case n.name == "then" || n.name == "else":
		return "the file binds or defines if, then or else, so these are names in it and make no conditional"
	case n == s.function && (n.name == "lambda" || n.name == "define"):
		return "Scheme's forms are (lambda (x y) t) and, on its own, (define f t)"
	case int(n.at) == s.entry.start && n == s.function && commandWords[n.name]:
		return "if it is another tool's command, leave it out"
	}
	return ""
}

func (s *resolver) advice(name string, applied bool) string {
	if firstLetter(name) == len(name) {
		return ""
	}
	var advice []string
	// Two letters are close to too much: no, as an argument, is no slip for not.
	near := s.speller.nearest(name, s.glossary)
	if synonym := synonyms[name]; applied && s.glossary.find(synonym) != nil {
		near = synonym
	}
	if near != "" && (applied || utf8.RuneCountInString(name) > 2 || strings.EqualFold(name, near)) {
		advice = append(advice, "did you mean "+quote(near)+"?")
	}
	if inside := s.variableIn(name); inside != "" {
		advice = append(advice, "to use the variable "+quote(inside)+" in it, put spaces between the names")
	}
	return strings.Join(advice, " Or, ")
}

// variableIn finds a variable in scope that is part of a name.
func (s *resolver) variableIn(name string) string {
	const longest = 16 // in bytes; it keeps the search linear
	if len(s.scope) == 0 {
		return ""
	}
	for start := range name {
		s.clock.tick()
		for end := min(len(name), start+longest); end > start; end-- {
			if _, found := s.levels[name[start:end]]; found && name[start:end] != "_" {
				return name[start:end]
			}
		}
	}
	return ""
}

// A speller finds the defined name that a free name is nearest to.
type speller struct {
	defined  []spelled
	answers  map[string]string
	compared int
}

type spelled struct {
	name, lower string
	length      int
}

// The speller gives up after maxComparisons, so that many names times many definitions stay cheap.
const (
	maxComparisons = 1_000_000
	longestSpelled = 64
)

// nearest is the defined name that differs from name by case and by one slip of the fingers,
// or two in a long name. It is empty if there is none.
func (s *speller) nearest(name string, g *glossary) string {
	if answer, found := s.answers[name]; found || s.compared > maxComparisons || len(name) > longestSpelled {
		return answer
	}
	if s.answers == nil {
		s.answers = map[string]string{}
		for d := range g.visible(0) {
			if length := utf8.RuneCountInString(d.name); length > 1 {
				s.defined = append(s.defined, spelled{d.name, strings.ToLower(d.name), length})
			}
		}
	}
	lower, length := strings.ToLower(name), utf8.RuneCountInString(name)
	best, allowed := "", 1
	if length >= 6 {
		allowed = 2
	}
	s.compared += len(s.defined) + 1
	for _, d := range s.defined {
		if d.length > length+allowed || d.length < length-allowed {
			continue
		}
		distance := levenshtein.ComputeDistance(lower, d.lower)
		if distance == 2 && swapped(lower, d.lower) {
			distance = 1
		}
		if distance < allowed || distance == allowed && (best == "" || commonStart(name, d.name) > commonStart(name, best)) {
			best, allowed = d.name, distance
		}
	}
	s.answers[name] = best
	return best
}

// commonStart is how many bytes two words start with alike.
func commonStart(a, b string) int {
	n := 0
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}

// swapped reports whether two words differ by the order of two neighbouring bytes.
func swapped(a, b string) bool {
	i := commonStart(a, b)
	return len(a) == len(b) && i+1 < len(a) && a[i] == b[i+1] && a[i+1] == b[i] && a[i+2:] == b[i+2:]
}
