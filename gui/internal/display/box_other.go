//go:build !windows

package display

// messageBox does nothing: outside Windows, a program's streams are closed only on purpose.
func messageBox(string) {}
