package display

import "github.com/go-gl/glfw/v3.3/glfw"

// Unshifted is the character that the key with a scancode types on the present layout, or "".
// It must be called while a window is open, on the main goroutine.
func Unshifted(scancode int) string { return glfw.GetKeyName(glfw.KeyUnknown, scancode) }
