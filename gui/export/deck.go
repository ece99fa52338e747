package export

import (
	"context"
	"io"

	"github.com/pomelo/pomelo/gui/internal/store/atomicfile"
)

// A deck is what goes into one export: a sequence, or one for each slide of a lecture.
type deck struct {
	Options
	title string
	// each makes the sequences one at a time. It is called once.
	each func(visit func(*sequence) error) error
}

// eachPage gives the pages of all the sequences.
func (d deck) eachPage(ctx context.Context, visit func(*sequence, page) error) error {
	return d.each(func(s *sequence) error { return s.eachPage(ctx, func(p page) error { return visit(s, p) }) })
}

func (d deck) write(ctx context.Context, path string) error {
	if write, ok := map[Format]func(context.Context, *folder) error{PNG: d.pngFiles, SVG: d.svgFiles, DOT: d.dotFiles}[d.Format]; ok && namesFolder(path) {
		return writeFolder(path, d.Format, func(dir *folder) error { return write(ctx, dir) })
	}
	sheet := func(write func(*sequence, context.Context, io.Writer) error) func(context.Context, io.Writer) error {
		return func(ctx context.Context, w io.Writer) error {
			return d.each(func(s *sequence) error { return write(s, ctx, w) })
		}
	}
	write := map[Format]func(context.Context, io.Writer) error{
		PNG: sheet((*sequence).pngSheet), SVG: sheet((*sequence).svgSheet), PDF: d.pdf, GIF: d.gif, HTML: d.html, LaTeX: d.latex, DOT: d.dot,
	}[d.Format]
	return atomicfile.Write(path, func(w io.Writer) error { return write(ctx, w) })
}
