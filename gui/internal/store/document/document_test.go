package document

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/pomelo/pomelo/machine/source"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func setHome(t *testing.T, folder string) {
	t.Helper()
	for _, name := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(name, folder)
	}
}

// do does all of a task, and waits for the drafts to follow it.
func do(d *Document, task Task) Outcome {
	outcome := task()()
	d.leaving.Wait()
	if !d.Dirty() {
		_ = d.drafts.flush() // Poll reports a failure
	}
	return outcome
}

func newDocument(t *testing.T) *Document {
	d := New()
	t.Cleanup(func() { _ = d.Close() })
	return d
}

// opened returns, for a new user, a document on a file that holds "old".
func opened(t *testing.T) *Document {
	t.Helper()
	setHome(t, t.TempDir())
	path := filepath.Join(t.TempDir(), "talk.lam")
	overwrite(t, path, "old")
	d := newDocument(t)
	err := do(d, d.Open(path)).Err
	must(t, err)
	return d
}

func overwrite(t *testing.T, path, text string) {
	t.Helper()
	must(t, os.WriteFile(path, []byte(text), 0o644))
}

func wantFile(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("the file holds %.40q (%v), want %.40q", got, err, want)
	}
}

func wantState(t *testing.T, d *Document, text string, dirty bool) {
	t.Helper()
	if d.Text() != text || d.Dirty() != dirty {
		t.Errorf("the text is %.40q with dirty %v, want %.40q with %v", d.Text(), d.Dirty(), text, dirty)
	}
}

// wantChange checks that Poll reports a change, and only once.
func wantChange(t *testing.T, d *Document, change Change) {
	t.Helper()
	for _, want := range []Change{change, Unchanged} {
		if got := do(d, d.Poll()); got.Change != want || got.Err != nil {
			t.Errorf("Poll gave %+v, want %v", got, want)
		}
	}
}

func TestEditAndSave(t *testing.T) {
	d := opened(t)
	wantState(t, d, "old", false)
	d.SetText("λx.x")
	wantState(t, d, "λx.x", true)
	d.SetText("old")
	wantState(t, d, "old", false)
	d.SetText("λy.y")
	must(t, do(d, d.Save()).Err)
	wantFile(t, d.Path(), "λy.y")
	wantChange(t, d, Unchanged)
	wantState(t, d, "λy.y", false)
}

func TestUntitledNeedsAName(t *testing.T) {
	d := opened(t)
	d.Reset("an example")
	wantState(t, d, "an example", false)
	if err := do(d, d.Save()).Err; !errors.Is(err, ErrUntitled) || d.Name() != "Untitled" {
		t.Errorf("saving %s gave %v", d.Name(), err)
	}
	t.Chdir(t.TempDir())
	must(t, do(d, d.SaveAs("new.lam")).Err)
	if d.Name() != "new.lam" || !filepath.IsAbs(d.Path()) {
		t.Errorf("the name is %q and the path %q", d.Name(), d.Path())
	}
	wantFile(t, "new.lam", "an example")
}

func TestOpenDecodes(t *testing.T) {
	d := opened(t)
	overwrite(t, d.Path(), "\xff\xfe\xbb\x03x\x00.\x00x\x00")
	err := do(d, d.Open(d.Path())).Err
	must(t, err)
	wantChange(t, d, Unchanged)
	wantState(t, d, "λx.x", false)
}

// Decoding changes line ends, which must not pass for another program's doing.
func TestOwnSaveIsNoChange(t *testing.T) {
	d := opened(t)
	for _, text := range []string{"pasted\r\nlines", "\ufeffa mark", "a\x00b"} {
		d.SetText(text)
		must(t, do(d, d.Save()).Err)
		wantChange(t, d, Unchanged)
		wantState(t, d, text, false)
	}
}

func TestFailedOpenChangesNothing(t *testing.T) {
	d := opened(t)
	d.SetText("mine")
	folder := t.TempDir()
	huge := filepath.Join(folder, "huge.lam")
	overwrite(t, huge, "")
	must(t, os.Truncate(huge, source.MaxFileSize))
	for path, want := range map[string]error{
		huge:                          errTooLarge,
		folder:                        errFolder,
		os.DevNull:                    errSpecial,
		filepath.Join(folder, "none"): fs.ErrNotExist,
	} {
		err := do(d, d.Open(path)).Err
		if !errors.Is(err, want) || strings.Count(err.Error(), path) != 1 {
			t.Errorf("opening %s gave %v, want %v", path, err, want)
		}
	}
	wantState(t, d, "mine", true)
}

