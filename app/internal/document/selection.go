package document

import (
	"maps"
	"slices"

	"noiseloom/graph"
)

// Selection is a set of nodes, by id, and of frames, by index. It never
// changes: the document replaces it.
type Selection struct {
	nodes  map[string]bool
	frames map[int]bool
	active string
}

// Has reports whether a node is selected.
func (s *Selection) Has(node string) bool { return s.nodes[node] }

// HasFrame reports whether a frame is selected.
func (s *Selection) HasFrame(i int) bool { return s.frames[i] }

// With returns s and more nodes. The last of them becomes the active one.
func (s *Selection) With(ids ...string) *Selection {
	c := s.clone()
	for _, id := range ids {
		c.nodes[id], c.active = true, id
	}
	return c
}

// WithFrames returns s and more frames.
func (s *Selection) WithFrames(indexes ...int) *Selection {
	c := s.clone()
	for _, i := range indexes {
		c.frames[i] = true
	}
	return c
}

// Without returns s less one node.
func (s *Selection) Without(id string) *Selection {
	c := s.clone()
	delete(c.nodes, id)
	return c
}

// WithoutFrame returns s less one frame.
func (s *Selection) WithoutFrame(i int) *Selection {
	c := s.clone()
	delete(c.frames, i)
	return c
}

func (s *Selection) clone() *Selection {
	c := &Selection{nodes: map[string]bool{}, frames: map[int]bool{}, active: s.active}
	maps.Copy(c.nodes, s.nodes)
	maps.Copy(c.frames, s.frames)
	return c
}

// Selection returns what is selected.
func (d *Document) Selection() *Selection { return d.selection }

// SetSelection replaces the selection.
func (d *Document) SetSelection(s *Selection) { d.selection = s }

// Select selects these nodes and nothing else.
func (d *Document) Select(ids ...string) { d.selection = new(Selection).With(ids...) }

// SelectAll selects every node and frame.
func (d *Document) SelectAll() {
	s := d.selection.clone()
	for _, n := range d.graph.Nodes {
		s.nodes[n.ID] = true
	}
	for i := range d.graph.Frames {
		s.frames[i] = true
	}
	d.selection = s
}

// Selected returns the selected nodes, in the graph's order.
func (d *Document) Selected() []*graph.Node {
	var list []*graph.Node
	for _, n := range d.graph.Nodes {
		if d.selection.Has(n.ID) {
			list = append(list, n)
		}
	}
	return list
}

// SelectedFrames returns the indexes of the selected frames, in order.
func (d *Document) SelectedFrames() []int {
	var list []int
	for i := range d.graph.Frames {
		if d.selection.HasFrame(i) {
			list = append(list, i)
		}
	}
	return list
}

// HasSelection reports whether any node or frame is selected.
func (d *Document) HasSelection() bool { return len(d.Selected())+len(d.SelectedFrames()) > 0 }

// Active returns the node that the inspector shows, or "" if none is selected.
func (d *Document) Active() string {
	s := d.selection
	if s.Has(s.active) && d.Node(s.active) != nil {
		return s.active
	}
	if len(s.nodes) > 0 {
		if list := d.Selected(); len(list) > 0 {
			return list[0].ID
		}
	}
	return ""
}

// WithFrameContents returns the selection together with all that its frames hold.
func (d *Document) WithFrameContents() *Selection {
	s := d.selection.clone()
	frames := slices.DeleteFunc(d.SelectedFrames(), func(i int) bool { return IsNote(d.graph.Frames[i]) })
	if len(frames) == 0 {
		return s
	}
	boxes := make([]Rect, len(d.graph.Nodes))
	for j, n := range d.graph.Nodes {
		boxes[j] = d.Bounds(n)
	}
	for _, i := range frames {
		outer := FrameBounds(d.graph.Frames[i])
		for j, n := range d.graph.Nodes {
			if outer.Has(boxes[j].Center()) {
				s.nodes[n.ID] = true
			}
		}
		for j, f := range d.graph.Frames {
			if outer.Holds(FrameBounds(f)) {
				s.frames[j] = true
			}
		}
	}
	return s
}
