package document

import (
	"cmp"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/material"
	"noiseloom/internal/pbr"
	"noiseloom/internal/recipe"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// Title returns what a node is called on the canvas: the name that it is exported
// under, its label, the operation that it does, or its type's label.
func (d *Document) Title(n *graph.Node) string {
	t := d.TypeOf(n)
	switch name := exportName(t, n); {
	case t.Has(spec.IsOutput):
		return d.outputTitle(n, name)
	case n.Label != "":
		return n.Label
	case t == nil:
		return n.Type
	case name != "":
		return name
	}
	if op := t.Input("op"); op != nil {
		chosen := op.Value(n).Text
		for _, o := range op.Choices {
			if o.ID == chosen && o.Synonyms != nil {
				return o.Label
			}
		}
	}
	return t.Label
}

// outputTitle returns an output's name, which its label may only spell otherwise. A lone output needs no name.
func (d *Document) outputTitle(n *graph.Node, name string) string {
	t := d.TypeOf(n)
	another := func(m *graph.Node) bool { return m.ID != n.ID && m.Type == n.Type }
	switch {
	case n.Label != "" && pbr.Letters(n.Label) == pbr.Letters(name):
		return n.Label
	case name == "" || name == t.Input("name").Default.Text && !slices.ContainsFunc(d.graph.Nodes, another):
		return t.Label
	}
	return name
}

// Rename gives a node a title, which for an output or a parameter is its name. An empty one brings back
// its type's. A group that only this node uses, and that the node is called after, is renamed instead.
func (d *Document) Rename(node, title string) {
	n, t := d.Node(node), d.typeByID(node)
	title = strings.TrimSpace(title)
	switch {
	case n == nil:
	case t.Has(spec.IsOutput | spec.IsParameter):
		if title == d.Title(n) && title == t.Label {
			return
		}
		if err := d.SetName(node, title); err != nil {
			d.notice = Notice{"Not renamed: " + err.Error() + ".", true}
		}
	case IsOwnGroup(t) && n.Label == "" && d.Uses(t) == 1:
		d.editGroup("Rename Group", t.Group.ID, func(g *graph.Group) { g.Label = cmp.Or(title, g.Label) })
	default:
		d.edit("Rename", node, func(n *graph.Node) bool {
			old := n.Label
			n.Label = ""
			if title != d.Title(n) {
				n.Label = title
			}
			return n.Label != old
		})
	}
}

// SetName names an output or a parameter, and so titles it. For "" it has its type's default.
func (d *Document) SetName(node, name string) error {
	n, t := d.Node(node), d.typeByID(node)
	if !t.Has(spec.IsOutput | spec.IsParameter) {
		return errGone
	}
	name = cmp.Or(strings.TrimSpace(name), t.Input("name").Default.Text)
	// Under version 1's looks a map has only its own name.
	if t.Has(spec.IsOutput) && !material.KnowsSynonyms(d.whole) && !d.InGroup() {
		name = cmp.Or(pbr.MeantBy(name), name)
	}
	before := exportName(t, n)
	if name == before && (n.Label == "" || n.Label == name) {
		return nil
	}
	if err := d.CheckName(node, name); err != nil {
		return err
	}
	n = n.With("name", graph.Text(name))
	n.Label = ""
	if name == t.Input("name").Default.Text {
		delete(n.Params, "name")
	}
	g := d.graph.With(n)
	if settings, problems := recipe.Of(g); t.Has(spec.IsOutput) && !d.InGroup() && problems == nil {
		g = settings.Renamed(before, name).In(g)
	}
	d.Apply("Rename", g)
	return nil
}

// MapOf returns the map of a material that the output with a flat id gives, or "".
func (d *Document) MapOf(output string) string {
	c := d.analysed()
	if c.maps == nil {
		c.maps = material.MapsOf(d.Settled())
	}
	return c.maps[output]
}

// GetsMaterial reports whether a whole material is wired into an output.
func (d *Document) GetsMaterial(output *graph.Node) bool {
	w, wired := output.Inputs[d.MainInput(output)]
	return wired && d.FlowOf(w).Kind == spec.KindMaterial
}

// freeMap returns the first of some maps that no output gives but one, or "".
func (d *Document) freeMap(except string, maps ...string) string {
	taken := map[string]bool{"": true}
	for _, n := range d.graph.Nodes {
		if t := d.TypeOf(n); n.ID != except && t.Has(spec.IsOutput) {
			taken[pbr.MeantBy(exportName(t, n))] = true
		}
	}
	if i := slices.IndexFunc(maps, func(name string) bool { return !taken[name] }); i >= 0 {
		return maps[i]
	}
	return ""
}

// guessName names an output after the map that a wire seems to carry, unless the artist has named it.
func (d *Document) guessName(output string, from graph.Wire) {
	n, key := d.Node(output), d.FlatID(output)
	name, guessed := d.guessedNames[key]
	if !guessed || name != exportName(d.TypeOf(n), n) {
		return
	}
	likely := d.likelyMaps(from)
	names := newNameSet()
	for _, other := range d.graph.Nodes {
		if t := d.TypeOf(other); other != n && t.Has(spec.IsOutput) {
			names.taken[exportName(t, other)] = true
		}
	}
	name = cmp.Or(d.freeMap(output, likely...), names.unique(likely[0]))
	err := d.SetName(output, name)
	if err == nil {
		d.guessedNames[key] = name
	}
	if err == nil && !d.GetsMaterial(d.Node(output)) {
		d.notice = Notice{Text: "This output is called " + graph.Quote(name) + ". The inspector lists the other maps, and F2 takes any name."}
	}
}

// likelyMaps returns the maps that a wire could be, the likeliest first.
func (d *Document) likelyMaps(from graph.Wire) []string {
	flow, wiring := d.FlowOf(from), d.flows().shown
	if flow.Kind == spec.KindMaterial {
		return []string{"color"}
	}
	source, t := d.Node(from.Node), d.typeByID(from.Node)
	if t != nil && t.Output(from.Port) != nil {
		out := t.Output(from.Port)
		if material.NewNormals(wiring).Green(nodes.Socket{Node: source, Output: out}) != 0 {
			return []string{"normal"}
		}
		// "Color" is what many a port and node is called, so it says less than the wire's type does.
		for _, word := range []string{out.ID, d.Title(source), t.Label} {
			if name := pbr.MeantBy(word); name != "" && name != "color" {
				return []string{name}
			}
		}
	}
	switch {
	case flow.Type != spec.Float:
		return []string{"color", "emission"}
	case d.feedsNormals(from):
		return []string{"height", "roughness"}
	}
	return []string{"color", "height", "roughness", "metallic", "ao"}
}

// feedsNormals reports whether normals are made from what a node gives, which is then a height.
func (d *Document) feedsNormals(from graph.Wire) bool {
	normals := material.NewNormals(d.flows().shown)
	return slices.ContainsFunc(d.graph.Nodes, func(n *graph.Node) bool {
		t := d.TypeOf(n)
		return t != nil && len(t.Outputs) > 0 && n.Inputs[d.MainInput(n)].Node == from.Node && normals.Green(nodes.Socket{Node: n, Output: t.Output("")}) != 0
	})
}
