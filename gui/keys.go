package gui

import (
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/pomelo/pomelo/machine"
)

// aliases are other keys for the commands of a menu: a clicker's, the number pad's, and the same key shifted.
var aliases = map[key]key{
	bare(fyne.KeyPageDown):   bare(fyne.KeyRight),
	bare(fyne.KeyPageUp):     bare(fyne.KeyLeft),
	bare(fyne.KeyEnter):      bare(fyne.KeyReturn),
	bare(fyne.KeyEqual):      bare(fyne.KeyPlus),
	ctrl(fyne.KeyEnter):      ctrl(fyne.KeyReturn),
	ctrl(fyne.KeyEqual):      ctrl(fyne.KeyPlus),
	ctrlShift(fyne.KeyEqual): ctrl(fyne.KeyPlus),
}

// bindKeys gives the keys to the canvas, which gets them while nothing has the focus,
// with or without a menu bar.
func (w *window) bindKeys() {
	w.refreshMenus()
	bind := func(k key) {
		if k.modifier != 0 {
			w.Canvas().AddShortcut(&desktop.CustomShortcut{KeyName: k.name, Modifier: k.modifier}, func(fyne.Shortcut) { w.press(k) })
		}
	}
	for _, m := range w.bar.menus {
		each(m.commands, func(c command) { bind(c.key) })
	}
	for k := range aliases {
		bind(k)
	}
	// Fyne turns these two into shortcuts of its own before a menu sees them.
	w.Canvas().AddShortcut(&fyne.ShortcutUndo{}, func(fyne.Shortcut) { w.press(ctrl(fyne.KeyZ)) })
	w.Canvas().AddShortcut(&fyne.ShortcutRedo{}, func(fyne.Shortcut) { w.press(ctrl(fyne.KeyY)) })
	w.Canvas().AddShortcut(&fyne.ShortcutPaste{}, func(fyne.Shortcut) { w.press(ctrl(fyne.KeyV)) })
	w.Canvas().SetOnTypedKey(w.typedKey)
	w.Canvas().SetOnTypedRune(w.typedRune)
}

// press does the command of a key, and reports whether there is one.
func (w *window) press(k key) (found bool) {
	if same, ok := aliases[k]; ok {
		k = same
	}
	for _, m := range w.bar.menus {
		each(m.commands, func(c command) {
			if c.key == k && !found {
				found = true
				w.perform(c.do)
			}
		})
	}
	return found
}

// Punctuation goes by the character and not by the key, to suit every keyboard layout.
const commandCharacters = "[]+=-,."

func (w *window) typedKey(event *fyne.KeyEvent) {
	switch {
	case w.dialogs.anyOpen():
		w.dialogs.key(event.Name)
	case event.Name == fyne.KeyEscape:
		w.present(false)
		w.player.Pointer.Leave()
	case len(event.Name) > 1:
		w.press(bare(event.Name))
	}
}

func (w *window) typedRune(char rune) {
	switch rules := machine.AllRules(); {
	case w.dialogs.anyOpen() || unicode.IsSpace(char):
	case strings.ContainsRune(commandCharacters, char):
		w.press(bare(fyne.KeyName(char)))
	case w.player.Quiz && '1' <= char && int(char-'1') < len(rules):
		w.player.Playback.Guess(rules[char-'1'])
	case !w.player.Presenting:
		w.startTyping()
		w.editor.TypedRune(char)
	}
}

// startTyping sends what the user types to the editor. It takes the place of an untouched example.
func (w *window) startTyping() {
	w.focusEditor()
	if w.files.example != "" && !w.files.doc.Dirty() {
		w.editor.TypedShortcut(&fyne.ShortcutSelectAll{})
	}
}

// editorKey gets the keys that mean nothing in a text.
func (w *window) editorKey(name fyne.KeyName, modifier fyne.KeyModifier) bool {
	if name == fyne.KeyEscape {
		w.Canvas().Unfocus()
		return true
	}
	return w.press(key{name, modifier})
}
