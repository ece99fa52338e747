package player

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pomelo/pomelo/gui/internal/graph"
	"github.com/pomelo/pomelo/gui/internal/palette"
	"github.com/pomelo/pomelo/gui/internal/sample"
	"github.com/pomelo/pomelo/gui/internal/scene"
	"github.com/pomelo/pomelo/gui/internal/shape"
	"github.com/pomelo/pomelo/machine"
)

// A rig stands in for the window: its test's goroutine is the interface's, and its clock is its own.
type rig struct {
	*Player
	t      *testing.T
	posted chan func()
	clock  time.Time
	place  [2]int
}

func newRig(t *testing.T, text string, steps int) *rig {
	r := &rig{t: t, posted: make(chan func(), 1024), clock: time.Unix(0, 0)}
	r.Player = New(Config{
		Post: func(f func()) { r.posted <- f }, Steps: steps,
		ShowPlace: func(line, column int) { r.place = [2]int{line, column} },
	})
	t.Cleanup(r.Close)
	r.frame()
	r.Open(text)
	return r
}

func open(t *testing.T, text string) *rig { return newRig(t, text, 0).rest() }

func (r *rig) frame() (changed bool) {
	r.clock = r.clock.Add(50 * time.Millisecond)
	if changed = r.Tick(r.clock); changed {
		r.Draw(shape.Pt(1280, 700), palette.Light)
	}
	return changed
}

// finishJobs waits for the background, with the clock stopped.
func (r *rig) finishJobs() {
	for slices.ContainsFunc([]*job{&r.loading, &r.building, &r.concluding, &r.charting, &r.exploring, &r.searching}, (*job).running) {
		(<-r.posted)()
	}
}

// rest lets time pass until nothing more happens.
func (r *rig) rest() *rig {
	for busy := true; busy; {
		r.finishJobs()
		busy = r.frame() || r.playing || !r.parseAt.IsZero() || r.loading.running()
	}
	return r
}

func (r *rig) wantStep(step int) {
	r.t.Helper()
	if r.rest(); r.Step() != step || r.shown.step != step || r.panes[0].motion.To.Step != step {
		r.t.Fatalf("the target is step %d and step %d is shown, want %d", r.Step(), r.shown.step, step)
	}
}

func (r *rig) says(text string) bool {
	var all strings.Builder
	for _, s := range r.scene.Shapes {
		if line, ok := s.(shape.Text); ok {
			all.WriteString(line.Text + " ")
		}
	}
	return strings.Contains(all.String(), text)
}

func (r *rig) wantText(text string) {
	r.t.Helper()
	if !r.rest().says(text) {
		r.t.Fatalf("the scene does not say %q", text)
	}
}

func (r *rig) find(kind scene.Kind, name string) shape.Rect {
	r.t.Helper()
	for _, hit := range r.rest().scene.Hits {
		if hit.Kind == kind && (name == "" || hit.ID.Var.Symbol != nil && hit.ID.Var.String() == name) {
			return hit.Rect
		}
	}
	r.t.Fatalf("the scene has nothing of kind %d called %q", kind, name)
	return shape.Rect{}
}

func (r *rig) click(kind scene.Kind, name string) { r.t.Helper(); r.Click(r.find(kind, name).Centre()) }

func TestPressesAreNeitherLostNorQueued(t *testing.T) {
	r := newRig(t, sample.AllRules, 0)
	r.Move(1) // before the text has even been read
	r.Move(1)
	r.wantStep(2)
	for range 9 {
		r.Move(1)
	}
	r.Move(-1)
	if r.finishJobs(); r.Step() != 10 || r.shown.step != 10 {
		t.Fatalf("with no time passed, the motion is heading for step %d, want 10", r.shown.step)
	}
	r.wantStep(10)
}

