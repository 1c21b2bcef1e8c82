// Package surface holds the nodes that carry a whole material on one wire. They
// draw nothing themselves: nodes.Expand turns them into nodes for each map.
package surface

import (
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/pbr"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

func materialInput(id, doc string, options ...port.Modifier) spec.Input {
	return port.Color(id, "#b3b3b3", doc+" A picture counts as its colour.", options...)
}

func materialOutput(doc string) spec.Output {
	out := port.Out("out", spec.Color, doc+" Where a picture is wanted, it is the colour.")
	out.Label, out.Kind = "Material", spec.KindMaterial
	return out
}

func label(m pbr.Map) string {
	if m.Name == "ao" {
		return "AO"
	}
	return port.Label(m.Name)
}

func typeOf(m pbr.Map) spec.Type {
	switch {
	case m.Scalar:
		return spec.Float
	case m.Name == "normal":
		return spec.Vec3
	}
	return spec.Color
}

// Material gathers maps.
var Material = func() *spec.Node {
	t := &spec.Node{
		Type: "material", Label: "Material", Category: spec.Outputs,
		Doc:         "Gathers a material's maps onto one wire. An Output that gets it writes every map.",
		Synonyms:    []string{"pbr", "surface", "maps", "principled", "bsdf"},
		Outputs:     []spec.Output{materialOutput("The maps together.")},
		SampleWires: map[string]string{"color": "paint"},
	}
	for _, m := range pbr.Maps {
		in := port.Float(m.Name, m.Default[0], "The "+strings.ToLower(label(m))+" map. It is part of the material once it is wired or set.", port.Main, port.Named(label(m)))
		if !m.Scalar {
			in.Type, in.Default = typeOf(m), graph.Numbers(m.Default[:3]...)
		}
		t.Inputs = append(t.Inputs, in)
	}
	t.Inputs = append(t.Inputs, materialInput("base", "A material that gives the maps that are not given here.", port.Main))
	return t
}()

// Maps takes a material apart.
var Maps = func() *spec.Node {
	t := &spec.Node{
		Type: "material_maps", Label: "Material Maps", Category: spec.Outputs,
		Doc:      "Takes a material apart into its maps.",
		Synonyms: []string{"split material", "unpack", "break material"},
		Inputs:   []spec.Input{materialInput("source", "The material.", port.Main)},
	}
	for _, m := range pbr.Maps {
		out := port.Out(m.Name, typeOf(m), "The "+strings.ToLower(label(m))+" map, or its default if the material has none.")
		out.Label = label(m)
		t.Outputs = append(t.Outputs, out)
	}
	return t
}()

// Blend lays one material over another.
var Blend = &spec.Node{
	Type: "material_blend", Label: "Material Blend", Category: spec.Outputs,
	Doc:      "Lays one material over another, by a mask or by which is higher: moss over stone, sand between tiles.",
	Synonyms: []string{"layer", "mix materials", "height blend"},
	Inputs: []spec.Input{
		materialInput("backdrop", "The material underneath.", port.Main),
		materialInput("source", "The material on top.", port.Main),
		port.Float("mask", 0.5, "Where the top one shows. By height, 0.5 shows whichever is higher.", port.Main, port.Unit),
		port.Choice("mode", "mask", "Mask fades one into the other. Height lets the top one fill the hollows first.", []string{"mask", "height"}),
		port.Float("softness", 0.05, "The difference in height over which one fades into the other.", port.Unit, port.Slide(0, 0.5), port.When("mode", "height")),
	},
	Outputs:     []spec.Output{materialOutput("The two together."), port.Out("mask", spec.Float, "How much of the top one shows.")},
	SampleWires: map[string]string{"backdrop": "paint", "source": "tiles", "mask": "clouds"},
}
