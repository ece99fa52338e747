package result_test

import (
	"testing"
	"time"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/result"
)

// BenchmarkAfterLongRun reports the time of the result over that of its run, of up to 10⁷ steps.
func BenchmarkAfterLongRun(b *testing.B) {
	for _, c := range [][2]string{
		{"omega", "omega"},
		{"omega3", "(λx.x (x x)) (λx.x (x x))"},
		{"parity", "pow 2 19 not true"},
		{"large", "pow 2 21 s o"},
	} {
		b.Run(c[0], func(b *testing.B) {
			s := parse(b, c[1]).Terms[0]
			var running, reading time.Duration
			for b.Loop() {
				start := time.Now()
				trace := run(b, s, machine.Options{})
				middle := time.Now()
				interpret(b, trace, s, result.Options{})
				running, reading = running+middle.Sub(start), reading+time.Since(middle)
			}
			b.ReportMetric(reading.Seconds()/running.Seconds(), "result/run")
		})
	}
}
