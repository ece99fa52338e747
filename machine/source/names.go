package source

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Names is how to read xx: as one name, or as x applied to x.
type Names uint8

const (
	// Auto takes letters only where words would leave a variable free and letters leave none.
	Auto Names = iota
	// Words reads xx as one name.
	Words
	// Letters reads xx as x x. A variable is one letter with the digits, primes and subscripts
	// after it, and defined names stay whole.
	Letters
)

var namesText = []string{Auto: "auto", Words: "words", Letters: "letters"}

// String is "auto", "words" or "letters".
func (n Names) String() string {
	if int(n) >= len(namesText) {
		return fmt.Sprintf("Names(%d)", uint8(n))
	}
	return namesText[n]
}

// ParseNames is the inverse of [Names.String].
func ParseNames(text string) (Names, error) {
	if i := slices.Index(namesText, strings.ToLower(text)); i >= 0 {
		return Names(i), nil
	}
	return Auto, fmt.Errorf("found %q, expected auto, words or letters", text)
}

// settleNames picks a reading for each entry, and resolves it.
func (r *reader) settleNames(entries []*entry, names Names) {
	for _, e := range entries {
		if names == Letters && e.several {
			e.body, _ = r.reparse(e)
		}
		e.reading = r.resolve(e.body, true)
	}
	if names == Auto {
		r.guessLetters(entries)
	}
}

// guessLetters takes letters for each entry that only letters close. If there is one, and none that
// only words close, the file is written in letters: then λfx.fx, which both close, has two parameters.
func (r *reader) guessLetters(entries []*entry) {
	var closed []*entry
	needed := false
	for _, e := range entries {
		if e.several && !e.open {
			closed = append(closed, e)
		} else if e.several {
			if letters, split := r.tryLetters(e, "as words would leave a variable free"); split && !letters.open {
				e.reading, needed = letters, true
			}
		}
	}
	if !needed {
		return
	}
	changed := map[*entry]reading{}
	for _, e := range closed {
		letters, split := r.tryLetters(e, "like the rest of the file")
		if letters.open {
			return
		}
		if split {
			changed[e] = letters
		}
	}
	for e, letters := range changed {
		e.reading = letters
	}
}

// tryLetters reads an entry in letters, with a note, and reports whether that split any word.
// A reading that passes a limit counts as open.
func (r *reader) tryLetters(e *entry, why string) (letters reading, split bool) {
	at, err := -1, error(nil)
	func() {
		defer catch(&err)
		var body node
		body, at = r.reparse(e)
		letters = r.resolve(body, false)
	}()
	if refusal := (*Message)(nil); errors.As(err, &refusal) {
		return reading{open: true}, true
	} else if err != nil {
		panic(failure{err})
	}
	if at < 0 || letters.open {
		return letters, at >= 0
	}
	l := lexer{text: r.text}
	word := spelling(r.text[at:l.wordEnd(at, false)])
	letters.nameRemarks = []remark{{Note, at, fmt.Sprintf("read each letter as a variable, %s: %s is %s",
		why, quote(word), quote(spaced(word, r.text[:at])))}}
	return letters, true
}

// spaced puts spaces between the first letters of a word that follows some text.
func spaced(word, before string) string {
	var letters []string
	if rest, found := strings.CutPrefix(word, "lambda"); found && strings.HasSuffix(before, `\`) {
		letters, word = []string{"lambda"}, rest
	}
	for word != "" && len(letters) < 40 {
		n := firstLetter(word)
		letters, word = append(letters, word[:n]), word[n:]
	}
	return strings.Join(letters, " ")
}

// reparse parses an entry in letters. It returns the offset of the first word that it split, or -1.
// The names of the glossary stay whole, and so do those that the entry shares with let or [x←u].
func (r *reader) reparse(e *entry) (body node, split int) {
	local := map[string]bool{}
	var collect func(n *node)
	collect = func(n *node) {
		if n.form == binding && len(n.name) > 1 {
			local[n.name] = true
		}
		for i := range n.parts {
			collect(&n.parts[i])
		}
	}
	collect(&e.body)
	p := r.parserAt(e.start, e.indent, func(word string) bool { return local[word] || r.glossary.find(word) != nil })
	body = p.entry().body
	split = p.lexer.split - 1
	if split >= p.token.at {
		split = -1 // the word starts the next entry
	}
	return body, split
}
