package gui

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// A header is the editor with the buttons beside it. Its choices are pop-up menus,
// because a drop-down list would keep the arrow keys after a click.
type header struct {
	window        *window
	content       fyne.CanvasObject
	system, terms *widget.Button
}

func newHeader(w *window) *header {
	h := &header{window: w}
	chooser := func(label string, commands func() []command) *widget.Button {
		b := &widget.Button{Text: label, Icon: theme.MenuDropDownIcon(), IconPlacement: widget.ButtonIconTrailingText, Alignment: widget.ButtonAlignLeading}
		b.OnTapped = func() {
			w.bar.popUp(commands(), w.app.Driver().AbsolutePositionForObject(b).AddXY(0, b.Size().Height))
		}
		return b
	}
	h.system, h.terms = chooser("", w.systemCommands), chooser("", w.termCommands)
	examples := chooser("Examples", w.exampleCommands)
	run := &widget.Button{Text: "Run", Icon: theme.MediaPlayIcon(), Importance: widget.HighImportance, OnTapped: w.runText}
	present := widget.NewButton("Present  F5", func() { w.present(true) })
	buttons := container.NewVBox(container.NewBorder(nil, nil, nil, examples, h.system), container.NewHBox(run, h.terms, present))
	h.content = container.NewPadded(container.NewBorder(nil, nil, nil, buttons, w.editor))
	return h
}

func (h *header) refresh() {
	systems := h.window.player.Loader.Systems()
	title := systems[len(systems)-1].Title()
	if len(systems) == 2 {
		title = systems[0].Describe().Short + " | " + title
	}
	terms, picked := h.window.player.Loader.Terms()
	for button, text := range map[*widget.Button]string{
		h.system: title,
		h.terms:  fmt.Sprintf("Term %d/%d", picked+1, max(len(terms), picked+1)),
	} {
		if button.Text != text {
			button.SetText(text)
		}
	}
}
