package source_test

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pomelo/pomelo/machine/source"
)

// chain defines d1 to dn, each by a format whose %[1]s is the one before, and ends in the term dn.
func chain(n int, format string) string {
	var text strings.Builder
	text.WriteString("d0 = a\n")
	for i := range n {
		fmt.Fprintf(&text, "d%d = %s\n", i+1, fmt.Sprintf(format, fmt.Sprint("d", i)))
	}
	fmt.Fprintf(&text, "d%d\n", n)
	return text.String()
}

func nested(n int, open, closer string) string {
	return strings.Repeat(open, n) + "x" + strings.Repeat(closer, n)
}

func TestLimitsAreRefused(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"file", strings.Repeat(" ", source.MaxFileSize), "16 MB"},
		{"brackets", nested(100_000, "(", ")"), "1:100000: the nesting is too deep: the limit is 100,000"},
		{"abstractions", nested(100_000, "λx.", ""), "nesting"},
		{"parameters", "λ" + strings.Repeat("x ", 100_000) + ".x", "nesting"},
		{"sharing", nested(100_000, "x[x←", "]"), "nesting"},
		{"expanded nesting", chain(101, "g ("+strings.Repeat("λx.", 1000)+"%[1]s)"), "too deep once"},
		{"conditionals", nested(100_000, "if a then b else ", ""), "nesting"},
		{"operators", nested(100_000, "a + ", ""), "nesting"},
		{"arrows", nested(100_000, "x => ", ""), "nesting"},
		{"numeral", "g 1000000", "1:3: the numeral is too large: the limit is 1,000,000"},
		{"long numeral", strings.Repeat("9", 50), "numeral"},
		{"numerals", "g 900000 900000", "5,000,000"},
		{"doubling", chain(300, "%[1]s %[1]s"), "302:1: the term is too large once"},
		{"doubled renaming", chain(300, "let x = %[1]s in %[1]s"), "too large"},
	} {
		if got := refusal(t, c.text).Error(); !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
	if _, _, err := source.Decode(make([]byte, source.MaxFileSize)); err == nil {
		t.Error("Decode took a file at the limit")
	}
}

func TestBelowTheLimits(t *testing.T) {
	for _, c := range []struct {
		name, text string
		size       int
	}{
		{"brackets", nested(99_999, "(", ")"), 1},
		{"entries are not nesting", "x" + strings.Repeat("[x←x]", 120_000), 1},
		{"nor is a chain of lets", nested(120_000, "let x = x in ", ""), 1},
		{"nor are other names", chain(120_000, "%[1]s"), 1},
		{"an unused giant", "a\n" + strings.TrimSuffix(chain(300, "%[1]s %[1]s"), "d300\n"), 1},
		{"sharing is not doubling", chain(300, "λx.%[1]s %[1]s"), 1801},
	} {
		if got := positive(t, c.text, bare).Size(); got != c.size {
			t.Errorf("%s: the size is %d, want %d", c.name, got, c.size)
		}
	}
}

// BenchmarkScaling reports how much more time and memory an input takes at ten times the size.
func BenchmarkScaling(b *testing.B) {
	for _, c := range []struct {
		name string
		text func(n int) string
	}{
		{"long", func(n int) string { return "λg.λa." + strings.Repeat("g (g a) ", n) }},
		{"deep", func(n int) string { return nested(n, "λx.x (", ")") }},
		{"definitions", func(n int) string { return chain(n, "λx.%[1]s x") }},
		{"recursion", func(n int) string { return ring(n/10, "%s\n") + "g0" }},
		{"latex", func(n int) string { return "$" + nested(n, `\lambda x.\, x\ \left(`, `\right)`) + "$" }},
		{"scheme", func(n int) string { return nested(n/2, "(lambda (x) (* x ", "))") }},
		{"refused guesses", func(n int) string { return "a" + strings.Repeat("\nd = (ab => g(ab))", n/2) }},
		{"false starts", func(n int) string {
			return "let rec g x = " + nested(n/5, `\y fun L and `, "") + " in g"
		}},
	} {
		b.Run(c.name, func(b *testing.B) {
			texts := [2]string{c.text(9_000), c.text(90_000)}
			var seconds, bytes [2]float64
			for b.Loop() {
				for _, i := range slices.Repeat([]int{0, 1}, 5) {
					text := texts[i]
					var before, after runtime.MemStats
					runtime.GC()
					runtime.ReadMemStats(&before)
					start := time.Now()
					positive(b, text, source.Options{})
					seconds[i] += time.Since(start).Seconds()
					runtime.ReadMemStats(&after)
					bytes[i] += float64(after.TotalAlloc - before.TotalAlloc)
				}
			}
			b.ReportMetric(seconds[1]/seconds[0], "time-ratio")
			b.ReportMetric(bytes[1]/bytes[0], "memory-ratio")
		})
	}
}