func TestPreparedStepsStartAtOnceAndTurnRound(t *testing.T) {
	r := open(t, sample.Appendix)
	r.Move(1)
	if r.frame(); !r.Moving() || r.time <= 0 || r.panes[0].motion.Rule != machine.Sea1 {
		t.Fatal("the transition did not start on the next frame")
	}
	r.frame()
	motion, reached := r.panes[0].motion, r.time
	r.Move(-1)
	if r.frame(); r.panes[0].motion != motion || r.time >= reached {
		t.Fatal("going back did not reverse the same motion")
	}
	r.wantStep(0)
	r.End()
	r.wantStep(8)
	r.Move(-1)
	if r.frame(); !r.backwards || r.panes[0].motion.Rule != machine.Sea3 {
		t.Fatal("the last sea₃ does not play backwards")
	}
}

func TestReducedMotion(t *testing.T) {
	r := open(t, sample.Appendix)
	r.ReducedMotion = true
	if r.Move(1); r.Moving() || r.shown.step != 1 {
		t.Error("the step did not show at once")
	}
}

func TestAnErrorKeepsTheLastRun(t *testing.T) {
	r := open(t, sample.Appendix)
	r.Seek(3)
	trace := r.Trace()
	r.Edit("id = λx.x\n(id λy.)", 2)
	r.wantText("expected a body")
	if r.click(scene.Message, ""); r.Trace() != trace || r.place != [2]int{2, 8} {
		t.Errorf("the run was replaced, or the click went to %v", r.place)
	}
	r.Edit("# Only a comment is new.\n"+sample.Appendix, 1)
	r.wantText("Only a comment is new.")
	r.wantStep(3)
	r.Open("another document)")
	if r.wantText("Type a term above"); r.Trace() != nil {
		t.Error("the run of the last document stayed")
	}
}

func TestAnEditCancelsALongRun(t *testing.T) {
	r := newRig(t, sample.Omega3, 1<<30).cancelledBy("add 2 3")
	r.End()
	r.wantText("Reads as 5 ")
}

func (r *rig) cancelledBy(text string) *rig {
	r.SetSystems(machine.Natural) // which would take days
	for range 10 {
		r.frame()
	}
	if !r.says("Cancel") {
		r.t.Error("no progress is shown")
	}
	r.Edit(text, 1)
	return r.rest()
}

func TestLimitAndGoingOn(t *testing.T) {
	r := newRig(t, sample.Omega3, 6).rest()
	r.TogglePlay()
	r.wantStep(6)
	r.wantText("Stopped at the step limit")
	r.click(scene.GoOn, "")
	if r.wantStep(6); r.Trace().Len() != 60 {
		t.Errorf("the run has %d steps, want 60", r.Trace().Len())
	}
	r.GoTo(12_345)
	r.wantStep(12_345)
	r.wantText("6,169 more slices")
}

func TestFindingTheMoment(t *testing.T) {
	// sea₁ sea₁ m e m e m sea₂ sea₃ e m sea₂ sea₃ sea₃ e m e m sea₂ sea₃ e m sea₂ sea₃ sea₃ sea₃
	r := open(t, "dup = λx.x x\nlet g = λy.dup (dup y) in (λz.g (g z)) a")
	for _, c := range []struct {
		do   func()
		want int
	}{
		{func() { r.SeekRule(machine.E, 1) }, 3},
		{r.StepOver, 14},
		{func() { r.SeekRule(machine.Sea2, -1) }, 11},
		{r.StepOut, 13},
		{func() { r.Hover(r.find(scene.Node, "v₂").Centre()); r.SeekOrigin() }, 6},
		{func() { r.ToggleBreakOnUse("dup"); r.finishJobs(); r.Continue() }, 9},
		{r.TogglePlay, 16},
		{func() { r.ClearBreakpoints(); r.ToggleBreakOnRule(machine.Sea3); r.SkipSearch = true; r.TogglePlay() }, 19},
		{func() { r.ClearBreakpoints(); r.TogglePlay() }, 26},
		{func() { at := r.find(scene.Overview, ""); r.Drag(at.Centre(), shape.Pt(9, 0)); r.EndDrag() }, 13},
	} {
		c.do()
		r.wantStep(c.want)
	}
}

