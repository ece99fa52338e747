// Package gif writes a looping GIF a frame at a time. The standard encoder needs all the frames in
// memory at once.
//
// Each frame holds only the pixels that changed, with a palette of its own and no dithering,
// so flat colours are exact and nothing shimmers.
package gif

import (
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"image"
	"io"
	"slices"
	"time"
)

// An Encoder writes opaque frames of one size.
type Encoder struct {
	Out  io.Writer
	last []uint8
}

const unchanged = 255 // the transparent index

func words(data []byte, values ...int) []byte {
	for _, v := range values {
		data = binary.LittleEndian.AppendUint16(data, uint16(v))
	}
	return data
}

// Frame adds a frame that is shown for a time. The encoder does not keep img.
func (e *Encoder) Frame(img *image.RGBA, delay time.Duration) error {
	var data []byte
	if e.last == nil {
		e.last = make([]uint8, len(img.Pix))
		data = append(words([]byte("GIF89a"), img.Rect.Dx(), img.Rect.Dy()), 0x70, 0, 0)
		data = append(data, "\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"...) // loop for ever
	}
	area, pixels := e.changes(img)
	colours, indices := quantise(pixels)
	copy(e.last, img.Pix)

	// A control block (keep the frame, with a transparent index), a descriptor and a local palette.
	data = append(words(append(data, 0x21, 0xf9, 4, 0x05), int(delay/(10*time.Millisecond))), unchanged, 0)
	data = append(words(append(data, 0x2c), area.Min.X, area.Min.Y, area.Dx(), area.Dy()), 0x87)
	for _, c := range colours {
		data = append(data, uint8(c), uint8(c>>8), uint8(c>>16))
	}
	data = append(append(data, make([]byte, 3*(256-len(colours)))...), 8)

	var packed bytes.Buffer
	compressor := lzw.NewWriter(&packed, lzw.LSB, 8)
	if _, err := compressor.Write(indices); err != nil {
		return err
	}
	if err := compressor.Close(); err != nil {
		return err
	}
	for block := range slices.Chunk(packed.Bytes(), 255) {
		data = append(append(data, uint8(len(block))), block...)
	}
	_, err := e.Out.Write(append(data, 0))
	return err
}

// Close ends the file.
func (e *Encoder) Close() error {
	_, err := e.Out.Write([]byte{0x3b})
	return err
}

// changes returns the area that differs from the last frame, and its pixels, 0 where they are the same.
func (e *Encoder) changes(img *image.RGBA) (image.Rectangle, []uint32) {
	var area image.Rectangle
	for y := range img.Rect.Dy() {
		now, before := img.Pix[y*img.Stride:][:img.Stride], e.last[y*img.Stride:][:img.Stride]
		if bytes.Equal(now, before) {
			continue
		}
		first, last := 0, len(now)-1
		for now[first] == before[first] {
			first++
		}
		for now[last] == before[last] {
			last--
		}
		area = area.Union(image.Rect(first/4, y, last/4+1, y+1))
	}
	if area.Empty() {
		area = image.Rect(0, 0, 1, 1)
	}
	pixels := make([]uint32, 0, area.Dx()*area.Dy())
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for i := img.PixOffset(area.Min.X, y); i < img.PixOffset(area.Max.X, y); i += 4 {
			pixel := binary.LittleEndian.Uint32(img.Pix[i:])
			if pixel == binary.LittleEndian.Uint32(e.last[i:]) {
				pixel = 0
			}
			pixels = append(pixels, pixel)
		}
	}
	return area, pixels
}
