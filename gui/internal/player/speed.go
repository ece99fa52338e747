package player

import (
	"slices"
	"time"
)

// Durations at speed 1.
const (
	motionTime      = 1100 * time.Millisecond
	briefMotionTime = 650 * time.Millisecond
	pauseTime       = 450 * time.Millisecond // between two transitions, while playing
	jumpTime        = 280 * time.Millisecond // to a step that is not the next, or to another view
)

// speeds are those that the user steps through.
var speeds = []float64{0.25, 0.5, 1, 2, 4, 8, 16, 64}

// ChangeSpeed goes to the next higher speed, or the next lower if by is -1.
func (c *common) ChangeSpeed(by int) {
	i, _ := slices.BinarySearch(speeds, c.Speed)
	c.Speed = speeds[min(max(i+by, 0), len(speeds)-1)]
	c.Redraw()
}

func (s *Settings) paced(d time.Duration) time.Duration { return time.Duration(float64(d) / s.Speed) }
