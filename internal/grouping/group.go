// Package grouping makes the edits that concern groups and parameters. Each
// takes a clean graph and returns a new one. That graph is a document's own, or
// one of its groups as Inside shows it.
package grouping

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// The distances on the canvas between the nodes that these edits add.
const columnStep, rowStep = 240, 200

// freeName returns a name, with a number after it if that is needed to keep it apart from those taken.
func freeName(name string, taken func(name string) bool) string {
	free := name
	for i := 2; taken(free); i++ {
		free = name + "_" + strconv.Itoa(i)
	}
	return free
}

// idFor returns any text as an id: its letters and digits in lower case, with _ between its words.
func idFor(text, otherwise string) string {
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if len(words) == 0 {
		return otherwise
	}
	return strings.Join(words, "_")
}

// idTaken reports whether some nodes have an id, or a wire that asks for it.
func idTaken(list *[]*graph.Node) func(string) bool {
	return func(id string) bool {
		return slices.ContainsFunc(*list, func(n *graph.Node) bool {
			return n.ID == id || slices.ContainsFunc(slices.Collect(maps.Values(n.Inputs)), func(w graph.Wire) bool { return w.Node == id })
		})
	}
}

func freeGroupID(g *graph.Graph, text string) string {
	return freeName(idFor(text, "group"), func(id string) bool { return g.Group(id) != nil })
}

// rewired returns the nodes with each wire as change gives it. A wire from no node is taken away.
func rewired(list []*graph.Node, change func(reader *graph.Node, input string, w graph.Wire) graph.Wire) []*graph.Node {
	list = slices.Clone(list)
	for i, n := range list {
		for _, input := range slices.Sorted(maps.Keys(n.Inputs)) {
			w := change(n, input, n.Inputs[input])
			if w == n.Inputs[input] {
				continue
			}
			list[i] = list[i].Clone()
			list[i].Inputs[input] = w
			if w.Node == "" {
				delete(list[i].Inputs, input)
			}
		}
	}
	return list
}

// corners returns the top left and the bottom right of some nodes' positions.
func corners(list []*graph.Node) (low, high graph.Point) {
	for i, n := range list {
		if i == 0 {
			low, high = n.Position, n.Position
		}
		low = graph.Point{X: min(low.X, n.Position.X), Y: min(low.Y, n.Position.Y)}
		high = graph.Point{X: max(high.X, n.Position.X), Y: max(high.Y, n.Position.Y)}
	}
	return low, high
}

func middle(list []*graph.Node) graph.Point {
	low, high := corners(list)
	return graph.Point{X: math.Round((low.X + high.X) / 2), Y: math.Round((low.Y + high.Y) / 2)}
}

// Group makes a group of some nodes, and returns the graph with one node in their
// place, and that node's id. Its ports are worked out from the wires that cross the
// selection. Outputs and named parameters stay outside, since they are the graph's own.
func Group(g *graph.Graph, ids []string, label string) (*graph.Graph, string, error) {
	w, chosen := nodes.NewWiring(g), map[string]bool{}
	var inner, outer []*graph.Node
	for _, n := range g.Nodes {
		if t := w.Of(n); slices.Contains(ids, n.ID) && !t.Has(spec.IsOutput) && flat.Name(t, n) == "" {
			chosen[n.ID], inner = true, append(inner, n)
		} else {
			outer = append(outer, n)
		}
	}
	if len(inner) == 0 {
		return nil, "", errors.New("select the nodes to group: outputs and named parameters stay outside")
	}
	id := freeGroupID(g, label)
	b := &boundary{graph: g, wiring: w, inner: inner, ports: map[portSource]graph.Wire{}, names: map[portName]bool{{name: "seed"}: true}}
	b.instance = (&graph.Node{ID: freeName(id, idTaken(&g.Nodes)), Type: graph.GroupPrefix + id, Position: middle(inner), Placed: true}).Clone()
	b.low, b.high = corners(inner)
	inner = rewired(inner, func(reader *graph.Node, input string, from graph.Wire) graph.Wire {
		if chosen[from.Node] {
			return from
		}
		return b.entrance(reader, input, from)
	})
	outer = rewired(outer, func(_ *graph.Node, _ string, from graph.Wire) graph.Wire {
		if !chosen[from.Node] {
			return from
		}
		return b.exit(from)
	})
	if len(b.exits) == 0 {
		// Nothing reads the selection yet, so its last node is what it is for.
		order, _ := g.WithNodes(inner).Order()
		b.exit(graph.Wire{Node: order[len(order)-1].ID})
	}
	grouped := g.Clone()
	grouped.Nodes = slices.Concat(outer, []*graph.Node{b.instance})
	grouped.Groups = append(grouped.Groups, &graph.Group{ID: id, Label: strings.TrimSpace(label), Nodes: slices.Concat(b.entrances, inner, b.exits)})
	_, before := g.Order()
	if _, after := grouped.Order(); len(after) > len(before) {
		between := after[0][slices.IndexFunc(after[0], func(id string) bool { return id != b.instance.ID })]
		return nil, "", fmt.Errorf("the wires leave the selection and come back into it, through %s: select that node too", graph.Quote(between))
	}
	return grouped, b.instance.ID, nil
}

