package document

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/pomelo/pomelo/machine/source"
)

// clockGrain is the coarsest step of a file system's modification times, FAT's.
const clockGrain = 2 * time.Second

var (
	errTooLarge = errors.New("it is too large: the limit is " + humanize.Bytes(source.MaxFileSize))
	errFolder   = errors.New("it is a folder")
	errSpecial  = errors.New("it is not an ordinary file")
)

// A snapshot is a file's text at one moment, or why there was none.
type snapshot struct {
	raw    string // before decoding
	text   string
	format format
	notes  []source.Message
	err    error

	// info is nil unless any later change to the file would show in it. A second write within one
	// step of the clock would not.
	info fs.FileInfo
}

func look(path string) snapshot {
	info, err := os.Stat(path)
	if err != nil {
		return snapshot{err: cause(err)}
	}
	var s snapshot
	if time.Since(info.ModTime()).Abs() > clockGrain {
		s.info = info
	}
	data, err := read(path, info)
	if err != nil {
		return snapshot{err: cause(err)}
	}
	s.raw = string(data)
	s.format = formatOf(s.raw)
	s.text, s.notes, s.err = source.Decode(data)
	return s
}

func read(path string, info fs.FileInfo) ([]byte, error) {
	switch {
	case info.IsDir():
		return nil, errFolder
	case !info.Mode().IsRegular():
		return nil, errSpecial // opening a pipe could block for good
	case info.Size() >= source.MaxFileSize:
		return nil, errTooLarge
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(f, source.MaxFileSize)) // it may be growing
	return data, errors.Join(err, f.Close())
}

// cause strips an error of the system call's name and the path.
func cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	return err
}

// holds reports whether the file reads as text, or is what saving text writes. The two differ when
// text has something that decoding changes, such as a pasted carriage return.
func (s snapshot) holds(text string) bool {
	if s.err == nil && s.text == source.Tidy(text) {
		return true
	}
	raw, err := s.format.encode(text)
	return err == nil && s.raw != "" && s.raw == raw
}

func (s snapshot) sameAs(other snapshot) bool {
	return s.raw == other.raw && fmt.Sprint(s.err) == fmt.Sprint(other.err)
}

// isCurrent reports whether the file is known, without reading it, to be as it was.
func (s snapshot) isCurrent(path string) bool {
	if s.info == nil {
		return false
	}
	now, err := os.Stat(path)
	return err == nil && os.SameFile(now, s.info) && now.Size() == s.info.Size() && now.ModTime().Equal(s.info.ModTime())
}
