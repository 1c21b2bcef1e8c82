package files

import (
	"sync/atomic"
	"time"

	"noiseloom/internal/filestamp"
)

const watchInterval = 250 * time.Millisecond

// watcher notices changes to a few files by looking at them. Unlike the system's
// notifications, that also works on network drives, through symbolic links, and
// for a file whose folder is not there yet.
type watcher struct {
	files atomic.Pointer[map[string]*watchedFile]
	done  chan struct{}
}

// watchedFile is a file as it was last seen. Once made, only the watcher's goroutine touches it.
type watchedFile struct {
	stamp filestamp.Stamp
	// changing is set until a changed file has stood still, so that half a file is not reported.
	changing bool
}

// watch calls changed, on a goroutine of its own, for each file that has changed.
func watch(changed func(path string)) *watcher {
	w := &watcher{done: make(chan struct{})}
	w.files.Store(&map[string]*watchedFile{})
	go func() {
		ticker := time.NewTicker(watchInterval)
		defer ticker.Stop()
		for {
			select {
			case <-w.done:
				return
			case <-ticker.C:
				for path, s := range *w.files.Load() {
					settled := s.poll(path)
					if settled {
						changed(path)
					}
				}
			}
		}
	}()
	return w
}

// poll looks at the file again, and reports whether it has changed and then stayed the same for one interval.
func (s *watchedFile) poll(path string) bool {
	now := filestamp.Of(path)
	same := now == s.stamp
	settled := same && s.changing
	s.stamp, s.changing = now, !same
	return settled
}

// set replaces the files to watch.
func (w *watcher) set(paths []string) {
	old, files := *w.files.Load(), map[string]*watchedFile{}
	for _, path := range paths {
		if s := old[path]; s != nil {
			files[path] = s
		} else if path != "" {
			files[path] = &watchedFile{stamp: filestamp.Of(path)}
		}
	}
	w.files.Store(&files)
}

func (w *watcher) stop() {
	select {
	case <-w.done:
	default:
		close(w.done)
	}
}
