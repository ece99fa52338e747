package player

import (
	"context"
	"math"
	"slices"

	"github.com/pomelo/pomelo/gui/internal/jobs"
	"github.com/pomelo/pomelo/gui/internal/picture/chart"
	"github.com/pomelo/pomelo/gui/internal/picture/scene"
	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/reading"
	"github.com/pomelo/pomelo/machine/term"
)

// A Tool is a panel beside the run.
type Tool uint8

// The tools.
const (
	NoTool Tool = iota
	CostTool
	ReductionTool
	InvariantTool
	TranslationTool
)

const (
	maxReducts    = 64
	maxReducedAll = 2_000  // the size of the largest term whose reduction graph is drawn
	maxTranslated = 20_000 // and whose translation is shown
)

// Tools are the panels beside the run, and the studies of its term that they show.
type Tools struct {
	*common
	loader   *Loader
	ahead    *lookahead
	view     *View
	playback *Playback

	open      Tool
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
		charting: c.config.Jobs.Job(), exploring: c.config.Jobs.Job(),
	}
}

// Open is the tool that is open.
func (t *Tools) Open() Tool { return t.open }

// Set opens a tool in place of any other. The reduction graph is the calculus's, and brings it up.
func (t *Tools) Set(tool Tool) {
	t.open = tool
	if systems := withChoice(t.loader.Systems()); tool == ReductionTool && !slices.Equal(systems, t.loader.Systems()) {
		t.playback.SetSystems(systems...)
	}
	if tool == TranslationTool {
		t.translation.Stage = 0
		t.playback.Start()
	}
	t.study()
	t.view.setInvariants(tool == InvariantTool)
	t.announce()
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
	rival := machine.Natural
	if slices.Contains(t.loader.Systems(), machine.Lazy) {
		rival = machine.Lazy
	}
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
	if t.open != CostTool {
		t.charting.Stop()
	}
	studied := t.studied
	switch {
	case studied == nil || t.suspended:
	case t.open == CostTool && t.costs == nil:
		t.ChartFurther()
	case t.open == TranslationTool && t.translation.Of == nil && t.loader.Trace().Size(0) <= maxTranslated:
		t.translation.Of = reading.NewTranslation(studied)
	case t.open == ReductionTool && t.reductions == nil && !t.exploring.Running() && t.loader.Trace().Size(0) <= maxReducedAll:
		t.exploring.Start(func(ctx context.Context) func() {
			g, _ := machine.Reductions(ctx, studied, maxReducts) // it fails only when stopped
			return func() { t.setReductions(g) }
		})
	}
}

// ChartFurther makes the cost chart cover more steps.
func (t *Tools) ChartFurther() {
	if t.open != CostTool || t.studied == nil || t.suspended || t.charting.Running() || t.costs != nil && t.costs.Complete {
		return
	}
	studied, rival, limit, progress := t.studied, t.rival, machine.Natural.Describe().FirstLimit, newProgress(t.now)
	if t.costs != nil {
		limit = t.chartLimit * limitFactor
	}
	t.progress = progress
	t.charting.Start(func(ctx context.Context) func() { // each part fails only when stopped
		other, err := progress.run(ctx, studied, machine.Options{System: rival, Steps: limit})
		if err != nil {
			return nil
		}
		sliced, err := progress.run(ctx, studied, machine.Options{System: machine.Sliced, Steps: 2 * limit}) // it has at most one sea3 more for each m
		if err != nil {
			return nil
		}
		costs, _ := chart.Sample(ctx, sliced, other)
		return func() {
			t.costs, t.chartLimit = costs, limit
			t.Redraw()
		}
	})
}

// translate goes to another stage of the translation, and reports whether there is one.
func (t *Tools) translate(by int) bool {
	stage := t.translation.Stage + by
	if t.open != TranslationTool || t.translation.Of == nil || stage < 0 || stage > t.translation.Of.Len() {
		return false
	}
	t.translation.Stage = stage
	t.Redraw()
	return true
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
	case CostTool:
		return scene.Costs{Costs: t.costs, Log: t.LogAxes, Pending: t.suspended || t.charting.Running()}
	case InvariantTool:
		return scene.Invariants{}
	case TranslationTool:
		return t.translation
	case ReductionTool:
		current := -1
		if shown != nil && shown.run.positive == t.studied {
			current = shown.reduct
		}
		return scene.Reductions{Graph: t.reductions, Current: current, Pending: t.suspended || t.exploring.Running()}
	default:
		return nil
	}
}
