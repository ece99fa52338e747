package source

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode makes text of a file's bytes, with \n for every line end. It reads UTF-8, UTF-16 and
// UTF-32, and a legacy code page where the choice of page cannot change what a term does.
// Its error is a [*Message].
func Decode(data []byte) (text string, notes []Message, err error) {
	if len(data) >= MaxFileSize {
		return "", nil, fileTooLarge()
	}
	if wide := wideEncoding(data); wide != nil {
		data, err = wide.NewDecoder().Bytes(data)
		if err != nil {
			return "", nil, &Message{Line: 1, Column: 1, Text: "cannot decode the file: " + err.Error()}
		}
	}
	// Old editors end a file with Ctrl-Z, and some programs pad one with zeros.
	text = Tidy(strings.TrimRight(string(data), "\x00\x1a"))
	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", nil, newDocument(text).message(Error, at, "found a zero byte, so this is not text in UTF-8 or UTF-16")
	}
	if utf8.ValidString(text) {
		return text, nil, nil
	}
	return decodeLegacy(text)
}

// wideEncoding recognises UTF-16 and UTF-32, by their mark or by where the high bytes fall.
func wideEncoding(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	// The high byte of a Latin or Greek letter is below any byte of narrow text.
	var high [4]int
	sample := data[:min(len(data), 4096)]
	for i, b := range sample {
		if b < '\t' {
			high[i%4]++
		}
	}
	even, odd, quarter := high[0]+high[2], high[1]+high[3], len(sample)/4
	switch {
	case starts("\xef\xbb\xbf") || len(data) < 2:
		return nil
	case starts("\xff\xfe\x00\x00") || high[2]+high[3] == 2*quarter && high[0] < quarter:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff") || high[0]+high[1] == 2*quarter && high[3] < quarter:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe") || len(data)%2 == 0 && odd > 4*even && odd > quarter/2:
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	case starts("\xfe\xff") || len(data)%2 == 0 && even > 4*odd && even > quarter/2:
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	}
	return nil
}

// decodeLegacy reads the bytes that are not UTF-8 as Windows-1252.
func decodeLegacy(raw string) (string, []Message, error) {
	var text strings.Builder
	var worst remark
	inComment := false
	for i := 0; i < len(raw); {
		r, size := utf8.DecodeRuneInString(raw[i:])
		inComment = r != '\n' && (inComment || startsComment(raw[i:]))
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(raw[i])
			if severity := legacyRisk(raw[i], inComment); worst.text == "" || severity < worst.severity {
				worst = remark{severity, text.Len(), legacyText(severity, raw[i:])}
			}
		}
		text.WriteRune(r)
		i += size
	}
	message := newDocument(text.String()).message(worst.severity, worst.at, worst.text)
	if worst.severity == Error {
		return "", nil, message
	}
	return text.String(), []Message{*message}, nil
}

// legacyRisk is what a wrong guess of the code page could do with a byte:
// nothing to a term (Note), misspell a name (Warning) or change a term (Error).
func legacyRisk(b byte, inComment bool) Severity {
	const noBreakSpace, apostrophe = 0xa0, 0x92
	greek := charmap.Windows1253.DecodeByte(b)
	switch {
	case inComment || b == noBreakSpace || b == apostrophe:
		return Note
	case b >= 0xc0 && unicode.IsLetter(rune(b)) && greek != 'λ' && greek != 'Ω':
		return Warning
	}
	return Error
}

// wideLambdas has λ in the code pages that take two bytes for it.
var wideLambdas = map[string]string{
	"\x83\xc9": "Shift JIS (Windows-932)",
	"\xa6\xcb": "GBK (Windows-936) or EUC-JP",
	"\xa5\xeb": "EUC-KR (Windows-949)",
	"\xa3\x67": "Big5 (Windows-950)",
}

// legacyText is the message about the first byte of rest.
func legacyText(severity Severity, rest string) string {
	b := rest[0]
	western, greek := charmap.Windows1252.DecodeByte(b), charmap.Windows1253.DecodeByte(b)
	switch severity {
	case Note:
		return "the file is not UTF-8, so it was read in the code page Windows-1252"
	case Warning:
		return fmt.Sprintf(`the file is not UTF-8, so this letter was read as "%c", in the code page Windows-1252; `+
			"save the file as UTF-8 if that is wrong", western)
	}
	meaning := fmt.Sprintf(`"%c" in Windows-1252`, western)
	if page := wideLambdas[rest[:min(2, len(rest))]]; page != "" {
		meaning += ` and starts "λ" in ` + page
	} else if greek != western {
		meaning += fmt.Sprintf(` and "%c" in Windows-1253`, greek)
	}
	return fmt.Sprintf("the file's encoding is a legacy code page, and the byte 0x%02X depends on which: it is %s; "+
		"save the file as UTF-8", b, meaning)
}
