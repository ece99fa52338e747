package gif

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"testing"
	"time"
)

// A flat ground keeps its exact colour beside a gradient of far more than 256 colours that moves, and then rests.
func TestFramesDecodeToWhatWentIn(t *testing.T) {
	ground, bounds := color.RGBA{0xf2, 0xf3, 0xf5, 0xff}, image.Rect(0, 0, 120, 60)
	var file bytes.Buffer
	var frames []*image.RGBA
	encoder := Encoder{Out: &file}
	for _, left := range []int{0, 30, 30} {
		img := image.NewRGBA(bounds)
		draw.Draw(img, bounds, image.NewUniform(ground), image.Point{}, draw.Src)
		for i := range 1600 {
			img.SetRGBA(left+i%40, 10+i/40, color.RGBA{uint8(i % 40 * 4), uint8(i / 40 * 4), 90, 0xff})
		}
		frames = append(frames, img)
		if encoder.Frame(img, 40*time.Millisecond) != nil {
			t.Fatal("the frame was not written")
		}
	}
	if err := encoder.Close(); err != nil {
		t.Fatal(err)
	}
	decoded, err := gif.DecodeAll(&file)
	if err != nil || len(decoded.Image) != 3 || decoded.LoopCount != 0 || decoded.Delay[1] != 4 {
		t.Fatalf("got %+v, %v", decoded, err)
	}
	screen := image.NewRGBA(bounds)
	for n, frame := range decoded.Image {
		draw.Draw(screen, frame.Rect, frame, frame.Rect.Min, draw.Over)
		for i, want := range frames[n].Pix {
			if got := int(screen.Pix[i]); max(got-int(want), int(want)-got) > 12 || want > 0xf0 && got != int(want) {
				t.Fatalf("frame %d, byte %d: got %d, want %d", n, i, got, want)
			}
		}
	}
}
