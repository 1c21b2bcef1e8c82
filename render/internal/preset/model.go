package preset

import (
	"slices"

	"noiseloom/graph"
	"noiseloom/internal/material"
	"noiseloom/nodes"
)

// ModelMaps is a material as a glTF file holds it. Its Outputs are "orm", and the other maps under their own names.
type ModelMaps struct {
	Packed
	// Origins holds the name of the graph's output that each map comes from.
	Origins map[string]string
}

// ForModel arranges one or more of a graph's outputs to look as they do in the 3D view. If none
// is a map, the first is the colour. Without a normal, the height's slope gives one.
func ForModel(g *graph.Graph, outputs []nodes.Output) (*ModelMaps, error) {
	given := material.MapsOf(g)
	if !slices.ContainsFunc(outputs, func(out nodes.Output) bool { return given[out.Node] != "" }) {
		given[outputs[0].Node] = "color"
	}
	m := &ModelMaps{Origins: map[string]string{}}
	var maps []nodes.Output
	var leftOut []string
	for _, out := range outputs {
		name := given[out.Node]
		if name == "" || m.Origins[name] != "" {
			leftOut = append(leftOut, "glTF has no place for the output "+graph.Quote(out.Name)+", which is left out")
			continue
		}
		m.Origins[name] = out.Name
		maps = append(maps, out)
	}
	p, err := conventions[slices.Index(Names(), "gltf")].pack(g, maps)
	if err != nil {
		return nil, err
	}
	for i, out := range p.Outputs {
		if name := given[out.Node]; name != "" {
			p.Outputs[i].Name = name
		}
	}
	if i := slices.IndexFunc(p.Outputs, func(out nodes.Output) bool { return out.Name == "height" }); i >= 0 && m.Origins["normal"] == "" {
		heights := p.add("math", map[string]graph.Value{"op": graph.Text("saturate")}, map[string]graph.Wire{"a": p.valueOf(p.Outputs[i].Node)})
		normals := p.add("normal_map", map[string]graph.Value{"strength": graph.Number(g.Preview.Settled().HeightScale)}, map[string]graph.Wire{"source": heights})
		p.Outputs, m.Origins["normal"] = append(p.Outputs, nodes.Output{Name: "normal", Node: normals.Node}), m.Origins["height"]
	}
	p.Notes = append(leftOut, p.Notes...)
	m.Packed = *p
	return m, nil
}
