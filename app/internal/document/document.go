// Package document is the graph that the editor has open: its snapshots, the
// selection, undo, and every edit that can be made to it. It does not use Gio.
package document

import (
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// Document is one open graph. It belongs to one goroutine, but the snapshots
// that it hands out never change and may go anywhere.
type Document struct {
	// whole is what the file holds. graph is the part that is shown and edited: whole itself, or the
	// group that the entered nodes lead to, each through one of levels.
	whole, graph *graph.Graph
	entered      []string
	levels       []Level
	notice       Notice
	selection    *Selection
	history      history
	path         string
	saved        *graph.Graph
	// previewed is a flat id. It is kept while its node is gone, so that undo brings the preview back too.
	previewed string
	openCount int
	analysis  analysis
	settled   settled
	// guessedNames holds the name that the editor chose for each new output, by flat id. A wire may change such a name.
	guessedNames map[string]string
	// drawnWarnings are those of SetDrawnWarnings.
	drawnWarnings graph.Problems
}

// editState is what undo restores.
type editState struct {
	whole     *graph.Graph
	entered   []string
	selection *Selection
}

// analysis caches what is computed from one snapshot of the graph.
type analysis struct {
	of, settled        *graph.Graph
	library            *nodes.Library
	index              map[string]*graph.Node
	parameters         []nodes.Parameter
	flows              *flows
	maps               map[string]string
	problems, warnings map[string]graph.Problems
}

// New returns an empty, untitled document.
func New() *Document {
	d := &Document{}
	d.Reset(NewGraph(), "")
	return d
}

// Graph returns the graph that is shown, and that edits act on: the whole one, or the inside of a
// group. The pointer changes with each edit.
func (d *Document) Graph() *graph.Graph { return d.graph }

// Whole returns the current snapshot of all that the file holds, whichever group has been entered.
func (d *Document) Whole() *graph.Graph { return d.whole }

// Path returns the file that the graph is saved in, or "".
func (d *Document) Path() string { return d.path }

// Dirty reports whether there are edits that no file holds.
func (d *Document) Dirty() bool { return d.whole != d.saved }

// OpenCount returns how many graphs the document has held. A panel compares it to tell a newly opened
// graph from an edit.
func (d *Document) OpenCount() int { return d.openCount }

// Reset starts afresh on a graph that has just been read.
func (d *Document) Reset(g *graph.Graph, path string) {
	g = placeUnpositioned(nodes.Clean(g))
	*d = Document{whole: g, graph: g, selection: &Selection{}, path: path, saved: g, openCount: d.openCount + 1, guessedNames: map[string]string{}}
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
	d.applyWhole("Reload", placeUnpositioned(nodes.Clean(g)))
	d.saved = d.whole
}

// MarkSaved records that the file at path holds g. That is one of the document's snapshots, or the
// current one with its links rebased to the file's folder.
func (d *Document) MarkSaved(g *graph.Graph, path string) {
	d.path, d.saved = path, g
	if !slices.ContainsFunc(slices.Concat(d.history.past, d.history.future), func(s undoStep) bool { return s.state.whole == g }) && g != d.whole {
		d.show(g, d.entered)
	}
}

func (d *Document) analysed() *analysis {
	if settled := d.Settled(); d.analysis.of != d.graph || d.analysis.settled != settled {
		d.analysis = analysis{of: d.graph, settled: settled, library: nodes.LibraryOf(d.graph), index: d.graph.Index()}
	}
	return &d.analysis
}

// Node returns the node with the given id, or nil.
func (d *Document) Node(id string) *graph.Node { return d.analysed().index[id] }

// Library returns the types of node that the graph can use.
func (d *Document) Library() *nodes.Library { return d.analysed().library }

// TypeOf returns the description of a node, or nil if the graph's library lacks its type.
func (d *Document) TypeOf(n *graph.Node) *spec.Node { return d.Library().Of(n) }

// typeByID returns the description of a node, or nil if it or its type is unknown.
func (d *Document) typeByID(id string) *spec.Node {
	if n := d.Node(id); n != nil {
		return d.TypeOf(n)
	}
	return nil
}

// PreviewTarget returns the flat id of what the preview shows, or "" for the first output. A
// node in a group is shown for as long as that group is entered.
func (d *Document) PreviewTarget() string {
	n, entered := d.locate(d.previewed)
	switch {
	case n == nil || len(entered) > len(d.entered) || !slices.Equal(entered, d.entered[:len(entered)]):
		return ""
	case d.previewed != strings.Join(append(slices.Clip(entered), n.ID), graph.PathSeparator) && d.flows().index[d.previewed] == nil:
		// It was one map of a material, or a node within this one, and has gone.
		return ""
	}
	return d.previewed
}

// Previewed returns the node of the graph that is shown which the preview shows, or "".
func (d *Document) Previewed() string {
	if d.previewed == "" {
		return ""
	}
	return d.LocalID(d.PreviewTarget())
}

// SetPreviewTarget previews what has a flat id, or for "" the first output.
func (d *Document) SetPreviewTarget(flatID string) { d.previewed = flatID }

// TogglePreview previews a node, or returns to the output if it is previewed already.
func (d *Document) TogglePreview(node string) {
	if node == "" || d.Previewed() == node {
		d.previewed = ""
	} else {
		d.previewed = d.FlatID(node)
	}
}
