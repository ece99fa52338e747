package reading_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/reading"
)

// Reading a step at random should take no longer in a run of 10⁷ steps than in one of 10⁴.
func BenchmarkJump(b *testing.B) {
	for _, workload := range [][2]string{
		{"recursion", "count n = if iszero n then 0 else count (pred n)\nloop x = loop (count 3)\nloop 0"},
		{"deep", "deep x = succ (deep x)\ndeep 0"},
		{"prelude", "pow 2 22 not true"},
	} {
		b.Run(workload[0], func(b *testing.B) {
			measure := func(steps int) float64 {
				const jumps = 1000
				r, trace := read(b, workload[1], machine.Options{Steps: steps})
				random, start := rand.New(rand.NewPCG(1, 0)), time.Now()
				for range jumps {
					r.At(random.IntN(trace.Len())).Text(reading.Width)
				}
				return time.Since(start).Seconds() / jumps
			}
			for b.Loop() {
				short, long := measure(10_000), measure(10_000_000)
				b.ReportMetric(long/short, "jump-1e7/1e4")
				b.ReportMetric(1000*long, "ms/jump")
			}
		})
	}
}
