package gui

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/pomelo/pomelo/gui/internal/widgets"
)

// pickFile asks for a path, typed or picked from a list of the folder that it is in.
// Fyne's own dialog empties a file before the caller can write it, and needs a mouse.
func (f *files) pick(verb, path, extension string, picked func(path string)) {
	const slash = string(filepath.Separator)
	var names []string // of folders with a slash
	var listed string
	listing := f.jobs.Job()
	field := widgets.NewField(path, f.dialogs.key)
	list := widget.NewList(func() int { return len(names) },
		func() fyne.CanvasObject { return container.NewHBox(widget.NewIcon(nil), widget.NewLabel("")) },
		func(i int, row fyne.CanvasObject) {
			icon := theme.FileTextIcon()
			if strings.HasSuffix(names[i], slash) {
				icon = theme.FolderIcon()
			}
			parts := row.(*fyne.Container).Objects
			parts[0].(*widget.Icon).SetResource(icon)
			parts[1].(*widget.Label).SetText(names[i])
		})
	field.OnChanged = func(text string) {
		dir, _ := filepath.Split(expandHome(text))
		if dir == listed && names != nil {
			return
		}
		listed = dir
		listing.Start(func(context.Context) func() { // a network folder may be slow
			found := listFolder(dir, extension)
			return func() {
				names = found
				list.ScrollToTop()
				list.Refresh()
			}
		})
	}
	list.OnSelected = func(i int) {
		_, name := filepath.Split(field.Text)
		text := filepath.Join(listed, names[i])
		if strings.HasSuffix(names[i], slash) {
			text = strings.TrimSuffix(text, slash) + slash + name
		}
		list.UnselectAll()
		field.Replace(text)
		f.dialogs.window.Canvas().Focus(field)
	}
	field.OnChanged(path)

	f.dialogs.ask(verb, container.NewBorder(field, nil, nil, nil, list), listDialog, answer{label: "Cancel"}, answer{verb, func() {
		path := expandHome(field.Text)
		if info, err := os.Stat(path); extension != "" && (path == "" || err == nil && info.IsDir()) {
			f.pick(verb, strings.TrimSuffix(filepath.Clean(path), slash)+slash, extension, picked)
			return
		}
		picked(path)
	}})
	f.dialogs.window.Canvas().Focus(field)
}

func expandHome(path string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(filepath.ToSlash(path), "~/") {
		return home + path[1:]
	}
	return path
}

// listFolder names the folders in dir, and then its files with the extension.
func listFolder(dir, extension string) []string {
	const slash = string(filepath.Separator)
	entries, _ := os.ReadDir(filepath.Clean(dir)) // a folder that cannot be read lists as empty
	folders, files := []string{".." + slash}, []string{}
	for _, entry := range entries {
		switch info, err := os.Stat(filepath.Join(dir, entry.Name())); {
		case err != nil || strings.HasPrefix(entry.Name(), "."):
		case info.IsDir():
			folders = append(folders, entry.Name()+slash)
		case strings.EqualFold(filepath.Ext(entry.Name()), extension):
			files = append(files, entry.Name())
		}
	}
	return slices.Concat(folders, files)
}
