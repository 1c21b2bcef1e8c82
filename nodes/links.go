package nodes

import (
	"iter"
	"path/filepath"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// Resolve returns the file that a link in g leads to.
func Resolve(g *graph.Graph, link string) string {
	link = filepath.FromSlash(link)
	if filepath.IsAbs(link) {
		return link
	}
	return filepath.Join(g.Dir, link)
}

// links yields a node's file inputs that are set, each with its link.
func (l *Library) links(n *graph.Node) iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		t := l.Lookup(n.Type)
		for i := 0; t != nil && i < len(t.Inputs); i++ {
			if in := &t.Inputs[i]; in.Kind == spec.KindFile && in.Value(n).Text != "" && !yield(in.ID, in.Value(n).Text) {
				return
			}
		}
	}
}

// Links returns the files that g links to.
func Links(g *graph.Graph) []string {
	var paths []string
	for _, n := range g.Nodes {
		for _, link := range LibraryOf(g).links(n) {
			paths = append(paths, Resolve(g, link))
		}
	}
	return paths
}

// Rebase returns g as seen from another folder: its links still lead to the
// same files. With no folder they become absolute.
func Rebase(g *graph.Graph, dir string) *graph.Graph {
	moved := g.Clone()
	moved.Dir = ""
	if dir != "" {
		moved.Dir = absolute(dir)
	}
	for i, n := range g.Nodes {
		for id, link := range LibraryOf(g).links(n) {
			path := absolute(Resolve(g, link))
			// A file on another drive has no relative path.
			if relative, err := filepath.Rel(moved.Dir, path); err == nil {
				path = relative
			}
			path = filepath.ToSlash(path)
			if path != link {
				moved.Nodes[i] = moved.Nodes[i].With(id, graph.Text(path))
			}
		}
	}
	return moved
}

func absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}
