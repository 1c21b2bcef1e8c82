package document

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/grouping"
	"noiseloom/nodes/spec"
)

// GroupSelection makes a group of the selection, with its frames and what they hold, and selects the node that uses it.
func (d *Document) GroupSelection() error {
	part := d.excerpt(d.WithFrameContents())
	var ids []string
	for _, n := range part.Nodes {
		ids = append(ids, n.ID)
	}
	label := "Group"
	for i := 2; slices.ContainsFunc(d.graph.Groups, func(g *graph.Group) bool { return g.Label == label }); i++ {
		label = "Group " + strconv.Itoa(i)
	}
	g, id, err := grouping.Group(d.graph, ids, label)
	if err != nil {
		return err
	}
	// The new group is the last, and nothing else holds it yet.
	g.Groups[len(g.Groups)-1].Frames = part.Frames
	g.Frames = slices.DeleteFunc(g.Frames, func(f graph.Frame) bool { return slices.Contains(part.Frames, f) })
	if err := d.applyIfSavable("Group", g); err != nil {
		return err
	}
	d.Select(id)
	return nil
}

// SelectedGroups returns the selected nodes that use a group.
func (d *Document) SelectedGroups() []*graph.Node {
	return slices.DeleteFunc(d.Selected(), func(n *graph.Node) bool { t := d.TypeOf(n); return t == nil || t.Group == nil })
}

// Ungroup puts the nodes of each selected group in its place, or below if they would cover others there, and selects them.
func (d *Document) Ungroup() error {
	return d.Transaction("Ungroup", func() error {
		all := new(Selection)
		for _, n := range d.SelectedGroups() {
			frames := len(d.graph.Frames)
			g, ids, err := grouping.Ungroup(d.graph, n.ID)
			if err != nil {
				return err
			}
			d.Apply("Ungroup", placeUnpositioned(g))
			freed := new(Selection).With(ids...)
			for i := frames; i < len(g.Frames); i++ {
				freed = freed.WithFrames(i)
			}
			d.uncover(freed)
			all = all.With(ids...)
		}
		d.selection = all
		return checkSavable(d.whole)
	})
}

// uncover moves some nodes and frames down, together, if any of the nodes covers another.
func (d *Document) uncover(s *Selection) {
	others := slices.DeleteFunc(slices.Clone(d.graph.Nodes), func(n *graph.Node) bool { return s.Has(n.ID) })
	extent, _ := Extent(d.graph, s)
	for _, other := range others {
		r := d.Bounds(other)
		if r.Overlaps(extent) && slices.ContainsFunc(d.excerpt(s).Nodes, func(n *graph.Node) bool { return d.Bounds(n).Overlaps(r) }) {
			d.Move(s, d.dropToClear(extent, others))
			return
		}
	}
}

// MakeUnique gives each selected node that uses a group a copy of its own.
func (d *Document) MakeUnique() error {
	g := d.graph
	for _, n := range d.SelectedGroups() {
		unique, err := grouping.MakeUnique(g, n.ID)
		if err != nil {
			return err
		}
		g = unique
	}
	return d.applyIfSavable("Make Unique", g)
}

// GroupAtHand returns the type of the active node if that uses a group, or else that of the group that is shown, or nil.
func (d *Document) GroupAtHand() *spec.Node {
	if t := d.typeByID(d.Active()); t != nil && t.Group != nil {
		return t
	}
	if d.InGroup() {
		return d.levels[len(d.levels)-1].Type
	}
	return nil
}

// Uses counts the nodes of some type in the document's graph and in its groups.
func (d *Document) Uses(t *spec.Node) (count int) {
	lists := [][]*graph.Node{d.whole.Nodes}
	for _, group := range d.whole.Groups {
		lists = append(lists, group.Nodes)
	}
	for _, list := range lists {
		for _, n := range list {
			if strings.EqualFold(n.Type, t.Type) {
				count++
			}
		}
	}
	return count
}

// DescribeGroup gives the group that is shown a name, and a line that says what it is for.
func (d *Document) DescribeGroup(label, doc string) {
	g := d.graph.Clone()
	g.Label, g.Doc = cmp.Or(strings.TrimSpace(label), g.Label), strings.TrimSpace(doc)
	if g.Label != d.graph.Label || g.Doc != d.graph.Doc {
		d.Apply("Describe Group", g)
	}
}

// editGroup changes the words or the origin of one of the graph's own groups.
func (d *Document) editGroup(label, id string, change func(group *graph.Group)) {
	before := d.whole.Group(id)
	if before == nil {
		return
	}
	after, whole := *before, d.whole.Clone()
	change(&after)
	if after.Label != before.Label || after.Origin != before.Origin {
		whole.Groups[slices.Index(whole.Groups, before)] = &after
		d.applyWhole(label, whole)
	}
}

// MarkGroupSaved records that a library file holds one of the graph's groups, under a label.
func (d *Document) MarkGroupSaved(id, label, origin string) {
	d.editGroup("Link Group to Library", id, func(group *graph.Group) { group.Label, group.Origin = label, origin })
}

// AddFromFile copies a clean library file into the graph as a group, puts a node that uses it at a position, selects that, and returns its id.
func (d *Document) AddFromFile(name string, file *graph.Graph, at graph.Point) (string, error) {
	g, typ := grouping.Import(d.graph, name, file)
	return d.addTo(g, &graph.Node{Type: typ}, at)
}

// UpdateGroups replaces some of the graph's groups, by id, with the library files that they came from.
func (d *Document) UpdateGroups(files map[string]*graph.Graph) error {
	whole := d.whole
	var lost []grouping.LostWire
	for _, group := range d.whole.Groups {
		if file := files[group.ID]; file != nil {
			updated, gone := grouping.Update(whole, group.ID, file)
			whole, lost = updated, append(lost, gone...)
		}
	}
	whole = withoutAbandoned(d.whole, whole)
	if err := checkSavable(whole); err != nil {
		return err
	}
	d.noteLost(d.whole, lost)
	d.applyWhole("Update from Library", whole)
	return nil
}

// CanHold reports whether the graph that is shown may have a node of some type: no group may come to use itself.
func (d *Document) CanHold(t *spec.Node) bool {
	return !IsOwnGroup(t) || d.checkNesting(d.graph, []*graph.Node{{Type: t.Type}}) == nil
}

// checkNesting refuses nodes that use one of the groups that have been entered. G has the groups that they use.
func (d *Document) checkNesting(g *graph.Graph, more []*graph.Node) error {
	for _, level := range d.levels {
		if IsOwnGroup(level.Type) && slices.Contains(grouping.UsedBy(g, more), g.Group(level.Type.Group.ID)) {
			return errors.New("that would put the group " + graph.Quote(level.Type.Label) + " inside itself")
		}
	}
	return nil
}

func checkSavable(whole *graph.Graph) error {
	if _, err := whole.Encode(); err != nil {
		return fmt.Errorf("the result could not be saved: %w", err)
	}
	return nil
}

// applyIfSavable is Apply for an edit that may take the graph past a limit of its file.
func (d *Document) applyIfSavable(label string, g *graph.Graph) error {
	err := checkSavable(d.WholeWith(g))
	if err == nil {
		d.Apply(label, g)
	}
	return err
}
