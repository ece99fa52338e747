package display

import "os"

// Tell writes text to stream, which is os.Stdout or os.Stderr. A packaged Windows program has
// neither unless they are redirected, and there it shows a message box and waits for it to close.
// Use it for whatever the program says before its window opens: --help, --version, bad usage.
//
// Any goroutine may call it.
func Tell(stream *os.File, text string) {
	if _, err := stream.WriteString(text); err != nil {
		messageBox(text)
	}
}
