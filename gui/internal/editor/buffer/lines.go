package buffer

import "strings"

// indentUnit is one level of indentation.
const indentUnit = "  "

// BreakLine starts a new line that is indented as this one is. On a line of only blanks it takes
// those away instead, since an indented line would go on with the entry above.
func (b *Buffer) BreakLine() {
	r := b.selection.Range()
	indent := b.Indentation(r.Start)
	if b.selection.Empty() && indent == b.LineAt(r.Start) {
		b.edit(indent, "\n", typing)
		return
	}
	b.Type("\n"+b.text[indent.Start:min(indent.End, r.Start)], 0)
}

// Indent moves the selected lines in by a level. With nothing selected it types that level.
func (b *Buffer) Indent() {
	if b.selection.Empty() {
		b.Type(indentUnit, 0)
		return
	}
	b.changeLines(func(line string) string { return indentUnit + line })
}

// Outdent moves the selected lines, or the cursor's, out by a level.
func (b *Buffer) Outdent() {
	b.changeLines(func(line string) string {
		for _, indent := range []string{indentUnit, "\t", " "} {
			if rest, ok := strings.CutPrefix(line, indent); ok {
				return rest
			}
		}
		return line
	})
}

func (b *Buffer) changeLines(change func(string) string) {
	was := b.selection
	r := was.Range()
	r = Range{Start: b.LineAt(r.Start).Start, End: b.LineAt(max(r.End-1, r.Start)).End}
	lines := strings.Split(b.In(r), "\n")
	for i, line := range lines {
		lines[i] = change(line)
	}
	b.Replace(r, strings.Join(lines, "\n"))
	if was.Empty() {
		b.Move(max(was.Cursor+b.Cursor()-r.End, r.Start), false)
	} else {
		b.Select(r.Start, b.Cursor())
	}
}
