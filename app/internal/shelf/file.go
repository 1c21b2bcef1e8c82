package shelf

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"noiseloom/app/internal/document"
	"noiseloom/graph"
	"noiseloom/internal/filestamp"
	"noiseloom/internal/grouping"
	"noiseloom/internal/osfile"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// Extension ends the name of each file of a library.
const Extension = ".loom"

// The limits of a scan, in case a folder that is added turns out to be a whole disk.
const (
	mostFiles   = 5000
	mostFolders = 2000
)

// LibraryFile is one version of one file of the library. It never changes.
type LibraryFile struct {
	// Name is the last part of Path, without the ending. Label is what lists call the file.
	Path, Name, Label string
	// Fault is why the file cannot be used. If there is one, the fields below are unset.
	Fault error
	// Graph is clean. Origin is what a group that is copied from it keeps.
	Graph  *graph.Graph
	Origin string
	// Type describes a node that uses the file, in a graph that has Groups.
	Type   *spec.Node
	Groups []*graph.Group

	// stamps are those of the file and of the images that it links to, by path, from before they were read.
	stamps map[string]filestamp.Stamp
}

// Read reads one file of a library.
func Read(path string) *LibraryFile {
	name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	f := &LibraryFile{Path: path, Name: name, Label: name, stamps: map[string]filestamp.Stamp{}}
	f.stamp(path)
	f.Fault = f.load()
	return f
}

func (f *LibraryFile) stamp(path string) {
	s := filestamp.Of(path)
	if !s.Settled() {
		// It may change again and keep this stamp, so it is read once more at the next scan.
		s = filestamp.Stamp{}
	}
	f.stamps[path] = s
}

func (f *LibraryFile) load() error {
	// Reading a pipe or a device could block for ever.
	if info, err := os.Stat(f.Path); err == nil && !osfile.IsOrdinary(info.Mode()) {
		return errors.New("this is not an ordinary file")
	}
	g, problems := graph.Open(f.Path)
	if g == nil {
		return problems[0]
	}
	g = nodes.Clean(g)
	for _, link := range nodes.Links(g) {
		f.stamp(link)
	}
	problems = nodes.NewWiring(g).Check()
	if len(problems) > 0 {
		return problems[0]
	}
	holder, typ := grouping.Import(document.NewGraph(), f.Name, g)
	t := nodes.LibraryOf(holder).Lookup(typ)
	if len(t.Outputs) == 0 {
		return errors.New("the graph has no output, so it would give nothing as a node")
	}
	f.Label, f.Graph, f.Origin = t.Label, g, t.Group.Origin
	f.Type, f.Groups = t, holder.Groups
	return nil
}

// Doc returns the line that says what the file is for.
func (f *LibraryFile) Doc() string {
	if f.Fault != nil {
		return "It cannot be used: " + f.Fault.Error()
	}
	return cmp.Or(f.Graph.Doc, "A graph of your library.")
}

func (f *LibraryFile) changed() bool {
	for path, stamp := range f.stamps {
		if filestamp.Of(path) != stamp {
			return true
		}
	}
	return false
}

// scan returns the files in some folders and in those within them. Of the known files, it keeps those that have not changed.
func scan(folders []string, known []*LibraryFile) (files []*LibraryFile) {
	byPath := make(map[string]*LibraryFile, len(known))
	for _, f := range known {
		byPath[f.Path] = f
	}
	for _, path := range list(folders) {
		f := byPath[path]
		if f == nil || f.changed() {
			f = Read(path)
		}
		files = append(files, f)
	}
	return files
}

// list returns the path of each graph file, once. Hidden names, links to folders and what cannot be read are passed over.
func list(folders []string) (paths []string) {
	seen := map[string]bool{}
	var visit func(dir string)
	visit = func(dir string) {
		if seen[dir] || len(seen) == mostFolders {
			return
		}
		seen[dir] = true
		entries, _ := os.ReadDir(dir) // a folder may be on a drive that is not plugged in
		entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool { return strings.HasPrefix(e.Name(), ".") })
		for _, e := range entries {
			if !e.IsDir() && strings.EqualFold(filepath.Ext(e.Name()), Extension) && len(paths) < mostFiles {
				paths = append(paths, filepath.Join(dir, e.Name()))
			}
		}
		for _, e := range entries {
			if e.IsDir() {
				visit(filepath.Join(dir, e.Name()))
			}
		}
	}
	for _, folder := range folders {
		visit(filepath.Clean(folder))
	}
	return paths
}
