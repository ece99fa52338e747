package main

import (
	"encoding/json"
	"os/exec"
	"strconv"
	"syscall"
	"testing"
)

// BenchmarkEndless runs terms that never end in 100 MB, and compares the process's peak with that of a tenth of the steps.
func BenchmarkEndless(b *testing.B) {
	pom := build(b, "go", "build")
	for _, c := range []struct {
		name, system, text string
		steps              int
	}{
		{"omega", "sliced", "omega", 1e9},
		{"list", "lazy", "repeat x = cons x (repeat x)\nlast l = isnil (tail l) (head l) (last (tail l))\nlast (repeat a)", 1e8},
	} {
		b.Run(c.name, func(b *testing.B) {
			peak := func(steps int) (megabytes, seconds float64) {
				cmd := exec.Command(pom, "run", "--json", "--memory", "100MB", "--machine", c.system, "--steps", strconv.Itoa(steps), "-e", c.text)
				out, _ := cmd.Output() // it gives 3 at its limit
				var made struct{ Steps int }
				if json.Unmarshal(out, &made) != nil || made.Steps != steps {
					b.Fatalf("it did not make %d steps: %.200s", steps, out)
				}
				usage, _ := cmd.ProcessState.SysUsage().(*syscall.Rusage)
				return float64(usage.Maxrss) * 1024 / 1e6, cmd.ProcessState.UserTime().Seconds()
			}
			for b.Loop() {
				short, _ := peak(c.steps / 10)
				long, seconds := peak(c.steps)
				b.ReportMetric(long/short, "memory-10n/n")
				b.ReportMetric(long, "MB")
				b.ReportMetric(seconds, "seconds")
			}
		})
	}
}
