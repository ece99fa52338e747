package export_test

import (
	"image"
	"image/color"
	"maps"
	"path/filepath"
	"slices"
	"testing"

	"github.com/pomelo/pomelo/gui/export"
	"github.com/pomelo/pomelo/gui/internal/picture/palette"
	"github.com/pomelo/pomelo/gui/internal/testkit/sample"
	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/source"
)

// talk has a slide of text, three steps side by side, a whole run of ten and the start of one that never ends.
const (
	talk = "# Welcome\n# - an item\n#:\n#> secret\n\n# Ω₃ twice\n#: machine=sliced,natural range=2:4 show=cost\n#> secret\n" +
		sample.Omega3 + "\n\n" + odd + "\n\n#: machine=lazy\n(λx.x x) (λx.x x)"
	talkPages = 1 + 3 + 11 + 21
)

func writeLecture(t *testing.T, text, name string) string {
	t.Helper()
	file, err := source.Parse(t.Context(), text, source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), name)
	if err := (export.Lecture{Slides: file.Slides}).Write(t.Context(), path, export.Options{}); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestALectureAsAFolder(t *testing.T) {
	names := slices.Sorted(maps.Keys(tree(t, writeLecture(t, talk+"\n\n#: show=translation\nf (g a)", "talk"))))[1:]
	want := map[int]string{
		0: "slide-01.png", 1: "slide-02-step-002.png", 4: "slide-03-step-000.png", talkPages - 1: "slide-04-step-020.png",
		talkPages: "slide-05-stage-000.png", talkPages + 2: "slide-05-step-000.png",
	}
	for i, name := range want {
		if len(names) != talkPages+5 || names[i] != name {
			t.Fatalf("got %q, want %s as file %d", names, name, i)
		}
	}
}

func TestThePrintThemeTellsTheRegionsApartInGreys(t *testing.T) {
	o := export.Options{Print: true, GraphOnly: true, Range: &export.Range{From: 4, To: 4}}
	img := readPNG(t, write(t, sample.Omega3, machine.Sliced, "step.png", o))
	areas := map[uint8]int{}
	for p := (image.Point{}); p.Y < img.Bounds().Dy(); p = image.Pt((p.X+1)%img.Bounds().Dx(), p.Y+(p.X+1)/img.Bounds().Dx()) {
		c, _ := color.NRGBAModel.Convert(img.At(p.X, p.Y)).(color.NRGBA)
		if c.R != c.G || c.G != c.B {
			t.Fatalf("%v has the colour %v", p, c)
		}
		areas[c.R]++
	}
	fills := []uint8{palette.Print.Stack.Fill.R, palette.Print.Env.Fill.R, palette.Print.Active.Fill.R}
	for i, fill := range fills {
		if areas[fill] < 800 || i > 0 && fill < fills[i-1]+30 {
			t.Errorf("of the fills %v, %d covers %d pixels", fills, fill, areas[fill])
		}
	}
}

func TestAPageTakesAtMost10kBAStep(t *testing.T) {
	const steps = 30
	for text, o := range map[string]export.Options{
		sample.Omega3:    {Beside: sample.Run(t, sample.Omega3, machine.Options{System: machine.Natural, Steps: 100})},
		sample.Factorial: {Notation: export.Both, Folding: export.FoldNone},
	} {
		o.Range = &export.Range{From: 60, To: 60 + steps - 1}
		if size := len(read(t, write(t, text, machine.Sliced, "run.html", o))); size > steps*10_000 {
			t.Errorf("%q takes %d bytes a step", text, size/steps)
		}
	}
}
