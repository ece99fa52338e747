package assets

import (
	"embed"
	"strings"
)

// An Example is a built-in .lam file.
type Example struct {
	// Name is the file's name without its extension, and Title is its first comment line.
	Name, Title, Text string
}

// IsLecture reports whether the example is a whole talk.
func (e Example) IsLecture() bool { return strings.HasPrefix(e.Name, "lecture") }

//go:embed examples/*.lam
var exampleFiles embed.FS

var teachingOrder = []string{
	"appendix", "identity", "sharing", "open", "stuck-argument", "capture", "garbage",
	"renaming", "diamond", "rightmost", "not-eager", "omega", "omega3", "explosion",
	"booleans", "addition", "multiplication", "power", "pairs", "lists", "factorial", "y-loops",
	"succ-under", "mul-under", "twice-and-never", "y-by-need", "infinite-list",
	"lecture", "lecture-first",
}

// Examples lists the built-in examples in teaching order.
func Examples() []Example {
	examples := make([]Example, len(teachingOrder))
	for i, name := range teachingOrder {
		text, err := exampleFiles.ReadFile("examples/" + name + ".lam")
		if err != nil {
			panic(err) // the files are built in, so teachingOrder has a slip
		}
		_, comment, _ := strings.Cut(string(text), "# ")
		title, _, _ := strings.Cut(comment, "\n")
		examples[i] = Example{Name: name, Title: strings.TrimSpace(title), Text: string(text)}
	}
	return examples
}
