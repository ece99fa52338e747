//go:build windows || darwin

package filedialog

import (
	"context"
	"errors"
	"runtime"
	"strings"

	"github.com/sqweek/dialog"
)

// Ask returns the path that the user picks. It waits for that, so it is for a background job.
// These dialogs cannot be closed from outside.
func Ask(_ context.Context, r Request) (string, error) {
	runtime.LockOSThread() // Windows keeps the dialog's error with the thread
	defer runtime.UnlockOSThread()
	d := dialog.File().Title(r.Title).SetStartDir(r.Folder)
	if r.Extension != "" {
		d = d.Filter(r.Extension+" files", strings.TrimPrefix(r.Extension, ".")).Filter("All files", "*")
	}
	ask := d.Load
	if r.Save {
		ask = d.SetStartFile(r.Name).Save
	}
	path, err := ask()
	switch {
	case errors.Is(err, dialog.ErrCancelled):
		return "", ErrCancelled
	case err != nil:
		return "", ErrNone
	}
	return path, nil
}