func TestCleanTextIsReloaded(t *testing.T) {
	d := opened(t)
	info, err := os.Stat(d.Path())
	must(t, err)
	overwrite(t, d.Path(), "new") // the same size, within one step of the clock
	must(t, os.Chtimes(d.Path(), info.ModTime(), info.ModTime()))
	wantChange(t, d, Reloaded)
	wantState(t, d, "new", false)

	past := time.Now().Add(-time.Hour)
	must(t, os.Chtimes(d.Path(), past, past))
	wantChange(t, d, Unchanged)
	overwrite(t, d.Path(), "now")
	wantChange(t, d, Reloaded)
	wantState(t, d, "now", false)
}

func TestBothChanged(t *testing.T) {
	d := opened(t)
	d.SetText("mine")
	overwrite(t, d.Path(), "theirs")
	if err := do(d, d.Save()).Err; !errors.Is(err, ErrConflict) {
		t.Errorf("Save gave %v", err)
	}
	wantFile(t, d.Path(), "theirs")
	wantChange(t, d, Conflict)
	wantState(t, d, "mine", true)

	d.SetText("old") // undone, but the file no longer has this either
	wantState(t, d, "old", true)
	must(t, do(d, d.SaveAs(d.Path())).Err)
	wantFile(t, d.Path(), "old")
	wantChange(t, d, Unchanged)
	wantState(t, d, "old", false)
}

func TestBothChangedAlike(t *testing.T) {
	d := opened(t)
	d.SetText("same")
	overwrite(t, d.Path(), "same")
	wantChange(t, d, Unchanged)
	wantState(t, d, "same", false)
}

// Some editors save by moving the file away and writing a new one.
func TestFileGoesAndComesBack(t *testing.T) {
	d := opened(t)
	must(t, os.Remove(d.Path()))
	wantChange(t, d, Removed)
	wantState(t, d, "old", true)
	overwrite(t, d.Path(), "new")
	wantChange(t, d, Reloaded)
	wantState(t, d, "new", false)

	must(t, os.Remove(d.Path()))
	must(t, do(d, d.Save()).Err)
	wantFile(t, d.Path(), "new")
}

func TestFileBecomesUnreadable(t *testing.T) {
	d := opened(t)
	must(t, os.Truncate(d.Path(), source.MaxFileSize))
	if err := do(d, d.Poll()).Err; !errors.Is(err, errTooLarge) {
		t.Errorf("Poll gave %v", err)
	}
	wantChange(t, d, Unchanged)
	wantState(t, d, "old", true)
}

func TestSavingKeepsLineEndsAndTheMark(t *testing.T) {
	for before, after := range map[string]string{
		"a\nb":                          "λ\nb",
		"a\r\nb\r\nc\n":                 "λ\r\nb\r\nc\r\n",
		"a\rb":                          "λ\rb",
		"\ufeffa\r\nb":                  "\ufeffλ\r\nb",
		"\xff\xfea\x00\r\x00\n\x00":     "\xff\xfe\xbb\x03\r\x00\n\x00",
		"\xfe\xff\x00a\x00\n":           "\xfe\xff\x03\xbb\x00\n",
		"\xff\xfe\x00\x00a\x00\x00\x00": "\xff\xfe\x00\x00\xbb\x03\x00\x00",
	} {
		d := opened(t)
		overwrite(t, d.Path(), before)
		must(t, do(d, d.Open(d.Path())).Err)
		d.SetText("λ" + d.Text()[1:])
		must(t, do(d, d.Save()).Err)
		wantFile(t, d.Path(), after)
		wantChange(t, d, Unchanged)
		must(t, do(d, d.SaveAs(d.Path()+"2")).Err)
		wantFile(t, d.Path(), after)
	}
}

func TestEditsDuringATaskAreKept(t *testing.T) {
	d := opened(t)
	d.SetText("first")
	finish := d.Save()()
	d.SetText("second")
	must(t, finish().Err)
	wantFile(t, d.Path(), "first")
	wantState(t, d, "second", true)

	finish = d.Open(d.Path())()
	d.SetText("third")
	if err := finish().Err; !errors.Is(err, ErrEdited) {
		t.Errorf("opening gave %v", err)
	}
	wantState(t, d, "third", true)

	d.SetText("first")
	overwrite(t, d.Path(), "theirs")
	finish = d.Poll()()
	d.SetText("fourth")
	if change := finish().Change; change != Conflict {
		t.Errorf("Poll gave %v", change)
	}
	wantState(t, d, "fourth", true)
}
