package shape

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	findfont "github.com/flopp/go-findfont"
	"golang.org/x/image/font/sfnt"
)

// wideFonts are files that the systems have for Chinese, Japanese and Korean, the fullest first.
var wideFonts = []string{
	"notosanscjk-regular.ttc", "arial unicode.ttf", "droidsansfallbackfull.ttf",
	"msyh.ttc", "yugothm.ttc", "msgothic.ttc", "malgun.ttf", "hiragino sans gb.ttc",
}

var systemFont atomic.Pointer[sfnt.Font]

// LoadSystemFace looks on the disk for a font to be the System face. It does that once.
var LoadSystemFace = sync.OnceFunc(func() {
	installed := findfont.List()
	for _, name := range wideFonts {
		i := slices.IndexFunc(installed, func(path string) bool { return strings.EqualFold(filepath.Base(path), name) })
		if i < 0 {
			continue
		}
		data, _ := os.ReadFile(installed[i]) // what cannot be read does not parse
		if collection, err := sfnt.ParseCollection(data); err == nil {
			if font, err := collection.Font(0); err == nil {
				systemFont.Store(font)
				return
			}
		}
	}
})

// OrSystem is f, or System for a character that only it has.
func (f Face) OrSystem(char rune) Face {
	if systemFont.Load() != nil && f.Glyph(char).Index == 0 && System.Glyph(char).Index != 0 {
		return System
	}
	return f
}
