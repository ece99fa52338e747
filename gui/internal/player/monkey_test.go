package player

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pomelo/pomelo/gui/internal/graph"
	"github.com/pomelo/pomelo/gui/internal/sample"
	"github.com/pomelo/pomelo/gui/internal/shape"
	"github.com/pomelo/pomelo/machine"
)

// A user who does anything at any moment, with the background only partly done,
// still ends up looking at the step and the systems that they asked for.
func TestImpatientUser(t *testing.T) {
	texts := []string{sample.Appendix, sample.Diamond, sample.Omega3, "a", "", "λx.", "add 1 2 s o\n" + sample.AllRules}
	for seed := range uint64(len(texts)) {
		random := rand.New(rand.NewPCG(seed, 0))
		r := newRig(t, texts[seed], 40)
		somewhere := func() shape.Point {
			if hits := r.scene.Hits; len(hits) > 0 {
				return hits[random.IntN(len(hits))].Rect.Centre()
			}
			return shape.Point{}
		}
		system := func() machine.System { return machine.Systems()[random.IntN(3)] }
		click, step := func() { r.Click(somewhere()) }, func() { r.Move(1) }
		actions := []func(){
			click, click, click, click, step, step, r.finishJobs, r.finishJobs, r.finishJobs,
			r.End, r.Start, r.TogglePlay, r.StepOver, r.StepOut, r.Continue, r.SeekOrigin, r.OpenPointed, r.Cancel,
			func() { r.Move(-1) },
			func() { r.Open(texts[random.IntN(len(texts))]) },
			func() { r.Edit(texts[random.IntN(len(texts))], 1) },
			func() { r.RunText(0) },
			func() { r.PickTerm(random.IntN(2)) },
			func() { r.SetSystems(system()) },
			func() { r.SetSystems(system(), system()) },
			func() { r.SetTool(Tool(random.IntN(4))) },
			func() { r.SetFolding(graph.Folding(random.IntN(3))) },
			func() { r.SetGarbage(graph.Garbage(random.IntN(3))) },
			func() {
				r.Quiz, r.SkipSearch, r.Presenting = random.IntN(3) == 0, random.IntN(2) == 0, random.IntN(2) == 0
			},
			func() { r.Hover(somewhere()) },
			func() { r.PointNext(1) },
			func() { r.Scroll(somewhere(), random.NormFloat64()*3) },
			func() { r.Drag(somewhere(), shape.Pt(3, 3)); r.EndDrag() },
			func() { r.ToggleBreakOnRule(machine.E) },
		}
		for range 8 {
			for range 40 {
				actions[random.IntN(len(actions))]()
				r.frame()
			}
			r.playing, r.autoplay, r.resume = false, false, false
			if r.rest(); r.run == nil {
				continue
			}
			if r.wantStep(r.Step()); r.shown.run.traces[0] != r.Trace() || !slices.Equal(r.run.systems(), r.Systems()) {
				t.Fatalf("seed %d: %v are shown, and %v were asked for", seed, r.shown.run.systems(), r.Systems())
			}
		}
	}
}
