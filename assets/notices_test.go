package assets

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestNoticesHoldEveryLicenceText(t *testing.T) {
	files, err := filepath.Glob("packaging/licences/*.txt")
	if err != nil || len(files) == 0 {
		t.Fatalf("found no licence texts: %v", err)
	}
	words := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	notices := words(Notices)
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		heading, body, _ := strings.Cut(string(text), "\n")
		if !strings.Contains(notices, words(heading)) || !strings.Contains(notices, words(body)) {
			t.Errorf(`the notices lack the text of %s: run "make notices"`, file)
		}
	}
}
