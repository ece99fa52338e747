package export

import (
	"context"
	"io"

	"github.com/pomelo/pomelo/gui/internal/latex"
)

func (f *film) latex(ctx context.Context, w io.Writer) error {
	_, err := io.WriteString(w, latex.Preamble+latex.Begin(f.trace.System(), f.stage.Title, f.stage.Notes))
	for state := range f.states(ctx) {
		if _, err = io.WriteString(w, latex.Row(state)); err != nil {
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
