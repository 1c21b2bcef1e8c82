package recovery

import (
	"fmt"
	"sync"
	"time"
)

// delay gathers the edits of a drag into one write, well within two seconds of the first.
const delay = 500 * time.Millisecond

// Autosaver writes one window's unsaved work in the background.
type Autosaver struct {
	dir    string
	failed func(error)

	mu     sync.Mutex
	wanted Work
	timer  *time.Timer

	// disk guards the rest, and is held while writing.
	disk            sync.Mutex
	file            *lockedFile
	written         Work
	closed, failing bool
}

// NewAutosaver returns a keeper for a folder. Failed is called, on any goroutine,
// when writes begin to fail.
func NewAutosaver(dir string, failed func(error)) *Autosaver {
	return &Autosaver{dir: dir, failed: failed}
}

// Set sets what the copy should hold. Work with no Graph removes it. It never waits for the disk.
func (k *Autosaver) Set(w Work) {
	k.mu.Lock()
	defer k.mu.Unlock()
	if w != k.wanted {
		k.wanted = w
		k.schedule(delay)
	}
}

func (k *Autosaver) schedule(after time.Duration) {
	if k.timer == nil {
		k.timer = time.AfterFunc(after, func() { k.Flush() })
	}
}

// Flush brings the copy up to date now, and reports whether that worked.
func (k *Autosaver) Flush() bool {
	k.disk.Lock()
	defer k.disk.Unlock()
	k.mu.Lock()
	w := k.wanted
	if k.timer != nil {
		k.timer.Stop()
		k.timer = nil
	}
	k.mu.Unlock()
	if k.closed || w == k.written {
		return true
	}
	err := k.write(w)
	if err != nil {
		if !k.failing {
			k.failed(fmt.Errorf("unsaved work cannot be kept for recovery: %w", err))
		}
		k.mu.Lock()
		k.schedule(2 * delay)
		k.mu.Unlock()
	} else {
		k.written = w
	}
	k.failing = err != nil
	return err == nil
}

func (k *Autosaver) write(w Work) (err error) {
	if w.Graph == nil {
		if k.file != nil {
			k.file.Discard()
			k.file = nil
		}
		return nil
	}
	if k.file == nil {
		k.file, err = newLockedFile(k.dir)
		if err != nil {
			return err
		}
	}
	return k.file.write(w)
}

// Close flushes, and leaves any copy for the next start.
func (k *Autosaver) Close() {
	k.Flush()
	k.disk.Lock()
	defer k.disk.Unlock()
	k.closed = true
	if k.file != nil {
		k.file.Release()
		k.file = nil
	}
}
