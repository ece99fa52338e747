package gui

import (
	"cmp"
	"runtime"
	"strings"

	"fyne.io/fyne/v2"
)

// onMac says that keys follow macOS. It is a variable so that tests can try both kinds of keyboard.
var onMac = runtime.GOOS == "darwin"

// A key is one with its modifiers. Commands use only letters, digits, + and - with a modifier, which
// every Latin layout has; other punctuation goes by the character that is typed.
type key struct {
	name     fyne.KeyName
	modifier fyne.KeyModifier
}

func bare(name fyne.KeyName) key  { return key{name: name} }
func shift(name fyne.KeyName) key { return key{name, fyne.KeyModifierShift} }

// ctrl is Cmd on macOS.
func ctrl(name fyne.KeyName) key {
	if onMac {
		return key{name, fyne.KeyModifierSuper}
	}
	return key{name, fyne.KeyModifierControl}
}

func ctrlShift(name fyne.KeyName) key { return key{name, ctrl(name).modifier | fyne.KeyModifierShift} }

// alt is Control on macOS, where Option types characters.
func alt(name fyne.KeyName) key {
	if onMac {
		return key{name, fyne.KeyModifierControl}
	}
	return key{name, fyne.KeyModifierAlt}
}

// global reports whether a key gives its command even while the user is typing.
func (k key) global() bool {
	function := len(k.name) > 1 && k.name[0] == 'F' && '0' <= k.name[1] && k.name[1] <= '9'
	return function || k.modifier&ctrl(k.name).modifier != 0
}

// aliases are other keys for commands: a clicker's, the number pad's, the same key shifted, and those
// that only some layouts have.
func aliases() map[key]key {
	all := map[key]key{
		bare(fyne.KeyPeriod):       bare(fyne.KeyB),
		shift(fyne.KeyF5):          bare(fyne.KeyF5),
		bare(fyne.KeyEnter):        bare(fyne.KeyReturn),
		bare(fyne.KeyEqual):        bare(fyne.KeyPlus),
		ctrl(fyne.KeyEnter):        ctrl(fyne.KeyReturn),
		ctrl(fyne.KeyEqual):        ctrl(fyne.KeyPlus),
		ctrlShift(fyne.KeyEqual):   ctrl(fyne.KeyPlus),
		ctrl(fyne.KeyRightBracket): ctrl(fyne.KeyT),
		ctrl(fyne.KeyLeftBracket):  ctrlShift(fyne.KeyT),
		ctrl(fyne.KeyPeriod):       ctrlShift(fyne.KeyC),
	}
	if onMac {
		all[ctrl(fyne.KeyY)] = redoKey()
	} else {
		all[ctrlShift(fyne.KeyZ)] = redoKey()
	}
	return all
}

func redoKey() key {
	if onMac {
		return ctrlShift(fyne.KeyZ)
	}
	return ctrl(fyne.KeyY)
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
	return text + strings.NewReplacer("PgUp", "PgUp", "Left", "←", "Right", "→", "Up", "↑", "Down", "↓", "Return", "Enter").Replace(string(k.shown()))
}

// shown is the key's name as keyboards have it.
func (k key) shown() fyne.KeyName {
	return cmp.Or(map[fyne.KeyName]fyne.KeyName{fyne.KeyPageDown: "PgDn", fyne.KeyPageUp: "PgUp"}[k.name], k.name)
}

// A keyLabel shows a key in a menu. Its name matches no shortcut, so Fyne's menus leave the key to
// the keyboard. Those of macOS take it all the same.
type keyLabel struct{ key }

func (keyLabel) ShortcutName() string    { return "label" }
func (l keyLabel) Key() fyne.KeyName     { return l.shown() }
func (l keyLabel) Mod() fyne.KeyModifier { return l.modifier }
