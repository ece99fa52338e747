package gui

import (
	"context"
	"errors"
	"path/filepath"
	"strconv"
	"time"

	"fyne.io/fyne/v2/widget"

	"github.com/pomelo/pomelo/gui/export"
	"github.com/pomelo/pomelo/gui/internal/jobs"
	"github.com/pomelo/pomelo/gui/internal/player"
	"github.com/pomelo/pomelo/machine"
)

const (
	// suggestedSteps is the most steps that the export dialog suggests.
	suggestedSteps   = 100
	progressInterval = time.Second / 20
)

// An exporter asks how to export the run, and writes it in the background.
type exporter struct {
	player  *player.Player
	files   *files
	dialogs *dialogs
	jobs    *jobs.Queue

	form    *exportForm // nil until it is first needed
	writing *jobs.Job
}

func (e *exporter) ask() {
	t := e.player.Loader.Trace()
	if t == nil {
		e.player.Notify("There is no run to export.")
		return
	}
	if e.form == nil {
		e.form = newExportForm(e)
	}
	from, to := e.player.Playback.Ahead(suggestedSteps)
	e.form.from.Replace(strconv.Itoa(from))
	e.form.to.Replace(strconv.Itoa(to))
	e.form.onlyMine.SetChecked(e.player.View.OnlyMine())
	e.form.show(t)
}

// write works behind a dialog that shows its progress and can cancel it.
func (e *exporter) write(t *machine.Trace, path string, o export.Options) {
	wanted, cancel := context.WithCancel(context.Background())
	bar := widget.NewProgressBar()
	m := e.dialogs.ask("Exporting "+shorten(filepath.Base(path)), bar, messageDialog, answer{"Cancel", cancel})
	var shown time.Time
	o.Progress = func(done, total int) {
		if time.Since(shown) > progressInterval {
			shown = time.Now()
			e.jobs.Post(func() { bar.SetValue(float64(done) / float64(total)) })
		}
	}
	e.writing.Start(func(ctx context.Context) func() {
		defer context.AfterFunc(ctx, cancel)()
		err := export.Write(wanted, t, path, o)
		return func() {
			m.close()
			switch {
			case errors.Is(err, context.Canceled):
				e.player.Notify("The export was cancelled, and nothing was written.")
			case err != nil:
				e.dialogs.fail("Nothing was exported", err)
			default:
				e.player.Notify("Exported " + path)
			}
		}
	})
}
