package gui

import (
	"fmt"
	"strconv"
	"strings"

	"fyne.io/fyne/v2/container"

	"github.com/pomelo/pomelo/gui/internal/widgets"
)

// parseStep reads a whole number, which may be grouped as 1,000.
func parseStep(text string) (int, error) {
	step, err := strconv.Atoi(strings.NewReplacer(",", "", "_", "", " ", "").Replace(text))
	if err != nil || step < 0 {
		return 0, fmt.Errorf("found %q, expected the number of a step", text)
	}
	return step, nil
}

func (w *window) askStep() {
	field := widgets.NewField("", w.dialogs.key)
	field.SetPlaceHolder(strconv.Itoa(w.player.Playback.Step()))
	w.dialogs.ask("Go to step", container.NewPadded(field), fieldDialog, answer{label: "Cancel"}, answer{"Go", func() {
		if step, err := parseStep(field.Text); err == nil {
			w.player.Playback.GoTo(step)
		} else if field.Text != "" {
			w.player.Notify(sentence(err.Error()))
		}
	}})
	w.Canvas().Focus(field)
}

func (w *window) showResult() {
	var text strings.Builder
	for _, fact := range w.player.Result() {
		fmt.Fprintf(&text, "%s\n%s\n\n", fact.Label, fact.Text)
	}
	if text.Len() == 0 {
		w.player.Notify("This run has not come to a result.")
		return
	}
	page := widgets.NewTextPage(text.String(), w.dialogs.key)
	m := w.dialogs.ask("Result", page.Content, wideDialog, answer{label: "Close"}, answer{"Copy", func() { w.app.Clipboard().SetContent(text.String()) }})
	m.onKey = page.Scroll
}
