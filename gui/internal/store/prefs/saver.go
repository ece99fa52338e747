package prefs

import "reflect"

// A Saver saves settings in the background, so that a slow disk never stalls its caller.
// One goroutine makes every call on it.
type Saver struct {
	wanted chan Prefs
	ended  chan error
}

// NewSaver returns a saver, given the settings that are on the disk. It must be closed.
func NewSaver(saved Prefs) *Saver {
	s := &Saver{make(chan Prefs, 1), make(chan error, 1)}
	go func() {
		var err error
		for p := range s.wanted {
			if !reflect.DeepEqual(p, saved) {
				saved, err = p, p.Save()
			}
		}
		s.ended <- err
	}()
	return s
}

// Keep has p saved, if it differs from what is.
func (s *Saver) Keep(p Prefs) {
	select {
	case <-s.wanted: // not yet saved, and out of date
	default:
	}
	s.wanted <- p
}

// Close waits for the last save, and returns its error.
func (s *Saver) Close() error {
	close(s.wanted)
	return <-s.ended
}
