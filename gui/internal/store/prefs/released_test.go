package prefs

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// The fixture is as release 0.1.0 wrote it, and is never changed.
func TestVersion1OpensWhole(t *testing.T) {
	setHome(t, t.TempDir())
	data, err := os.ReadFile("testdata/version1.json")
	if err != nil {
		t.Fatal(err)
	}
	name, _ := file()
	if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(name, data, 0o600); err != nil {
		t.Fatal(err)
	}
	want := Default()
	want.Theme, want.Scale, want.Speed, want.Width, want.Height, want.ReducedMotion = Dark, 1.3, 4, 1024, 768, true
	if runtime.GOOS != "windows" { // where these paths are not absolute
		want.Recent = []string{"/home/me/talk.lam", "/home/me/λ notes.lam"}
	}
	wantLoaded(t, want)
}

func TestEveryThemeComesBack(t *testing.T) {
	setHome(t, t.TempDir())
	for _, theme := range []Theme{System, Dark, Light} {
		p := Default()
		p.Theme = theme
		if err := p.Save(); err != nil {
			t.Fatal(err)
		}
		wantLoaded(t, p)
	}
}
