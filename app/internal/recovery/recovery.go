// Package recovery keeps a copy of unsaved work, and finds the copies that
// editors have left behind. A copy belongs to whoever holds the lock beside it,
// which the system lets go when that process ends, however it ends.
package recovery

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"noiseloom/graph"
	"noiseloom/graph/safefile"
)

// Work is a graph with unsaved edits.
type Work struct {
	Graph *graph.Graph
	// Path is the graph's file, if it has one, and Hash that of the file's contents.
	Name, Path, Hash string
}

// savedWork is a copy as its file holds it.
type savedWork struct {
	Name string `json:"name"`
	Path string `json:"path,omitzero"`
	Hash string `json:"stamp,omitzero"`
	Dir  string `json:"dir,omitzero"`
	Text string `json:"graph"`
}

// lockedFile is one copy's file, with its lock held.
type lockedFile struct {
	path string
	lock *os.File
}

func claim(path string) (*lockedFile, error) {
	f, err := os.OpenFile(strings.TrimSuffix(path, ".json")+".lock", os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return nil, err
	}
	if err := lock(f); err != nil {
		f.Close()
		return nil, err
	}
	return &lockedFile{path, f}, nil
}

// newLockedFile claims a name that no window has had, or will have again.
func newLockedFile(dir string) (*lockedFile, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, err
	}
	return claim(filepath.Join(dir, rand.Text()+".json"))
}

func (s *lockedFile) write(w Work) error {
	text, err := w.Graph.Encode()
	if err != nil {
		return err
	}
	data, err := json.Marshal(savedWork{Name: w.Name, Path: w.Path, Hash: w.Hash, Dir: w.Graph.Dir, Text: string(text)})
	if err != nil {
		return err
	}
	return safefile.Write(s.path, data)
}

// Release leaves the copy for another window, or a later start.
func (s *lockedFile) Release() { s.lock.Close() }

// Discard deletes the copy.
func (s *lockedFile) Discard() {
	os.Remove(s.path)
	s.Release()
	os.Remove(s.lock.Name())
}

// Orphan is work that no running editor holds. Until it is released or
// discarded, no other window finds it.
type Orphan struct {
	Work Work
	file *lockedFile
	Time time.Time
	// Err is why it has no Graph.
	Err error
}

// Release leaves the work for another window, or a later start.
func (o *Orphan) Release() { o.file.Release() }

// Discard deletes the work.
func (o *Orphan) Discard() { o.file.Discard() }

// Orphans claims the work left in a folder, the latest first.
func Orphans(dir string) (orphans []*Orphan) {
	entries, _ := os.ReadDir(dir)
	for _, e := range entries {
		if filepath.Ext(e.Name()) != ".json" {
			continue
		}
		s, err := claim(filepath.Join(dir, e.Name()))
		if err != nil {
			continue
		}
		o := &Orphan{file: s}
		o.Err = o.read()
		if errors.Is(o.Err, fs.ErrNotExist) {
			s.Discard()
			continue
		}
		orphans = append(orphans, o)
	}
	slices.SortFunc(orphans, func(a, b *Orphan) int { return b.Time.Compare(a.Time) })
	return orphans
}

func (o *Orphan) read() error {
	o.Work.Name = filepath.Base(o.file.path)
	info, err := os.Stat(o.file.path)
	if err != nil {
		return err
	}
	o.Time = info.ModTime()
	data, err := os.ReadFile(o.file.path)
	if err != nil {
		return err
	}
	var r savedWork
	if err := json.Unmarshal(data, &r); err != nil {
		return fmt.Errorf("%s is damaged: %w", o.file.path, err)
	}
	o.Work = Work{Name: r.Name, Path: r.Path, Hash: r.Hash}
	g, problems := graph.Parse(r.Name, []byte(r.Text))
	if g == nil {
		return problems
	}
	g.Dir, o.Work.Graph = r.Dir, g
	return nil
}
