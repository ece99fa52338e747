package gui

import (
	"context"

	"github.com/pomelo/pomelo/gui/internal/jobs"
	"github.com/pomelo/pomelo/gui/internal/store/document"
)

// A disk does a document's work in the background, one piece at a time and in order.
type disk struct {
	job     *jobs.Job
	polling *jobs.Job // which gives way to any other work
	waiting []func()
}

// whenIdle does something once all earlier work has been finished.
func (d *disk) whenIdle(do func()) {
	d.waiting = append(d.waiting, do)
	d.next()
}

func (d *disk) next() {
	for len(d.waiting) > 0 && !d.job.Running() {
		do := d.waiting[0]
		d.waiting = d.waiting[1:]
		d.polling.Stop()
		do()
	}
}

// start runs work, and then what that returns. It must be work's turn.
func (d *disk) start(work func() (then func())) {
	d.job.Start(func(context.Context) func() {
		then := work()
		return func() {
			then()
			d.next()
		}
	})
}

// do runs work in its turn, and then what that returns.
func (d *disk) do(work func() (then func())) { d.whenIdle(func() { d.start(work) }) }

// run makes a task when its turn has come, and passes on how it ended.
func (d *disk) run(task func() document.Task, then func(document.Outcome)) {
	d.whenIdle(func() {
		work := task()
		d.start(func() func() {
			finish := work()
			return func() { then(finish()) }
		})
	})
}

// poll runs a task that only looks, unless there is other work. Its outcome may be dropped.
func (d *disk) poll(task func() document.Task, wanted func() bool, then func(document.Outcome)) {
	if d.job.Running() || d.polling.Running() || !wanted() {
		return
	}
	work := task()
	d.polling.Start(func(context.Context) func() {
		finish := work()
		return func() {
			if wanted() {
				then(finish())
			}
		}
	})
}
