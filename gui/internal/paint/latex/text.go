// Package latex writes terms, states and runs for pdflatex. It uses no package,
// so that its output can be pasted into any document.
package latex

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// symbols are the characters beyond ASCII that the standard maths fonts have.
var symbols = func() map[rune]string {
	all := map[rune]string{'ο': "o", 'ς': `\varsigma `, 'ᵅ': `{}^{\alpha}`, '′': "'", '−': "-", '⟨': `\langle `, '⟩': `\rangle `}
	for _, pair := range strings.Fields(`αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda
		μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi
		ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ←leftarrow →rightarrow ⇝rightarrow ·cdot ×times ≤leq ≥geq ≠neq ≡equiv
		∞infty ◁triangleleft ▸triangleright …ldots`) {
		chars := []rune(pair)
		all[chars[0]] = `\` + string(chars[1:]) + " "
	}
	for i, digit := range []rune("⁰¹²³⁴⁵⁶⁷⁸⁹") {
		all[digit], all['₀'+rune(i)] = fmt.Sprintf("{}^{%d}", i), fmt.Sprintf("{}_{%d}", i)
	}
	return all
}()

var (
	letters = map[rune]string{
		'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'ł': `\l{}`, 'Ł': `\L{}`,
		'‘': "`{}", '’': "'{}", '“': "``{}", '”': "''{}", '–': "--{}", '—': "---{}", '-': "-{}", '\'': "'{}",
	}
	accents = map[rune]string{
		0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x304: "=", 0x306: "u", 0x307: ".", 0x308: `"`,
		0x30a: "r", 0x30b: "H", 0x30c: "v", 0x327: "c",
	}
)

// Text makes text come out as itself in a paragraph. A character that the standard fonts lack
// comes out as its code point.
func Text(text string) string {
	var out strings.Builder
	for _, char := range norm.NFC.String(text) {
		parts := []rune(norm.NFD.String(string(char)))
		switch {
		case unicode.IsSpace(char) || unicode.IsControl(char):
			out.WriteByte(' ')
		case strings.ContainsRune("\"#$%&<>\\^_`{|}~", char): // the typewriter font has all of ASCII
			fmt.Fprintf(&out, `{\normalfont\ttfamily\char%d}`, char)
		case letters[char] != "":
			out.WriteString(letters[char])
		case char <= unicode.MaxASCII:
			out.WriteRune(char)
		case symbols[char] != "":
			out.WriteString("$" + symbols[char] + "$")
		case len(parts) == 2 && parts[0] <= unicode.MaxASCII && unicode.IsLetter(parts[0]) && accents[parts[1]] != "":
			fmt.Fprintf(&out, `\%s{%c}`, accents[parts[1]], parts[0])
		default:
			fmt.Fprintf(&out, `{\normalfont\ttfamily U+%04X}`, char)
		}
	}
	return out.String()
}

// name sets a variable in maths mode.
func name(text string) string {
	stem := strings.TrimRight(text, "₀₁₂₃₄₅₆₇₈₉")
	subscript := strings.Map(func(c rune) rune { return c - '₀' + '0' }, text[len(stem):])
	bare := strings.TrimRight(stem, "'")
	out := `\mbox{\itshape ` + Text(bare) + `}`
	if chars := []rune(bare); len(chars) == 1 && symbols[chars[0]] != "" {
		out = symbols[chars[0]]
	} else if !strings.ContainsFunc(bare, func(c rune) bool { return c > unicode.MaxASCII || !unicode.IsLetter(c) && !unicode.IsDigit(c) }) {
		out = bare
		if len(bare) > 1 {
			out = `\mathit{` + bare + `}`
		}
	}
	out += stem[len(bare):]
	if subscript != "" {
		out += "_{" + subscript + "}"
	}
	return out
}
