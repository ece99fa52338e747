package gui

import (
	"fmt"
	"runtime"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/picture/scene"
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
			item.Action = func() { b.perform(c.do) }
		case len(c.sub) > 0:
			item.ChildMenu = fyne.NewMenu("", b.items(c.sub)...)
		default:
			item.Disabled = true
		}
		// A bare key is only shown here. The menu bar of macOS would take it from the editor.
		if c.key.name != "" && (c.key.modifier != 0 || runtime.GOOS != "darwin") {
			item.Shortcut = &desktop.CustomShortcut{KeyName: c.key.name, Modifier: c.key.modifier}
		}
		items = append(items, item)
	}
	return items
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
		b.window.Canvas().Unfocus()
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", b.items(commands)...), b.window.Canvas(), at)
	}
}

func (w *window) contextMenu(at fyne.Position) {
	hit := w.player.Pointer.Pointed()
	if hit.ID.Var.Symbol == nil {
		return
	}
	hit.Hint = ""
	on := func(do func()) func() {
		return func() {
			w.player.Pointer.PointAt(hit) // the pointer has moved on to the menu
			do()
		}
	}
	commands := []command{{label: "Go to the step that made " + shorten(hit.ID.Var.String()), do: on(w.player.Pointer.SeekOrigin)}}
	if hit.Kind == scene.Node && w.player.Pointer.Pointed().Hint != "" {
		commands = append(commands, command{label: "Fold, unfold or fire it", do: on(w.player.Pointer.OpenNode)})
	}
	w.bar.popUp(commands, at)
}

// shorten keeps a user's text from making a menu wider than the screen.
func shorten(text string) string { return shape.Sans.Shorten(text, 1, 30) }
