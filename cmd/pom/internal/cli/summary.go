package cli

import (
	"encoding/json"
	"io"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/result"
)

// A summary is a line of pom run --json.
type summary struct {
	Status       string         `json:"status"`
	Steps        int            `json:"steps"`
	Counts       machine.Counts `json:"counts"`
	Work         int64          `json:"work"`
	Size         int64          `json:"size"`
	Result       *string        `json:"result"`
	Unfolded     *string        `json:"unfolded"`
	UnfoldedSize *string        `json:"unfolded_size"`
	Normal       *string        `json:"normal"`
	Readings     []string       `json:"readings"`
}

func writeSummary(w io.Writer, trace *machine.Trace, r *result.Result) error {
	last := trace.Len()
	s := summary{Status: status(r.Outcome), Steps: last, Counts: trace.Counts(last), Work: trace.Work(last), Size: trace.Size(0),
		Readings: []string{}}
	if r.Shared != nil {
		s.Result = orNull(r.Shared.String())
	}
	if r.Outcome == machine.Final {
		s.Unfolded, s.Normal = orNull(r.Unfolded), orNull(r.Normal)
		s.Readings = append(s.Readings, r.Readings...)
		if r.UnfoldedSize != nil {
			s.UnfoldedSize = orNull(r.UnfoldedSize.String())
		}
	}
	return json.NewEncoder(w).Encode(s)
}

func status(outcome machine.Outcome) string {
	if outcome == machine.Final {
		return "final"
	}
	return "limit"
}

func orNull(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}
