package filedialog

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// An Item is a line of a folder's listing.
type Item struct {
	Name, Path string
	Folder     bool
}

// List gives the way up from a folder, its folders, and then its files with an extension.
// At the top of a drive, the other drives take the place of the way up.
func List(folder, extension string) []Item { return list(folder, extension, drives) }

func list(folder, extension string, drives func() []string) []Item {
	var folders, files []Item
	if above := filepath.Dir(folder); above != folder {
		folders = append(folders, Item{"..", above, true})
	} else {
		for _, drive := range drives() {
			if !strings.EqualFold(drive, folder) {
				folders = append(folders, Item{drive, drive, true})
			}
		}
	}
	entries, _ := os.ReadDir(folder) // a folder that cannot be read lists as empty
	for _, entry := range entries {
		item := Item{Name: entry.Name(), Path: filepath.Join(folder, entry.Name())}
		switch info, err := os.Stat(item.Path); {
		case err != nil || strings.HasPrefix(item.Name, "."):
		case info.IsDir():
			item.Folder = true
			folders = append(folders, item)
		case extension != "" && strings.EqualFold(filepath.Ext(item.Name), extension):
			files = append(files, item)
		}
	}
	return slices.Concat(folders, files)
}

// Resolve returns the path that a name typed in a folder stands for.
func Resolve(folder, name string) string {
	if home, err := os.UserHomeDir(); err == nil && (name == "~" || strings.HasPrefix(filepath.ToSlash(name), "~/")) {
		return filepath.Join(home, name[1:])
	}
	if name != "" && filepath.VolumeName(name) == name { // D: means its top
		return name + string(filepath.Separator)
	}
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(folder, name)
}

// WithExtension adds the request's extension to a path that lacks it. The name that was suggested, and
// a file to open that exists, stay as they are.
func (r Request) WithExtension(path string) string {
	if _, err := os.Stat(path); !r.Save && err == nil || filepath.Base(path) == r.Name || strings.EqualFold(filepath.Ext(path), r.Extension) {
		return path
	}
	return path + r.Extension
}
