package widgets

import (
	"regexp"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

// MaxEdited is the size in bytes of the longest text that the editor shows. Fyne measures the
// whole text at every key, so a longer one would stall the window.
const MaxEdited = 40_000

const visibleRows = 3

const tooLong = "This text is too long to edit here, but it runs, and Term picks from it.\n" +
	"Save it and change it in another editor: Pomelo reloads it."

// An Editor is a text box in which \ gives λ and <- gives ←.
type Editor struct {
	widget.Entry
	changed func(text string)
	key     func(fyne.KeyName, fyne.KeyModifier) bool
}

// NewEditor returns an editor. It offers key the keys that mean nothing in a text,
// and key reports whether it had a use for one.
func NewEditor(changed func(text string), key func(fyne.KeyName, fyne.KeyModifier) bool) *Editor {
	e := &Editor{changed: changed, key: key}
	e.MultiLine, e.Wrapping, e.Scroll, e.TextStyle.Monospace = true, fyne.TextWrapOff, fyne.ScrollBoth, true
	e.ExtendBaseWidget(e)
	e.SetMinRowsVisible(visibleRows)
	e.OnChanged = changed
	return e
}

// Load replaces the text.
func (e *Editor) Load(text string) {
	e.PlaceHolder = `Type a term, such as (\x.x x) (\y.y), and press Ctrl+Enter.`
	e.Enable()
	if len(text) > MaxEdited {
		e.PlaceHolder, text = tooLong, ""
		e.Disable()
	}
	e.SetText(text)
	e.MoveCursor(1, 1)
}

// Reveal scrolls to a line, from 1, unless the editor is at the top and shows it already.
func (e *Editor) Reveal(line int) {
	if e.CursorRow > 0 || line > visibleRows {
		e.MoveCursor(line, 1)
	}
}

// MoveCursor goes to a line and column, both from 1.
func (e *Editor) MoveCursor(line, column int) {
	lines := strings.Split(e.Text, "\n")
	e.CursorRow = min(line, len(lines)) - 1
	e.CursorColumn = min(column-1, len([]rune(lines[e.CursorRow])))
	e.Refresh()
}

// before is the cursor's line up to the cursor.
func (e *Editor) before() string {
	text := string([]rune(e.Text)[:min(e.CursorTextOffset(), len([]rune(e.Text)))])
	return text[strings.LastIndexByte(text, '\n')+1:]
}

func (e *Editor) erase(chars int) {
	for range chars {
		e.Entry.TypedKey(&fyne.KeyEvent{Name: fyne.KeyBackspace})
	}
}

var comment = regexp.MustCompile(`#|--|//`)

// TypedRune implements fyne.Focusable. Comments are left as they are typed.
func (e *Editor) TypedRune(char rune) {
	if e.SelectedText() != "" {
		e.erase(1)
	}
	switch before := e.before(); {
	case comment.MatchString(before):
	case char == '\\':
		char = 'λ'
	case char == '-' && strings.HasSuffix(before, "<"):
		e.erase(1)
		char = '←'
	case char == ' ' && strings.HasSuffix(before, "λlambda"): // the user typed \lambda
		e.erase(len("lambda"))
		return
	}
	e.Entry.TypedRune(char)
}

// TypedKey implements fyne.Focusable.
func (e *Editor) TypedKey(event *fyne.KeyEvent) {
	name := event.Name
	function := len(name) > 1 && name[0] == 'F' && unicode.IsDigit(rune(name[1]))
	if function || name == fyne.KeyEscape {
		e.key(name, 0)
		return
	}
	e.Entry.TypedKey(event)
}

// TypedShortcut implements fyne.Shortcutable.
func (e *Editor) TypedShortcut(shortcut fyne.Shortcut) {
	switch s := shortcut.(type) {
	case *desktop.CustomShortcut:
		if s.KeyName == fyne.KeyZ && s.Modifier == fyne.KeyModifierShortcutDefault|fyne.KeyModifierShift {
			shortcut = &fyne.ShortcutRedo{}
		} else if e.key(s.KeyName, s.Modifier) {
			return
		}
	case *fyne.ShortcutPaste:
		if pasted := s.Clipboard.Content(); len(pasted) > MaxEdited && !e.Disabled() {
			if e.SelectedText() != "" {
				e.erase(1)
			}
			chars, at := []rune(e.Text), e.CursorTextOffset()
			text := string(chars[:at]) + pasted + string(chars[at:])
			e.Load(text)
			e.changed(text)
			return
		}
	}
	if !e.Disabled() {
		e.Entry.TypedShortcut(shortcut)
	}
}
