// Package tempfile keeps the list of this process's unfinished files, so that
// they can be removed even when the code that is writing them is stuck.
package tempfile

import (
	"crypto/rand"
	"errors"
	"os"
	"path/filepath"
	"sync"
)

var (
	mu        sync.Mutex
	open      = map[string]*os.File{}
	abandoned bool
	observer  = func(string, bool) {}
)

// Observe has f told of each file's path, before the file is made and after it is gone.
// So another process can remove what is left if this one is killed.
func Observe(f func(path string, exists bool)) {
	mu.Lock()
	defer mu.Unlock()
	observer = f
}

// Create makes a new hidden file in a folder. Remove must follow, even if the file is renamed.
func Create(dir string) (*os.File, error) {
	path := filepath.Join(dir, ".noiseloom-"+rand.Text()[:10]+".tmp")
	notify(path, true)
	f, err := create(path)
	if err != nil {
		notify(path, false)
	}
	return f, err
}

func create(path string) (*os.File, error) {
	mu.Lock()
	defer mu.Unlock()
	if abandoned {
		return nil, errors.New("the program is ending")
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		open[path] = f
	}
	return f, err
}

// notify does not hold the lock while it calls the observer, which may block on a pipe.
func notify(path string, exists bool) {
	mu.Lock()
	f := observer
	mu.Unlock()
	f(path, exists)
}

// Remove closes a file from Create, and removes it unless it has been renamed. A second call does nothing.
func Remove(f *os.File) {
	mu.Lock()
	listed := open[f.Name()] == f
	if listed {
		remove(f)
	}
	mu.Unlock()
	if listed {
		notify(f.Name(), false)
	}
}

func remove(f *os.File) {
	_ = f.Close()
	_ = os.Remove(f.Name())
	delete(open, f.Name())
}

// Abandon removes every unfinished file, and makes Create fail from now on. It is for a process that is about to exit.
func Abandon() {
	mu.Lock()
	defer mu.Unlock()
	abandoned = true
	for _, f := range open {
		remove(f)
	}
}
