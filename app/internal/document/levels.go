package document

import (
	"fmt"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/internal/grouping"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// Level is one step into a group: the node that was entered, and its type.
type Level struct {
	Instance *graph.Node
	Type     *spec.Node
}

// descend follows the ids of nodes that use groups, for as long as they lead into one.
// It returns the steps that it took, and the graph that it came to.
func descend(whole *graph.Graph, ids []string) (levels []Level, g *graph.Graph) {
	g = whole
	for _, id := range ids {
		n := g.Node(id)
		if n == nil {
			break
		}
		t := nodes.LibraryOf(g).Of(n)
		if t == nil || t.Group == nil {
			break
		}
		levels, g = append(levels, Level{n, t}), grouping.Inside(g, t.Group)
	}
	return levels, g
}

// IsBuiltInGroup reports whether a type of node is a group that comes with the program, and so is in no file.
func IsBuiltInGroup(t *spec.Node) bool { return t != nil && t.Group != nil && !IsOwnGroup(t) }

// IsOwnGroup reports whether a type of node is one of the graph's own groups.
func IsOwnGroup(t *spec.Node) bool { return t != nil && strings.HasPrefix(t.Type, graph.GroupPrefix) }

// show makes a graph the document's, and shows the group that some ids lead to, or else the nearest that is left of those round it.
func (d *Document) show(whole *graph.Graph, entered []string) {
	d.whole = whole
	d.levels, d.graph = descend(whole, entered)
	d.entered, d.graph = slices.Clip(entered[:len(d.levels)]), placeUnpositioned(d.graph)
	if len(d.entered) < len(entered) {
		d.Select()
	}
}

// Levels returns the groups that have been entered, from the outside in.
func (d *Document) Levels() []Level { return d.levels }

// InGroup reports whether a group has been entered.
func (d *Document) InGroup() bool { return len(d.levels) > 0 }

// Enter shows the inside of the group that a node uses. It is no edit, and so no step to undo.
func (d *Document) Enter(id string) {
	if t := d.typeByID(id); t != nil && t.Group != nil {
		d.Commit()
		d.show(d.whole, append(d.entered, id))
		d.Select()
	}
}

// LeaveTo leaves all but so many of the groups that have been entered, and selects the node that it came out of.
func (d *Document) LeaveTo(depth int) {
	if depth >= 0 && depth < len(d.entered) {
		d.Commit()
		left := d.entered[depth]
		d.show(d.whole, d.entered[:depth])
		d.Select(left)
	}
}

// Leave goes out of one group.
func (d *Document) Leave() { d.LeaveTo(len(d.entered) - 1) }

// FlatID returns what the renderer calls a node of the graph that is shown. For "" it is the start that all those ids share.
func (d *Document) FlatID(id string) string {
	if len(d.entered) == 0 {
		return id
	}
	return flat.Inside(strings.Join(d.entered, graph.PathSeparator), id)
}

// LocalID returns the node of the graph that is shown which a flat id stands for, or lies within. It is "" for one outside.
func (d *Document) LocalID(flatID string) string {
	rest, within := strings.CutPrefix(flatID, d.FlatID(""))
	if !within {
		return ""
	}
	return flat.Path(rest)[0]
}

// locate returns the node that a flat id was made for, or else the innermost round it, and the ids that lead to its level.
func (d *Document) locate(flatID string) (n *graph.Node, entered []string) {
	path := flat.Path(flatID)
	levels, g := descend(d.whole, path[:len(path)-1])
	depth := len(levels)
	n = g.Node(path[depth])
	if n == nil && depth > 0 {
		return levels[depth-1].Instance, path[:depth-1]
	}
	return n, path[:depth]
}

// NodeAt returns the node that a flat id stands for, at any level, or nil.
func (d *Document) NodeAt(flatID string) *graph.Node {
	n, _ := d.locate(flatID)
	return n
}

// Reveal goes to the level of the node that a flat id stands for, and selects it.
func (d *Document) Reveal(flatID string) {
	if n, entered := d.locate(flatID); n != nil {
		d.Commit()
		d.show(d.whole, entered)
		d.Select(n.ID)
	}
}

// WholeWith returns what Whole would be after Apply(g).
func (d *Document) WholeWith(g *graph.Graph) *graph.Graph {
	whole, _ := d.lifted(g)
	return whole
}

// lifted returns the document's graph with the one that is shown replaced, and the wires which that takes away.
// A built-in group on the way there is first copied into the graph.
func (d *Document) lifted(shown *graph.Graph) (*graph.Graph, []grouping.LostWire) {
	if !d.InGroup() {
		return withoutAbandoned(d.whole, grouping.FollowParameters(d.whole, shown)), nil
	}
	whole := d.whole.Clone()
	whole.Groups = slices.Clone(shown.Groups)
	for depth, level := range d.levels {
		if IsBuiltInGroup(level.Type) {
			_, outer := descend(whole, d.entered[:depth])
			unique, _ := grouping.MakeUnique(outer, level.Instance.ID) // a level is always a group
			whole, _ = replaced(whole, d.entered[:depth], unique)
		}
	}
	// A copy has a label of its own, and is among the groups now.
	_, inside := descend(whole, d.entered)
	inside.Nodes, inside.Frames, inside.Doc = shown.Nodes, shown.Frames, shown.Doc
	if shown.Label != d.graph.Label {
		inside.Label = shown.Label
	}
	whole, lost := replaced(whole, d.entered, inside)
	return withoutAbandoned(d.whole, whole), lost
}

// replaced returns a document's graph with a new version of the level that some ids lead to, which is not built in.
func replaced(whole *graph.Graph, entered []string, level *graph.Graph) (*graph.Graph, []grouping.LostWire) {
	if len(entered) == 0 {
		return level, nil
	}
	levels, _ := descend(whole, entered)
	return grouping.WithInside(whole, levels[len(levels)-1].Type.Group.ID, level)
}

// withoutAbandoned drops the groups that an edit has taken the last use of. Those that nothing used before stay.
func withoutAbandoned(before, after *graph.Graph) *graph.Graph {
	if len(before.Groups) == 0 {
		return after
	}
	used, users := grouping.UsedBy(before, before.Nodes), slices.Clone(after.Nodes)
	for _, group := range after.Groups {
		if !slices.Contains(used, before.Group(group.ID)) {
			users = append(users, &graph.Node{Type: graph.GroupPrefix + group.ID})
		}
	}
	if kept := grouping.UsedBy(after, users); len(kept) < len(after.Groups) {
		after = after.Clone()
		after.Groups = kept
	}
	return after
}

// Notice is something that an edit did beyond what was asked for, or why it did nothing.
type Notice struct {
	Text string
	// Loss says that it took something away, or was refused.
	Loss bool
}

// TakeNotice returns the latest notice, once. Its text is "" if there is none.
func (d *Document) TakeNotice() Notice {
	n := d.notice
	d.notice = Notice{}
	return n
}

// noteLost says which wires of a graph an edit is taking away.
func (d *Document) noteLost(whole *graph.Graph, lost []grouping.LostWire) {
	var wires []string
	for _, w := range lost {
		level, place := whole, ""
		if group := whole.Group(w.Group); group != nil {
			level = grouping.Inside(whole, group)
			place = " in " + d.Library().Lookup(graph.GroupPrefix+group.ID).Label
		}
		title := func(id string) string {
			if n := level.Node(id); n != nil {
				return d.Title(n)
			}
			return id
		}
		wires = append(wires, fmt.Sprintf("%s to %s's %s%s", title(w.From.Node), title(w.Node), graph.Quote(w.Input), place))
	}
	switch len(wires) {
	case 0:
	case 1:
		d.notice = Notice{"A port has gone, and with it the wire from " + wires[0] + ". Undo brings it back.", true}
	default:
		d.notice = Notice{fmt.Sprintf("%d wires have gone with their ports, and Undo brings them back: %s.", len(wires), strings.Join(wires, "; ")), true}
	}
}
