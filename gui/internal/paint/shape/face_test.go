package shape

import (
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"
)

// printed is the text of a file that may reach the screen: all of an asset, and a program's literals.
func printed(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if filepath.Ext(path) != ".go" {
		return string(data)
	}
	var literals strings.Builder
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile(path, -1, len(data)), data, nil, 0)
	for _, kind, text := s.Scan(); kind != token.EOF; _, kind, text = s.Scan() {
		if kind == token.STRING || kind == token.CHAR {
			literals.WriteString(text)
		}
	}
	return literals.String()
}

// Fyne would hide a missing glyph behind a system font, on the machines that have one.
func TestFontsHaveEveryGlyphWePrint(t *testing.T) {
	seen := map[rune]bool{}
	for _, root := range []string{"gui", "machine/systems.go", "machine/rules.go", "machine/term", "machine/result", "machine/internal", "assets"} {
		err := filepath.WalkDir(filepath.Join("..", "..", "..", "..", root), func(path string, _ fs.DirEntry, err error) error {
			ours := strings.HasSuffix(path, ".lam") || strings.HasSuffix(path, "syntax.txt") || strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go")
			if err != nil || !ours {
				return err
			}
			for _, char := range printed(t, path) {
				for face := Sans; face <= MonoBold && !seen[char] && !unicode.IsControl(char); face++ {
					if face.lookUp(char).Index == 0 {
						t.Errorf("face %d lacks %q, from %s", face, char, path)
					}
				}
				seen[char] = true
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	for _, char := range "←⟨⟩⇝◁ᵅ₃λ" {
		if !seen[char] {
			t.Errorf("the search missed %q", char)
		}
	}
}

func TestShorten(t *testing.T) {
	char := Mono.Width("x", 10)
	for width, want := range map[float64]string{6: "λx.x y", 5: "λx.x…", 1: "…"} {
		if got := Mono.Shorten("λx.x y", 10, width*char); got != want {
			t.Errorf("in %g characters: got %q, want %q", width, got, want)
		}
	}
}
