package gui

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"github.com/pomelo/pomelo/assets"
	"github.com/pomelo/pomelo/gui/internal/graph"
	"github.com/pomelo/pomelo/gui/internal/player"
	"github.com/pomelo/pomelo/gui/internal/prefs"
	"github.com/pomelo/pomelo/gui/internal/shape"
	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/source"
)

// longestMenu is the most terms or definitions that a menu lists.
const longestMenu = 40

var separator command

func (w *window) allMenus() []menu {
	return []menu{
		{"File", w.fileCommands()}, {"Edit", w.editCommands()}, {"Examples", w.exampleCommands()},
		{"Machine", w.systemCommands()}, {"Run", w.runCommands()}, {"View", w.viewCommands()}, {"Help", w.helpCommands()},
	}
}

// options makes a command for each value of a setting, with the current one checked.
func options[T comparable](current T, set func(T), values []T, labels ...string) []command {
	var commands []command
	for i, value := range values {
		commands = append(commands, command{label: labels[i], checked: value == current, do: func() { set(value) }})
	}
	return commands
}

func toggle(label string, k key, setting *bool) command {
	return command{label: label, key: k, checked: *setting, do: func() { *setting = !*setting }}
}

func (w *window) fileCommands() []command {
	var recent, drafts []command
	for _, path := range w.prefs.Recent {
		label := shorten(filepath.Base(path)) + "   " + shorten(filepath.Dir(path))
		recent = append(recent, command{label: label, do: func() { w.keepText(func() { w.open(path) }) }})
	}
	for _, draft := range w.drafts {
		label := cmp.Or(draft.Path, "Untitled")
		drafts = append(drafts, command{
			label: shorten(filepath.Base(label)) + draft.Time.Format(", 2 Jan 15:04:05"),
			do:    func() { w.recover(draft) },
		})
	}
	return []command{
		{label: "New", key: ctrl(fyne.KeyN), do: func() { w.keepText(func() { w.reset("", ""); w.focusEditor() }) }},
		{label: "Open…", key: ctrl(fyne.KeyO), do: func() { w.keepText(w.askOpen) }},
		{label: "Open recent", sub: recent},
		{label: "Recover unsaved text", sub: drafts},
		separator,
		{label: "Save", key: ctrl(fyne.KeyS), do: func() { w.save(func() {}) }},
		{label: "Save as…", key: ctrlShift(fyne.KeyS), do: func() { w.askSaveAs(func() {}) }},
		{label: "Export…", key: ctrl(fyne.KeyE), do: w.askExport},
		separator,
		{label: "Quit", key: ctrl(fyne.KeyQ), do: w.quit},
	}
}

func (w *window) editCommands() []command {
	inEditor := func(shortcut fyne.Shortcut) func() {
		return func() {
			w.focusEditor()
			w.editor.TypedShortcut(shortcut)
		}
	}
	clipboard := w.app.Clipboard()
	return []command{
		{label: "Undo", key: ctrl(fyne.KeyZ), do: inEditor(&fyne.ShortcutUndo{})},
		{label: "Redo", key: ctrl(fyne.KeyY), do: inEditor(&fyne.ShortcutRedo{})},
		separator,
		{label: "Cut", key: ctrl(fyne.KeyX), do: inEditor(&fyne.ShortcutCut{Clipboard: clipboard})},
		{label: "Copy", key: ctrl(fyne.KeyC), do: inEditor(&fyne.ShortcutCopy{Clipboard: clipboard})},
		{label: "Paste", key: ctrl(fyne.KeyV), do: inEditor(&fyne.ShortcutPaste{Clipboard: clipboard})},
		{label: "Copy as text", sub: w.copyCommands(false)},
		{label: "Copy as LaTeX", sub: w.copyCommands(true)},
		separator,
		{label: "Edit the text", key: ctrl(fyne.KeyL), do: inEditor(&fyne.ShortcutSelectAll{})},
		{label: "Go to the message", key: bare(fyne.KeyF4), do: w.player.ShowMessage},
		{label: "Read xx as", sub: options(w.player.Names(), w.player.SetNames, []source.Names{source.Auto, source.Words, source.Letters},
			"Whichever fits", "One name (words)", "x applied to x (letters)")},
	}
}

func (w *window) exampleCommands() []command {
	var commands []command
	for _, e := range assets.Examples() {
		c := command{label: e.Title, do: func() { w.keepText(func() { w.reset(e.Name, e.Text) }) }}
		if e.Name == "lecture" {
			c.label, c.key = "Lecture: "+c.label, ctrlShift(fyne.KeyL)
			commands = slices.Insert(commands, 0, c, separator)
			continue
		}
		commands = append(commands, c)
	}
	return commands
}

