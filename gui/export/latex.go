package export

import (
	"bufio"
	"cmp"
	"context"
	"io"

	"github.com/pomelo/pomelo/gui/internal/paint/latex"
	"github.com/pomelo/pomelo/gui/internal/picture/frame"
)

func (s *sequence) latex(ctx context.Context, w io.Writer) error {
	out := bufio.NewWriter(w)
	var err error
	write := func(text string) bool {
		_, err = out.WriteString(text) // its first error stays
		return err == nil
	}
	write(latex.Preamble + latex.Heading(s.stage.Title, s.stage.Notes))
	if s.view.Notation != frame.Positive {
		for step, text := range s.view.Reader.Derivation(ctx, s.first, s.last) {
			if !write(latex.Reading(step, step > s.first, text)) {
				break
			}
		}
	}
	if s.view.Notation != frame.Plain {
		write(latex.Begin(s.trace.System()))
		for state := range s.states(ctx) {
			if !write(latex.Row(state)) {
				break
			}
		}
		write(latex.End)
	}
	write(latex.Closing)
	return cmp.Or(err, ctx.Err(), out.Flush())
}
