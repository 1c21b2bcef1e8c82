package files

import (
	"io/fs"
	"os"
	"sync/atomic"
	"time"
)

const watchInterval = 250 * time.Millisecond

// watcher notices changes to a few files by looking at them. Unlike the system's
// notifications, that also works on network drives, through symbolic links, and
// for a file whose folder is not there yet.
type watcher struct {
	files atomic.Pointer[map[string]*sighting]
	done  chan struct{}
}

// sighting is a file as it was last seen. Once made, only the watcher's goroutine touches it.
type sighting struct {
	info fs.FileInfo
	// moving is set until a changed file has stood still, so that half a file is not reported.
	moving bool
}

// watch calls changed, on a goroutine of its own, for each file that has changed.
func watch(changed func(path string)) *watcher {
	w := &watcher{done: make(chan struct{})}
	w.files.Store(&map[string]*sighting{})
	go func() {
		ticker := time.NewTicker(watchInterval)
		defer ticker.Stop()
		for {
			select {
			case <-w.done:
				return
			case <-ticker.C:
				for path, s := range *w.files.Load() {
					if s.settled(path) {
						changed(path)
					}
				}
			}
		}
	}()
	return w
}

func (s *sighting) settled(path string) bool {
	now, _ := os.Stat(path)
	same := now == nil && s.info == nil ||
		now != nil && s.info != nil && os.SameFile(now, s.info) && now.Size() == s.info.Size() && now.ModTime().Equal(s.info.ModTime()) && now.Mode() == s.info.Mode()
	settled := same && s.moving
	s.info, s.moving = now, !same
	return settled
}

// set replaces the files to watch.
func (w *watcher) set(paths []string) {
	old, files := *w.files.Load(), map[string]*sighting{}
	for _, path := range paths {
		if s := old[path]; s != nil {
			files[path] = s
		} else if path != "" {
			info, _ := os.Stat(path)
			files[path] = &sighting{info: info}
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