// termCommands lists the terms around the one that is picked.
func (w *window) termCommands() []command {
	terms, picked := w.player.Terms()
	first := max(min(picked-longestMenu/2, len(terms)-longestMenu), 0)
	var commands []command
	for i := first; i < min(first+longestMenu, len(terms)); i++ {
		label := fmt.Sprintf("%d.  %s", i+1, shorten(cmp.Or(terms[i].Title, terms[i].Read())))
		commands = append(commands, command{label: label, checked: i == picked, do: func() { w.pickTerm(i) }})
	}
	return commands
}

func (w *window) systemsCommand(label string, k key, systems ...machine.System) command {
	return command{label: label, key: k, checked: slices.Equal(systems, w.player.Systems()), do: func() { w.player.SetSystems(systems...) }}
}

func (w *window) systemCommands() []command {
	return append([]command{
		w.systemsCommand("Sliced POM", ctrl(fyne.Key1), machine.Sliced),
		w.systemsCommand("Natural POM", ctrl(fyne.Key2), machine.Natural),
		w.systemsCommand("Calculus", ctrl(fyne.Key3), machine.Calculus),
		separator,
	}, w.pairCommands()...)
}

func (w *window) pairCommands() []command {
	return []command{
		w.systemsCommand("Sliced beside Natural", ctrl(fyne.Key4), machine.Sliced, machine.Natural),
		w.systemsCommand("Sliced beside the calculus", ctrl(fyne.Key5), machine.Sliced, machine.Calculus),
		w.systemsCommand("Natural beside the calculus", ctrl(fyne.Key6), machine.Natural, machine.Calculus),
	}
}

func (w *window) runCommands() []command {
	p := w.player
	nextTerm := func(by int) func() {
		return func() {
			_, picked := p.Terms()
			w.pickTerm(picked + by)
		}
	}
	return []command{
		{label: "Run the text", key: ctrl(fyne.KeyReturn), do: w.runText},
		{label: "Play or pause", key: bare(fyne.KeySpace), do: p.TogglePlay},
		{label: "Step", key: bare(fyne.KeyRight), do: func() { p.Move(1) }},
		{label: "Back", key: bare(fyne.KeyLeft), do: func() { p.Move(-1) }},
		{label: "Start", key: bare(fyne.KeyHome), do: p.Start},
		{label: "End", key: bare(fyne.KeyEnd), do: p.End},
		{label: "Show the whole result", key: bare(fyne.KeyF7), do: w.showResult},
		{label: "Go to", sub: w.seekCommands()},
		{label: "Breakpoints", sub: w.breakpointCommands()},
		separator,
		{label: "Next term", key: bare(fyne.KeyDown), do: nextTerm(1)},
		{label: "Previous term", key: bare(fyne.KeyUp), do: nextTerm(-1)},
		{label: "Terms", sub: w.termCommands()},
		separator,
		{label: "Faster", key: bare(fyne.KeyRightBracket), do: func() { p.ChangeSpeed(1) }},
		{label: "Slower", key: bare(fyne.KeyLeftBracket), do: func() { p.ChangeSpeed(-1) }},
		toggle("Skip searches while playing", ctrl(fyne.KeyK), &p.SkipSearch),
		toggle("Ask which rule is next", bare(fyne.KeyF6), &p.Quiz),
		separator,
		{label: "Go on past the limit", key: ctrl(fyne.KeyR), do: p.GoOn},
		{label: "Cancel a long run", key: ctrl(fyne.KeyPeriod), do: p.Cancel},
	}
}

func (w *window) seekCommands() []command {
	p := w.player
	commands := []command{
		{label: "Step number…", key: ctrl(fyne.KeyG), do: w.askStep},
		{label: "Over the next call", key: bare(fyne.KeyF10), do: p.StepOver},
		{label: "Out of this call", key: bare(fyne.KeyF11), do: p.StepOut},
		{label: "The step that made the lit node", key: ctrl(fyne.KeyJ), do: p.SeekOrigin},
		separator,
	}
	for _, rule := range slices.Backward(machine.Rules()) {
		next := command{label: "Next " + rule.Pretty(), do: func() { p.SeekRule(rule, 1) }}
		previous := command{label: "Previous " + rule.Pretty(), do: func() { p.SeekRule(rule, -1) }}
		if name, ok := map[machine.Rule]fyne.KeyName{machine.M: fyne.KeyM, machine.E: fyne.KeyD}[rule]; ok {
			next.key, previous.key = ctrl(name), ctrlShift(name)
		}
		commands = append(commands, next, previous)
	}
	return commands
}

func (w *window) breakpointCommands() []command {
	p := w.player
	commands := []command{
		{label: "Go to the next breakpoint", key: bare(fyne.KeyF8), do: p.Continue},
		{label: "Clear all", do: p.ClearBreakpoints},
		separator,
	}
	for _, rule := range machine.Rules() {
		commands = append(commands, command{label: "Before " + rule.Pretty(), checked: p.BreaksOnRule(rule), do: func() { p.ToggleBreakOnRule(rule) }})
	}
	var uses []command
	for _, name := range p.Definitions() {
		if uses = append(uses, command{label: shorten(name), checked: p.BreaksOnUse(name), do: func() { p.ToggleBreakOnUse(name) }}); len(uses) == longestMenu {
			break
		}
	}
	return append(commands, command{label: "Before a use of", sub: uses})
}

