package player

import (
	"context"
	"math"
	"slices"

	"github.com/pomelo/pomelo/gui/internal/jobs"
	"github.com/pomelo/pomelo/gui/internal/picture/chart"
	"github.com/pomelo/pomelo/gui/internal/picture/scene"
	"github.com/pomelo/pomelo/gui/internal/runs"
	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/term"
)

// Tools are the panels beside the run, and the studies of its term that they show.
type Tools struct {
	*common
	loader   *Loader
	ahead    *lookahead
	view     *View
	playback *Playback

	open      runs.Tool
	studied   *term.Term // that costs and reductions are about
	suspended bool       // until an edited text has been read

	costs      *chart.Costs
	rival      machine.System // that the chart sets against the Sliced POM
	chartLimit int            // of those costs
	charting   *jobs.Job
	progress   *progress

	reductions *machine.ReductionGraph
	exploring  *jobs.Job

	translation scene.Translation
}

func newTools(c *common, loader *Loader, ahead *lookahead, view *View, playback *Playback) *Tools {
	return &Tools{
		common: c, loader: loader, ahead: ahead, view: view, playback: playback,
		charting: c.config.Jobs.LongJob(), exploring: c.config.Jobs.LongJob(),
	}
}

// Open is the tool that is open.
func (t *Tools) Open() runs.Tool { return t.open }

// Stage is that of the translation.
func (t *Tools) Stage() int { return t.translation.Stage }

// Set opens a tool in place of any other. The reduction graph is the calculus's, and brings it up.
func (t *Tools) Set(tool runs.Tool) {
	if systems := withChoice(t.loader.Systems()); tool == runs.ReductionTool && !slices.Equal(systems, t.loader.Systems()) {
		t.playback.SetSystems(systems...)
	}
	if tool == runs.TranslationTool {
		t.translation.Stage = 0
		t.playback.Start()
	}
	t.show(tool)
	t.study()
	t.announce()
}

func (t *Tools) show(tool runs.Tool) {
	t.open = tool
	t.view.setInvariants(tool == runs.InvariantTool)
}

func (t *Tools) cancel() { t.charting.Stop() }

func (t *Tools) suspend() {
	t.charting.Stop()
	t.exploring.Stop()
	t.suspended = true
}

func (t *Tools) resume() {
	var positive *term.Term
	if t.loader.run != nil {
		positive = t.loader.run.positive
	}
	if t.studied != positive {
		t.suspend()
		t.studied, t.costs, t.translation = positive, nil, scene.Translation{}
		t.setReductions(nil)
	}
	rival := runs.Rival(t.loader.Systems())
	if rival != t.rival {
		t.charting.Stop()
		t.rival, t.costs = rival, nil
	}
	t.suspended = false
	t.study()
}

func (t *Tools) setReductions(g *machine.ReductionGraph) {
	t.reductions = g
	t.ahead.setReductions(g)
}

// study starts on what the open tool still lacks.
func (t *Tools) study() {
	if t.open != runs.CostTool {
		t.charting.Stop()
	}
	switch trace := t.loader.Trace(); {
	case t.studied == nil || t.suspended:
	case t.open == runs.CostTool && t.costs == nil:
		t.ChartFurther()
	case t.open == runs.TranslationTool && t.translation.Of == nil:
		t.translation.Of = runs.Translation(trace)
	case t.open == runs.ReductionTool && t.reductions == nil && !t.exploring.Running():
		t.exploring.Start(func(ctx context.Context) func() {
			g, _ := runs.Reductions(ctx, trace) // it fails only when stopped
			return func() { t.setReductions(g) }
		})
	}
}

// ChartFurther makes the cost chart cover more steps.
func (t *Tools) ChartFurther() {
	if t.open != runs.CostTool || t.studied == nil || t.suspended || t.charting.Running() || t.costs != nil && t.costs.Complete {
		return
	}
	studied, rival, limit, progress := t.studied, t.rival, runs.ChartLimit(), newProgress(t.now)
	if t.costs != nil {
		limit = t.chartLimit * limitFactor
	}
	t.progress = progress
	t.charting.Start(func(ctx context.Context) func() {
		costs, _ := progress.runner().Costs(ctx, studied, rival, limit) // it fails only when stopped
		return func() {
			t.costs, t.chartLimit = costs, limit
			t.Redraw()
		}
	})
}

// translate goes to another stage of the translation, and reports whether there is one.
func (t *Tools) translate(by int) bool {
	stage := t.translation.Stage + by
	if t.open != runs.TranslationTool || t.translation.Of == nil || stage < 0 || stage > t.translation.Of.Len() {
		return false
	}
	t.translation.Stage = stage
	t.Redraw()
	return true
}

// finishTranslation goes to its last stage.
func (t *Tools) finishTranslation() {
	if t.translation.Of != nil {
		t.translation.Stage = t.translation.Of.Len()
	}
}

// seekOnChart goes to the step at a position from 0 to 1 along the chart.
func (t *Tools) seekOnChart(position float64) {
	if t.costs == nil {
		return
	}
	m, trace := int(math.Round(t.costs.Axis(t.LogAxes).Value(position))), t.loader.Trace()
	step, _ := trace.Nth(min(m, trace.Count(trace.Len(), machine.M)), machine.M)
	t.playback.Seek(step)
}

// goToReduct makes the calculus take a way to a node of the reduction graph.
func (t *Tools) goToReduct(node int) {
	if t.reductions != nil && node < len(t.reductions.Nodes) {
		t.playback.follow(t.reductions.Nodes[node].Choices)
	}
}

// panel is the open tool, beside the step on screen, which may be nil.
func (t *Tools) panel(shown *preparedStep) scene.Tool {
	switch t.open {
	case runs.CostTool:
		return scene.Costs{Costs: t.costs, Log: t.LogAxes, Pending: t.suspended || t.charting.Running()}
	case runs.InvariantTool:
		return scene.Invariants{}
	case runs.TranslationTool:
		return t.translation
	case runs.ReductionTool:
		current := -1
		if shown != nil && shown.run.positive == t.studied {
			current = shown.Reduct
		}
		return scene.Reductions{Graph: t.reductions, Current: current, Pending: t.suspended || t.exploring.Running()}
	default:
		return nil
	}
}
