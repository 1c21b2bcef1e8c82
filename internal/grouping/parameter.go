package grouping

import (
	"fmt"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/role"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// Expose makes one of a node's inputs a parameter of the graph, with its name,
// kind, value, range and doc. It returns the id of the parameter's node. The picture stays the same.
func Expose(g *graph.Graph, node, input string) (*graph.Graph, string, error) {
	n := g.Node(node)
	if n == nil || nodes.LibraryOf(g).Of(n) == nil || nodes.LibraryOf(g).Of(n).Input(input) == nil {
		return nil, "", fmt.Errorf("there is no input %s on a node %s", graph.Quote(input), graph.Quote(node))
	}
	t := nodes.LibraryOf(g).Of(n)
	in := t.Input(input)
	if _, wired := n.Inputs[input]; wired {
		return nil, "", fmt.Errorf("%s is wired, so it has no value to make a parameter of", in.Label)
	}
	if !in.Accepts(in.Kind) || t.Has(spec.IsParameter) {
		return nil, "", fmt.Errorf("%s cannot be a parameter", in.Label)
	}
	p, port := parameterFor(n, in)
	name := in.ID
	if name == "seed" {
		name = "pattern" // Every group has a seed of its own.
	}
	name = freeName(name, func(name string) bool {
		return slices.ContainsFunc(nodes.Parameters(g), func(p nodes.Parameter) bool { return graph.Fold(p.Name) == graph.Fold(name) })
	})
	p.ID, p.Params["name"], p.Params["doc"] = freeName(idFor(name, "parameter"), idTaken(&g.Nodes)), graph.Text(name), graph.Text(in.Doc)
	p.Position, p.Placed = freePlace(g, graph.Point{X: n.Position.X - columnStep, Y: n.Position.Y}), n.Placed
	n = n.Clone()
	n.Inputs[input] = graph.Wire{Node: p.ID, Port: port}
	return g.With(n).With(p), p.ID, nil
}

// parameterFor returns a parameter node that holds what an input does, and the port to wire from.
func parameterFor(n *graph.Node, in *spec.Input) (p *graph.Node, port string) {
	value := in.Value(n)
	_, typ := spec.Vector(value)
	_, set := n.Params[in.ID]
	if in.Type != spec.Any {
		typ = in.Type
	}
	p = (&graph.Node{}).With("value", value)
	slider := func(nodeType, kind string) {
		p.Type, p.Params["min"], p.Params["max"] = nodeType, graph.Number(in.Slider.Min), graph.Number(in.Slider.Max)
		if kind != "" {
			p.Params["kind"] = graph.Text(kind)
		}
	}
	switch {
	case in.Kind == spec.KindChoice:
		p.Type, p.Params["options"] = "choice", graph.Text(optionsOf(in))
	case in.Kind > spec.KindSeed:
		p.Type = map[spec.Kind]string{
			spec.KindToggle: "toggle", spec.KindGradient: "gradient", spec.KindCurve: "profile", spec.KindFile: "image_file",
			spec.KindPoints: "points", spec.KindLines: "words",
		}[in.Kind]
		if in.Kind == spec.KindFile && in.Role != role.None {
			p.Params["kind"] = graph.Text(strings.ToLower(in.Role.Noun()))
		}
	case !set && (in.Follows != "" || in.Sampled):
		// It is a picture, and goes on as it is until one is wired.
		p.Type = "input"
		delete(p.Params, "value")
	case in.Kind == spec.KindSeed:
		p.Type, p.Params["kind"] = "number", graph.Text("seed")
	case typ == spec.Color:
		p.Type = "color"
	case typ == spec.Vec3:
		slider("vector", "")
	case typ == spec.Vec2:
		slider("vector", map[bool]string{true: "cells", false: "xy"}[in.Whole])
		port = "xy"
	default:
		slider("number", map[bool]string{true: "count"}[in.Whole])
	}
	return p, port
}

// optionsOf returns an input's answers as a Choice lists them, each with its label if that is more than its id spelt out.
func optionsOf(in *spec.Input) string {
	var list []string
	for _, o := range in.Choices {
		answer := o.ID
		if spelt := strings.ReplaceAll(o.ID, "_", " "); !strings.EqualFold(o.Label[:1], spelt[:1]) || o.Label[1:] != spelt[1:] {
			answer += ": " + strings.ReplaceAll(o.Label, ",", "")
		}
		list = append(list, answer)
	}
	return strings.Join(list, ", ")
}

// freePlace returns the first place from a point downwards that no node's corner is near.
func freePlace(g *graph.Graph, at graph.Point) graph.Point {
	near := func(n *graph.Node) bool {
		dx, dy := n.Position.X-at.X, n.Position.Y-at.Y
		return max(dx, -dx) < 0.8*columnStep && max(dy, -dy) < 0.9*rowStep
	}
	for slices.ContainsFunc(g.Nodes, near) {
		at.Y += rowStep / 2
	}
	return at
}

// Reorder moves a parameter, or an output, to just before another node, or for "" to the end. Both kinds are listed in the order of their nodes.
func Reorder(g *graph.Graph, id, before string) *graph.Graph {
	n := g.Node(id)
	if n == nil || id == before {
		return g
	}
	g = g.Clone()
	g.Nodes = slices.DeleteFunc(g.Nodes, func(m *graph.Node) bool { return m == n })
	at := slices.IndexFunc(g.Nodes, func(m *graph.Node) bool { return m.ID == before })
	if at < 0 {
		at = len(g.Nodes)
	}
	g.Nodes = slices.Insert(g.Nodes, at, n)
	return g
}

// KeepValues returns the graph with its parameters' present values kept under a name, in place of any set that has it.
func KeepValues(g *graph.Graph, name string) *graph.Graph {
	set := graph.ValueSet{Name: strings.TrimSpace(name)}
	for _, p := range nodes.Parameters(g) {
		_, given := g.Node(p.Node).Params["value"]
		open := p.Input.Type == spec.Any && !given // An Input with no value stands for no wire.
		if !open && !slices.ContainsFunc(set.Values, func(f graph.Field) bool { return graph.Fold(f.Key) == graph.Fold(p.Name) }) {
			set.Values = append(set.Values, graph.Field{Key: p.Name, Value: p.Input.Default})
		}
	}
	g = g.Clone()
	if i := findValues(g, name); i >= 0 {
		g.ValueSets[i] = set
	} else {
		g.ValueSets = append(g.ValueSets, set)
	}
	return g
}

func findValues(g *graph.Graph, name string) int {
	return slices.IndexFunc(g.ValueSets, func(set graph.ValueSet) bool { return graph.Fold(set.Name) == graph.Fold(name) })
}

// UseValues returns the graph with its parameters set as one of its sets of values has them.
func UseValues(g *graph.Graph, name string) (*graph.Graph, error) {
	i := findValues(g, name)
	if i < 0 {
		var names []string
		for _, set := range g.ValueSets {
			names = append(names, set.Name)
		}
		known := "; the graph has none"
		if len(names) > 0 {
			known = graph.Suggest(name, names) + "; the graph has " + strings.Join(names, ", ")
		}
		return nil, graph.Problem{File: g.Name, Message: "no set of values " + graph.Quote(name) + known}
	}
	set, parameters := g.ValueSets[i], nodes.Parameters(g)
	for _, f := range set.Values {
		fail := func(message string) (*graph.Graph, error) {
			return nil, graph.Problem{File: g.Name, Line: f.Value.Line, Message: fmt.Sprintf("in the set of values %s: %s", graph.Quote(set.Name), message)}
		}
		named := slices.DeleteFunc(slices.Clone(parameters), func(p nodes.Parameter) bool { return graph.Fold(p.Name) != graph.Fold(f.Key) })
		if len(named) == 0 {
			return fail("no parameter " + graph.Quote(f.Key))
		}
		for _, p := range named {
			value, err := p.Input.Clean(f.Value)
			if err != nil {
				return fail(p.Name + ": " + err.Error())
			}
			g = g.With(g.Node(p.Node).With("value", value))
		}
	}
	return g, nil
}

// FollowParameters returns an edited graph whose sets of values have followed its
// parameters: one that was renamed keeps its values, and one that has gone, or that they no longer fit, loses them.
func FollowParameters(before, after *graph.Graph) *graph.Graph {
	if len(after.ValueSets) == 0 {
		return after
	}
	old, now := nodes.Parameters(before), nodes.Parameters(after)
	followed, changed := after.Clone(), false
	for i, set := range after.ValueSets {
		followed.ValueSets[i].Values = nil
		for _, f := range set.Values {
			named := func(p nodes.Parameter) bool { return graph.Fold(p.Name) == graph.Fold(f.Key) }
			k, was := slices.IndexFunc(now, named), slices.IndexFunc(old, named)
			if k < 0 && was >= 0 {
				k, changed = slices.IndexFunc(now, func(p nodes.Parameter) bool { return p.Node == old[was].Node }), true
			}
			if k < 0 || slices.ContainsFunc(followed.ValueSets[i].Values, func(had graph.Field) bool { return graph.Fold(had.Key) == graph.Fold(now[k].Name) }) {
				continue
			}
			if _, err := now[k].Input.Clean(f.Value); err != nil {
				changed = true
				continue
			}
			followed.ValueSets[i].Values = append(followed.ValueSets[i].Values, graph.Field{Key: now[k].Name, Value: f.Value})
		}
	}
	if !changed {
		return after
	}
	return followed
}
