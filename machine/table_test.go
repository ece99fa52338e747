package machine_test

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/source"
)

func tableTrace(t *testing.T, text string, o machine.Options) *machine.Trace {
	t.Helper()
	file, err := source.Parse(t.Context(), text, source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	positive, err := file.Terms[0].Positive(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	trace, err := machine.Run(t.Context(), positive, o)
	if err != nil {
		t.Fatal(err)
	}
	return trace
}

func TestTableOfARange(t *testing.T) {
	var table strings.Builder
	trace := tableTrace(t, "x[x←y y][y←λz.w[w←z z]]", machine.Options{Steps: 9})
	if err := trace.WriteTable(t.Context(), &table, 4, 5); err != nil {
		t.Fatal(err)
	}
	const want = `step  rule │ slice stack       │ active slice                │ environment
   4  e    │ x[x←·]            │ w₁[w₁←(λz₂.w₂[w₂←z₂ z₂]) y] │ [y←λz.w[w←z z]]
   5  m    │ x[x←·] : w₁[w₁←·] │ w₂[w₂←y y]                  │ [y←λz.w[w←z z]]
`
	if got := table.String(); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestTableRowsStayNarrow(t *testing.T) {
	for _, system := range machine.Systems() {
		var table strings.Builder
		trace := tableTrace(t, "100 (λx.g x) a (fix K omega)", machine.Options{System: system, Steps: 1100})
		if err := trace.WriteTable(t.Context(), &table, 0, trace.Len()); err != nil {
			t.Fatal(err)
		}
		rows := 0
		for row := range strings.Lines(table.String()) {
			rows++
			if utf8.RuneCountInString(row) > 300 {
				t.Fatalf("%v has the row %s", system, row)
			}
		}
		if rows != 1102 || !strings.Contains(table.String(), " more…") {
			t.Errorf("%v has %d rows, or leaves nothing out", system, rows)
		}
	}
}

func TestTableIsCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := tableTrace(t, "a", machine.Options{}).WriteTable(ctx, io.Discard, 0, 0); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
