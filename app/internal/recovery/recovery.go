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
	Graph *graph.Graph `json:"-"`
	// Path is its file, if it has one, and Stamp stands for what that held.
	Name  string `json:"name"`
	Path  string `json:"path,omitzero"`
	Stamp string `json:"stamp,omitzero"`
}

// record is a copy as its file holds it.
type record struct {
	Work
	Dir  string `json:"dir,omitzero"`
	Text string `json:"graph"`
}

// slot is one copy's file, with its lock held.
type slot struct {
	path string
	lock *os.File
}

func claim(path string) (*slot, error) {
	f, err := os.OpenFile(strings.TrimSuffix(path, ".json")+".lock", os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return nil, err
	}
	if err := lock(f); err != nil {
		f.Close()
		return nil, err
	}
	return &slot{path, f}, nil
}

// newSlot claims a name that no window has had, or will have again.
func newSlot(dir string) (*slot, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, err
	}
	return claim(filepath.Join(dir, rand.Text()+".json"))
}

func (s *slot) write(w Work) error {
	data, err := json.Marshal(record{Work: w, Dir: w.Graph.Dir, Text: string(w.Graph.Marshal())})
	if err != nil {
		return err
	}
	return safefile.Write(s.path, data)
}

// Release leaves the copy for another window, or a later start.
func (s *slot) Release() { s.lock.Close() }

// Discard deletes the copy.
func (s *slot) Discard() {
	os.Remove(s.path)
	s.Release()
	os.Remove(s.lock.Name())
}

// Orphan is work that no running editor holds. Until it is released or
// discarded, no other window finds it.
type Orphan struct {
	Work
	*slot
	Time time.Time
	// Err is why it has no Graph.
	Err error
}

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
		o := &Orphan{slot: s}
		if o.Err = o.read(); errors.Is(o.Err, fs.ErrNotExist) {
			s.Discard()
			continue
		}
		orphans = append(orphans, o)
	}
	slices.SortFunc(orphans, func(a, b *Orphan) int { return b.Time.Compare(a.Time) })
	return orphans
}

func (o *Orphan) read() error {
	o.Name = filepath.Base(o.path)
	info, err := os.Stat(o.path)
	if err != nil {
		return err
	}
	o.Time = info.ModTime()
	data, err := os.ReadFile(o.path)
	if err != nil {
		return err
	}
	var r record
	if err := json.Unmarshal(data, &r); err != nil {
		return fmt.Errorf("%s is damaged: %w", o.path, err)
	}
	o.Work = r.Work
	g, problems := graph.Parse(r.Name, []byte(r.Text))
	if g == nil {
		return problems
	}
	g.Dir, o.Graph = r.Dir, g
	return nil
}
