package source

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const zeroWidthSpace = '\u200b'

// plain is the keyboard's spelling of a character pasted from typeset text.
func plain(r rune) rune {
	switch {
	case r < utf8.RuneSelf:
		return r
	case strings.ContainsRune("′’‘´\u02b9\u0374ʼ", r):
		return '\''
	case strings.ContainsRune("−–‐‑", r):
		return '-'
	case 0x1d400 <= r && r <= 0x1d7ff, r == 'ℎ', 0xff01 <= r && r <= 0xff5e: // mathematical and full-width forms
		r, _ = utf8.DecodeRuneInString(norm.NFKC.String(string(r)))
	}
	return r
}

// spelledOut are the characters that stand for several.
var spelledOut = strings.NewReplacer("″", "''", "‴", "'''", "⁗", "''''",
	"ﬀ", "ff", "ﬁ", "fi", "ﬂ", "fl", "ﬃ", "ffi", "ﬄ", "ffl")

// spelling is the name that a run of name characters stands for.
func spelling(typed string) string {
	if strings.IndexFunc(typed, func(r rune) bool { return r >= utf8.RuneSelf || r == joint }) < 0 {
		return typed
	}
	return norm.NFC.String(spelledOut.Replace(strings.Map(func(r rune) rune {
		if invisible(r) {
			return -1
		}
		return plain(r)
	}, typed)))
}

func invisible(r rune) bool {
	return r == joint || r >= utf8.RuneSelf && unicode.In(r, unicode.Cf, unicode.Variation_Selector)
}

func blank(r rune) bool { return r == gap || unicode.IsSpace(r) || invisible(r) }

func digit(r rune) bool { return '0' <= r && r <= '9' }

// letter reports whether a plain character starts a variable, when a variable is one letter.
func letter(r rune) bool {
	if r < utf8.RuneSelf {
		return unicode.IsLetter(r) || r == '_'
	}
	return r != 'λ' && unicode.IsLetter(r) && !unicode.Is(unicode.Lm, r)
}

// startsName reports whether a name may start with a plain character.
func startsName(r rune) bool { return letter(r) || unicode.IsDigit(r) || r == '?' }

// ornament reports whether a plain character is a prime, a subscript or an accent.
func ornament(r rune) bool {
	return r == '\'' || r >= utf8.RuneSelf &&
		('₀' <= r && r <= '₉' || strings.ContainsRune("″‴⁗", r) || unicode.In(r, unicode.Lm, unicode.M))
}

// firstLetter is the length of the first variable of a word that is read in letters:
// a letter with the digits, primes and subscripts after it, or a numeral. x_1 is one variable.
func firstLetter(word string) int {
	for i, r := range word {
		r = plain(r)
		if i > 0 && letter(r) && (r != '_' || i+1 == len(word) || !digit(rune(word[i+1]))) {
			return i
		}
	}
	return len(word)
}

func isNumeral(name string) bool {
	return !strings.ContainsFunc(name, func(r rune) bool { return !digit(r) })
}
