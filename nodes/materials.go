package nodes

import (
	"cmp"
	"maps"
	"slices"

	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/internal/pbr"
	"noiseloom/nodes/internal/surface"
	"noiseloom/nodes/spec"
)

// mapWires is a material in a flat graph: the wire of each map that it has, by name. It always has a colour.
type mapWires map[string]graph.Wire

// splitter gives each map of a material a wire of its own. The node that had the
// material goes on to give its colour, which is what a reader of a picture gets.
type splitter struct {
	expander *expander
	wiring   *Wiring
	// materials holds what each node gives on its first output, if that is a material.
	materials map[string]mapWires
	// outputs holds the Output nodes for a material's other maps, by the node that got the material.
	outputs map[string][]*graph.Node
}

func (x *expander) splitMaterials() {
	s := splitter{x, newWiring(x.graph.Clone(), x.library), map[string]mapWires{}, map[string][]*graph.Node{}}
	order, _ := x.graph.Order()
	// Every node is checked before any is changed.
	order = slices.DeleteFunc(order, func(n *graph.Node) bool {
		t := s.wiring.Of(n)
		return t == nil || isSurface(t) && len(s.wiring.CheckNode(n)) > 0
	})
	for _, n := range order {
		for id := range n.Inputs {
			// A wire from a bypassed generator, or from a port that has none, gives a material no map.
			if s.wiring.Of(n) == surface.Material && s.wiring.Source(n, id).Node == nil {
				delete(n.Inputs, id)
			}
		}
	}
	for _, n := range order {
		if m := s.split(n, s.wiring.Of(n)); m != nil {
			s.materials[n.ID] = m
			x.relay(flat.MaterialMark(n.ID), n.Line, graph.Wire{})
		}
	}
	var all []*graph.Node
	for _, n := range x.graph.Nodes {
		all = append(append(all, n), s.outputs[n.ID]...)
	}
	x.graph.Nodes = all
}

func isSurface(t *spec.Node) bool {
	return t == surface.Material || t == surface.Maps || t == surface.Blend
}

// split rewrites one node, and returns the material that it gives, or nil.
func (s splitter) split(n *graph.Node, t *spec.Node) mapWires {
	switch {
	case t.Has(spec.IsOutput):
		s.output(n)
		return nil
	case n.Bypass || t.Has(spec.IsReroute|spec.IsInput):
		through := cmp.Or(t.Through(), &spec.Input{}).ID
		m := s.wired(n, through)
		if isSurface(t) {
			for _, out := range t.Outputs {
				s.expander.relay(flat.Part(n.ID, out.ID), n.Line, n.Inputs[through])
			}
			becomeRelay(n, n.Inputs[through])
		}
		return m
	case t == surface.Material:
		return s.become(n, s.gather(n, t))
	case t == surface.Blend:
		return s.become(n, s.blend(n, t))
	case t == surface.Maps:
		s.takeApart(n, t)
		return nil
	}
	return s.eachMap(n, t)
}

// wired returns the material that is wired into an input, or nil.
func (s splitter) wired(n *graph.Node, input string) mapWires {
	w := n.Inputs[input]
	if from := s.wiring.index[w.Node]; from == nil || w.Port != "" && (s.wiring.Of(from) == nil || s.wiring.Of(from).Output(w.Port) != s.wiring.Of(from).Output("")) {
		return nil
	}
	return s.materials[w.Node]
}

// material returns what an input gives as a material. A picture, or a constant, is its colour.
func (s splitter) material(n *graph.Node, in *spec.Input) mapWires {
	if m := s.wired(n, in.ID); m != nil {
		return m
	}
	return mapWires{"color": s.value(n, in, "color")}
}

// value adds a node of some type that holds what an input has, and so converts it.
func (s splitter) value(n *graph.Node, in *spec.Input, typ string) graph.Wire {
	holder := (&graph.Node{ID: flat.Part(n.ID, " "+in.ID), Type: typ, Line: n.Line}).With("value", in.Default)
	return s.expander.add(flat.Connect(holder, "value", n, in.ID))
}

// mapOf returns the wire of one map. A missing normal map follows the height, and any other is its default.
func (s splitter) mapOf(m mapWires, name, id string) graph.Wire {
	if w, has := m[name]; has {
		return w
	}
	if height, has := m["height"]; has && name == "normal" {
		return s.expander.add(&graph.Node{ID: id, Type: "normal_map", Inputs: map[string]graph.Wire{"source": height}})
	}
	described, _ := pbr.Find(name)
	typ, value := holderOf(described), graph.Numbers(described.Default[:3]...)
	if described.Scalar {
		value = graph.Number(described.Default[0])
	}
	return s.expander.add((&graph.Node{ID: id, Type: typ}).With("value", value))
}

// holderOf returns the type of node that holds a value of a map.
func holderOf(m pbr.Map) string {
	switch {
	case m.Scalar:
		return "number"
	case m.Name == "normal":
		return "vector"
	}
	return "color"
}

func becomeRelay(n *graph.Node, w graph.Wire) {
	*n = *(&graph.Node{ID: n.ID, Type: flat.RelayType, Line: n.Line}).Clone()
	if w.Node != "" {
		n.Inputs["value"] = w
	}
}

