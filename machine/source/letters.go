package source

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// This file decides where xy is x applied to y.

// guessLetters takes letters for each entry that words leave open and that letters close or fit better.
// If there is one, and none that only words close, the file is written in letters: then λfx.fx, which
// both close, has two parameters.
func (r *reader) guessLetters(entries []*entry) {
	var closed []*entry
	needed := false
	for _, e := range entries {
		if e.several && !e.open {
			closed = append(closed, e)
		} else if e.several && r.takeLetters(e) {
			needed = true
		}
	}
	if needed && r.followLetters(closed) || slices.ContainsFunc(entries, func(e *entry) bool { return e.spaced }) {
		return
	}
	for _, e := range closed {
		if letters, at := r.inLetters(e); at >= 0 && !letters.open {
			r.noteWords(e, r.fitOf(&e.reading, &letters))
		}
	}
}

// takeLetters reads an open entry in letters if that is better, and reports whether it did.
func (r *reader) takeLetters(e *entry) bool {
	letters, at := r.inLetters(e)
	switch {
	case at < 0:
		return false
	case !letters.open:
		e.reading = r.noteLetters(letters, at, "as words would leave a variable free")
		return true
	case e.spaced:
		return false
	}
	fit := r.fitOf(&e.reading, &letters)
	if fit.word || !fit.letters {
		r.noteWords(e, fit)
		return false
	}
	e.reading = r.noteLetters(letters, at, "as no two names are spaced apart")
	return true
}

// followLetters reads closed entries in letters, if all of them stay closed.
func (r *reader) followLetters(closed []*entry) bool {
	changed := map[*entry]reading{}
	for _, e := range closed {
		letters, at := r.inLetters(e)
		if letters.open {
			return false
		}
		if at >= 0 {
			changed[e] = r.noteLetters(letters, at, "like the rest of the file")
		}
	}
	for e, letters := range changed {
		e.reading = letters
	}
	return true
}

// inLetters reads an entry in letters, and returns the offset of the first word that it split, or -1.
// A reading that is refused counts as open.
func (r *reader) inLetters(e *entry) (letters reading, at int) {
	r.guessing = true
	refusal := attempt(func() {
		var body node
		body, at = r.reparse(e)
		letters = r.resolve(e, body)
	})
	r.guessing = false
	if refusal != nil {
		return reading{open: true}, -1
	}
	return letters, at
}

func (r *reader) noteLetters(letters reading, at int, why string) reading {
	l := lexer{text: r.code}
	word := spelling(r.code[at:l.wordEnd(at, false)])
	letters.nameRemarks = append(letters.nameRemarks, remark{Note, at, fmt.Sprintf("read each letter as a variable, %s: %s is %s",
		why, quote(word), quote(spaced(word, r.code[:at])))})
	return letters
}

// noteWords says that words were taken, if letters were plausible too and nothing else has been said.
func (r *reader) noteWords(e *entry, f fit) {
	if n := f.doubtful; n != nil && !f.word && e.nameRemarks == nil {
		e.nameRemarks = []remark{{Note, int(n.at), fmt.Sprintf("read %s as one name; for %s, put spaces between the letters",
			quote(n.name), quote(spaced(n.name, "")))}}
	}
}

// A fit is what the names of several letters in an entry show.
type fit struct {
	word     bool  // one of them looks like a word
	letters  bool  // one is better read in letters
	doubtful *node // the first, if there is any
}

// fitOf compares each name that an entry uses with the letters that it splits into.
func (r *reader) fitOf(words, letters *reading) (f fit) {
	whole, split := namesIn(&words.body), namesIn(&letters.body)
	alone := map[string]bool{} // the free names
	for _, n := range whole {
		alone[n.name] = alone[n.name] || n.form == free
	}
	for _, n := range whole {
		for len(split) > 0 && split[0].at < n.at {
			split = split[1:]
		}
		count := 0
		for count < len(split) && split[count].at < n.end {
			count++
		}
		if count > 1 {
			f.doubtful = cmp.Or(f.doubtful, n)
			word, better := r.judge(n, split[:count], alone)
			f.word, f.letters = f.word || word, f.letters || better
		}
	}
	return f
}

// judge says whether a name looks like a word, and whether anything speaks for its letters.
func (r *reader) judge(n *node, letters []*node, alone map[string]bool) (word, better bool) {
	var all, unexplained []rune
	for _, letter := range letters {
		first, _ := utf8.DecodeRuneInString(letter.name)
		all = append(all, first)
		switch {
		case letter.form == free || n.form == bound:
			unexplained = append(unexplained, first)
			better = better || n.form == bound && alone[letter.name] // the v of (λuv.uv)v
		case letter.form == bound || len(letters) > 2: // the p of λp.pq, and the K of Kab but not the I of Id
			better = true
		}
	}
	slices.Sort(unexplained)
	unexplained = slices.Compact(unexplained)
	const tooMany = 4
	word = !consecutive(unexplained) && (len(unexplained) >= tooMany || strings.ContainsAny(n.name, "aeiou"))
	// A run such as xyz, bound as one name or straight after a bracket, is how textbooks write.
	return word, better || consecutive(all) && (n.form == bound || n.at > 0 && r.code[n.at-1] == ')')
}

func consecutive(letters []rune) bool {
	for i := 1; i < len(letters); i++ {
		if letters[i] != letters[i-1]+1 {
			return false
		}
	}
	return true
}

// namesIn lists the uses of names in the order of the text.
func namesIn(body *node) []*node {
	var names []*node
	body.walk(func(n *node) {
		if n.isName() {
			names = append(names, n)
		}
	})
	slices.SortStableFunc(names, func(a, b *node) int { return int(a.at - b.at) })
	return names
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
// Keywords and hyphenated names stay whole, as do those of the glossary, those that stand for them,
// and those that the entry shares with let or [x←u].
func (r *reader) reparse(e *entry) (body node, split int) {
	local := map[string]bool{}
	e.body.walk(func(n *node) {
		if n.form == binding && len(n.name) > 1 {
			local[n.name] = true
		}
	})
	p := r.parserAt(e.start, e.indent, func(word string) bool {
		return local[word] || r.seen.keywords[word] || strings.Contains(word, "-") ||
			r.glossary.find(word) != nil || r.glossary.customaryFor(word) != ""
	})
	p.recursive = e.style == byLetRec
	body = p.entry().body
	split = p.lexer.split - 1
	if split >= p.token.at {
		split = -1 // the word starts the next entry
	}
	return body, split
}
