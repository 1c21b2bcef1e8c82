package input

import (
	"cmp"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/role"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// A parameter is a node whose "value" can be set from outside once it has a
// "name": by the graph's inspector, by --set, or by a node that uses the graph as a group.

// parameter returns the description of a parameter node. Its inputs are the value, the name, those given, and the doc.
func parameter(t spec.Node, value spec.Input, more ...spec.Input) *spec.Node {
	t.Category, t.Traits = spec.Inputs, t.Traits|spec.IsParameter
	t.Inputs = slices.Concat([]spec.Input{
		value, port.Of(spec.KindText, "name", graph.Text(""), "Give it a name to make it a parameter of the graph, or a port of the group."),
	}, more, []spec.Input{port.Of(spec.KindText, "doc", graph.Text(""), "What the parameter does, for its tooltip.")})
	return &t
}

// adapted returns a parameter whose value is described by its other inputs.
func adapted(t *spec.Node, adapt func(n *graph.Node, value *spec.Input)) *spec.Node {
	t.Adapt = func(n *graph.Node) *spec.Node {
		own := *t
		own.Adapt, own.Inputs = nil, slices.Clone(t.Inputs)
		adapt(n, &own.Inputs[0])
		return &own
	}
	return t
}

func sliderEnds(low float64) []spec.Input {
	return []spec.Input{
		port.Float("min", low, "The low end of the slider.", port.Fixed, port.Slide(-10, 10)),
		port.Float("max", 1, "The high end of the slider.", port.Fixed, port.Slide(-10, 10)),
	}
}

// sliderOf returns the range that a node's "min" and "max" give. Ends that are the wrong way round are swapped.
func sliderOf(n *graph.Node, ends []spec.Input) spec.Range {
	a, b := ends[0].Value(n).Number, ends[1].Value(n).Number
	if a == b {
		b++
	}
	return spec.Range{Min: min(a, b), Max: max(a, b)}
}

var (
	numberEnds = sliderEnds(0)
	numberKind = port.Choice("kind", "number", "A count is a whole number, and a seed picks a pattern.", []string{"number", "count", "seed"})
	vectorEnds = sliderEnds(-1)
	vectorKind = port.Choice("kind", "xyz", "How many numbers it has. Cells are two whole ones.", []string{"xyz:XYZ", "xy:XY", "cells"})
	options    = port.Of(spec.KindText, "options", graph.Text("a, b"), "The answers, with commas between them. A colon after one gives it a label.")
)

// Number is a constant or a named parameter.
var Number = adapted(parameter(spec.Node{
	Type: "number", Label: "Number",
	Doc:      "One number. Named, it becomes a parameter of the graph.",
	Synonyms: []string{"value", "float", "constant", "parameter", "uniform", "count", "seed"},
	Outputs:  port.Only(spec.Float, "The number."),
	Code:     port.Code("return value;"),
}, port.Float("value", 0.5, "The number."), numberEnds[0], numberEnds[1], numberKind), func(n *graph.Node, value *spec.Input) {
	value.Slider = sliderOf(n, numberEnds)
	switch numberKind.Value(n).Text {
	case "count":
		value.Whole, value.Default = true, graph.Number(1)
	case "seed":
		seed := port.Seed()
		value.Whole, value.Default, value.Slider, value.Limit = true, seed.Default, seed.Slider, seed.Limit
	}
})

// Color is a constant or a named parameter.
var Color = parameter(spec.Node{
	Type: "color", Label: "Color",
	Doc:      "One colour. Named, it becomes a parameter of the graph.",
	Synonyms: []string{"colour", "rgb", "solid", "fill", "parameter"},
	Outputs:  port.OnlyOpaqueIf(spec.Color, "The colour.", port.AsOpaqueAs("value")),
	Code:     port.Code("return value;"),
	Sample:   map[string]graph.Value{"value": graph.Text("#e8793a")},
}, port.Color("value", "#ffffff", "The colour."))

// Vector is a constant of two or three numbers, or a named parameter.
var Vector = adapted(parameter(spec.Node{
	Type: "vector", Label: "Vector",
	Doc:      "A direction or a point. Named, it becomes a parameter of the graph.",
	Synonyms: []string{"vec2", "vec3", "constant", "parameter"},
	Outputs:  []spec.Output{port.Out("out", spec.Vec3, "All three components."), port.Out("xy", spec.Vec2, "The first two components.")},
	Code: func(v spec.Variant) string {
		switch {
		case v.Output() == "xy":
			return "return value.xy;"
		case v.Choice("kind") == "xyz":
			return "return value;"
		}
		return "return vec3(value, 0.0);"
	},
}, port.Vec3("value", 0.5, 0.5, 1, "The vector.", port.Slide(-1, 1)), vectorEnds[0], vectorEnds[1], vectorKind), func(n *graph.Node, value *spec.Input) {
	value.Slider = sliderOf(n, vectorEnds)
	switch vectorKind.Value(n).Text {
	case "xy":
		value.Type, value.Default = spec.Vec2, graph.Numbers(0.5, 0.5)
	case "cells":
		value.Type, value.Default, value.Whole = spec.Vec2, graph.Numbers(4, 4), true
	}
})

// Input is a port of a group that takes any wire.
var Input = parameter(spec.Node{
	Type: "input", Label: "Input", Traits: spec.IsInput,
	Doc:      "A picture or a material that comes into a group. While it has no wire and no value, what it feeds keeps its own.",
	Synonyms: []string{"port", "group input", "parameter"},
	Outputs:  port.KeepingNormals(port.Only(spec.Any, "What comes in.")),
	Code:     port.Code("return value;"),
}, port.Any("value", 0, "What it gives when nothing is wired to the group's port.", port.Main))

// setting returns the one output of a parameter that feeds inputs of its own kind. Other inputs take it as a value of some type.
func setting(kind spec.Kind, t spec.Type, doc string) []spec.Output {
	outputs := port.Only(t, doc)
	outputs[0].Kind = kind
	return outputs
}

// Toggle is a switch that several nodes can share.
var Toggle = parameter(spec.Node{
	Type: "toggle", Label: "Toggle",
	Doc:      "On or off, for other nodes' toggles. Named, it becomes a parameter of the graph.",
	Synonyms: []string{"bool", "checkbox", "parameter"},
	Outputs:  setting(spec.KindToggle, spec.Float, "The toggle. As a number it is 1 or 0."),
	Code:     port.Code("return value ? 1.0 : 0.0;"),
}, port.Toggle("value", true, "Whether it is on."))

// Choice is one of some words.
var Choice = adapted(parameter(spec.Node{
	Type: "choice", Label: "Choice",
	Doc:      "One of some answers, for other nodes' choices or for a Switch. Named, it becomes a parameter of the graph.",
	Synonyms: []string{"enum", "option", "list", "parameter"},
	Outputs:  setting(spec.KindChoice, spec.Float, "The answer. As a number it is its place in the list, from 0."),
	Code: func(v spec.Variant) string {
		return "return float(" + graph.Number(float64(max(slices.IndexFunc(answers(v.Choice("options")), func(o spec.Option) bool { return o.ID == v.Choice("value") }), 0))).String() + ");"
	},
}, port.Choice("value", "a", "The answer.", []string{"a", "b"}), options), func(n *graph.Node, value *spec.Input) {
	if list := answers(options.Value(n).Text); len(list) > 0 {
		value.Choices, value.Default = list, graph.Text(list[0].ID)
	}
})

// answers returns the options of a list with commas, in which each is a word or "WORD: LABEL".
func answers(text string) (list []spec.Option) {
	for answer := range strings.SplitSeq(text, ",") {
		word, label, _ := strings.Cut(answer, ":")
		if id := graph.Fold(word); id != "" && !slices.ContainsFunc(list, func(o spec.Option) bool { return o.ID == id }) {
			list = append(list, spec.Option{ID: id, Label: cmp.Or(strings.TrimSpace(label), port.Label(id))})
		}
	}
	return list
}

// shownBy returns a parameter that holds one input of another node. It has no code: nodes.Expand turns it into that node.
func shownBy(t spec.Node, other *spec.Node, id, outputDoc string, more ...spec.Input) *spec.Node {
	value := *other.Input(id)
	value.ID, value.Label = "value", "Value"
	t.Outputs = setting(value.Kind, other.Outputs[0].Type, outputDoc)
	t.Exempt = map[spec.Rule]string{spec.Seamless: "it shows its value once across the tile"}
	return parameter(t, value, more...)
}

// Gradient returns the parameter that holds a Gradient Map's stops.
func Gradient(gradientMap *spec.Node) *spec.Node {
	return shownBy(spec.Node{
		Type: "gradient", Label: "Gradient", Synonyms: []string{"palette", "parameter"},
		Doc: "A gradient for Gradient Maps to share. Named, it becomes a parameter of the graph.",
	}, gradientMap, "stops", "The gradient. As a picture it runs from left to right.")
}

// Profile returns the parameter that holds a Curve's points.
func Profile(curve *spec.Node) *spec.Node {
	return shownBy(spec.Node{
		Type: "profile", Label: "Profile", Synonyms: []string{"curve parameter", "parameter"},
		Doc: "The points of a curve, for Curves to share. Named, it becomes a parameter of the graph.",
	}, curve, "points", "The curve. As a picture it runs from left to right.")
}

// Points returns the parameter that holds a Path's points.
func Points(path *spec.Node) *spec.Node {
	return shownBy(spec.Node{
		Type: "points", Label: "Points", Synonyms: []string{"path parameter", "spline points", "parameter"},
		Doc: "A list of points for paths and polygons to share. Named, it becomes a parameter of the graph.",
	}, path, "points", "The points. As a picture they are a smooth path.")
}

// Words returns the parameter that holds what a Text writes.
func Words(text *spec.Node) *spec.Node {
	return shownBy(spec.Node{
		Type: "words", Label: "Words", Synonyms: []string{"text parameter", "string", "parameter"},
		Doc: "Something for Texts to write. Named, it becomes a parameter of the graph.",
	}, text, "text", "The words. As a picture they are written out.")
}

var fileKind = port.Choice("kind", "image", "What the file holds.", []string{"image", "svg:SVG", "font"})

// File is the parameter that holds a link.
var File = adapted(shownBy(spec.Node{
	Type: "image_file", Label: "Image File", Synonyms: []string{"picture parameter", "path", "parameter"},
	Doc: "The file for Images, SVGs or Texts to read. Named, it becomes a parameter of the graph.",
}, Image, "file", "The file. As a picture it shows what it holds.", fileKind), func(n *graph.Node, value *spec.Input) {
	value.Role = map[string]role.Role{"svg": role.SVGFile, "font": role.FontFile}[fileKind.Value(n).Text]
})
