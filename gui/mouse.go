package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/picture/scene"
)

// A mouse gives what happens on the stage to the editor or to the player. It implements widgets.Mouse.
type mouse struct {
	window   *window
	at       shape.Point
	inEditor bool // the button last went down there
}

func (m *mouse) Hover(at shape.Point) {
	m.at = at
	m.window.program.typist().MouseMoved(at)
	if offset, ok := m.window.program.typist().OffsetAt(at); ok && !m.window.program.typist().Active() {
		m.window.player.Pointer.PointInText(offset)
	} else if covered, _ := m.window.program.typist().Covers(at); covered {
		m.window.player.Pointer.Leave()
	} else {
		m.window.player.Pointer.Hover(at)
	}
}

func (m *mouse) Leave() { m.Hover(shape.Pt(-1, -1)) }

func (m *mouse) Press(at shape.Point, shift bool) {
	w := m.window
	m.inEditor, _ = w.program.typist().Covers(at)
	if w.editor.Takes(at) {
		w.program.enter()
		w.player.Pointer.Leave()
	}
	if m.inEditor {
		w.program.typist().MouseDown(at, shift)
	}
}

func (m *mouse) Release() {
	m.window.program.typist().MouseUp()
	m.window.player.Pointer.EndDrag()
}

func (m *mouse) Click(at shape.Point) {
	if !m.inEditor {
		m.window.program.leave()
		m.window.player.Pointer.Click(at)
	}
}

func (m *mouse) Drag(at, by shape.Point) {
	if m.inEditor {
		m.window.program.typist().MouseMoved(at)
	} else {
		m.window.player.Pointer.Drag(at, by)
	}
}

func (m *mouse) Scroll(at shape.Point, notches float64) {
	if covered, _ := m.window.program.typist().Covers(at); covered {
		m.window.program.typist().Scroll(notches)
	} else {
		m.window.player.Pointer.Scroll(at, notches)
	}
}

func (m *mouse) Cursor() desktop.Cursor {
	switch _, text := m.window.program.typist().Covers(m.at); {
	case text:
		return desktop.TextCursor
	case m.window.player.Pointer.Pointed().Kind == scene.ProgramSide:
		return desktop.HResizeCursor
	case m.window.player.Pointer.Pointed().Kind == scene.ProgramFoot:
		return desktop.VResizeCursor
	default:
		return desktop.DefaultCursor
	}
}

func (m *mouse) Menu(at shape.Point, inWindow fyne.Position) {
	w, pointer := m.window, m.window.player.Pointer
	if _, text := w.editor.Covers(at); text {
		w.program.enter()
		w.bar.popUp(w.program.clipboardCommands(), inWindow)
		return
	}
	hit := pointer.Pointed()
	if hit.ID.Var.Symbol == nil {
		return
	}
	opens := hit.Kind == scene.Node && hit.Hint != ""
	hit.Hint = ""
	on := func(do func()) func() {
		return func() {
			pointer.PointAt(hit) // the pointer has moved on to the menu
			do()
		}
	}
	commands := []command{{label: "Go to the step that made " + shorten(hit.ID.Var.String()), do: on(pointer.SeekOrigin)}}
	if opens {
		commands = append(commands, command{label: "Fold, unfold or fire it", do: on(pointer.OpenNode)})
	}
	w.bar.popUp(commands, inWindow)
}

// clicked acts on the buttons of the stage that are not the player's.
func (w *window) clicked(hit scene.Hit) {
	below := w.app.Driver().AbsolutePositionForObject(w.stage).Add(w.stage.PositionOf(shape.Pt(hit.Rect.Min.X, hit.Rect.Max.Y)))
	if do := map[scene.Kind]func(){
		scene.Result:        w.showResult,
		scene.RunText:       w.program.run,
		scene.ToggleProgram: w.program.toggle,
		scene.PickTerm:      func() { w.bar.popUp(w.slideCommands(), below) },
		scene.PickSystems:   func() { w.bar.popUp(w.systemCommands(), below) },
		scene.Present:       func() { w.present(true) },
	}[hit.Kind]; do != nil {
		w.perform(do)
	}
}
