package gui

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/pomelo/pomelo/assets"
	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/picture/palette"
	"github.com/pomelo/pomelo/gui/internal/picture/scene"
	"github.com/pomelo/pomelo/gui/internal/widgets"
)

const about = assets.AppName + " " + assets.Version + `

Pomelo shows the Sliced POM, an abstract machine for the positive λ-calculus, at work.

The calculus, both machines and the theorems about them are from

    Beniamino Accattoli, Claudio Sacerdoti Coen and Jui-Hsuan Wu,
    "Positive Sharing and Abstract Machines", arXiv:2506.14131.

Pomelo is an independent program, not the authors' own.
Graphviz lays the graphs out, and Fyne makes the window.


`

var helpPages = []string{"Rules", "Our rules", "Picture", "Syntax", "Keys", "Prelude", "About"}

func (w *window) helpCommands() []command {
	var commands []command
	for i, label := range []string{"The paper's rules", "By need, and under λ", "How to read the picture", "Syntax", "Keys", "The prelude", "About Pomelo"} {
		commands = append(commands, command{label: label, do: func() { w.showHelp(i) }})
	}
	commands[2].key = bare(fyne.KeyF1)
	return commands
}

// showHelp opens a page. Left and right change pages, and up and down scroll.
func (w *window) showHelp(first int) {
	drawn := func(draw func(shape.Point, *palette.Palette) *shape.Picture) *widgets.Page {
		return widgets.NewDrawnPage(scene.HelpSize, func(size shape.Point) *shape.Picture { return draw(size, w.colours()) })
	}
	text := func(text string) *widgets.Page { return widgets.NewTextPage(text, w.dialogs.key) }
	pages := []*widgets.Page{
		drawn(scene.Rules), drawn(scene.OwnRules), drawn(scene.Legend), text(assets.Syntax), text(w.keysText()),
		text(assets.Prelude), text(about + assets.Notices),
	}
	tabs := container.NewAppTabs()
	for i, page := range pages {
		tabs.Append(container.NewTabItem(helpPages[i], page.Content))
	}
	tabs.SelectIndex(first)
	m := w.dialogs.ask("Help", tabs, helpDialog, answer{label: "Close"})
	m.onKey = func(name fyne.KeyName) {
		turn := map[fyne.KeyName]int{fyne.KeyLeft: len(pages) - 1, fyne.KeyRight: 1}[name]
		tabs.SelectIndex((tabs.SelectedIndex() + turn) % len(pages))
		pages[tabs.SelectedIndex()].Scroll(name)
	}
}

func (w *window) keysText() string {
	var text strings.Builder
	text.WriteString(`Keys with Ctrl and function keys always work, and the others while the cursor is not in the program.
Escape leaves the program, and ends a presentation.
PgDn and PgUp are a clicker's keys. B, G and W work in a presentation, where . is B too. Alt opens the menus.
The digit keys answer "which rule is next?".

In the program, Tab accepts a completion or indents, and Ctrl+Space offers names. In the finder, Enter
goes to the next match; in its second field it replaces one, and Shift+Enter all.

The wheel zooms the graph and the timeline, and scrolls the lists. Drag the graph to pan it.
Click beside a definition to set a breakpoint. Right-click a name to go to the step that made it.
`)
	seen := map[key]bool{{}: true}
	for _, m := range w.bar.menus {
		fmt.Fprintf(&text, "\n%s\n", m.label)
		each(m.commands, func(c command) {
			if !seen[c.key] {
				seen[c.key] = true
				fmt.Fprintf(&text, "    %-16v %s\n", c.key, c.label)
			}
		})
	}
	return text.String()
}
