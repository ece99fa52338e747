package scene

import (
	"fmt"
	"strings"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/machine/source"
)

// A Reading is the strip under the editor: what the text was taken to mean, or what is wrong with it.
type Reading struct {
	Read, Positive string
	Messages       []source.Message // an error first, if there is one
	Shown          int              // which of them is up
}

const readingHeight = 42

func (c *canvas) reading(reading *Reading, r shape.Rect) {
	label, text := font{shape.Sans, smallSize, c.Muted}, font{shape.Mono, textSize, c.Text}
	if len(reading.Messages) > 0 {
		m := &reading.Messages[reading.Shown]
		box := r
		if m.Severity != source.Error {
			box = cutRight(&r, r.W()*0.45)
		}
		c.message(box, reading)
		if m.Severity == source.Error {
			return
		}
	}
	for i, line := range [][2]string{{"Read as", reading.Read}, {"Positive", reading.Positive}} {
		y := r.Min.Y + 11 + 20*float64(i)
		c.write(shape.Pt(r.Min.X+4, y), line[0], label)
		c.fitted(shape.Pt(r.Min.X+68, y), r.Max.X, line[1], text)
	}
}

func (c *canvas) message(r shape.Rect, reading *Reading) {
	m, count := &reading.Messages[reading.Shown], len(reading.Messages)
	tone := c.Stack
	switch m.Severity {
	case source.Error:
		tone = c.Bad
	case source.Note:
		tone = c.Search
	case source.Warning:
	}
	c.box(r, smallCorner, shape.Style{Fill: tone.Fill, Stroke: tone.Ink, Width: 1})
	inner, f := r.Inset(3), font{shape.Sans, smallSize + 0.5, c.Text}
	inner.Min.X += 6
	hit := Hit{Rect: r, Kind: Message, Index: reading.Shown}
	if count > 1 {
		inner.Max.X = c.flush(shape.Pt(inner.Max.X-6, r.Centre().Y), fmt.Sprintf("%d of %d", hit.Index+1, count), font{shape.Sans, smallSize, tone.Ink})
	}
	if m.Line > 0 {
		place := fmt.Sprintf("%d:%d", m.Line, m.Column)
		inner.Min.X = c.write(shape.Pt(inner.Min.X, r.Centre().Y), place, font{shape.SansBold, textSize, tone.Ink}) + padding
	}
	if line, caret, ok := excerpt(m, inner.W()*0.4); ok && m.Severity == source.Error {
		code := font{shape.Mono, textSize - 1, c.Text}
		c.write(shape.Pt(inner.Min.X, r.Min.Y+14), line, code)
		c.write(shape.Pt(inner.Min.X+code.width(string([]rune(line + " ")[:caret])), r.Min.Y+33), "^", font{shape.MonoBold, code.size, tone.Ink})
		inner.Min.X += code.width(line) + 3*padding
	}
	text := []paragraph{f.paragraph(m.Text, inner.W()-padding, 2, 0)}
	inner.Min.Y = r.Centre().Y - height(text)/2
	c.paragraphs(inner, text)
	c.hit(hit)
}

// excerpt is the part of a message's line that fits width, and the index of its caret in that.
func excerpt(m *source.Message, width float64) (line string, caret int, ok bool) {
	line, under, _ := strings.Cut(m.Excerpt(), "\n")
	chars := []rune(strings.ReplaceAll(line, "\t", " "))
	caret = min(strings.IndexByte(under, '^'), len(chars))
	room := int(width / shape.Mono.Width("x", textSize-1))
	if caret < 0 || room < 8 {
		return "", 0, false
	}
	first := max(caret-room*2/3, 0)
	return string(chars[first:min(first+room, len(chars))]), caret - first, true
}
