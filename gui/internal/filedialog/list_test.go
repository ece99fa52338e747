package filedialog

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestList(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"a.lam", "b.txt", "C.LAM", ".hidden.lam", "z/inner.lam"} {
		path := filepath.Join(folder, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, nil, 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	var names []string
	for _, item := range List(folder, ".lam") {
		names = append(names, item.Name)
	}
	if !slices.Equal(names, []string{"..", "z", "C.LAM", "a.lam"}) {
		t.Errorf("got %q", names)
	}
	top := filepath.VolumeName(folder) + string(filepath.Separator)
	if first := list(top, ".lam", func() []string { return []string{top, `Q:\`} })[0]; first != (Item{`Q:\`, `Q:\`, true}) {
		t.Errorf("the top of a drive starts with %v", first)
	}
}

func TestWithExtension(t *testing.T) {
	r := Request{Save: true, Name: "notes.txt", Extension: ".lam"}
	for name, want := range map[string]string{"len": "len.lam", "v1.2": "v1.2.lam", "a.LAM": "a.LAM", "notes.txt": "notes.txt"} {
		if got := r.WithExtension(name); got != want {
			t.Errorf("%s became %s, want %s", name, got, want)
		}
	}
}
