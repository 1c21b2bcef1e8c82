package grouping

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// Inside returns one of a document's groups, or a built-in one, as a graph that can be shown and edited.
func Inside(document *graph.Graph, group *graph.Group) *graph.Graph {
	g := document.WithNodes(group.Nodes)
	g.Frames, g.Label, g.Doc, g.Compatibility = group.Frames, group.Label, group.Doc, cmp.Or(group.Compatibility, document.Compatibility)
	return g
}

// LostWire is a wire that was taken away because its port has gone.
type LostWire struct {
	// Group is the id of the group in which it lay, or "" for the document's own graph.
	Group string
	// From is where it came from, and Node and Input where it led.
	From        graph.Wire
	Node, Input string
}

// WithInside returns a document in which the group with an id is as an edit of Inside has left it,
// with any groups that the edit added. Every node that uses the group follows its ports: one that
// was renamed keeps its wires and values, and one that has gone loses them.
func WithInside(document *graph.Graph, id string, inside *graph.Graph) (*graph.Graph, []LostWire) {
	before := document.Group(id)
	after := *before
	after.Nodes, after.Frames, after.Label, after.Doc = inside.Nodes, inside.Frames, inside.Label, inside.Doc
	edited := document.Clone()
	edited.Groups = slices.Clone(inside.Groups)
	return replaceGroup(edited, before, &after)
}

// replaceGroup puts a new version of a group into a graph that may be changed.
func replaceGroup(g *graph.Graph, before, after *graph.Group) (*graph.Graph, []LostWire) {
	g.Groups[slices.Index(g.Groups, g.Group(after.ID))] = after
	moves := portMoves(nodes.LibraryOf(g), before, after)
	if len(moves) == 0 {
		return g, nil
	}
	var lost []LostWire
	follow := func(group string, list []*graph.Node) []*graph.Node {
		list, gone := followPorts(list, graph.GroupPrefix+after.ID, moves)
		for _, w := range gone {
			w.Group = group
			lost = append(lost, w)
		}
		return list
	}
	g.Nodes = follow("", g.Nodes)
	for i, group := range g.Groups {
		if list := follow(group.ID, group.Nodes); !slices.Equal(list, group.Nodes) {
			own := *group
			own.Nodes, g.Groups[i] = list, &own
		}
	}
	return g, lost
}

// portMoves returns the new id of each port that has changed, or "" for one that
// has gone. A port is its node. The output with no name is the first, as a wire may call it.
func portMoves(library *nodes.Library, before, after *graph.Group) map[portName]string {
	type portNode struct {
		id   string
		name portName
	}
	portsOf := func(g *graph.Group) (list []portNode) {
		for _, n := range g.Nodes {
			if t := library.Of(n); flat.Name(t, n) != "" {
				list = append(list, portNode{n.ID, portName{flat.PortID(flat.Name(t, n)), t.Has(spec.IsOutput)}})
			}
		}
		return list
	}
	old, now, moves := portsOf(before), portsOf(after), map[portName]string{}
	shared := func(list []portNode, name portName) bool {
		return len(slices.DeleteFunc(slices.Clone(list), func(p portNode) bool { return p.name != name })) > 1
	}
	for _, p := range old {
		same := slices.IndexFunc(now, func(q portNode) bool { return q.id == p.id && q.name.output == p.name.output })
		switch {
		case same >= 0 && now[same].name == p.name, shared(old, p.name):
		case same >= 0 && (shared(now, now[same].name) || now[same].name == portName{name: "seed"}):
			// The group has a fault until the name is put right. Its wires wait under the old one.
		case same >= 0:
			moves[p.name] = now[same].name.name
		case !slices.ContainsFunc(now, func(q portNode) bool { return q.name == p.name }):
			moves[p.name] = ""
		}
	}
	isOutput := func(p portNode) bool { return p.name.output }
	if i, k := slices.IndexFunc(old, isOutput), slices.IndexFunc(now, isOutput); i >= 0 && (k < 0 || old[i].id != now[k].id) {
		first, moved := moves[old[i].name]
		if !moved {
			first = old[i].name.name
		}
		moves[portName{output: true}] = first
	}
	return moves
}

// followPorts applies the moves of a group's ports to the nodes of some type, and to the wires from them.
func followPorts(list []*graph.Node, typ string, moves map[portName]string) (_ []*graph.Node, lost []LostWire) {
	instances := map[string]bool{}
	list = slices.Clone(list)
	for i, n := range list {
		if graph.Fold(n.Type) != graph.Fold(typ) {
			continue
		}
		instances[n.ID] = true
		moved := func(port string) string {
			if to, changed := moves[portName{name: port}]; changed {
				return to
			}
			return port
		}
		c := n.Clone()
		c.Params, c.Inputs, c.Ports = renamed(n.Params, moved), renamed(n.Inputs, moved), nil
		for _, input := range slices.Sorted(maps.Keys(n.Inputs)) {
			if moved(input) == "" {
				lost = append(lost, LostWire{From: n.Inputs[input], Node: n.ID, Input: input})
			}
		}
		for _, port := range n.Ports {
			if moved(port) != "" {
				c.Ports = append(c.Ports, moved(port))
			}
		}
		list[i] = c
	}
	return rewired(list, func(reader *graph.Node, input string, w graph.Wire) graph.Wire {
		switch to, changed := moves[portName{w.Port, true}]; {
		case !instances[w.Node] || !changed:
			return w
		case to == "":
			lost = append(lost, LostWire{From: w, Node: reader.ID, Input: input})
			return graph.Wire{}
		default:
			return graph.Wire{Node: w.Node, Port: to}
		}
	}), lost
}

func renamed[T graph.Value | graph.Wire](m map[string]T, moved func(string) string) map[string]T {
	out := make(map[string]T, len(m))
	for id, v := range m {
		if moved(id) != "" {
			out[moved(id)] = v
		}
	}
	return out
}

// UsedBy returns the graph's groups that some nodes use, however indirectly, in the graph's order.
func UsedBy(g *graph.Graph, list []*graph.Node) []*graph.Group {
	used := map[*graph.Group]bool{}
	var visit func(list []*graph.Node)
	visit = func(list []*graph.Node) {
		for _, n := range list {
			if group := groupOf(g, n); group != nil && !used[group] {
				used[group] = true
				visit(group.Nodes)
			}
		}
	}
	visit(list)
	return slices.DeleteFunc(slices.Clone(g.Groups), func(group *graph.Group) bool { return !used[group] })
}

// groupOf returns the graph's own group that a node uses, or nil.
func groupOf(g *graph.Graph, n *graph.Node) *graph.Group {
	if id, uses := strings.CutPrefix(graph.Fold(n.Type), graph.GroupPrefix); uses {
		return g.Group(id)
	}
	return nil
}

// Prune returns a document without the groups that nothing in it uses.
func Prune(document *graph.Graph) *graph.Graph {
	pruned := document.Clone()
	pruned.Groups = UsedBy(document, document.Nodes)
	return pruned
}
