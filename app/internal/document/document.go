// Package document is the graph that the editor has open: its snapshots, the
// selection, undo, and every edit that can be made to it. It does not use Gio.
package document

import (
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/warning"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/shaders"
)

// Document is one open graph. It belongs to one goroutine, but the snapshots
// that it hands out never change and may go anywhere.
type Document struct {
	graph     *graph.Graph
	selection *Selection
	history   history
	path      string
	saved     *graph.Graph
	// previewed is kept while its node is gone, so that undo brings the preview back too.
	previewed string
	openCount int
	analysis  analysis
}

// editState is what undo restores.
type editState struct {
	graph     *graph.Graph
	selection *Selection
}

// analysis caches what is computed from one snapshot of the graph.
type analysis struct {
	of                 *graph.Graph
	library            *nodes.Library
	index              map[string]*graph.Node
	problems, warnings map[string]graph.Problems
}

// New returns an empty, untitled document.
func New() *Document {
	d := &Document{}
	d.Reset(NewGraph(), "")
	return d
}

// Graph returns the current snapshot. The pointer changes with each edit.
func (d *Document) Graph() *graph.Graph { return d.graph }

// Path returns the file that the graph is saved in, or "".
func (d *Document) Path() string { return d.path }

// Dirty reports whether there are edits that no file holds.
func (d *Document) Dirty() bool { return d.graph != d.saved }

// OpenCount returns how many graphs the document has held. A panel compares it to tell a newly opened
// graph from an edit.
func (d *Document) OpenCount() int { return d.openCount }

// Reset starts afresh on a graph that has just been read.
func (d *Document) Reset(g *graph.Graph, path string) {
	g = placeUnpositioned(nodes.Clean(g))
	*d = Document{graph: g, selection: &Selection{}, path: path, saved: g, openCount: d.openCount + 1}
}

// Restore is Reset for recovered work, which counts as unsaved.
func (d *Document) Restore(g *graph.Graph, path string) {
	d.Reset(g, path)
	d.saved = nil
}

// Reload takes in the file's new contents as a step that can be undone, and
// keeps the selection and the view.
func (d *Document) Reload(g *graph.Graph) {
	d.Cancel()
	d.Apply("Reload", placeUnpositioned(nodes.Clean(g)))
	d.saved = d.graph
}

// MarkSaved records that the file at path holds g. That is one of the document's snapshots, or the
// current one with its links rebased to the file's folder.
func (d *Document) MarkSaved(g *graph.Graph, path string) {
	d.path, d.saved = path, g
	if !slices.ContainsFunc(slices.Concat(d.history.past, d.history.future), func(s undoStep) bool { return s.state.graph == g }) {
		d.graph = g
	}
}

func (d *Document) analysed() *analysis {
	if d.analysis.of != d.graph {
		d.analysis = analysis{of: d.graph, library: nodes.LibraryOf(d.graph), index: d.graph.Index()}
	}
	return &d.analysis
}

// Node returns the node with the given id, or nil.
func (d *Document) Node(id string) *graph.Node { return d.analysed().index[id] }

// Library returns the types of node that the graph can use.
func (d *Document) Library() *nodes.Library { return d.analysed().library }

// TypeOf returns the description of a node, or nil if the graph's library lacks its type.
func (d *Document) TypeOf(n *graph.Node) *spec.Node { return d.Library().Of(n) }

// Problems returns what is wrong with one node, or for "" with the graph as a whole.
func (d *Document) Problems(node string) graph.Problems {
	c := d.analysed()
	if c.problems == nil {
		c.problems = map[string]graph.Problems{}
		for _, p := range shaders.Check(d.graph) {
			c.problems[p.Node] = append(c.problems[p.Node], p)
		}
	}
	return c.problems[node]
}

// Warnings returns what is valid in one node, and draws, but is probably a mistake.
func (d *Document) Warnings(node string) graph.Problems {
	c := d.analysed()
	if c.warnings == nil {
		c.warnings = map[string]graph.Problems{}
		for _, w := range warning.Find(d.graph) {
			// The editor says so by colour.
			w.Message = strings.TrimPrefix(w.Message, "warning: ")
			c.warnings[w.Node] = append(c.warnings[w.Node], w)
		}
	}
	return c.warnings[node]
}

// Previewed returns the node that the preview shows, or "" for the first output.
func (d *Document) Previewed() string {
	if d.Node(d.previewed) == nil {
		return ""
	}
	return d.previewed
}

// TogglePreview previews a node, or returns to the output if it is previewed already.
func (d *Document) TogglePreview(node string) {
	if d.previewed == node {
		node = ""
	}
	d.previewed = node
}

// Recheck forgets the problems found, after a linked file has changed.
func (d *Document) Recheck() { d.analysis.problems = nil }
