package widgets

import (
	"bytes"
	"encoding/binary"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"github.com/pomelo/pomelo/assets"
	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/picture/palette"
)

// A Theme gives Fyne's widgets the stage's colours and fonts.
type Theme struct {
	Colours func() *palette.Palette
	Scale   float32
}

var (
	sans     = fyne.NewStaticResource("DejaVuSans.ttf", deepened(assets.Sans))
	sansBold = fyne.NewStaticResource("DejaVuSans-Bold.ttf", deepened(assets.SansBold))
	mono     = fyne.NewStaticResource("DejaVuSansMono.ttf", deepened(assets.Mono))
)

// deepened returns a font whose lines reach a little lower. DejaVu's underscore lies on the very
// bottom of the line, where Fyne cuts it off.
func deepened(ttf []byte) []byte {
	const offsetField, descenderField, extra = 8, 6, 130
	ttf = bytes.Clone(ttf)
	table := binary.BigEndian.Uint32(ttf[bytes.Index(ttf, []byte("hhea"))+offsetField:])
	descender := ttf[table+descenderField:]
	binary.BigEndian.PutUint16(descender, binary.BigEndian.Uint16(descender)-extra)
	return ttf
}

// Color implements fyne.Theme.
func (t Theme) Color(name fyne.ThemeColorName, _ fyne.ThemeVariant) color.Color {
	p := t.Colours()
	switch name {
	case theme.ColorNameOverlayBackground:
		return p.Window
	case theme.ColorNameBackground, theme.ColorNameInputBackground, theme.ColorNameMenuBackground, theme.ColorNameForegroundOnPrimary:
		return p.Panel
	case theme.ColorNameButton:
		return p.Search.Fill
	case theme.ColorNameInputBorder, theme.ColorNameSeparator:
		return p.Border
	case theme.ColorNameForeground:
		// Menus draw their keys in the low byte of 0.95 times this alpha, which for 0xffff is almost clear.
		r, g, b, _ := p.Text.RGBA()
		return color.RGBA64{R: uint16(r), G: uint16(g), B: uint16(b), A: 0xff7e}
	case theme.ColorNamePlaceHolder:
		return p.Muted
	case theme.ColorNameDisabled:
		return shape.Mix(p.Muted, p.Panel, 0.25)
	case theme.ColorNameShadow:
		return shape.Fade(p.Muted, 0.16)
	case theme.ColorNameScrollBar:
		return shape.Fade(p.Muted, 0.5)
	case theme.ColorNamePrimary:
		return p.Active.Ink
	}
	if p.Dark {
		return theme.DefaultTheme().Color(name, theme.VariantDark)
	}
	return theme.DefaultTheme().Color(name, theme.VariantLight)
}

// Font implements fyne.Theme.
func (Theme) Font(style fyne.TextStyle) fyne.Resource {
	switch {
	case style.Monospace:
		return mono
	case style.Bold:
		return sansBold
	default:
		return sans
	}
}

// Icon implements fyne.Theme.
func (Theme) Icon(name fyne.ThemeIconName) fyne.Resource { return theme.DefaultTheme().Icon(name) }

// Size implements fyne.Theme.
func (t Theme) Size(name fyne.ThemeSizeName) float32 {
	switch name {
	case theme.SizeNameText:
		return 15 * t.Scale
	case theme.SizeNameInputRadius:
		return 0 // round corners take a shader that is slow without a graphics card
	case theme.SizeNameInnerPadding:
		return 6 * t.Scale
	default:
		return theme.DefaultTheme().Size(name) * t.Scale
	}
}
