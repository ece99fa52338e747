// Package svg writes pictures as SVG.
//
// Glyphs are outlines, so a picture looks the same wherever it is opened, with no font installed.
// Invisible text lies over them, to be searched and selected.
package svg

import (
	"fmt"
	"html"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
)

// em is the size of glyph outlines, in their own whole units.
const em = 1024

// A Writer writes pictures into one document, defining each glyph once for them all.
type Writer struct {
	out    io.Writer
	glyphs map[shape.Glyph]int
	order  []shape.Glyph
	clips  int
	err    error
}

// NewWriter returns a Writer to out.
func NewWriter(out io.Writer) *Writer { return &Writer{out: out, glyphs: map[shape.Glyph]int{}} }

// markup writes format with args in place of its %s marks. Text must go through escape.
func (w *Writer) markup(format string, args ...string) {
	if w.err == nil {
		_, w.err = io.WriteString(w.out, fill(format, args))
	}
}

// Err is the first error of any write.
func (w *Writer) Err() error { return w.err }

func fill(format string, args []string) string {
	var text strings.Builder
	for _, arg := range args {
		before, after, _ := strings.Cut(format, "%s")
		text.WriteString(before)
		text.WriteString(arg)
		format = after
	}
	return text.String() + format
}

// escape makes text safe in an element or an attribute.
func escape(text string) string {
	return html.EscapeString(strings.Map(func(c rune) rune {
		if unicode.IsControl(c) || c == 0xfffe || c == 0xffff {
			return ' '
		}
		return c
	}, text))
}

// number prints a coordinate.
func number(x float64) string { return strconv.FormatFloat(math.Round(x*100)/100+0, 'f', -1, 64) }

// Open starts an svg element that shows a picture of the given size at a scale.
func (w *Writer) Open(size shape.Point, scale float64, title string) {
	w.markup(`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="%s" height="%s" `+
		`viewBox="0 0 %s %s" stroke-linecap="round" stroke-linejoin="round">`+"\n<title>%s</title>\n",
		number(math.Round(size.X*scale)), number(math.Round(size.Y*scale)), number(size.X), number(size.Y), escape(title))
}

// Close ends an svg element.
func (w *Writer) Close() { w.markup("</svg>\n") }

// Picture writes p with its top left corner at a place.
func (w *Writer) Picture(p *shape.Picture, at shape.Point) {
	w.markup(`<g transform="translate(%s %s)"><g>`+"\n", number(at.X), number(at.Y))
	if p.Background.A != 0 {
		w.rect(shape.Rect{Max: p.Size}, paint("fill", p.Background))
	}
	for _, s := range p.Shapes {
		switch s := s.(type) {
		case shape.Box:
			w.rect(s.Rect, ` rx="`+number(s.Corner())+`"`+style(s.Style))
		case shape.Curve:
			w.path(s.Points, "C", "", s.Style)
		case shape.Line:
			w.path(s.Points, "L", "", s.Style)
		case shape.Polygon:
			w.path(s.Points, "L", "Z", s.Style)
		case shape.Text:
			w.text(s)
		case shape.Clip:
			w.clip(s.Rect)
		}
	}
	w.markup("</g></g>\n")
}

func (w *Writer) clip(r shape.Rect) {
	if r == (shape.Rect{}) {
		w.markup("</g><g>\n")
		return
	}
	w.clips++
	id := strconv.Itoa(w.clips)
	w.markup(`</g><clipPath id="c%s">`, id)
	w.rect(r, "")
	w.markup(`</clipPath><g clip-path="url(#c%s)">`+"\n", id)
}

func (w *Writer) rect(r shape.Rect, attributes string) {
	w.markup(`<rect x="%s" y="%s" width="%s" height="%s"%s/>`+"\n",
		number(r.Min.X), number(r.Min.Y), number(max(r.W(), 0)), number(max(r.H(), 0)), attributes)
}

func (w *Writer) path(points []shape.Point, command, end string, s shape.Style) {
	data := make([]string, len(points))
	for i, p := range points {
		data[i] = number(p.X) + "," + number(p.Y)
	}
	w.markup(`<path d="M%s%s%s%s"%s/>`+"\n", data[0], command, strings.Join(data[1:], " "), end, style(s))
}

// Hex is a colour as #rrggbb, without its opacity.
func Hex(c shape.Color) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

func paint(property string, c shape.Color) string {
	switch c.A {
	case 0:
		return " " + property + `="none"`
	case 0xff:
		return fmt.Sprintf(` %s="%s"`, property, Hex(c))
	default:
		return fmt.Sprintf(` %s="%s" %[1]s-opacity="%[3]s"`, property, Hex(c), number(float64(c.A)/0xff))
	}
}

func style(s shape.Style) string {
	text := paint("fill", s.Fill)
	if s.Stroke.A != 0 && s.Width > 0 {
		text += paint("stroke", s.Stroke) + ` stroke-width="` + number(s.Width) + `"`
		if s.Dash > 0 {
			text += ` stroke-dasharray="` + number(s.Dash) + `"`
		}
	}
	return text
}

func (w *Writer) text(t shape.Text) {
	w.markup(`<g transform="translate(%s %s) scale(%s)"%s>`,
		number(t.At.X), number(t.At.Y), strconv.FormatFloat(t.Size/em, 'f', 6, 64), paint("fill", t.Color))
	x := 0.0
	for _, char := range t.Text {
		g := t.Face.Glyph(char)
		if char != ' ' {
			if _, known := w.glyphs[g]; !known {
				w.glyphs[g], w.order = len(w.order), append(w.order, g)
			}
			w.markup(`<use xlink:href="#g%s" x="%s"/>`, strconv.Itoa(w.glyphs[g]), number(math.Round(x)))
		}
		x += g.Advance * em
	}
	w.markup(`</g><text x="%s" y="%s" font-size="%s" textLength="%s" fill-opacity="0">%s</text>`+"\n",
		number(t.At.X), number(t.At.Y), number(t.Size), number(x*t.Size/em), escape(t.Text))
}

// Glyphs defines all the glyphs used so far. It belongs inside an svg element, once a document.
func (w *Writer) Glyphs() {
	w.markup("<defs>\n")
	for id, g := range w.order {
		w.markup(`<path id="g%s" d="%s"/>`+"\n", strconv.Itoa(id), Outline(g, em))
	}
	w.markup("</defs>\n")
}

// Outline is the path data of a glyph, in whole units of which an em has so many.
func Outline(g shape.Glyph, em int) string {
	segments, _ := g.Face.Font().LoadGlyph(nil, g.Index, fixed.I(em), nil) // none if it has no outline
	var data strings.Builder
	for _, s := range segments {
		data.WriteByte("MLQC"[s.Op])
		for _, p := range s.Args[:max(s.Op, sfnt.SegmentOpLineTo)] {
			fmt.Fprintf(&data, "%d %d ", p.X.Round(), p.Y.Round())
		}
	}
	return data.String()
}
