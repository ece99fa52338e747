package display

import (
	"errors"

	"golang.design/x/clipboard"
)

// CopyPNG puts a picture on the system's clipboard, which Fyne's own has only text for. It may take a moment.
func CopyPNG(data []byte) error {
	if clipboard.Init() != nil || clipboard.Write(clipboard.FmtImage, data) == nil {
		return errors.New("cannot reach the clipboard")
	}
	return nil
}
