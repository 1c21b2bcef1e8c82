package document

import (
	"cmp"
	"slices"

	"noiseloom/graph"
	"noiseloom/nodes"
)

const (
	columnGap = 56
	rowGap    = 28
)

// layoutBlock is something that the layout moves as one: a node, or a frame with all that it holds.
type layoutBlock struct {
	at, size graph.Point
	// node or frame is the index of what it stands for; the other is -1.
	node, frame int
	// indent is room at the left of a node, for the tags of the jumps that it reads.
	indent float64
	// jump marks a named reroute, which stays beside its source.
	jump     bool
	parent   *layoutBlock
	children []*layoutBlock

	sources, readers []*layoutBlock
	root             *layoutBlock
	column           int
	idealY           float64
	seen, done       bool
}

// LayOut arranges the graph in columns, from its sources to its outputs. Frames keep their nodes.
func (d *Document) LayOut() {
	g := laidOut(d.graph)
	still := func(a, b *graph.Node) bool { return a.Position == b.Position }
	if !slices.EqualFunc(g.Nodes, d.graph.Nodes, still) || !slices.Equal(g.Frames, d.graph.Frames) {
		d.Apply("Lay Out", g)
	}
	if len(d.LongWires()) > 0 {
		d.notice = Notice{Text: "Some wires are long. Arrange > Jump Long Wires replaces them with named tags."}
	}
}

// placeUnpositioned lays out the nodes that have no position, below those that have one.
func placeUnpositioned(g *graph.Graph) *graph.Graph {
	loose := g.WithNodes(nil)
	for _, n := range g.Nodes {
		if !n.Placed {
			loose.Nodes = append(loose.Nodes, n)
		}
	}
	if len(loose.Nodes) == 0 {
		return g
	}
	var corner graph.Point
	if taken, ok := Extent(g, nil); ok {
		corner = graph.Point{X: taken.Min.X, Y: taken.Max.Y + 2*rowGap}
	}
	arranged := laidOut(loose).Nodes
	g = g.Clone()
	for i, n := range g.Nodes {
		if !n.Placed {
			g.Nodes[i], arranged = placed(arranged[0], Add(arranged[0].Position, corner)), arranged[1:]
		}
	}
	return g
}

// dropToClear returns the least move downwards after which r keeps its distance from some nodes.
func (d *Document) dropToClear(r Rect, others []*graph.Node) (by graph.Point) {
	for range others {
		i := slices.IndexFunc(others, func(n *graph.Node) bool { return d.Bounds(n).Grown(rowGap / 2).Overlaps(r.Moved(by)) })
		if i < 0 {
			break
		}
		by.Y = d.Bounds(others[i]).Max.Y + rowGap - r.Min.Y
	}
	return by
}

// placed returns n at a position. The copy shares n's maps, which no edit writes to.
func placed(n *graph.Node, at graph.Point) *graph.Node {
	c := *n
	c.Position, c.Placed = rounded(at), true
	return &c
}

func laidOut(g *graph.Graph) *graph.Graph {
	root, frames, leaves := nest(g)
	connect(g, leaves)
	for _, f := range frames {
		if len(f.children) > 0 {
			f.size = Add(arrange(f.children), graph.Point{X: 2 * FrameMargin, Y: FrameHeader + FrameMargin})
		}
	}
	arrange(root.children)

	g = g.Clone()
	for _, b := range slices.Concat(reversed(frames), leaves) {
		if b.parent != root {
			b.at = Add(b.at, Add(b.parent.at, graph.Point{X: FrameMargin, Y: FrameHeader}))
		}
		if b.node >= 0 {
			g.Nodes[b.node] = placed(g.Nodes[b.node], Add(b.at, graph.Point{X: b.indent}))
		} else {
			g.Frames[b.frame].Position, g.Frames[b.frame].Size = rounded(b.at), rounded(b.size)
		}
	}
	return g
}

func reversed(blocks []*layoutBlock) []*layoutBlock {
	blocks = slices.Clone(blocks)
	slices.Reverse(blocks)
	return blocks
}

// nest puts each node and frame in the smallest frame that holds it. Frames come back smallest first.
func nest(g *graph.Graph) (root *layoutBlock, frames, leaves []*layoutBlock) {
	root = &layoutBlock{}
	for i, f := range g.Frames {
		r := FrameBounds(f)
		frames = append(frames, &layoutBlock{at: r.Min, size: r.Size(), node: -1, frame: i})
	}
	slices.SortStableFunc(frames, func(a, b *layoutBlock) int { return cmp.Compare(a.size.X*a.size.Y, b.size.X*b.size.Y) })
	adopt := func(b *layoutBlock, r Rect, candidates []*layoutBlock) {
		b.parent = root
		if i := slices.IndexFunc(candidates, func(f *layoutBlock) bool { return !IsNote(g.Frames[f.frame]) && Rect{f.at, Add(f.at, f.size)}.Holds(r) }); i >= 0 {
			b.parent = candidates[i]
		}
		b.parent.children = append(b.parent.children, b)
	}
	leaves = make([]*layoutBlock, len(g.Nodes))
	library := nodes.LibraryOf(g)
	for i, n := range g.Nodes {
		r := boundsOf(library.Of(n), n)
		leaves[i] = &layoutBlock{size: r.Size(), node: i, frame: -1, jump: IsJump(library.Of(n), n)}
		adopt(leaves[i], Span(r.Center(), r.Center()), frames)
	}
	for i, f := range frames {
		adopt(f, FrameBounds(g.Frames[f.frame]), frames[i+1:])
	}
	return root, frames, leaves
}

// connect records each wire as a dependency between sibling blocks: the ancestors of its two ends that
// share a parent.
func connect(g *graph.Graph, leaves []*layoutBlock) {
	library := nodes.LibraryOf(g)
	byID := make(map[string]*layoutBlock, len(leaves))
	for i, n := range g.Nodes {
		byID[n.ID] = leaves[i]
	}
	for i, n := range g.Nodes {
		for _, port := range GeometryOf(library.Of(n), n).Inputs {
			w, wired := n.Inputs[port.ID]
			if !wired || byID[w.Node] == nil {
				continue
			}
			if source := g.Nodes[byID[w.Node].node]; leaves[i].indent == 0 && IsJump(library.Of(source), source) {
				leaves[i].indent = JumpWidth + 20 - columnGap
				leaves[i].size.X += leaves[i].indent
			}
			if from, to := siblings(byID[w.Node], leaves[i]); from != to {
				to.sources = append(to.sources, from)
			}
		}
	}
}

func siblings(a, b *layoutBlock) (*layoutBlock, *layoutBlock) {
	depth := func(b *layoutBlock) (n int) {
		for ; b != nil; b = b.parent {
			n++
		}
		return n
	}
	for da, db := depth(a), depth(b); a.parent != b.parent; {
		if da >= db {
			a, da = a.parent, da-1
		} else {
			b, db = b.parent, db-1
		}
	}
	return a, b
}
