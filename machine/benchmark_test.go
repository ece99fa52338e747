package machine_test

import (
	"runtime"
	"runtime/debug"
	"testing"
	"time"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/internal/literal"
	"github.com/pomelo/pomelo/machine/term"
)

// best is the shortest of three timings, each on memory fresh from the system.
func best(work func()) float64 {
	shortest := time.Hour
	for range 3 {
		debug.FreeOSMemory()
		start := time.Now()
		work()
		shortest = min(shortest, time.Since(start))
	}
	return shortest.Seconds()
}

func ruleForRule(system literal.System, t *term.Term, steps int) float64 {
	return best(func() {
		m := literal.New(system, t)
		for range steps {
			m.Step()
		}
	})
}

// Ten times the steps of Ω₃ should take the Sliced POM about 10 times as long, and the Natural POM about 100.
func BenchmarkQuadratic(b *testing.B) {
	t := positive(b, omega3)
	for b.Loop() {
		b.ReportMetric(ruleForRule(literal.Sliced, t, 1_000_000)/ruleForRule(literal.Sliced, t, 100_000), "sliced-10n/n")
		b.ReportMetric(ruleForRule(literal.Natural, t, 200_000)/ruleForRule(literal.Natural, t, 20_000), "natural-10n/n")
	}
}

func heapBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

func BenchmarkEngine(b *testing.B) {
	const steps = 10_000_000
	for _, workload := range [][2]string{
		{"omega3", omega3},
		{"parity", "pow 2 22 not true"},
		{"factorial", "fact = fix (λf n. cond (iszero n) (λ_. 1) (λ_. mul n (f (pred n))))\nfact 11 not true"},
	} {
		b.Run(workload[0], func(b *testing.B) {
			t := positive(b, workload[1])
			measure := func(steps int) (seconds, bytes float64) {
				seconds = best(func() { runTerm(b, t, machine.Options{Steps: steps}) })
				before := heapBytes()
				trace := runTerm(b, t, machine.Options{Steps: steps})
				trace.Depth(0, steps) // its index counts too
				bytes = heapBytes() - before
				runtime.KeepAlive(trace)
				return seconds, bytes
			}
			for b.Loop() {
				shortTime, shortBytes := measure(steps / 10)
				longTime, longBytes := measure(steps)
				b.ReportMetric(longTime/shortTime, "time-10n/n")
				b.ReportMetric(longBytes/shortBytes, "memory-10n/n")
				b.ReportMetric(longBytes/steps, "bytes/step")
				b.ReportMetric(ruleForRule(literal.Sliced, t, steps/10)/shortTime, "rule-for-rule/engine")
			}
		})
	}
}
