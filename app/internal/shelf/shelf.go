// Package shelf is the artist's own library: the graph files in some folders, each of
// which can be used as a node. It reads them in the background, and does not use Gio.
package shelf

import (
	"slices"
	"time"

	"noiseloom/graph"
	"noiseloom/internal/grouping"
)

// scanInterval is the pause between two looks at the folders.
const scanInterval = 2 * time.Second

// Shelf holds the files that were found last. It belongs to one goroutine.
type Shelf struct {
	files  []*LibraryFile
	byName map[string][]*LibraryFile
	// version counts the changes to files.
	version int
	folders chan []string
	done    chan struct{}
}

// Open returns an empty shelf, which fills once it has been given folders. Post must
// run a function on the shelf's goroutine, and is called only when something has changed.
func Open(post func(func())) *Shelf {
	s := &Shelf{folders: make(chan []string, 1), done: make(chan struct{})}
	go func() {
		var folders []string
		var files []*LibraryFile
		for {
			select {
			case <-s.done:
				return
			case folders = <-s.folders:
			case <-time.After(scanInterval):
			}
			if found := scan(folders, files); !slices.Equal(found, files) {
				files = found
				post(func() { s.replace(found) })
			}
		}
	}()
	return s
}

// Scan has the shelf look at some folders, at once and from now on. It does not wait.
func (s *Shelf) Scan(folders []string) {
	select {
	case <-s.folders:
	default:
	}
	s.folders <- slices.Clone(folders)
}

// Close ends the looking.
func (s *Shelf) Close() { close(s.done) }

func (s *Shelf) replace(files []*LibraryFile) {
	s.files, s.byName, s.version = files, map[string][]*LibraryFile{}, s.version+1
	for _, f := range files {
		if f.Fault == nil {
			s.byName[f.Name] = append(s.byName[f.Name], f)
		}
	}
}

// Files lists the files, folder by folder. The damaged ones are among them.
func (s *Shelf) Files() []*LibraryFile { return s.files }

// Version changes whenever Files does.
func (s *Shelf) Version() int { return s.version }

// Newer returns the file that a group was copied from, if that has changed since. Otherwise it returns nil.
func (s *Shelf) Newer(group *graph.Group) *LibraryFile {
	if group == nil || group.Origin == "" {
		return nil
	}
	named := s.byName[grouping.OriginName(group)]
	if len(named) == 0 || slices.ContainsFunc(named, func(f *LibraryFile) bool { return f.Origin == group.Origin }) {
		return nil
	}
	return named[0]
}

// Saved puts a file that has just been written on the shelf, without waiting for the next look.
func (s *Shelf) Saved(f *LibraryFile) {
	others := slices.DeleteFunc(slices.Clone(s.files), func(had *LibraryFile) bool { return had.Path == f.Path })
	s.replace(append([]*LibraryFile{f}, others...))
}
