package document

import (
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/pomelo/pomelo/machine/source"
)

// A format is how a file spells its text. The zero value is plain UTF-8 with \n.
type format struct {
	marked  encoding.Encoding // that of its byte-order mark, if it has one
	lineEnd string
}

// markedEncodings are in an order in which no mark starts a later one.
var markedEncodings = []struct {
	mark     string
	encoding encoding.Encoding
}{
	{"\xef\xbb\xbf", unicode.UTF8BOM},
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)},
	{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.UseBOM)},
	{"\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
	{"\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
}

// formatOf finds a file's byte-order mark, and the line end that it has most of.
func formatOf(raw string) (f format) {
	for _, e := range markedEncodings {
		if strings.HasPrefix(raw, e.mark) {
			f.marked = e.encoding
			raw, _ = e.encoding.NewDecoder().String(raw) // it puts U+FFFD for what is wrong, and does not fail
			break
		}
	}
	raw = strings.ReplaceAll(raw, "\x00", "") // the high bytes of UTF-16 without a mark
	both := strings.Count(raw, "\r\n")
	switch feeds, returns := strings.Count(raw, "\n")-both, strings.Count(raw, "\r")-both; {
	case both > feeds && both >= returns:
		f.lineEnd = "\r\n"
	case returns > feeds && returns > both:
		f.lineEnd = "\r"
	}
	return f
}

func (f format) encode(text string) (string, error) {
	if f.lineEnd != "" {
		text = strings.ReplaceAll(source.Tidy(text), "\n", f.lineEnd)
	}
	if f.marked == nil {
		return text, nil
	}
	return f.marked.NewEncoder().String(text)
}
