package source_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/pomelo/pomelo/machine/source"
)

func TestDecodeUnicode(t *testing.T) {
	for _, e := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	} {
		for _, want := range []string{"", "a", "Ω", "λx.x\n", "# 恒等関数を一つ定義する\n𝜆𝑥.𝑥[y←x₁]\n\nb"} {
			for _, end := range []string{"\n", "\r\n", "\r"} {
				data, err := e.NewEncoder().Bytes([]byte(strings.ReplaceAll(want, "\n", end)))
				if err != nil {
					t.Fatal(err)
				}
				if got, notes, err := source.Decode(data); got != want || notes != nil || err != nil {
					t.Errorf("%v: %q decodes to %q, %v, %v", e, data, got, notes, err)
				}
			}
		}
	}
}

func TestDecodeLegacy(t *testing.T) {
	for _, c := range []struct{ data, text, message string }{
		{"# na\xefve \x97 \xeb\r\n\\x.x", "# naïve — ë\n\\x.x", "1:5: note: the file is not UTF-8"},
		{"λx.x # \xe9", "λx.x # é", "1:8: note"},
		{"\\x\x92.\xa0x\x92", "\\x’.\u00a0x’", "1:3: note"},
		{"# \xe9\n\\\xe9t\xe9.\xe9t\xe9", "# é\n\\été.été", `2:2: warning: the file is not UTF-8, so this letter was read as "é"`},
		{"a\n\xebx.x", "", `2:1: the file's encoding is a legacy code page, and the byte 0xEB depends on which: it is "ë" in Windows-1252 and "λ" in Windows-1253`},
		{"\x83\xc9x.x", "", "Shift JIS (Windows-932); save the file as UTF-8"},
		{"PK\x03\x04\x00\x00\x08\x00abcdefghi", "", "not text"},
	} {
		text, notes, err := source.Decode([]byte(c.data))
		if len(notes) == 1 {
			err = notes[0]
		}
		if text != c.text || err == nil || !strings.Contains(err.Error(), c.message) {
			t.Errorf("%q decodes to %q with %v, want %q with %q", c.data, text, err, c.text, c.message)
		}
	}
}
