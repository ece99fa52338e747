package result_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pomelo/pomelo/machine"
	"github.com/pomelo/pomelo/machine/result"
	"github.com/pomelo/pomelo/machine/source"
)

// In each lam block of the language reference, a comment "⇒ X" gives the next term's normal form or
// one of its readings, and a comment "error: X", "warning: X" or "note: X" gives part of a message.
func TestLanguageReference(t *testing.T) {
	page, err := os.ReadFile("../../docs/language.md")
	if err != nil {
		t.Fatal(err)
	}
	blocks := regexp.MustCompile("(?s)```lam\r?\n(.*?)```").FindAllStringSubmatch(string(page), -1)
	if len(blocks) == 0 {
		t.Fatal("found no examples")
	}
	for _, block := range blocks {
		checkBlock(t, block[1])
	}
}

var (
	answerComment  = regexp.MustCompile(`⇒ ([^\r\n]*)`)
	messageComment = regexp.MustCompile(`# (error|warning|note): ([^\r\n]*)`)
)

func checkBlock(t *testing.T, text string) {
	file, err := source.Parse(t.Context(), text, source.Options{})
	said := ""
	if err != nil {
		said, file = "error: "+err.Error(), &source.File{}
	}
	for _, m := range file.Messages {
		said += m.Error()
	}
	want := messageComment.FindStringSubmatch(text)
	if want == nil && said != "" || want != nil && (!strings.Contains(said, want[1]) || !strings.Contains(said, want[2])) {
		t.Errorf("%sgives the messages %q", text, said)
	}
	answers := answerComment.FindAllStringSubmatch(text, -1)
	if len(answers) != len(file.Terms) {
		t.Fatalf("%shas %d terms and %d answers", text, len(file.Terms), len(answers))
	}
	for i, s := range file.Terms {
		r := interpret(t, run(t, s, machine.Options{Steps: 100_000}), s, result.Options{Normalize: true, Steps: 100_000})
		got := slices.Concat(r.Readings, []string{r.Normal})
		if r.Outcome != machine.Final {
			got = []string{"never ends"}
		}
		if !slices.Contains(got, answers[i][1]) {
			t.Errorf("%s gives %q, want %s", s.Read(), got, answers[i][1])
		}
	}
}
