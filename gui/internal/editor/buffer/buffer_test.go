package buffer

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

// A reference is a buffer done simply: characters, and a copy of them for every edit.
type reference struct {
	chars          []rune
	anchor, cursor int
	past           []string
}

func (r *reference) offset(i int) int { return len(string(r.chars[:i])) }

func (r *reference) replace(from, to int, text string) {
	r.past = append(r.past, string(r.chars))
	inserted := []rune(strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "").Replace(text))
	r.chars = slices.Concat(r.chars[:min(from, to)], inserted, r.chars[max(from, to):])
	r.anchor = min(from, to) + len(inserted)
	r.cursor = r.anchor
}

// adopt takes the buffer's word for its text and selection.
func (r *reference) adopt(b *Buffer) {
	count := func(offset int) int { return utf8.RuneCountInString(b.Text()[:offset]) }
	r.past = append(r.past, string(r.chars))
	r.chars, r.anchor, r.cursor = []rune(b.Text()), count(b.Selection().Anchor), count(b.Cursor())
}

func TestRandomEditsAgreeWithTheReference(t *testing.T) {
	pieces := []string{"a", "b", " ", "λ", "←", "\n", "\r\n", "x y\rz", "\ufeff𝜆", "", "\t"}
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		piece := func() string { return pieces[random.IntN(len(pieces))] }
		var b Buffer
		b.Reset("id a\r\nb")
		r, mirror := reference{chars: []rune(b.Text())}, b.Text()
		b.OnChange = func(c Change) { mirror = mirror[:c.At] + c.Inserted + mirror[c.At+len(c.Removed):] }
		for range 60 {
			somewhere, text := random.IntN(len(r.chars)+1), piece()
			switch random.IntN(9) {
			case 0:
				b.Move(r.offset(somewhere), false)
				r.anchor, r.cursor = somewhere, somewhere
			case 1:
				b.Move(r.offset(somewhere), true)
				r.cursor = somewhere
			case 2, 3:
				b.Type(text, 0)
				r.replace(r.anchor, r.cursor, text)
			case 4:
				b.Insert(text)
				r.replace(r.anchor, r.cursor, text)
			case 5:
				b.Erase(b.Before(b.Cursor()))
				if r.anchor == r.cursor {
					r.anchor = max(r.cursor-1, 0)
				}
				r.replace(r.anchor, r.cursor, "")
			case 6:
				text = string(r.chars[:somewhere]) + text + string(r.chars[min(somewhere+2, len(r.chars)):])
				b.Become(text)
				if b.Text() != Clean(text) || !b.Selection().Empty() {
					t.Fatalf("seed %d: became %q with %v, want %q", seed, b.Text(), b.Selection(), text)
				}
				r.adopt(&b)
			case 7:
				before := b.Text()
				[]func(){b.BreakLine, b.Indent, b.Outdent}[random.IntN(3)]()
				if b.Selection().Empty() && r.anchor == r.cursor && strings.Join(strings.Fields(before), "") != strings.Join(strings.Fields(b.Text()), "") {
					t.Fatalf("seed %d: laying out %q gave %q", seed, before, b.Text())
				}
				r.adopt(&b)
			default:
				before := b.Text()
				if b.Undo() && (!slices.Contains(r.past, b.Text()) || !b.Redo() || b.Text() != before || !b.Undo()) {
					t.Fatalf("seed %d: undoing and redoing %q gave %q", seed, before, b.Text())
				}
				r.adopt(&b)
			}
			want := string(r.chars)
			if b.Text() != want || mirror != want || b.Selection() != (Selection{r.offset(r.anchor), r.offset(r.cursor)}) {
				t.Fatalf("seed %d: got %q with %v, want %q from %d to %d", seed, b.Text(), b.Selection(), want, r.anchor, r.cursor)
			}
			at := r.offset(random.IntN(len(r.chars) + 1))
			if line := strings.Count(want[:at], "\n"); b.LineOf(at) != line || b.In(b.LineAt(at)) != strings.Split(want, "\n")[line] {
				t.Fatalf("seed %d: offset %d of %q is on line %d, %v", seed, at, want, b.LineOf(at), b.LineAt(at))
			}
		}
		for b.Undo() {
			mirror = b.Text()
		}
		if b.Text() != "id a\nb" {
			t.Fatalf("seed %d: undoing everything left %q", seed, b.Text())
		}
	}
}

func TestUndoGoesByWords(t *testing.T) {
	var b Buffer
	for _, char := range "twice f x" {
		b.Type(string(char), 0)
	}
	b.BreakLine()
	b.Type("g", 0)
	for range 5 {
		b.Erase(b.Before(b.Cursor()))
	}
	var got []string
	for more := true; more; more = b.Undo() {
		got = append(got, b.Text())
	}
	if want := []string{"twice ", "twice f ", "twice f x", "twice f x\n", "twice f x\ng", "twice f x\n", "twice f x", "twice f ", "twice ", ""}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestPlaces(t *testing.T) {
	var b Buffer
	b.Reset("λx₁'. e\u0301t (a)")
	name, accented := Range{Start: 2, End: 7}, 9
	if b.WordAt(3) != name || b.WordAfter(2) != name.End || b.WordBefore(name.End) != name.Start {
		t.Errorf("the first name is %v", b.WordAt(3))
	}
	if b.After(accented) != accented+3 || b.Before(accented+3) != accented || b.Snap(1) != 0 {
		t.Error("a move stopped inside a letter")
	}
}