// boundary makes the ports of a new group.
type boundary struct {
	graph    *graph.Graph
	wiring   *nodes.Wiring
	instance *graph.Node
	// inner are the chosen nodes, which lie from low to high on the canvas. Entrances and exits are the ports' nodes.
	inner, entrances, exits []*graph.Node
	low, high               graph.Point
	// ports holds the wire that takes the place of each one that crosses.
	ports map[portSource]graph.Wire
	names map[portName]bool
}

// portSource is the output that a crossing wire comes from.
type portSource struct{ node, port string }

// portName is the name of an input, or of an output.
type portName struct {
	name   string
	output bool
}

func (b *boundary) source(w graph.Wire) portSource {
	if n := b.graph.Node(w.Node); n != nil && b.wiring.Of(n) != nil && b.wiring.Of(n).Output(w.Port) != nil {
		return portSource{w.Node, b.wiring.Of(n).Output(w.Port).ID}
	}
	return portSource{w.Node, w.Port}
}

// add gives a port's node a name, an id and its place in a column.
func (b *boundary) add(n *graph.Node, name string, output bool) (port string) {
	port = freeName(idFor(name, "port"), func(name string) bool { return b.names[portName{name, output}] })
	b.names[portName{port, output}] = true
	all := slices.Concat(b.inner, b.entrances, b.exits)
	n.ID, n.Params["name"], n.Placed = freeName(port, idTaken(&all)), graph.Text(port), true
	column, x := &b.entrances, b.low.X-columnStep
	if output {
		column, x = &b.exits, b.high.X+columnStep
	}
	n.Position, *column = graph.Point{X: x, Y: b.low.Y + rowStep*float64(len(*column))}, append(*column, n)
	return port
}

// entrance returns the wire inside the group that stands for one from outside.
func (b *boundary) entrance(reader *graph.Node, input string, from graph.Wire) graph.Wire {
	source := b.source(from)
	if _, made := b.ports[source]; !made {
		n, name := (&graph.Node{Type: flat.RelayType}).Clone(), input
		// A toggle, a choice, a gradient, a curve or a file needs a port of its own kind.
		if s := b.wiring.Source(reader, input); s.Output != nil && s.Output.Kind != spec.KindValue && b.wiring.Of(s.Node).Has(spec.IsParameter) {
			n.Type = s.Node.Type
			maps.Copy(n.Params, s.Node.Params)
		}
		if outside := b.graph.Node(from.Node); outside != nil && flat.Name(b.wiring.Of(outside), outside) != "" {
			name = flat.Name(b.wiring.Of(outside), outside)
		}
		b.instance.Inputs[b.add(n, name, false)] = from
		b.ports[source] = graph.Wire{Node: n.ID}
	}
	return b.ports[source]
}

// exit returns the wire outside the group that stands for one from inside.
func (b *boundary) exit(from graph.Wire) graph.Wire {
	source := b.source(from)
	if _, made := b.ports[source]; !made {
		n, name := (&graph.Node{Type: "output"}).Clone(), source.port
		if name == "out" && b.names[portName{name, true}] || name == "" {
			name = source.node
		}
		n.Inputs["color"] = graph.Wire{Node: from.Node, Port: from.Port}
		b.ports[source] = graph.Wire{Node: b.instance.ID, Port: b.add(n, name, true)}
	}
	return b.ports[source]
}

