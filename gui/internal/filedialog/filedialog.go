// Package filedialog asks for a file with the system's own dialog, and lists folders for ours.
package filedialog

import (
	"errors"
)

// The two ways not to get a path.
var (
	ErrCancelled = errors.New("no file was chosen")
	ErrNone      = errors.New("the system has no file dialog")
)

// A Request is what to ask for.
type Request struct {
	Title     string
	Save      bool
	Folder    string
	Name      string  // to suggest, with its extension
	Extension string  // with its dot; empty for the name of a folder to write
	Window    uintptr // the X11 window to open over, or 0
}
