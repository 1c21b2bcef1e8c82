package grouping

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// Adopt brings the groups that another graph's nodes use into g, and returns those
// nodes with the types that the groups have there. A group that g has already is
// shared, and one that only has the same id gets another. Links must have been rebased.
func Adopt(g, other *graph.Graph) (*graph.Graph, []*graph.Node) {
	g = g.Clone()
	newIDs := map[*graph.Group]string{}
	var retyped func(list []*graph.Node) []*graph.Node
	adopt := func(group *graph.Group) {
		own := *group
		// The id is noted first, which ends a loop of groups.
		newIDs[group] = freeGroupID(g, group.ID)
		own.Nodes = retyped(group.Nodes)
		if look := max(other.Compatibility, 1); own.Compatibility == 0 && look != max(g.Compatibility, 1) {
			own.Compatibility = look
		}
		if i := slices.IndexFunc(g.Groups, func(had *graph.Group) bool { return sameGroup(had, &own) }); i >= 0 {
			newIDs[group] = g.Groups[i].ID
			return
		}
		own.ID = freeGroupID(g, group.ID)
		newIDs[group], g.Groups = own.ID, append(g.Groups, &own)
	}
	retyped = func(list []*graph.Node) []*graph.Node {
		list = slices.Clone(list)
		for i, n := range list {
			group := groupOf(other, n)
			if group == nil {
				continue
			}
			if newIDs[group] == "" {
				adopt(group)
			}
			list[i] = n.Clone()
			list[i].Type = graph.GroupPrefix + newIDs[group]
		}
		return list
	}
	return g, retyped(other.Nodes)
}

// sameGroup reports whether two groups have the same label and draw the same, whatever their ids and wherever they were read.
func sameGroup(a, b *graph.Group) bool {
	return a.Label == b.Label && a.Compatibility == b.Compatibility && essence(a.Nodes) == essence(b.Nodes)
}

// essence returns some nodes as a file has them, without what no picture shows.
func essence(list []*graph.Node) string {
	g := graph.New()
	for _, n := range list {
		g.Nodes = append(g.Nodes, &graph.Node{ID: n.ID, Type: n.Type, Bypass: n.Bypass, Params: n.Params, Inputs: n.Inputs})
	}
	return string(g.Marshal())
}

// Origin returns what a group that is copied from a clean library file keeps as its graph.Group.Origin:
// the file's name, without folder or ending, and a hash of what it draws.
func Origin(name string, file *graph.Graph) string {
	text := fmt.Sprint(max(file.Compatibility, 1), essence(file.Nodes))
	for _, group := range UsedBy(file, file.Nodes) {
		text += fmt.Sprint(group.ID, group.Compatibility, essence(group.Nodes))
	}
	sum := sha256.Sum256([]byte(text))
	return name + "#" + hex.EncodeToString(sum[:8])
}

// OriginName returns the name of the library file that a group was copied from, or "".
func OriginName(group *graph.Group) string {
	return group.Origin[:max(strings.LastIndexByte(group.Origin, '#'), 0)]
}

// Import copies a clean library file into g as a group, unless this version of it
// is there already and unedited, and returns the type of node that uses it.
func Import(g *graph.Graph, name string, file *graph.Graph) (*graph.Graph, string) {
	grown, group := asGroup(g, name, file)
	unedited := func(had *graph.Group) bool {
		return had.Origin == group.Origin && essence(had.Nodes) == essence(group.Nodes)
	}
	if i := slices.IndexFunc(g.Groups, unedited); i >= 0 {
		return g, graph.GroupPrefix + g.Groups[i].ID
	}
	group.ID = freeGroupID(grown, name)
	grown.Groups = append(grown.Groups, group)
	return grown, graph.GroupPrefix + group.ID
}

// Update replaces a document's group with today's version of the library file that it came from, as WithInside would.
func Update(document *graph.Graph, id string, file *graph.Graph) (*graph.Graph, []LostWire) {
	before := document.Group(id)
	// The file may use its own older version. That must not be taken for the group that is being replaced.
	g := document.Clone()
	g.Groups[slices.Index(g.Groups, before)] = &graph.Group{ID: before.ID}
	g, after := asGroup(g, OriginName(before), file)
	after.ID = before.ID
	return replaceGroup(g, before, after)
}

// asGroup returns a file as a group with no id yet, and g with the groups that this uses.
func asGroup(g *graph.Graph, name string, file *graph.Graph) (*graph.Graph, *graph.Group) {
	origin, library := Origin(name, file), nodes.LibraryOf(file)
	g, list := Adopt(g, nodes.Rebase(file, g.Dir))
	// A graph may use a name twice, or call a parameter "seed", but a group's ports may not.
	owners := map[portName]string{{name: "seed"}: ""}
	for i, n := range list {
		t := library.Of(file.Nodes[i])
		port := portName{flat.PortID(flat.Name(t, n)), t.Has(spec.IsOutput)}
		owner, taken := owners[port]
		switch {
		case port == portName{}:
			continue
		case taken && !port.output && owner != "" && file.Node(owner).Type == n.Type:
			list[i] = n.With("name", graph.Text(""))
			list[i].Inputs["value"] = graph.Wire{Node: owner}
			continue
		case taken || port.name == "":
			port.name = freeName(cmp.Or(port.name, "out"), func(name string) bool { _, had := owners[portName{name, port.output}]; return had })
			list[i] = n.With("name", graph.Text(port.name))
		}
		owners[port] = n.ID
	}
	return g, &graph.Group{
		Label: cmp.Or(file.Label, name), Doc: file.Doc, Nodes: list, Frames: file.Frames, Compatibility: max(file.Compatibility, 1), Origin: origin,
	}
}

// AsFile returns a group as a graph that stands alone, to save in a library folder.
func AsFile(document *graph.Graph, group *graph.Group, dir string) *graph.Graph {
	file := Inside(document, group)
	file.Groups, file.Label = UsedBy(document, group.Nodes), cmp.Or(group.Label, group.ID)
	return nodes.Rebase(file, dir)
}
