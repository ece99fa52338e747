package raster

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
)

var black = shape.Color{A: 0xff}

func paint(scale float64, shapes ...shape.Shape) *image.RGBA {
	picture := &shape.Picture{Size: shape.Pt(100, 100), Shapes: shapes}
	img := image.NewRGBA(Bounds(picture.Size, scale))
	new(Painter).Paint(img, picture, scale)
	return img
}

// Each shape covers the area that geometry gives it, at any scale.
func TestAreas(t *testing.T) {
	fill, pen := shape.Style{Fill: black}, shape.Style{Stroke: black, Width: 4}
	circle := shape.Box{Rect: shape.XYWH(20.3, 20.6, 60, 60), Radius: 99}
	line := func(points ...shape.Point) []shape.Shape {
		return []shape.Shape{shape.Line{Points: points, Style: pen}}
	}
	for name, c := range map[string]struct {
		shapes []shape.Shape
		area   float64
	}{
		"rounded box":  {[]shape.Shape{shape.Box{Rect: shape.XYWH(10.5, 10.25, 60, 30), Radius: 10, Style: fill}}, 1800 - (4-math.Pi)*100},
		"ring":         {[]shape.Shape{shape.Box{Rect: circle.Rect, Radius: 99, Style: pen}}, 2 * math.Pi * 30 * 4},
		"curve":        {[]shape.Shape{shape.Curve{Points: circle.Outline(), Style: pen}}, 2 * math.Pi * 30 * 4},
		"slanted line": {line(shape.Pt(10, 10), shape.Pt(70, 90)), 400 + 4*math.Pi},
		"flat line":    {line(shape.Pt(90, 50), shape.Pt(10, 52)), 320 + 4*math.Pi},
		"line outside": {line(shape.Pt(-500, 50), shape.Pt(500, 50), shape.Pt(500, 900)), 400},
		"dashes":       {[]shape.Shape{shape.Line{Points: []shape.Point{{X: 10, Y: 50}, {X: 25, Y: 50}, {X: 89, Y: 50}}, Style: shape.Style{Stroke: black, Width: 4, Dash: 10}}}, 4 * (40 + 4*math.Pi)},
		"triangle":     {[]shape.Shape{shape.Polygon{Points: []shape.Point{{X: 10, Y: 10}, {X: 90, Y: 10}, {X: 10, Y: 60}}, Style: fill}}, 2000},
		"clipped":      {[]shape.Shape{shape.Clip{Rect: shape.XYWH(0, 0, 50, 20)}, shape.Box{Rect: shape.XYWH(40, 10, 200, 200), Style: fill}}, 100},
		"half opaque":  {[]shape.Shape{shape.Box{Rect: shape.XYWH(10, 10, 20, 20), Style: fill.Fade(0.5)}}, 200},
	} {
		for _, scale := range []float64{1, 2.5} {
			img, area := paint(scale, c.shapes...), 0.0
			for i := 3; i < len(img.Pix); i += 4 {
				area += float64(img.Pix[i]) / 255 / scale / scale
			}
			if math.Abs(area/c.area-1) > 0.025 {
				t.Errorf("%s at scale %g covers %.1f, want %.1f", name, scale, area, c.area)
			}
		}
	}
}

func TestTextIsWhereItsMetricsSay(t *testing.T) {
	img := paint(2, shape.Text{At: shape.Pt(10, 50), Text: "HH HH", Face: shape.Mono, Size: 20, Color: black})
	var ink image.Rectangle
	for y := range 200 {
		for x := range 200 {
			if img.RGBAAt(x, y) != (color.RGBA{}) {
				ink = ink.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	if end := 2 * (10 + int(shape.Mono.Width("HH HH", 20))); ink.Min.X < 20 || ink.Min.X > 24 || ink.Max.X > end || ink.Max.X < end-4 || ink.Max.Y != 100 {
		t.Errorf("ink in %v, want it from x = 20 to %d on the baseline y = 100", ink, end)
	}
}

func randomShape(random *rand.Rand) shape.Shape {
	point := func() shape.Point { return shape.Pt(random.Float64()*140-20, random.Float64()*140-20) }
	near := func(p shape.Point) shape.Point { return p.Lerp(point(), 0.3) }
	p, style := point(), shape.Style{Fill: shape.Color{R: 200, A: 99}, Stroke: black, Width: 4 * random.Float64(), Dash: float64(3 * random.IntN(2))}
	points := []shape.Point{p, near(p), near(p), near(p)}
	return [...]shape.Shape{
		shape.Box{Rect: shape.Hull(points), Radius: 5, Style: style}, shape.Curve{Points: points, Style: style}, shape.Line{Points: points, Style: style},
		shape.Polygon{Points: points[:3], Style: style}, shape.Text{At: p, Text: "Ẫjλ₁ƒ", Face: shape.Face(random.IntN(4)), Size: 14, Color: black},
		shape.Clip{Rect: shape.Hull([]shape.Point{p, point()})}, shape.Clip{},
	}[random.IntN(7)]
}

// Whatever changes, the tiles that a screen has handed over make the picture that one painter does.
func TestAScreenShowsWhatAPainterDoes(t *testing.T) {
	random, white := rand.New(rand.NewPCG(1, 2)), shape.Color{R: 0xff, G: 0xff, B: 0xff, A: 0xff}
	picture := &shape.Picture{Size: shape.Pt(100, 100), Background: white, Shapes: slices.Repeat([]shape.Shape{shape.Clip{}}, 12)}
	var screen Screen
	handed, changes := map[int]image.RGBA{}, 0
	for frame := range 400 {
		picture.Shapes[random.IntN(len(picture.Shapes))] = randomShape(random)
		scale := []float64{1.7, 12}[frame/380]
		got, want := image.NewRGBA(Bounds(picture.Size, scale)), image.NewRGBA(Bounds(picture.Size, scale))
		changed := screen.Paint(picture, got.Rect.Max, scale, white)
		draw.Draw(got, got.Rect, image.NewUniform(white), image.Point{}, draw.Src)
		for _, i := range changed {
			piece := screen.Pieces[i]
			piece.Pix = slices.Clone(piece.Pix)
			handed[i], changes = piece, changes+1
		}
		for _, piece := range handed {
			draw.Draw(got, piece.Rect, &piece, piece.Rect.Min, draw.Src)
		}
		new(Painter).Paint(want, picture, scale)
		for i := range want.Pix {
			if d := int(got.Pix[i]) - int(want.Pix[i]); max(d, -d) > 1 {
				t.Fatalf("frame %d differs by %d at %d, %d", frame, d, i%want.Stride/4, i/want.Stride)
			}
		}
	}
	if changes > 400*len(screen.tiles)/4 {
		t.Errorf("%d pieces were handed over, though little changed", changes)
	}
}
