package source

import (
	"slices"
	"strings"
	"unicode"

	"github.com/dustin/go-humanize/english"
)

// This file takes the names that textbooks use, such as TRUE and PLUS, to the prelude.

// synonyms are other words for the prelude's names and for numerals.
var synonyms = func() map[string]string {
	all := map[string]string{}
	for name, words := range map[string]string{
		"add": "plus", "sub": "minus subtract", "mul": "mult times multiply", "pow": "exp power", "iszero": "is_zero zero? zerop",
		"eq": "equal", "leq": "le", "fst": "first", "snd": "second", "head": "car hd", "tail": "cdr tl", "isnil": "null is_nil null? isempty",
		"if": "ifthenelse ite", "I": "id", "0": "zero", "1": "one", "2": "two", "3": "three", "4": "four", "5": "five",
		"6": "six", "7": "seven", "8": "eight", "9": "nine", "10": "ten",
	} {
		for word := range strings.FieldsSeq(words) {
			all[word] = name
		}
	}
	return all
}()

// customaryFor is the prelude's name or the numeral that a word in capitals stands for, or "".
func (g *glossary) customaryFor(word string) string {
	capitals := len(word) > 1 && !strings.ContainsFunc(word, unicode.IsLower)
	if g.outer == nil || !capitals && word != "True" && word != "False" {
		return ""
	}
	lower := strings.ToLower(word)
	if g.outer.byName[lower] != nil {
		return lower
	}
	return synonyms[lower]
}

// customary resolves an operator or a customary name, and reports whether n is one.
// It also gives n the prelude's name for it, unless something else has that name there.
func (s *resolver) customary(n *node) bool {
	name, isOperator := operators[n.name]
	if isOperator && s.glossary.outer == nil {
		s.fail(int(n.at), quote(n.name)+" is the prelude's "+name+", and the prelude has been left out")
	}
	if !isOperator {
		name = s.glossary.customaryFor(n.name)
	}
	if name == "" {
		return false
	}
	d, meaning := s.glossary.outer.byName[name], "the prelude's "+name
	if d == nil {
		meaning = "the numeral " + name
	}
	if !isOperator {
		s.remark(Note, n, "read "+quote(n.name)+" as "+meaning)
	}
	if name == "if" {
		s.hazards |= eagerIf
	}
	typed := n.name
	n.name = name
	if d == nil {
		s.numeral(n)
	} else {
		s.use(n, d)
	}
	if _, hidden := s.levels[name]; hidden || s.glossary.find(name) != d {
		n.name = typed
	}
	return true
}

// capitals are the names of one capital letter that an entry does not bind.
type capitals struct {
	anyFree bool
	prelude []*node // the first use of each
}

func (c *capitals) add(n *node) {
	letter := strings.TrimRightFunc(n.name, func(r rune) bool { return ornament(r) || digit(r) })
	switch {
	case len(letter) != 1 || !unicode.IsUpper(rune(letter[0])):
	case n.form == free:
		c.anyFree = true
	case n.definition.prelude && !slices.ContainsFunc(c.prelude, func(other *node) bool { return other.name == n.name }):
		c.prelude = append(c.prelude, n)
	}
}

// noteCapitals points out the B of "A B", which looks as free as the A.
func (s *resolver) noteCapitals() {
	if !s.capitals.anyFree || s.capitals.prelude == nil {
		return
	}
	var names []string
	for _, n := range s.capitals.prelude {
		names = append(names, quote(n.name))
	}
	s.remark(Note, s.capitals.prelude[0], english.WordSeries(names, "and")+
		english.PluralWord(len(names), " is the prelude's combinator, not a free variable", " are the prelude's combinators, not free variables"))
}
