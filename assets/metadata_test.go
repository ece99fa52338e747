package assets

import (
	"bytes"
	"image/png"
	"os"
	"os/exec"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/BurntSushi/toml"
)

func TestMetadataMatchesFyneApp(t *testing.T) {
	type details struct{ Icon, Name, ID, Version string }
	var file struct{ Details details }
	if _, err := toml.DecodeFile("../FyneApp.toml", &file); err != nil {
		t.Fatal(err)
	}
	if want := (details{"assets/icon.png", AppName, AppID, Version}); file.Details != want {
		t.Errorf("FyneApp.toml has %+v, and the code %+v", file.Details, want)
	}
}

func TestIconIsALargeSquare(t *testing.T) {
	icon, err := png.Decode(bytes.NewReader(Icon))
	if err != nil {
		t.Fatal(err)
	}
	if size := icon.Bounds().Size(); size.X != 512 || size.Y != 512 {
		t.Errorf("the icon is %v", size)
	}
}

func TestNoticesCoverWhatIsLinked(t *testing.T) {
	list := exec.Command("go", "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}{{end}}{{end}}", "../cmd/...")
	list.Stderr = os.Stderr
	out, err := list.Output()
	if err != nil || len(out) == 0 {
		t.Fatalf("go list found no modules: %v", err)
	}
	for module := range strings.Lines(string(out)) {
		if !strings.Contains(Notices, "\n"+module) {
			t.Fatalf(`the notices lack %s: run "make notices"`, strings.TrimSpace(module))
		}
	}
	if !utf8.ValidString(Notices) {
		t.Error("the notices are not UTF-8")
	}
}