func (s splitter) become(n *graph.Node, m mapWires) mapWires {
	becomeRelay(n, m["color"])
	return m
}

func (s splitter) gather(n *graph.Node, t *spec.Node) mapWires {
	m := maps.Clone(s.material(n, t.Input("base")))
	for _, described := range pbr.Maps {
		_, set := n.Params[described.Name]
		switch _, wired := n.Inputs[described.Name]; {
		case wired && described.Name == "normal":
			// It is not converted, so that it is still known to hold normals.
			m[described.Name] = n.Inputs[described.Name]
		case wired || set:
			m[described.Name] = s.value(n, t.Input(described.Name), holderOf(described))
		}
	}
	return m
}

func (s splitter) takeApart(n *graph.Node, t *spec.Node) {
	m := s.material(n, t.Input("source"))
	for _, out := range t.Outputs {
		s.expander.relay(flat.Part(n.ID, out.ID), n.Line, s.mapOf(m, out.ID, flat.Part(n.ID, " default "+out.ID)))
	}
	becomeRelay(n, m["color"])
}

func (s splitter) blend(n *graph.Node, t *spec.Node) mapWires {
	under, over := s.material(n, t.Input("backdrop")), s.material(n, t.Input("source"))
	sides := func(name, use string) (a, b graph.Wire) {
		return s.mapOf(under, name, flat.Part(n.ID, " lower "+use)), s.mapOf(over, name, flat.Part(n.ID, " upper "+use))
	}
	share := &graph.Node{ID: flat.Part(n.ID, " share"), Type: "math", Line: n.Line}
	mask := graph.Wire{Node: share.ID}
	if t.SettingsOf(n).Choice("mode") == "height" {
		share.Type, mask.Port = "height_blend", "mask"
		share = flat.Connect(flat.Connect(share, "mask", n, "mask"), "softness", n, "softness")
		share.Inputs["backdrop"], share.Inputs["source"] = sides("height", "level")
	} else {
		share = flat.Connect(share.With("op", graph.Text("saturate")).With("a", t.Input("mask").Default), "a", n, "mask")
	}
	s.expander.add(share)
	s.expander.relay(flat.Part(n.ID, "mask"), n.Line, mask)
	m := mapWires{}
	for _, name := range namesIn(under, over) {
		a, b := sides(name, name)
		m[name] = s.expander.add(&graph.Node{
			ID: flat.Part(n.ID, " "+name+" map"), Type: "mix", Line: n.Line, Inputs: map[string]graph.Wire{"a": a, "b": b, "t": mask},
		})
	}
	return m
}

// namesIn returns the maps that any of some materials has, in the usual order.
func namesIn(materials ...mapWires) []string {
	return slices.DeleteFunc(pbr.Names(), func(name string) bool {
		return !slices.ContainsFunc(materials, func(m mapWires) bool { return m[name].Node != "" })
	})
}

// eachMap passes materials through a node whose result is of the type that it is
// given. One that keeps normals right, as those that move, blur or mix do, is
// copied for each map. Any other changes just the colour.
func (s splitter) eachMap(n *graph.Node, t *spec.Node) mapWires {
	var given []mapWires
	for _, in := range t.Inputs {
		if m := s.wired(n, in.ID); m != nil && in.Type == spec.Any {
			given = append(given, m)
		}
	}
	if len(given) == 0 || len(t.Outputs) == 0 || t.Outputs[0].Type != spec.Any {
		return nil
	}
	m := maps.Clone(given[0])
	m["color"] = graph.Wire{Node: n.ID}
	if t.Outputs[0].Green == nil {
		return m
	}
	for _, name := range namesIn(given...)[1:] {
		c := n.Clone()
		c.ID = flat.Part(n.ID, " "+name+" map")
		for _, in := range t.Inputs {
			if _, wired := n.Inputs[in.ID]; in.Type == spec.Any && (wired || in.Main) {
				c.Inputs[in.ID] = s.mapOf(s.wired(n, in.ID), name, flat.Part(n.ID, " "+name+" of "+in.ID))
			}
		}
		m[name] = s.expander.add(c)
	}
	return m
}

// output gives an Output node that gets a material the colour, and adds one for each other map.
// They are named after the maps, behind the node's own name if it has been given one.
func (s splitter) output(n *graph.Node) {
	m := s.wired(n, "color")
	if m == nil {
		return
	}
	prefix := flat.Name(s.wiring.Of(n), n) + "_"
	if slices.Contains([]string{"color_", "material_", "_"}, graph.Fold(prefix)) {
		prefix = ""
	}
	n.Params["name"] = graph.Text(prefix + "color")
	s.expander.relay(flat.MaterialMark(n.ID), n.Line, graph.Wire{})
	for _, name := range namesIn(m)[1:] {
		out := (&graph.Node{ID: flat.Part(n.ID, name), Type: n.Type, Line: n.Line}).With("name", graph.Text(prefix+name))
		out.Inputs["color"] = m[name]
		s.outputs[n.ID] = append(s.outputs[n.ID], out)
	}
}