// Ungroup puts a group's nodes in place of one that uses it, and returns their ids. The picture stays the same.
// The group itself is kept: Prune removes it once nothing uses it.
func Ungroup(g *graph.Graph, id string) (*graph.Graph, []string, error) {
	library, instance := nodes.LibraryOf(g), g.Node(id)
	if instance == nil || library.Of(instance) == nil || library.Of(instance).Group == nil {
		return nil, nil, errors.New("select a group to take apart")
	}
	t := library.Of(instance)
	if problems := nodes.NewWiring(g).CheckNode(instance); len(problems) > 0 {
		return nil, nil, problems[0]
	}
	if own := t.Group.Compatibility; own != 0 && own != max(g.Compatibility, 1) {
		return nil, nil, fmt.Errorf("%s has the looks of version %d, and its nodes might draw differently among this graph's", graph.Quote(t.Label), own)
	}
	taken, newIDs := slices.Clone(g.Nodes), map[string]string{}
	inlined := flat.Inline(instance, t.Group, library.Of, func(id string) string {
		if newIDs[id] == "" {
			newIDs[id] = freeName(idFor(id, "node"), idTaken(&taken))
			taken = append(taken, &graph.Node{ID: newIDs[id]})
		}
		return newIDs[id]
	})
	from := middle(t.Group.Nodes)
	shifted := func(p graph.Point) graph.Point {
		return graph.Point{X: p.X + instance.Position.X - from.X, Y: p.Y + instance.Position.Y - from.Y}
	}
	for _, n := range inlined.Nodes {
		n.Position, n.Line = shifted(n.Position), 0
	}
	apart := g.Clone()
	for _, f := range t.Group.Frames {
		f.Position = shifted(f.Position)
		apart.Frames = append(apart.Frames, f)
	}
	apart.Nodes = slices.DeleteFunc(apart.Nodes, func(n *graph.Node) bool { return n == instance })
	apart.Nodes = rewired(append(apart.Nodes, inlined.Nodes...), func(_ *graph.Node, _ string, w graph.Wire) graph.Wire {
		switch {
		case w.Node != id || t.Output(w.Port) == nil:
			return w
		case instance.Bypass && t.Through() == nil:
			return graph.Wire{}
		case instance.Bypass:
			return instance.Inputs[t.Through().ID]
		}
		return graph.Wire{Node: inlined.Outputs[t.Output(w.Port).ID]}
	})
	var ids []string
	for _, n := range inlined.Nodes {
		if _, set := n.Params["value"]; n.Type == flat.RelayType && !set {
			apart.Nodes = dissolved(apart.Nodes, n.ID)
		} else {
			ids = append(ids, n.ID)
		}
	}
	if len(apart.Nodes) > graph.MaxNodes {
		return nil, nil, fmt.Errorf("that would make %d nodes; the limit is %d", len(apart.Nodes), graph.MaxNodes)
	}
	return apart, ids, nil
}

// dissolved returns the nodes without a relay, whose readers get its wire.
func dissolved(list []*graph.Node, id string) []*graph.Node {
	i := slices.IndexFunc(list, func(n *graph.Node) bool { return n.ID == id })
	through := list[i].Inputs["value"]
	return rewired(slices.Delete(list, i, i+1), func(_ *graph.Node, _ string, w graph.Wire) graph.Wire {
		if w.Node == id {
			return through
		}
		return w
	})
}

// MakeUnique gives a node its own copy of the group that it uses, built in or not, so that an edit changes no other.
func MakeUnique(g *graph.Graph, id string) (*graph.Graph, error) {
	n := g.Node(id)
	if n == nil || nodes.LibraryOf(g).Of(n) == nil || nodes.LibraryOf(g).Of(n).Group == nil {
		return nil, errors.New("select a group to make unique")
	}
	own := *nodes.LibraryOf(g).Of(n).Group
	own.ID, own.Origin = freeGroupID(g, own.ID), ""
	name := own.Label
	for i := 2; own.Label != "" && slices.ContainsFunc(nodes.LibraryOf(g).All(), func(t *spec.Node) bool { return t.Label == own.Label }); i++ {
		own.Label = name + " " + strconv.Itoa(i)
	}
	n = n.Clone()
	n.Type = graph.GroupPrefix + own.ID
	g = g.With(n)
	g.Groups = append(g.Groups, &own)
	return g, nil
}
