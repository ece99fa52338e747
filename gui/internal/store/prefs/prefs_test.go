package prefs

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

func setHome(t *testing.T, folder string) {
	t.Helper()
	for _, name := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(name, folder)
	}
}

func wantLoaded(t *testing.T, want Prefs) {
	t.Helper()
	if got := Load(); !reflect.DeepEqual(got, want) {
		t.Errorf("loaded %+v, want %+v", got, want)
	}
}

func TestSettingsComeBack(t *testing.T) {
	setHome(t, t.TempDir())
	wantLoaded(t, Default())
	p := Prefs{Theme: Dark, Scale: 1.5, Speed: 4, Width: 1024, Height: 768, ReducedMotion: true}.WithRecent("λ.lam")
	if err := p.Save(); err != nil {
		t.Fatal(err)
	}
	wantLoaded(t, p)

	p.Scale = math.NaN()
	if err := p.Save(); err != nil {
		t.Fatal(err)
	}
	p.Scale = 1
	wantLoaded(t, p)
}

func TestDamageFallsBackToDefaults(t *testing.T) {
	dark := Default()
	dark.Theme = Dark
	for content, want := range map[string]Prefs{
		``:                                   Default(),
		"\x00\xff":                           Default(),
		`[1]`:                                Default(),
		`{"version":1,"theme":"dark","sca`:   Default(),
		`{"version":2,"theme":"dark"}`:       Default(),
		`{"version":1,"theme":"mauve"}`:      Default(),
		`{"version":1,"theme":"dark"}`:       dark,
		`{"version":1,"x":1,"theme":"dark"}`: dark,
		`{"version":1,"scale":"big","speed":1e999,"theme":"dark"}`:         dark,
		`{"version":1,"scale":90,"speed":-1,"theme":"dark"}`:               dark,
		`{"version":1,"width":900,"height":2,"theme":"dark"}`:              dark,
		`{"version":1,"recent":[7,"","relative.lam",null],"theme":"dark"}`: dark,
	} {
		t.Run("", func(t *testing.T) {
			t.Log(content)
			setHome(t, t.TempDir())
			if err := Default().Save(); err != nil {
				t.Fatal(err)
			}
			name, _ := file()
			if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
				t.Fatal(err)
			}
			wantLoaded(t, want)
		})
	}
}

func TestNoHome(t *testing.T) {
	setHome(t, "")
	wantLoaded(t, Default())
	if Default().Save() == nil {
		t.Error("Save reported no error")
	}
}

func TestRecentFilesAreDistinctAndFew(t *testing.T) {
	p := Default()
	for i := range 2 * MaxRecent {
		p = p.WithRecent(fmt.Sprint(i))
	}
	var got string
	for _, path := range p.WithRecent("15").Recent {
		got += " " + filepath.Base(path)
	}
	if want := " 15 19 18 17 16 14 13 12 11 10"; got != want {
		t.Errorf("got%s, want%s", got, want)
	}
}
