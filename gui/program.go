package gui

import (
	"cmp"

	"fyne.io/fyne/v2"

	"github.com/pomelo/pomelo/gui/internal/editor"
	"github.com/pomelo/pomelo/gui/internal/player"
	"github.com/pomelo/pomelo/gui/internal/runs"
	"github.com/pomelo/pomelo/gui/internal/store/document"
	"github.com/pomelo/pomelo/machine/source"
)

// A program keeps the editor, the document and the player at the same text and the same term.
type program struct {
	editor *editor.Editor
	whatIf *editor.Editor // has the term of a "What if?" while that is typed
	player *player.Player
	doc    *document.Document
	// show ends any presentation.
	show func()

	revealing bool // the editor is to go to the term that is being loaded
}

// typist is the editor that keys and clicks may go to.
func (p *program) typist() *editor.Editor {
	if p.player.Talk.Typing() {
		return p.whatIf
	}
	return p.editor
}

func (p *program) askWhatIf() {
	text, ok := p.player.Talk.Ask()
	if !ok {
		p.player.Notify("This slide has no term to change.")
		return
	}
	p.whatIf.Open(text)
	p.whatIf.SetActive(true)
	p.whatIf.Select(source.Span{Start: len(text), End: len(text)})
}

// keepView writes the view on screen into the slide's settings. Its range starts at the step on
// screen, or else ends there.
func (p *program) keepView(starts bool) {
	loader, step := p.player.Loader, p.player.Playback.Step()
	slide := loader.Slide()
	if !loader.Current() || slide == nil || slide.Term == nil || slide.Term != loader.Term() {
		p.player.Notify("Only the view of a slide's own term can be kept, once the text has no error.")
		return
	}
	steps := *cmp.Or(slide.Settings.Range, &source.Range{To: source.End})
	switch {
	case starts && step > steps.To:
		steps = source.Range{From: step, To: source.End}
	case starts:
		steps.From = step
	default:
		steps = source.Range{From: min(steps.From, step), To: step}
	}
	settings := p.player.ShownSettings(map[bool]*source.Range{true: &steps}[steps != source.Range{To: source.End}])
	p.editor.Replace(slide.Rewrite(settings))
	p.player.Notify("The slide now has #: " + settings.String())
}

func (p *program) edited() {
	p.revealing = false
	p.doc.SetText(p.editor.Text())
	p.player.Edit(p.editor.Text(), p.editor.Cursor())
}

func (p *program) moved() {
	p.revealing = false
	p.player.Loader.PickAt(p.editor.Cursor())
}

// opened implements textView.
func (p *program) opened(slide int) {
	p.leave()
	p.editor.Open(p.doc.Text())
	p.player.Open(p.editor.Text(), slide)
	p.revealing = true
}

// reloaded implements textView.
func (p *program) reloaded() {
	p.editor.Reload(p.doc.Text())
	p.player.Edit(p.editor.Text(), player.NoCursor)
}

// notify implements textView.
func (p *program) notify(sentence string) { p.player.Notify(sentence) }

// loaded passes the player's news on to the editor.
func (p *program) loaded() {
	loader := p.player.Loader
	if !loader.Current() {
		return
	}
	var term source.Span
	if slide := loader.Slide(); slide != nil && slide.Term != nil {
		term = slide.Term.Span
	} else if slide != nil {
		term = source.Span{Start: slide.Span.Start, End: slide.Span.Start}
	}
	p.editor.SetRun(term, loader.Messages())
	if p.revealing {
		p.editor.Select(source.Span{Start: term.Start, End: term.Start})
	}
	p.revealing = false
}

func (p *program) pickSlide(i int) {
	p.player.Loader.PickSlide(i)
	p.revealing = true
}

// turn is a press of a clicker.
func (p *program) turn(way int) {
	p.player.Pointer.Leave() // a mouse that lies still points at nothing
	p.player.Talk.Turn(way)
	p.revealing = true
}

func (p *program) setNames(names source.Names) {
	p.player.Loader.SetNames(names)
	p.editor.SetNames(names)
	p.whatIf.SetNames(names)
}

// enter shows the pane, and gives it the keyboard.
func (p *program) enter() {
	p.show()
	if !p.editor.Active() {
		p.editor.SetActive(true)
	}
	p.player.Editing, p.player.Program.Hidden = true, false
}

// leave gives the keyboard back to the run.
func (p *program) leave() {
	p.editor.SetActive(false)
	p.player.Editing = false
}

func (p *program) shown() bool {
	return !p.player.Program.Hidden && (p.player.Tools.Open() == runs.NoTool || p.player.Editing)
}

// toggle puts the pane away, or brings it back in place of any tool.
func (p *program) toggle() {
	p.player.Program.Hidden = p.shown()
	p.leave()
	if !p.player.Program.Hidden {
		p.player.Tools.Set(runs.NoTool)
	}
}

// goTo selects a part of the text, for the user to type over.
func (p *program) goTo(s source.Span) {
	p.enter()
	p.editor.SetActive(true) // and not its finder
	p.editor.Select(s)
}

func (p *program) goToTerm() {
	term := p.editor.Term()
	if term.Start == term.End {
		term = source.Span{Start: p.editor.Cursor(), End: p.editor.Cursor()}
	}
	p.goTo(term)
}

func (p *program) run() {
	p.leave()
	p.player.RunText()
}

// editing makes a command of the editor. In a presentation it is only for a "What if?", and if the editor
// does not have the keyboard, the selection is dropped first. In a dialog it goes to the field.
func (p *program) editing(label string, k key, inField fyne.Shortcut, do func(*editor.Editor)) command {
	return command{label: label, key: k, inField: inField, do: func() {
		if !p.typist().Active() && !p.player.Presenting {
			p.goTo(source.Span{Start: p.editor.Cursor(), End: p.editor.Cursor()})
		}
		if p.typist().Active() {
			do(p.typist())
		}
	}}
}

func (p *program) clipboardCommands() []command {
	clipboard := fyne.CurrentApp().Clipboard()
	return []command{
		p.editing("Cut", ctrl(fyne.KeyX), &fyne.ShortcutCut{Clipboard: clipboard}, (*editor.Editor).Cut),
		{label: "Copy", key: ctrl(fyne.KeyC), inField: &fyne.ShortcutCopy{Clipboard: clipboard}, do: func() { p.typist().Copy() }},
		p.editing("Paste", ctrl(fyne.KeyV), &fyne.ShortcutPaste{Clipboard: clipboard}, (*editor.Editor).Paste),
		p.editing("Select all", ctrl(fyne.KeyA), &fyne.ShortcutSelectAll{}, (*editor.Editor).SelectAll),
	}
}

func (p *program) find() {
	p.enter()
	p.editor.Find()
}
