package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"strconv"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/reading"
	"github.com/pomelo/pomelo/machine/source"
)

// A readingLine is a line of pom trace --plain --json.
type readingLine struct {
	Step  int    `json:"step"`
	Plain string `json:"plain"`
}

func writeReadings(ctx context.Context, w io.Writer, trace *machine.Trace, t *source.Term, asJSON bool) error {
	reader, err := reading.New(ctx, trace, t)
	if err != nil {
		return err
	}
	out := json.NewEncoder(w)
	out.SetEscapeHTML(false)
	for step, text := range reader.Derivation(ctx, 0, trace.Len()) {
		if asJSON {
			err = out.Encode(readingLine{step, text.String()})
		} else {
			_, err = fmt.Fprintf(w, "%*d  %v\n", len(strconv.Itoa(trace.Len())), step, text)
		}
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}
