package document

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"github.com/pomelo/pomelo/gui/internal/store/atomicfile"
)

const draftVersion = 1

var (
	errTaken  = errors.New("another window has it")
	errFormat = errors.New("its format is unknown")
)

// A record is a draft as it is stored.
type record struct {
	Version int    `json:"version"`
	Path    string `json:"path"`
	Saved   string `json:"saved"`
	Text    string `json:"text"`
}

// A slot is one draft's folder, locked. Only the holder of the lock reads or writes the draft, and
// the system drops the lock when its process ends, however it ends. So a draft is an orphan exactly
// when its lock can be had. A folder's name is never used twice.
type slot struct {
	folder string
	lock   *flock.Flock
}

func draftsFolder() (string, error) {
	config, err := os.UserConfigDir()
	return filepath.Join(config, "pomelo", "drafts"), err
}

func draftFile(folder string) string { return filepath.Join(folder, "draft.json") }

func newSlot() (*slot, error) {
	root, err := draftsFolder()
	if err != nil {
		return nil, err
	}
	folder := filepath.Join(root, rand.Text())
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return nil, err
	}
	s, err := lockSlot(folder)
	if err != nil {
		_ = os.RemoveAll(folder)
	}
	return s, err
}

func lockSlot(folder string) (*slot, error) {
	lock := flock.New(filepath.Join(folder, "lock"))
	if ok, err := lock.TryLock(); err != nil {
		return nil, err
	} else if !ok {
		return nil, errTaken
	}
	return &slot{folder, lock}, nil
}

// claim locks an orphaned draft, and returns it with the time when it was written.
func claim(folder string) (*slot, *record, time.Time, error) {
	// A folder with no draft yet is about to be locked by its maker.
	info, err := os.Stat(draftFile(folder))
	if err != nil {
		return nil, nil, time.Time{}, cause(err)
	}
	s, err := lockSlot(folder)
	if err != nil {
		return nil, nil, time.Time{}, err
	}
	r, err := s.read()
	if err != nil {
		s.unlock()
		return nil, nil, time.Time{}, err
	}
	return s, r, info.ModTime(), nil
}

func (s *slot) read() (*record, error) {
	data, err := os.ReadFile(draftFile(s.folder))
	if err != nil {
		return nil, cause(err)
	}
	var r record
	if json.Unmarshal(data, &r) != nil || r.Version != draftVersion {
		return nil, errFormat
	}
	return &r, nil
}

func (s *slot) write(r *record) error {
	// Make the folder again if the user has cleared it away.
	if err := os.MkdirAll(s.folder, 0o700); err != nil {
		return err
	}
	return atomicfile.Write(draftFile(s.folder), func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		return encoder.Encode(r)
	})
}

// remove deletes the draft, and only then unlocks it.
func (s *slot) remove() error {
	if err := os.Remove(draftFile(s.folder)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	s.unlock()
	_ = os.RemoveAll(s.folder) // with no draft in it, it does no harm
	return nil
}

func (s *slot) unlock() { _ = s.lock.Unlock() }
