package gui

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/pomelo/pomelo/gui/export"
	"github.com/pomelo/pomelo/gui/internal/filedialog"
	"github.com/pomelo/pomelo/gui/internal/jobs"
	"github.com/pomelo/pomelo/gui/internal/picture/frame"
	"github.com/pomelo/pomelo/gui/internal/widgets"
	"github.com/pomelo/pomelo/machine"
)

var exportKinds = []struct {
	label  string
	format export.Format
	folder bool
}{
	{"PDF, a page a step", export.PDF, false},
	{"PNG, one step or a contact sheet", export.PNG, false},
	{"PNG, a folder of steps", export.PNG, true},
	{"SVG, one step or a contact sheet", export.SVG, false},
	{"SVG, a folder of steps", export.SVG, true},
	{"GIF, in motion", export.GIF, false},
	{"HTML, a page to step through", export.HTML, false},
	{"LaTeX table, or plain derivation", export.LaTeX, false},
	{"DOT, one file", export.DOT, false},
	{"DOT, a folder of steps", export.DOT, true},
}

// An exportForm is the dialog of File ▸ Export. It keeps its choices from one use to the next.
type exportForm struct {
	*exporter
	content fyne.CanvasObject

	kind, aspect                            *widgets.Choice
	from, to, scale                         *widgets.Field
	principal, graphOnly, dark, transparent *widgets.Check
	onlyMine                                *widgets.Check
	preview                                 *canvas.Image
	remark                                  *widget.Label

	trace      *machine.Trace
	previewing *jobs.Job
}

func newExportForm(e *exporter) *exportForm {
	f := &exportForm{exporter: e, preview: &canvas.Image{FillMode: canvas.ImageFillContain}, previewing: e.jobs.Job()}
	f.remark = &widget.Label{Alignment: fyne.TextAlignCenter, Truncation: fyne.TextTruncateEllipsis}
	var kinds []string
	for _, k := range exportKinds {
		kinds = append(kinds, k.label)
	}
	choice := func(labels ...string) *widgets.Choice { return widgets.NewChoice(labels, f.update, e.dialogs.key) }
	check := func(label string) *widgets.Check { return widgets.NewCheck(label, f.update, e.dialogs.key) }
	f.kind, f.aspect = choice(kinds...), choice("16:9, or cropped to the graph", "16:9", "4:3")
	field := func(text string) *widgets.Field {
		field := widgets.NewField(text, e.dialogs.key)
		field.OnChanged = func(string) { f.update() }
		return field
	}
	f.from, f.to, f.scale = field(""), field(""), field("1")
	f.principal, f.graphOnly = check("Only m and e steps"), check("Only the graph")
	f.onlyMine = check("Only my code")
	f.dark, f.transparent = check("Dark theme"), check("Transparent background")
	form := widget.NewForm(
		widget.NewFormItem("Format", f.kind), widget.NewFormItem("From step", f.from), widget.NewFormItem("To step", f.to),
		widget.NewFormItem("Shape", f.aspect), widget.NewFormItem("Scale", f.scale),
		widget.NewFormItem("", container.NewVBox(f.onlyMine, f.principal, f.graphOnly, f.dark, f.transparent)),
	)
	f.content = container.NewBorder(nil, nil, form, nil, container.NewBorder(nil, f.remark, nil, nil, f.preview))
	return f
}

func (f *exportForm) show(t *machine.Trace) {
	leave := func() {
		f.previewing.Stop()
		f.trace, f.preview.Image = nil, nil
	}
	f.trace = t
	f.update()
	f.dialogs.ask("Export", f.content, wideDialog, answer{"Cancel", leave}, answer{"Export…", func() {
		o, err := f.options()
		leave()
		if err != nil {
			f.show(t) // its remark says what is wrong
			return
		}
		extension := "." + string(o.Format)
		if exportKinds[f.kind.SelectedIndex()].folder {
			extension = ""
		}
		request := filedialog.Request{Title: "Export", Save: true, Name: f.files.stem() + extension, Extension: extension}
		f.files.pick(request, func(path string) {
			if extension == "" {
				path += string(filepath.Separator)
			}
			f.write(t, path, o)
		})
	}})
	f.dialogs.window.Canvas().Focus(f.kind)
}

func (f *exportForm) options() (export.Options, error) {
	view := f.player.View.Graph()
	o := export.Options{
		Format: exportKinds[f.kind.SelectedIndex()].format, Range: &export.Range{}, Term: f.player.Loader.Term(),
		Notation: [...]export.Notation{frame.Plain: export.Plain, frame.Positive: export.Positive, frame.Both: export.Both}[f.player.View.Notation()],
		OnlyMine: f.onlyMine.Checked, Principal: f.principal.Checked, GraphOnly: f.graphOnly.Checked, Dark: f.dark.Checked, Transparent: f.transparent.Checked,
		Aspect: export.Aspect(f.aspect.SelectedIndex()), Folding: export.Folding(view.Folding), Folds: view.Folds, Garbage: export.Garbage(view.Garbage),
	}
	var errs [4]error
	o.Range.From, errs[0] = parseStep(f.from.Text)
	o.Range.To, errs[1] = parseStep(f.to.Text)
	o.Scale, errs[2] = export.ParseScale(f.scale.Text)
	if o.Range.From > o.Range.To || o.Range.To > f.trace.Len() {
		errs[3] = fmt.Errorf("found steps %d to %d, expected a range within 0 to %d", o.Range.From, o.Range.To, f.trace.Len())
	}
	return o, cmp.Or(errs[:]...)
}

// update previews the step on screen if it is in the range, and otherwise the first.
func (f *exportForm) update() {
	f.previewing.Stop()
	if f.trace == nil {
		return
	}
	o, err := f.options()
	if err != nil {
		f.remark.SetText(sentence(err.Error()))
		return
	}
	t, step := f.trace, f.player.Playback.Step()
	if step < o.Range.From || step > o.Range.To {
		step = o.Range.From
	}
	remark := fmt.Sprintf("Step %d. Notation and folding are as in the window.", step)
	if o.Format == export.LaTeX || o.Format == export.DOT {
		remark = fmt.Sprintf("Step %d, which this format writes as source text.", step)
	}
	f.remark.SetText(remark)
	o.Scale = 1
	f.previewing.Start(func(ctx context.Context) func() {
		img, err := export.Preview(ctx, t, step, o)
		return func() {
			if err == nil {
				f.preview.Image = img
				f.preview.Refresh()
			}
		}
	})
}
