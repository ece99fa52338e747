package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/source"
)

// BenchmarkBaseline times whole runs of pom against an OCaml machine built as the paper's appendix
// describes, if that is beside the checkout with its workloads.
func BenchmarkBaseline(b *testing.B) {
	baseline, dir := filepath.Join("..", "..", "..", "shared", "baseline"), b.TempDir()
	program, err := os.ReadFile(filepath.Join(baseline, "spom.ml"))
	if err != nil {
		b.Skip("there is no baseline")
	}
	if err := os.WriteFile(filepath.Join(dir, "spom.ml"), program, 0o600); err != nil {
		b.Fatal(err)
	}
	ocaml, pom := filepath.Join(dir, "spom"), filepath.Join(dir, "pom")
	for _, build := range [][]string{{"ocamlopt", ocaml + ".ml", "-o", ocaml}, {"go", "build", "-o", pom, "."}} {
		if out, err := exec.Command(build[0], build[1:]...).CombinedOutput(); err != nil {
			b.Fatalf("%v: %v\n%s", build, err, out)
		}
	}
	b.Setenv("OCAMLRUNPARAM", "s=8M,o=400")
	workloads, _ := filepath.Glob(filepath.Join(baseline, "*.lam"))
	for _, path := range workloads {
		b.Run(filepath.Base(path), func(b *testing.B) {
			for b.Loop() {
				var theirs machine.Counts
				var ours struct{ Counts machine.Counts }
				slow, theirOutput := medianTime(ocaml, path, "10000000")
				fast, ourOutput := medianTime(pom, "run", "--json", path)
				if json.Unmarshal(theirOutput, &theirs) != nil || json.Unmarshal(ourOutput, &ours) != nil || theirs != ours.Counts {
					b.Fatalf("the two differ:\n%s%.200s", theirOutput, ourOutput)
				}
				b.ReportMetric(slow.Seconds()/fast.Seconds(), "baseline/pom")
				b.ReportMetric(fast.Seconds()*1000, "pom-ms")
				b.ReportMetric(bytesPerStep(b, path), "bytes/step")
			}
		})
	}
}

func medianTime(program string, args ...string) (time.Duration, []byte) {
	var times []time.Duration
	var out []byte
	for range 5 {
		start := time.Now()
		out, _ = exec.Command(program, args...).Output() // pom gives 3 at its limit; the caller checks the output
		times = append(times, time.Since(start))
	}
	slices.Sort(times)
	return times[len(times)/2], out
}

func bytesPerStep(b *testing.B, path string) float64 {
	text, err := os.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	file, err := source.Parse(b.Context(), string(text), source.Options{})
	if err != nil {
		b.Fatal(err)
	}
	positive, err := file.Terms[0].Positive(b.Context())
	if err != nil {
		b.Fatal(err)
	}
	trace, err := machine.Run(b.Context(), positive, machine.Options{})
	if err != nil {
		b.Fatal(err)
	}
	return float64(trace.Bytes()) / float64(trace.Len())
}
