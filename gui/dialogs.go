package gui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"github.com/pomelo/pomelo/gui/internal/widgets"
)

// An answer is a button of a dialog. It closes the dialog, and then does its work if it has any.
type answer struct {
	label string
	do    func()
}

// A modal is an open dialog. Enter gives its last answer, and Escape its first.
type modal struct {
	window  *window
	dialog  *dialog.CustomDialog
	answers []answer
	onKey   func(fyne.KeyName)
}

func (w *window) ask(title string, content fyne.CanvasObject, answers ...answer) *modal {
	m := &modal{window: w, dialog: dialog.NewCustomWithoutButtons(title, content, w.Window), answers: answers}
	var buttons []fyne.CanvasObject
	for i, a := range answers {
		b := widgets.NewButton(a.label, func() { m.give(a) }, m.key)
		if i == len(answers)-1 {
			b.Importance = widget.HighImportance
		}
		buttons = append(buttons, b)
	}
	m.dialog.SetButtons(buttons)
	w.Canvas().Unfocus()
	w.dialogs = append(w.dialogs, m)
	m.dialog.Show()
	return m
}

// resize makes the dialog as large as it asks to be, within the window.
func (m *modal) resize(width, height float32) {
	size := fyne.NewSize(width*float32(m.window.prefs.Scale), height*float32(m.window.prefs.Scale))
	m.dialog.Resize(size.Min(m.window.Canvas().Size().SubtractWidthHeight(24, 24)))
}

func (m *modal) close() {
	m.dialog.Hide()
	m.window.dialogs = slices.DeleteFunc(m.window.dialogs, func(other *modal) bool { return other == m })
}

func (m *modal) give(a answer) {
	if m.close(); a.do != nil {
		a.do()
	}
	m.window.refresh()
}

func (m *modal) key(name fyne.KeyName) {
	switch {
	case name == fyne.KeyEscape:
		m.give(m.answers[0])
	case name == fyne.KeyReturn || name == fyne.KeyEnter:
		m.give(m.answers[len(m.answers)-1])
	case m.onKey != nil:
		m.onKey(name)
	}
}

// dialogKey passes a key from a field to the dialog that it is in.
func (w *window) dialogKey(name fyne.KeyName) { w.typedKey(&fyne.KeyEvent{Name: name}) }

// say asks a question that is only text.
func (w *window) say(title, text string, answers ...answer) {
	label := &widget.Label{Text: text, Wrapping: fyne.TextWrapWord}
	m := w.ask(title, label, answers...)
	m.resize(520, 0)
	m.resize(520, 0) // the text's height is known only once it has been wrapped
}

func (w *window) fail(title string, err error) {
	w.say(title, sentence(err.Error()), answer{label: "OK"})
}

func sentence(text string) string {
	if strings.HasPrefix(text, "cannot ") || strings.HasPrefix(text, "found ") { // and not a file's name
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	return strings.TrimSuffix(text, ".") + "."
}

// parseStep reads a whole number, which may be grouped as 1,000.
func parseStep(text string) (int, error) {
	step, err := strconv.Atoi(strings.NewReplacer(",", "", "_", "", " ", "").Replace(text))
	if err != nil || step < 0 {
		return 0, fmt.Errorf("found %q, expected the number of a step", text)
	}
	return step, nil
}

func (w *window) askStep() {
	field := widgets.NewField("", w.dialogKey)
	field.SetPlaceHolder(strconv.Itoa(w.player.Step()))
	m := w.ask("Go to step", container.NewPadded(field), answer{label: "Cancel"}, answer{"Go", func() {
		if step, err := parseStep(field.Text); err == nil {
			w.player.GoTo(step)
		} else if field.Text != "" {
			w.player.Notify(sentence(err.Error()))
		}
	}})
	m.resize(320, 0)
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
	page := widgets.NewTextPage(text.String())
	m := w.ask("Result", page.Content, answer{label: "Close"}, answer{"Copy", func() { w.app.Clipboard().SetContent(text.String()) }})
	m.onKey = page.Scroll
	m.resize(1000, 560)
}
