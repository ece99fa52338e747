package source

import (
	"context"

	"github.com/dustin/go-humanize"
)

// MaxFileSize is the size in bytes from which a text is refused.
const MaxFileSize = 16_000_000

// Whatever reaches one of these limits is refused.
const (
	maxNesting = 100_000
	maxNumeral = 1_000_000
	maxSize    = 5_000_000
)

// maxMessages is how many warnings and notes one file shows.
const maxMessages = 100

func fileTooLarge() *Message {
	return &Message{Severity: Error, Line: 1, Column: 1,
		Text: "the file is too large: the limit is " + humanize.Bytes(MaxFileSize)}
}

func tooDeep(when string) string {
	return "the nesting is too deep" + when + ": the limit is " + humanize.Comma(maxNesting)
}

func tooLarge(when string) string {
	return "the term is too large" + when + ": the limit on its size is " + humanize.Comma(maxSize)
}

// A failure carries an error out of a recursive stage, up to catch.
type failure struct{ err error }

func catch(err *error) {
	switch caught := recover().(type) {
	case nil:
	case failure:
		*err = caught.err
	default:
		panic(caught)
	}
}

// A clock ends a stage soon after its context is done.
type clock struct {
	ctx   context.Context
	ticks uint
}

func (c *clock) tick() {
	c.ticks++
	if c.ticks%4096 == 0 && c.ctx.Err() != nil {
		panic(failure{c.ctx.Err()})
	}
}
