package raster

import (
	"bytes"
	"image"
	"image/color"
	"math"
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

func TestAParallelPaintsWhatOnePainterDoes(t *testing.T) {
	style := shape.Style{Fill: shape.Color{R: 200, A: 99}, Stroke: black, Width: 3}
	box := shape.Box{Rect: shape.XYWH(5, 5, 80, 90), Radius: 30, Style: style}
	picture := &shape.Picture{Size: shape.Pt(100, 100), Shapes: []shape.Shape{
		box, shape.Curve{Points: box.Outline(), Style: style}, shape.Clip{Rect: shape.XYWH(0, 20, 70, 60)},
		shape.Text{At: shape.Pt(10, 70), Text: "λx", Size: 60, Color: black},
	}}
	img := image.NewRGBA(Bounds(picture.Size, 1))
	make(Parallel, 3).Paint(img, picture, 1)
	if !bytes.Equal(img.Pix, paint(1, picture.Shapes...).Pix) {
		t.Error("the pictures differ")
	}
}
