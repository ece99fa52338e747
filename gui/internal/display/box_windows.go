package display

import (
	"strings"

	"golang.org/x/sys/windows"

	"github.com/pomelo/pomelo/assets"
)

func messageBox(text string) {
	body, err := windows.UTF16PtrFromString(strings.TrimSpace(text))
	if err != nil {
		return
	}
	// If even this fails, there is no way left to say so.
	_, _ = windows.MessageBox(0, body, windows.StringToUTF16Ptr(assets.AppName), windows.MB_ICONINFORMATION|windows.MB_SETFOREGROUND)
}
