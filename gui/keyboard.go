package gui

import (
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/pomelo/pomelo/gui/internal/editor"
	"github.com/pomelo/pomelo/gui/internal/player"
	"github.com/pomelo/pomelo/machine"
)

// commandCharacters go by what is typed and not by the key, to suit every layout.
const commandCharacters = "[]+=-<>.bgwBGW"

// A keyboard gives each key to the dialog, the editor or a command. The stage keeps Fyne's focus all
// the time, so that every key comes here.
type keyboard struct {
	window *window
	// unshifted gives the character of a key by its scancode, and held the modifiers that are down.
	unshifted func(scancode int) string
	held      func() fyne.KeyModifier
	perform   func(command)

	last fyne.KeyEvent // the key that went down last
	// left is set from the window's losing the focus until the next frame.
	left bool
}

func newKeyboard(w *window) *keyboard {
	k := &keyboard{window: w, unshifted: func(int) string { return "" }, held: func() fyne.KeyModifier { return 0 }}
	k.perform = func(c command) { w.perform(c.do) }
	if driver, ok := w.app.Driver().(desktop.Driver); ok {
		k.held = driver.CurrentKeyModifiers
	}
	w.app.Lifecycle().SetOnExitedForeground(func() { k.left = true })
	w.Canvas().SetOnTypedKey(func(event *fyne.KeyEvent) { w.dialogs.key(event.Name) }) // a dialog with no focus in it
	return k
}

// KeyDown implements widgets.Keyboard.
func (k *keyboard) KeyDown(event *fyne.KeyEvent) { k.last = *event }

// tick closes the menus if they were opened by the Alt of Alt+Tab, which is let go when the window loses
// the focus, or by AltGr. Fyne takes either for a lone Alt.
func (k *keyboard) tick() {
	canvas := k.window.Canvas()
	if menus, ok := canvas.(interface{ DismissMenu() bool }); ok && (k.left || k.last.Name == desktop.KeyAltRight) {
		menus.DismissMenu()
	}
	k.left = false
	if canvas.Focused() == nil && len(canvas.Overlays().List()) == 0 {
		canvas.Focus(k.window.stage)
	}
}

// TypedKey implements widgets.Keyboard.
func (k *keyboard) TypedKey(event *fyne.KeyEvent) {
	if len(event.Name) > 1 { // any other types a character
		k.press(key{event.Name, k.held() & fyne.KeyModifierShift})
	}
}

// TypedShortcut implements widgets.Keyboard.
func (k *keyboard) TypedShortcut(shortcut fyne.Shortcut) {
	if custom, ok := shortcut.(*desktop.CustomShortcut); ok {
		k.press(k.onLayout(key{custom.KeyName, custom.Modifier}))
	} else if standard, ok := shortcut.(fyne.KeyboardShortcut); ok {
		k.press(ctrl(standard.Key()))
	}
}

func isDigit(name fyne.KeyName) bool { return len(name) == 1 && unicode.IsDigit(rune(name[0])) }

// onLayout corrects for Fyne's naming the digit row by position. Where digits need Shift, as on AZERTY,
// such a key means its digit with Shift, and without it too unless it types a + or a -.
func (k *keyboard) onLayout(pressed key) key {
	if !isDigit(pressed.name) || pressed.name != k.last.Name {
		return pressed
	}
	switch char := fyne.KeyName(k.unshifted(k.last.Physical.ScanCode)); {
	case char == "" || isDigit(char):
	case pressed.modifier&fyne.KeyModifierShift != 0:
		pressed.modifier &^= fyne.KeyModifierShift
	case char == fyne.KeyMinus || char == fyne.KeyPlus:
		pressed.name = char
	}
	return pressed
}

func (k key) forEditor() editor.Key {
	e := editor.Key{Name: string(k.name)}
	for bit, modifier := range map[fyne.KeyModifier]editor.Modifier{
		fyne.KeyModifierShift: editor.Shift, fyne.KeyModifierControl: editor.Control, fyne.KeyModifierAlt: editor.Alt, fyne.KeyModifierSuper: editor.Command,
	} {
		if k.modifier&bit != 0 {
			e.Modifier |= modifier
		}
	}
	return e
}

func (k *keyboard) press(pressed key) {
	w := k.window
	typist, talk := w.program.typist(), w.player.Talk
	switch editing, enter := typist.Active(), pressed.name == fyne.KeyReturn || pressed.name == fyne.KeyEnter; {
	case w.dialogs.anyOpen():
		w.dialogs.key(pressed.name)
	case enter && talk.Typing():
		talk.Suppose(typist.Text())
	case editing && typist.Press(pressed.forEditor()):
	case pressed.name == fyne.KeyEscape:
		k.escape()
	case talk.Screen() == player.OverviewScreen && enter:
		talk.PickChosen()
	case talk.Screen() == player.OverviewScreen && arrows[pressed] != [2]int{}:
		talk.Choose(arrows[pressed][0], arrows[pressed][1])
	case !editing || pressed.global():
		k.command(pressed)
	}
}

var arrows = map[key][2]int{bare(fyne.KeyLeft): {-1, 0}, bare(fyne.KeyRight): {1, 0}, bare(fyne.KeyUp): {0, -1}, bare(fyne.KeyDown): {0, 1}}

// escape ends the innermost thing that is going on.
func (k *keyboard) escape() {
	switch w, talk := k.window, k.window.player.Talk; {
	case w.editor.Active():
		w.program.leave()
	case talk.Screen() != player.SlideScreen:
		talk.Toggle(talk.Screen())
	case talk.PutBack():
	default:
		w.present(false)
		w.player.Pointer.Leave()
	}
}

// command does the command of a key, and reports whether it has one.
func (k *keyboard) command(pressed key) bool {
	if same, ok := aliases()[pressed]; ok {
		pressed = same
	}
	var found command
	for _, m := range k.window.bar.menus {
		each(m.commands, func(c command) {
			if c.key == pressed && pressed.name != "" && (!c.inTalk || k.window.player.Presenting) {
				found = c
			}
		})
	}
	if found.do != nil {
		k.perform(found)
	}
	return found.do != nil
}

// TypedRune implements widgets.Keyboard. Outside the editor a character changes no text,
// unless there is none to lose.
func (k *keyboard) TypedRune(char rune) {
	w := k.window
	switch {
	case w.dialogs.anyOpen():
	case w.program.typist().Active():
		w.program.typist().Type(char)
	case unicode.IsSpace(char):
	case strings.ContainsRune(commandCharacters, char) && k.command(bare(fyne.KeyName(unicode.ToUpper(char)))):
	case w.player.Quiz && (isDigit(k.last.Name) || unicode.IsDigit(char)):
		k.guess(char)
	case w.player.Presenting:
	case w.editor.Text() == "":
		w.program.enter()
		w.editor.Type(char)
	default:
		w.player.Notify("To type, click the program or press " + ctrl(fyne.KeyL).String() + ".")
	}
}

// guess answers the quiz with a digit, or with whatever a key of the digit row types.
func (k *keyboard) guess(char rune) {
	if !unicode.IsDigit(char) {
		char = rune(k.last.Name[0])
	}
	if rules, i := machine.AllRules(), int(char-'0'+9)%10; unicode.IsDigit(char) && i < len(rules) {
		k.window.player.Playback.Guess(rules[i])
	}
}
