// Package graph is the document: nodes, wires, values and the .loom file that
// holds them. It knows nothing of node types, shaders or windows.
//
// A Graph and its Nodes are snapshots that undo, caches and other goroutines
// share. To edit, Clone the graph and each node that changes.
package graph

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// The format's version, defaults and limits.
const (
	Version     = 2
	DefaultSide = 1024
	MaxSide     = 16384
	MaxNodes    = 5000
	MaxBytes    = 16 << 20
	MaxDepth    = 64
	MaxValues   = 1_000_000
	MaxLoop     = 86400
)

// PathSeparator joins the id of a node that uses a group to the id of one within
// it. No id in a file can hold it. A message shows it as "/".
const PathSeparator = "="

// Graph is one document. A new field must be thought of in WithNodes and DrawsLike,
// through which all other code copies and compares graphs.
type Graph struct {
	Width, Height int
	// Loop is the length of the animation in seconds, or 0 if it has none.
	Loop float64
	// Sampling says how the inputs of warps, slopes and scatters are read.
	Sampling Sampling
	// Compatibility is the format version whose looks the graph keeps, where a
	// later one draws a node differently. 0 counts as 1. A new graph of an artist's has Version.
	Compatibility int
	// Preview says how the 3D view shows the material.
	Preview PreviewSurface
	Nodes   []*Node
	Frames  []Frame
	// Groups are the graphs that this one, or one of them, uses as nodes.
	Groups []*Group
	// ValueSets are values for its parameters that the artist has kept under a name.
	ValueSets []ValueSet
	// Export is the file's object "export", which says how its pictures are written, or null.
	Export Value
	// Label and Doc are what it is called, and what it is for, where a library lists it.
	Label, Doc string
	// Extra holds keys that this version does not know, and Comments the file's
	// comments, to write them back.
	Extra    []Field
	Comments []string

	// Name is what messages call the graph, and Dir is the folder that its
	// links to other files start from. Neither is saved.
	Name, Dir string
}

// Sampling is a way to read an input at other places than a node's own.
type Sampling uint8

const (
	// SampleExactIfAble is version 1's way: SampleExact, unless that is too costly to draw at all.
	SampleExactIfAble Sampling = iota
	// SampleAuto draws a costly source once, as a picture, and reads that.
	SampleAuto
	// SampleExact computes the source again at every place that is read.
	SampleExact
)

// String returns the word that a file has for the sampling: "auto" or "exact".
func (s Sampling) String() string {
	if s == SampleAuto {
		return "auto"
	}
	return "exact"
}

// ParseSampling reads "auto" or "exact", in any letter case.
func ParseSampling(word string) (Sampling, error) {
	for _, s := range []Sampling{SampleAuto, SampleExact} {
		if Fold(word) == s.String() {
			return s, nil
		}
	}
	return 0, fmt.Errorf("no sampling %s%s; it is auto or exact", Quote(word), Suggest(word, []string{"auto", "exact"}))
}

// Node is one box on the canvas.
type Node struct {
	ID, Type string
	// Label is the title that the artist gave it, if any.
	Label string
	// Position is the top left corner on the canvas. It counts only if Placed.
	Position Point
	Placed   bool
	// Params holds constants and Inputs wires, by input id. A wire wins.
	Params map[string]Value
	Inputs map[string]Wire
	// Bypass makes the node hand on its main input unchanged.
	Bypass bool
	// Ports lists the parameters shown on the node beside its main ports.
	Ports    []string
	Extra    []Field
	Comments []string
	// Line is where the node starts in the file that it was read from.
	Line int
}

// Point is a place on the canvas. Y grows downwards.
type Point struct{ X, Y float64 }

// Frame is a titled box behind nodes. It holds the nodes that lie inside it.
type Frame struct {
	Title          string
	Position, Size Point
	// Color is "#rrggbb", or empty for the theme's.
	Color string
	// Note, if set, is text that fills the box. Such a frame is a note on the canvas, and holds nothing.
	Note string
}

