package gui

import (
	"fyne.io/fyne/v2"

	"github.com/pomelo/pomelo/gui/internal/editor"
	"github.com/pomelo/pomelo/gui/internal/player"
	"github.com/pomelo/pomelo/gui/internal/store/document"
	"github.com/pomelo/pomelo/machine/source"
)

// A program keeps the editor, the document and the player at the same text and the same term.
type program struct {
	editor *editor.Editor
	player *player.Player
	doc    *document.Document
	// show ends any presentation.
	show func()

	revealing bool // the editor is to go to the term that is being loaded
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
func (p *program) opened(term int) {
	p.leave()
	p.editor.Open(p.doc.Text())
	p.player.Open(p.editor.Text(), term)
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
	if terms, picked := loader.Terms(); len(terms) > 0 {
		term = terms[picked].Span
	}
	p.editor.SetRun(term, loader.Messages())
	if p.revealing {
		p.editor.Select(source.Span{Start: term.Start, End: term.Start})
	}
	p.revealing = false
}

func (p *program) pickTerm(i int) {
	if terms, _ := p.player.Loader.Terms(); 0 <= i && i < len(terms) {
		p.player.Loader.PickTerm(i)
		p.revealing = true
	}
}

func (p *program) setNames(names source.Names) {
	p.player.Loader.SetNames(names)
	p.editor.SetNames(names)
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
	return !p.player.Program.Hidden && (p.player.Tools.Open() == player.NoTool || p.player.Editing)
}

// toggle puts the pane away, or brings it back in place of any tool.
func (p *program) toggle() {
	p.player.Program.Hidden = p.shown()
	p.leave()
	if !p.player.Program.Hidden {
		p.player.Tools.Set(player.NoTool)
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

// editing makes a command of the editor. In a presentation it does nothing, and if the editor does not
// have the keyboard, the selection is dropped first. In a dialog it goes to the field.
func (p *program) editing(label string, k key, inField fyne.Shortcut, do func()) command {
	return command{label: label, key: k, inField: inField, do: func() {
		if p.player.Presenting {
			return
		}
		if !p.editor.Active() {
			p.goTo(source.Span{Start: p.editor.Cursor(), End: p.editor.Cursor()})
		}
		do()
	}}
}

func (p *program) clipboardCommands() []command {
	clipboard := fyne.CurrentApp().Clipboard()
	return []command{
		p.editing("Cut", ctrl(fyne.KeyX), &fyne.ShortcutCut{Clipboard: clipboard}, p.editor.Cut),
		{label: "Copy", key: ctrl(fyne.KeyC), inField: &fyne.ShortcutCopy{Clipboard: clipboard}, do: p.editor.Copy},
		p.editing("Paste", ctrl(fyne.KeyV), &fyne.ShortcutPaste{Clipboard: clipboard}, p.editor.Paste),
		p.editing("Select all", ctrl(fyne.KeyA), &fyne.ShortcutSelectAll{}, p.editor.SelectAll),
	}
}

func (p *program) find() {
	p.enter()
	p.editor.Find()
}
