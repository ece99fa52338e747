package export

import (
	"context"
	"io"
	"time"

	"github.com/pomelo/pomelo/gui/internal/anim"
	"github.com/pomelo/pomelo/gui/internal/frame"
	"github.com/pomelo/pomelo/gui/internal/scene"
	"github.com/pomelo/pomelo/machine"
)

const (
	gifTick  = 40 * time.Millisecond
	gifPause = 700 * time.Millisecond
	gifEnd   = 2500 * time.Millisecond
	// Past this many steps, transitions get fewer frames, so that the file stays usable.
	gifSmoothSteps = 50
)

func (f *film) gif(ctx context.Context, w io.Writer) error {
	if err := f.survey(ctx); err != nil {
		return err
	}
	out, e := anim.Encoder{Out: w}, &easel{}
	add := func(pane scene.Pane, delay time.Duration) error {
		return out.Frame(e.paint(f.picture(pane), f.Scale), delay)
	}
	// glide adds the frames strictly between two steps.
	glide := func(from, to scene.Pane) error {
		motion, duration := scene.NewMotion(from.Motion.To, to.Motion.To), 500*time.Millisecond
		if rule := motion.Rule; rule == machine.E || rule == machine.M || rule == machine.Sea3 {
			duration *= 2
		}
		frames := max(int(duration/gifTick)*gifSmoothSteps/max(f.count, gifSmoothSteps), 3)
		for i := 1; i < frames && ctx.Err() == nil; i++ {
			t := float64(i) / float64(frames)
			if err := add(scene.Pane{Motion: motion, Time: t, Camera: from.Camera.Lerp(to.Camera, t*t*(3-2*t))}, duration/time.Duration(frames)); err != nil {
				return err
			}
		}
		return nil
	}

	var last scene.Pane
	err := f.shoot(ctx, func(pane scene.Pane) error {
		if last.Motion != nil && pane.Shown().Step > last.Shown().Step+1 {
			// The searches are left out, but the m or e before them still plays.
			after, err := frame.Build(ctx, &f.engine, f.trace.State(last.Shown().Step+1), &f.view, last.Shown())
			if err != nil {
				return err
			}
			placed := last.Motion.To.Then(after)
			between := scene.Pane{Motion: scene.Still(placed), Time: 1, Camera: f.aim(last.Camera, placed)}
			if err := glide(last, between); err != nil {
				return err
			}
			last = between
		}
		if last.Motion != nil {
			if err := glide(last, pane); err != nil {
				return err
			}
		}
		if last = pane; pane.Shown().Step == f.last {
			return add(pane, gifEnd)
		}
		return add(pane, gifPause)
	})
	if err != nil {
		return err
	}
	return out.Close()
}
