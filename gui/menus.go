package gui

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/widgets"
)

// A command is something that the user can do. Menus, keys and the help are all made from commands.
// One with no label is a separator.
type command struct {
	label   string
	key     key
	do      func()
	checked bool
	sub     []command
	// inTalk says that its key works only in a presentation, so that stray typing does no harm.
	inTalk bool
	// inField is what a field of a dialog gets instead. The menus of macOS take the key before it can.
	inField fyne.Shortcut
}

type menu struct {
	label    string
	commands []command
}

// each visits the commands that can be done, those of submenus included.
func each(commands []command, visit func(command)) {
	for _, c := range commands {
		each(c.sub, visit)
		if c.do != nil {
			visit(c)
		}
	}
}

// A menuBar shows commands as Fyne's menus.
type menuBar struct {
	window  fyne.Window
	perform func(do func())
	menus   []menu
	looks   string // of what is shown
}

func (b *menuBar) items(commands []command) []*fyne.MenuItem {
	var items []*fyne.MenuItem
	for _, c := range commands {
		item := &fyne.MenuItem{Label: c.label, Checked: c.checked, IsSeparator: c.label == "", IsQuit: c.label == "Quit"}
		switch {
		case c.do != nil:
			item.Action = func() { b.choose(c) }
		case len(c.sub) > 0:
			item.ChildMenu = fyne.NewMenu("", b.items(c.sub)...)
		default:
			item.Disabled = true
		}
		if c.key.name != "" && (!onMac || c.key.modifier != 0 && c.key.global()) { // macOS would take any other from the editor
			item.Shortcut = keyLabel{c.key}
		}
		items = append(items, item)
	}
	return items
}

func (b *menuBar) choose(c command) {
	if field, ok := b.window.Canvas().Focused().(*widgets.Field); ok && c.inField != nil {
		field.TypedShortcut(c.inField)
		return
	}
	b.perform(c.do)
}

// set takes the commands as they are now, and makes the bar again if it would look different.
func (b *menuBar) set(menus []menu, visible bool) {
	b.menus = menus
	var looks strings.Builder
	for _, m := range b.menus {
		each(m.commands, func(c command) { fmt.Fprintln(&looks, c.label, c.checked) })
	}
	if !visible {
		looks.Reset()
	}
	if looks.String() == b.looks {
		return
	}
	b.looks = looks.String()
	if !visible {
		b.window.SetMainMenu(nil)
		return
	}
	bar := fyne.NewMainMenu()
	for _, m := range b.menus {
		bar.Items = append(bar.Items, fyne.NewMenu(m.label, b.items(m.commands)...))
	}
	b.window.SetMainMenu(bar)
}

func (b *menuBar) popUp(commands []command, at fyne.Position) {
	if len(commands) > 0 {
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", b.items(commands)...), b.window.Canvas(), at)
	}
}

// shorten keeps a user's text from making a menu wider than the screen.
func shorten(text string) string { return shape.Sans.Shorten(text, 1, 30) }
