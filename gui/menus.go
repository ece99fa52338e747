package gui

import (
	"fmt"
	"runtime"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"github.com/pomelo/pomelo/gui/internal/scene"
	"github.com/pomelo/pomelo/gui/internal/shape"
)

// A command is something that the user can do. Menus, keys and the help are all made from commands.
// One with no label is a separator.
type command struct {
	label   string
	key     key
	do      func()
	checked bool
	sub     []command
}

type menu struct {
	label    string
	commands []command
}

type key struct {
	name     fyne.KeyName
	modifier fyne.KeyModifier
}

func bare(name fyne.KeyName) key { return key{name: name} }
func ctrl(name fyne.KeyName) key { return key{name, fyne.KeyModifierShortcutDefault} }
func alt(name fyne.KeyName) key  { return key{name, fyne.KeyModifierAlt} }
func ctrlShift(name fyne.KeyName) key {
	return key{name, fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift}
}

func (k key) String() string {
	text := ""
	for _, m := range []struct {
		bit  fyne.KeyModifier
		name string
	}{{fyne.KeyModifierControl, "Ctrl+"}, {fyne.KeyModifierSuper, "Cmd+"}, {fyne.KeyModifierAlt, "Alt+"}, {fyne.KeyModifierShift, "Shift+"}} {
		if k.modifier&m.bit != 0 {
			text += m.name
		}
	}
	return text + strings.NewReplacer("Left", "←", "Right", "→", "Up", "↑", "Down", "↓", "Return", "Enter").Replace(string(k.name))
}

// each visits the commands that can be done, those of submenus included.
func each(commands []command, visit func(command)) {
	for _, c := range commands {
		if each(c.sub, visit); c.do != nil {
			visit(c)
		}
	}
}

// perform does a command, unless a dialog is waiting for an answer.
func (w *window) perform(do func()) {
	if len(w.dialogs) == 0 {
		do()
		w.refresh()
	}
}

func (w *window) items(commands []command) []*fyne.MenuItem {
	var items []*fyne.MenuItem
	for _, c := range commands {
		item := &fyne.MenuItem{Label: c.label, Checked: c.checked, IsSeparator: c.label == "", IsQuit: c.label == "Quit"}
		if c.do != nil {
			item.Action = func() { w.perform(c.do) }
		} else if item.Disabled = len(c.sub) == 0; !item.Disabled {
			item.ChildMenu = fyne.NewMenu("", w.items(c.sub)...)
		}
		// A bare key is only shown here. The menu bar of macOS would take it from the editor.
		if c.key.name != "" && (c.key.modifier != 0 || runtime.GOOS != "darwin") {
			item.Shortcut = &desktop.CustomShortcut{KeyName: c.key.name, Modifier: c.key.modifier}
		}
		items = append(items, item)
	}
	return items
}

// refreshMenus makes the commands again, and the menu bar too if it would look different.
func (w *window) refreshMenus() {
	w.menus = w.allMenus()
	var looks strings.Builder
	for _, m := range w.menus {
		each(m.commands, func(c command) { fmt.Fprintln(&looks, c.label, c.checked) })
	}
	if w.player.Presenting {
		looks.Reset()
	}
	if looks.String() == w.menusShown {
		return
	}
	if w.menusShown = looks.String(); w.player.Presenting {
		w.SetMainMenu(nil)
		return
	}
	bar := fyne.NewMainMenu()
	for _, m := range w.menus {
		bar.Items = append(bar.Items, fyne.NewMenu(m.label, w.items(m.commands)...))
	}
	w.SetMainMenu(bar)
}

func (w *window) popUp(commands []command, at fyne.Position) {
	if len(commands) > 0 {
		w.Canvas().Unfocus()
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", w.items(commands)...), w.Canvas(), at)
	}
}

func (w *window) contextMenu(at fyne.Position) {
	hit := w.player.Pointed()
	if hit.ID.Var.Symbol == nil {
		return
	}
	hit.Hint = ""
	on := func(do func()) func() {
		return func() {
			w.player.PointAt(hit) // the pointer has moved on to the menu
			do()
		}
	}
	commands := []command{{label: "Go to the step that made " + shorten(hit.ID.Var.String()), do: on(w.player.SeekOrigin)}}
	if hit.Kind == scene.Node && w.player.Pointed().Hint != "" {
		commands = append(commands, command{label: "Fold, unfold or fire it", do: on(w.player.OpenPointed)})
	}
	w.popUp(commands, at)
}

// shorten keeps a user's text from making a menu wider than the screen.
func shorten(text string) string { return shape.Sans.Shorten(text, 1, 30) }
