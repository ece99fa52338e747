package export

import (
	"context"
	"io"
	"time"

	"github.com/pomelo/pomelo/gui/internal/paint/gif"
	"github.com/pomelo/pomelo/gui/internal/picture/frame"
	"github.com/pomelo/pomelo/gui/internal/picture/scene"
)

const (
	gifTick        = 40 * time.Millisecond
	gifMotion      = time.Second
	gifBriefMotion = 500 * time.Millisecond
	gifPause       = 700 * time.Millisecond
	gifEnd         = 2500 * time.Millisecond
	// Past this many steps, transitions get fewer frames, so that the file stays usable.
	gifSmoothSteps = 50
)

func (s *sequence) gif(ctx context.Context, w io.Writer) error {
	if err := s.survey(ctx); err != nil {
		return err
	}
	out, e := gif.Encoder{Out: w}, &pngPainter{}
	add := func(pane scene.Pane, delay time.Duration) error {
		return out.Frame(e.paint(s.picture(pane), s.Scale), delay)
	}
	// glide adds the frames strictly between two steps.
	glide := func(from, to scene.Pane) error {
		motion, duration := scene.NewMotion(from.Motion.To, to.Motion.To), gifMotion
		if motion.Brief() {
			duration = gifBriefMotion
		}
		frames := max(int(duration/gifTick)*gifSmoothSteps/max(s.count, gifSmoothSteps), 3)
		for i := 1; i < frames && ctx.Err() == nil; i++ {
			t := float64(i) / float64(frames)
			if err := add(scene.Pane{Motion: motion, Time: t, Camera: from.Camera.Lerp(to.Camera, t*t*(3-2*t))}, duration/time.Duration(frames)); err != nil {
				return err
			}
		}
		return nil
	}

	var last scene.Pane
	err := s.eachPane(ctx, func(pane scene.Pane) error {
		if last.Motion != nil && pane.Shown().Step > last.Shown().Step+1 && !s.OnlyMine {
			// The searches are left out, but the m or e before them still plays.
			after, err := frame.Build(ctx, &s.engine, s.trace.State(last.Shown().Step+1), &s.view, last.Shown())
			if err != nil {
				return err
			}
			placed := last.Motion.To.Then(after)
			between := scene.Pane{Motion: scene.Still(placed), Time: 1, Camera: s.aim(last.Camera, placed)}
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
		last = pane
		if pane.Shown().Step == s.last {
			return add(pane, gifEnd)
		}
		return add(pane, gifPause)
	})
	if err != nil {
		return err
	}
	return out.Close()
}
