package document

import (
	"fmt"
	"sync"
	"time"
)

const (
	// draftDelay runs from the first edit that is not on the disk, so steady typing cannot put the
	// draft off.
	draftDelay = 300 * time.Millisecond
	retryDelay = 3 * time.Second
)

// A drafter brings one draft on the disk up to date in the background.
type drafter struct {
	disk sync.Mutex // held across input and output; taken before mu
	slot *slot      // nil while there is no draft

	mu      sync.Mutex  // never held across input or output
	wanted  *record     // nil for no draft
	due     *time.Timer // not nil while the disk is behind wanted
	failing bool        // the last attempt failed
	unheard error       // the first of the present run of failures, until it is reported
}

// keep asks for r to be the draft, or for none if r is nil.
func (d *drafter) keep(r *record) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.wanted = r
	d.schedule(draftDelay)
}

// hurry has what is wanted written without the usual delay.
func (d *drafter) hurry() {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.due != nil {
		d.due.Reset(0)
	}
}

func (d *drafter) schedule(delay time.Duration) {
	if d.due == nil {
		d.due = time.AfterFunc(delay, func() { _ = d.flush() })
	}
}

// unschedule returns what is wanted, and whether the disk is behind it.
func (d *drafter) unschedule() (wanted *record, behind bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.due == nil {
		return d.wanted, false
	}
	d.due.Stop()
	d.due = nil
	return d.wanted, true
}

// flush brings the disk up to date now. If it fails, it is tried again later.
func (d *drafter) flush() error {
	d.disk.Lock()
	defer d.disk.Unlock()
	r, behind := d.unschedule()
	if !behind {
		return nil
	}
	err := d.store(r)

	d.mu.Lock()
	defer d.mu.Unlock()
	if err == nil || !d.failing {
		d.unheard = err
	}
	d.failing = err != nil
	if d.failing {
		d.schedule(retryDelay)
	}
	return err
}

func (d *drafter) store(r *record) (err error) {
	if r == nil {
		if d.slot != nil {
			if err := d.slot.remove(); err != nil {
				return fmt.Errorf("an old draft is left behind: %w", err)
			}
			d.slot = nil
		}
		return nil
	}
	if d.slot == nil {
		d.slot, err = newSlot()
	}
	if err == nil {
		err = d.slot.write(r)
	}
	if err != nil {
		return fmt.Errorf("unsaved text would not survive a crash: %w", err)
	}
	return nil
}

// news returns a failure that has not been reported yet.
func (d *drafter) news() error {
	d.mu.Lock()
	defer d.mu.Unlock()
	err := d.unheard
	d.unheard = nil
	return err
}

// letGo writes the draft, if one is wanted, and leaves it as an orphan.
func (d *drafter) letGo() error {
	d.disk.Lock()
	defer d.disk.Unlock()
	var err error
	if r, behind := d.unschedule(); behind {
		err = d.store(r)
	}
	if d.slot != nil {
		d.slot.unlock()
		d.slot = nil
	}
	return err
}