func TestBreakpointOnADefinitionThatIsNoAbstraction(t *testing.T) {
	r := open(t, "loop = fix (λself n. n)\nloop a")
	r.ToggleBreakOnUse("loop")
	r.rest().Continue()
	if move := r.rest().shown.frames[0].Graph.Move; move.Rule != machine.E || move.Param.Symbol.Name != "self" {
		t.Errorf("stopped at step %d, before %v", r.Step(), move.Rule)
	}
}

func TestFiringAnyRedexAndChoosingAgain(t *testing.T) {
	r := open(t, sample.Diamond)
	r.SetTool(ReductionTool)
	r.click(scene.Node, "x")
	if r.finishJobs(); !r.Moving() || r.panes[0].motion.Rule != machine.E {
		t.Fatal("the click did not play an e step")
	}
	if r.wantStep(1); r.shown.reduct != 2 {
		t.Errorf("the reduction graph is at node %d", r.shown.reduct)
	}
	r.Move(-1)
	r.click(scene.Redex, "z")
	if r.wantStep(1); r.Trace().Rule(1) != machine.M || r.shown.reduct != 1 {
		t.Errorf("the second choice made %v, at node %d", r.Trace().Rule(1), r.shown.reduct)
	}
}

func TestSideBySide(t *testing.T) {
	for _, pair := range [][]machine.System{{machine.Natural, machine.Sliced}, {machine.Sliced, machine.Calculus}, {machine.Natural, machine.Calculus}} {
		r := open(t, sample.Appendix)
		r.SetSystems(pair...)
		for step := range r.rest().Trace().Len() + 1 {
			r.Seek(step)
			r.wantText("The read-backs are α-equivalent")
		}
		if last := r.shown.frames[1]; last.Step != last.Trace.Len() {
			t.Errorf("%v: the second run is at step %d of %d at the end", pair, last.Step, last.Trace.Len())
		}
	}
	r := open(t, sample.Diamond)
	r.SetSystems(machine.Sliced, machine.Calculus)
	r.click(scene.Redex, "x") // not the machine's choice
	r.wantText("The read-backs differ")
	r.End()
	r.wantText("The read-backs are α-equivalent")
}

func TestCostChartIsTiedToTheTimeline(t *testing.T) {
	r := open(t, sample.Omega3)
	r.SetTool(CostTool)
	plot := r.find(scene.Plot, "")
	r.Click(shape.Pt(plot.Max.X, plot.Centre().Y))
	if r.wantStep(1999); r.costs.M != 999 {
		t.Errorf("the chart covers %d m steps", r.costs.M)
	}
}

func TestQuizHoldsTheAnswerBack(t *testing.T) {
	r := open(t, sample.Appendix)
	r.Quiz = true
	r.Redraw()
	r.wantText("Which rule is next?")
	r.Guess(machine.M)
	r.wantText("Not m")
	r.Move(1)
	r.wantText("Which rule is next?")
	r.Move(1) // shows the answer, and does not step
	r.wantText("Next: m")
	r.wantStep(1)
}

func TestOpeningBoxesStubsAndLists(t *testing.T) {
	r := open(t, "add 2 3")
	r.click(scene.Node, "add")
	r.wantText("add λm")
	r.SetFolding(graph.FoldAll)
	if r.rest().says("add λm") {
		t.Error("folding all left add open")
	}

	r.Open(sample.Omega3)
	r.rest().GoTo(201)
	r.wantText("97 more slices")
	r.PointAt(scene.Hit{Kind: scene.Node, ID: graph.ID{Part: graph.MoreSlices}})
	r.OpenPointed()
	r.Fit()
	r.wantText("89 more slices")
	r.Scroll(r.find(scene.StackArea, "").Centre(), -3)
	r.wantText("from row 4")
	bar := r.find(scene.StackBar, "")
	r.Click(shape.Pt(bar.Centre().X, bar.Max.Y))
	r.wantText("from row 100")
}
