package display

import (
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"
)

// WaitForEvents handles the next events of the windows, and waits at most so long for them.
// It must be called on the main goroutine.
func WaitForEvents(longest time.Duration) { glfw.WaitEventsTimeout(longest.Seconds()) }

// Wake ends that wait. Any goroutine may call it, but only while the wait is under way.
func Wake() { glfw.PostEmptyEvent() }