func (w *window) viewCommands() []command {
	p := w.player
	tool := func(label string, k key, t player.Tool) command {
		return command{label: label, key: k, checked: p.Tool() == t, do: func() {
			if p.Tool() == t {
				p.SetTool(player.NoTool)
			} else {
				p.SetTool(t)
			}
		}}
	}
	folding := options(p.GraphOptions().Folding, p.SetFolding, []graph.Folding{graph.FoldAuto, graph.FoldAll, graph.FoldNone},
		"Fold the prelude and what is large", "Fold all", "Unfold all")
	folding[0].key, folding[1].key, folding[2].key = ctrlShift(fyne.KeyU), ctrl(fyne.KeyF), ctrl(fyne.KeyU)
	return []command{
		{label: "Present", key: bare(fyne.KeyF5), do: func() { w.present(!p.Presenting) }},
		{label: "Larger", key: ctrl(fyne.KeyPlus), do: func() { w.setScale(w.prefs.Scale + 0.1) }},
		{label: "Smaller", key: ctrl(fyne.KeyMinus), do: func() { w.setScale(w.prefs.Scale - 0.1) }},
		{label: "Normal size", key: ctrl(fyne.Key0), do: func() { w.setScale(1) }},
		{label: "Theme", sub: options(w.prefs.Theme, w.setTheme, []prefs.Theme{prefs.System, prefs.Light, prefs.Dark}, "As the system", "Light", "Dark")},
		toggle("Reduced motion", key{}, &p.ReducedMotion),
		separator,
		{label: "Side by side", sub: w.pairCommands()},
		tool("Cost chart", ctrl(fyne.Key7), player.CostTool),
		tool("Reduction graph", ctrl(fyne.Key8), player.ReductionTool),
		tool("Invariants", ctrl(fyne.Key9), player.InvariantTool),
		toggle("Logarithmic axes", ctrlShift(fyne.Key7), &p.LogAxes),
		{label: "Chart more steps", key: ctrlShift(fyne.KeyR), do: p.ChartFurther},
		separator,
		{label: "Boxes", sub: folding},
		{label: "Unreachable entries", sub: options(p.GraphOptions().Garbage, p.SetGarbage,
			[]graph.Garbage{graph.DimGarbage, graph.HideGarbage, graph.ShowGarbage}, "Dim", "Hide", "Show")},
		{label: "Graph", sub: w.graphCommands()},
		{label: "Lists and timeline", sub: w.listCommands()},
	}
}

func (w *window) graphCommands() []command {
	p := w.player
	pan := func(x, y float64) func() { return func() { p.Pan(shape.Pt(x, y).Mul(60)) } }
	return []command{
		{label: "Zoom in", key: bare(fyne.KeyPlus), do: func() { p.Zoom(1.25) }},
		{label: "Zoom out", key: bare(fyne.KeyMinus), do: func() { p.Zoom(0.8) }},
		{label: "Fit the whole graph", key: bare(fyne.KeyF2), do: p.Fit},
		{label: "Follow the run", key: bare(fyne.KeyF3), do: p.Follow},
		{label: "Look left", key: alt(fyne.KeyLeft), do: pan(1, 0)},
		{label: "Look right", key: alt(fyne.KeyRight), do: pan(-1, 0)},
		{label: "Look up", key: alt(fyne.KeyUp), do: pan(0, 1)},
		{label: "Look down", key: alt(fyne.KeyDown), do: pan(0, -1)},
		separator,
		{label: "Light the next node", key: bare(fyne.KeyPeriod), do: func() { p.PointNext(1) }},
		{label: "Light the previous node", key: bare(fyne.KeyComma), do: func() { p.PointNext(-1) }},
		{label: "Fold, unfold or fire the lit node", key: bare(fyne.KeyReturn), do: p.OpenPointed},
	}
}

func (w *window) listCommands() []command {
	p := w.player
	scroll := func(stack bool, rows int) func() { return func() { p.ScrollList(stack, rows) } }
	return []command{
		{label: "Scroll the stack down", key: alt(fyne.KeyS), do: scroll(true, 3)},
		{label: "Scroll the stack up", key: alt(fyne.KeyW), do: scroll(true, -3)},
		{label: "Scroll the environment down", key: alt(fyne.KeyD), do: scroll(false, 3)},
		{label: "Scroll the environment up", key: alt(fyne.KeyE), do: scroll(false, -3)},
		{label: "Open or close the lit row", key: alt(fyne.KeyReturn), do: p.OpenPointedRow},
		separator,
		{label: "Zoom the timeline in", key: ctrl(fyne.KeyRightBracket), do: func() { p.ZoomTimeline(4) }},
		{label: "Zoom the timeline out", key: ctrl(fyne.KeyLeftBracket), do: func() { p.ZoomTimeline(0.25) }},
	}
}
