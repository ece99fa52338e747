package player

import (
	"context"
	"math"

	"github.com/pomelo/pomelo/gui/internal/chart"
	"github.com/pomelo/pomelo/gui/internal/frame"
	"github.com/pomelo/pomelo/gui/internal/scene"
	"github.com/pomelo/pomelo/machine"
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
)

const (
	maxReducts    = 64
	maxReducedAll = 2_000 // the size of the largest term whose reduction graph is drawn
)

// tools are the studies of a run that are made in the background.
type tools struct {
	tool    Tool
	studied *term.Term // that costs and reductions are about

	result     []frame.Fact
	loopHint   string
	concluding job

	costs         *chart.Costs
	chartLimit    int
	charting      job
	chartProgress *progress

	reductions *machine.ReductionGraph
	exploring  job

	breakpoints scene.Breakpoints
	watched     []string // definitions with a breakpoint
	searching   job
}

// Result is what the run came to. It is empty unless the run is final, and until it has been worked out.
func (p *Player) Result() []frame.Fact { return p.result }

// Tool is the tool that is open.
func (p *Player) Tool() Tool { return p.tool }

// SetTool opens a tool in place of any other. The reduction graph is the calculus's, and brings it up.
func (p *Player) SetTool(tool Tool) {
	p.tool, p.view.Invariants = tool, tool == InvariantTool
	if systems := p.wish.systems; tool == ReductionTool && systems[len(systems)-1] != machine.Calculus {
		p.SetSystems(machine.Calculus)
	}
	p.study()
	p.forgetShots()
	p.loaded()
}

func (p *Player) refreshTools() {
	if p.studied != p.run.positive {
		p.charting.stop()
		p.exploring.stop()
		p.studied, p.costs, p.reductions = p.run.positive, nil, nil
		p.chartLimit = slowLimit
	}
	p.study()
	p.findUses()

	r := p.run
	p.result, p.loopHint = nil, ""
	p.start(&p.concluding, func(ctx context.Context) func() {
		facts, hint, err := frame.Conclude(ctx, r.traces[0], r.source)
		if err != nil {
			return nil
		}
		return func() {
			p.result, p.loopHint = facts, hint
			p.Redraw()
		}
	})
}

// study starts on what the open tool still lacks.
func (p *Player) study() {
	if p.tool != CostTool {
		p.charting.stop()
	}
	switch t := p.studied; {
	case p.run == nil:
	case p.tool == CostTool && p.costs == nil && !p.charting.running():
		p.chart()
	case p.tool == ReductionTool && p.reductions == nil && p.Trace().Size(0) <= maxReducedAll:
		p.start(&p.exploring, func(ctx context.Context) func() {
			g, _ := machine.Reductions(ctx, t, maxReducts) // it fails only when cancelled
			return func() {
				p.reductions = g
				p.forgetShots()
			}
		})
	}
}

// ChartFurther makes the cost chart cover ten times as many steps.
func (p *Player) ChartFurther() {
	if p.tool == CostTool && p.studied != nil && !p.charting.running() && (p.costs == nil || !p.costs.Complete) {
		p.chart()
	}
}

func (p *Player) chart() {
	t, limit := p.studied, p.chartLimit
	if p.costs != nil {
		limit *= 10
	}
	g := newProgress(p.now, false)
	p.chartProgress = g
	p.start(&p.charting, func(ctx context.Context) func() {
		natural, err := g.run(ctx, t, machine.Options{System: machine.Natural, Steps: limit})
		if err != nil {
			return nil
		}
		sliced, err := g.run(ctx, t, machine.Options{Steps: 2 * limit}) // it has at most one sea3 more for each m
		if err != nil {
			return nil
		}
		costs, _ := chart.Sample(ctx, sliced, natural) // it fails only when cancelled
		return func() {
			p.costs, p.chartLimit = costs, limit
			p.Redraw()
		}
	})
}

func (p *Player) seekOnChart(position float64) {
	if p.costs == nil {
		return
	}
	m := int(math.Round(p.costs.Axis(p.LogAxes).Value(position)))
	t := p.Trace()
	step, _ := t.Nth(min(m, t.Counts(t.Len()).M), machine.M)
	p.Seek(step)
}

// goToReduct makes the calculus take a way to a node of the reduction graph.
func (p *Player) goToReduct(node int) {
	if p.run == nil || p.awaitsText() || p.reductions == nil || node >= len(p.reductions.Nodes) {
		return
	}
	r := *p.run
	r.choices, p.playing = p.reductions.Nodes[node].Choices, false
	if systems := p.wish.systems; systems[len(systems)-1] != machine.Calculus {
		p.wish.systems = []machine.System{machine.Calculus}
	}
	p.rerun(&r, func(t *machine.Trace) int {
		step, _ := t.Nth(len(r.choices), machine.M, machine.E)
		return step
	})
}

func (p *Player) sceneTool() scene.Tool {
	switch p.tool {
	case CostTool:
		return scene.Costs{Costs: p.costs, Log: p.LogAxes, Pending: p.charting.running()}
	case InvariantTool:
		return scene.Invariants{}
	case ReductionTool:
		current := -1
		if p.shown != nil && p.shown.run.positive == p.studied {
			current = p.shown.reduct
		}
		return scene.Reductions{Graph: p.reductions, Current: current, Pending: p.exploring.running()}
	default:
		return nil
	}
}