// Wire names an output. An empty Port is the node's first output.
type Wire struct {
	Node, Port string
	// Line is where the wire stands in the file that it was read from.
	Line int
}

// ParseWire reads "NODE" or "NODE.PORT".
func ParseWire(text string) Wire {
	node, port, _ := strings.Cut(text, ".")
	return Wire{Node: node, Port: port}
}

func (w Wire) String() string {
	if w.Port == "" {
		return w.Node
	}
	return w.Node + "." + w.Port
}

// New returns an empty graph of the default size. It draws as a version 1 file
// does, until its Sampling and Compatibility are set.
func New() *Graph { return &Graph{Width: DefaultSide, Height: DefaultSide} }

// Clone returns a graph with lists of its own that shares g's nodes.
func (g *Graph) Clone() *Graph {
	c := *g
	c.Nodes, c.Frames, c.Groups, c.ValueSets = slices.Clone(g.Nodes), slices.Clone(g.Frames), slices.Clone(g.Groups), slices.Clone(g.ValueSets)
	return &c
}

// WithNodes returns a graph with g's settings and groups and the given nodes,
// and none of g's frames, sets of values, export settings, words or unknown keys.
func (g *Graph) WithNodes(nodes []*Node) *Graph {
	c := *g
	c.Nodes, c.Frames, c.Extra, c.Comments = nodes, nil, nil, nil
	c.ValueSets, c.Export, c.Label, c.Doc = nil, Value{}, "", ""
	return &c
}

// DrawsLike reports whether two graphs differ in nothing that a picture, a
// shader or a message about them shows.
func (g *Graph) DrawsLike(h *Graph) bool {
	return g == h || g.Width == h.Width && g.Height == h.Height && g.Loop == h.Loop && g.Name == h.Name && g.Dir == h.Dir &&
		g.Sampling == h.Sampling && g.Compatibility == h.Compatibility && g.Preview == h.Preview &&
		slices.EqualFunc(g.Nodes, h.Nodes, (*Node).DrawsLike) && slices.EqualFunc(g.Groups, h.Groups, (*Group).drawsLike)
}

// Node returns the node with the given id, or nil. For many look-ups, use Index.
func (g *Graph) Node(id string) *Node {
	for _, n := range g.Nodes {
		if n.ID == id {
			return n
		}
	}
	return nil
}

// Index returns the nodes by id.
func (g *Graph) Index() map[string]*Node {
	index := make(map[string]*Node, len(g.Nodes))
	for _, n := range slices.Backward(g.Nodes) {
		index[n.ID] = n
	}
	return index
}

// With returns a graph in which n replaces the node with its id, or is added.
func (g *Graph) With(n *Node) *Graph {
	c := g.Clone()
	if i := slices.IndexFunc(c.Nodes, func(m *Node) bool { return m.ID == n.ID }); i >= 0 {
		c.Nodes[i] = n
	} else {
		c.Nodes = append(c.Nodes, n)
	}
	return c
}

// Clone returns a copy that is safe to change. Its maps are never nil.
func (n *Node) Clone() *Node {
	c := *n
	c.Params, c.Inputs = make(map[string]Value, len(n.Params)), make(map[string]Wire, len(n.Inputs))
	maps.Copy(c.Params, n.Params)
	maps.Copy(c.Inputs, n.Inputs)
	c.Ports = slices.Clone(n.Ports)
	return &c
}

// With returns a copy of n in which one parameter has a new value.
func (n *Node) With(param string, v Value) *Node {
	c := n.Clone()
	c.Params[param] = v
	return c
}

// DrawsLike reports whether two nodes differ in nothing that a picture shows.
func (n *Node) DrawsLike(m *Node) bool {
	return n == m || n.ID == m.ID && n.Type == m.Type && n.Bypass == m.Bypass &&
		maps.Equal(n.Inputs, m.Inputs) && maps.EqualFunc(n.Params, m.Params, Value.Equal)
}
