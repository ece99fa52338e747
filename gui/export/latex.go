package export

import (
	"context"
	"io"

	"github.com/pomelo/pomelo/gui/internal/paint/latex"
)

func (s *sequence) latex(ctx context.Context, w io.Writer) error {
	_, err := io.WriteString(w, latex.Preamble+latex.Begin(s.trace.System(), s.stage.Title, s.stage.Notes))
	for state := range s.states(ctx) {
		_, err = io.WriteString(w, latex.Row(state))
		if err != nil {
			return err
		}
	}
	if err == nil {
		_, err = io.WriteString(w, latex.End+latex.Closing)
	}
	if err != nil {
		return err
	}
	return ctx.Err()
}
