// Package assets holds the files built into Pomelo's programs.
package assets

import _ "embed"

// The DejaVu fonts, which have every glyph that Pomelo prints. Callers must not modify them.
var (
	//go:embed fonts/DejaVuSans.ttf
	Sans []byte
	//go:embed fonts/DejaVuSans-Bold.ttf
	SansBold []byte
	//go:embed fonts/DejaVuSansMono.ttf
	Mono []byte
	//go:embed fonts/DejaVuSansMono-Bold.ttf
	MonoBold []byte
)
