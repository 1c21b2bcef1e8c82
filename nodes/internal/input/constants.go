package input

import (
	"noiseloom/graph"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Number is a constant or a named parameter.
var Number = &spec.Node{
	Type: "number", Label: "Number", Category: spec.Inputs, Traits: spec.IsParameter,
	Doc:      "One number. Named, it becomes a parameter of the exported shader.",
	Synonyms: []string{"value", "float", "constant", "parameter", "uniform"},
	Inputs:   []spec.Input{port.Float("value", 0.5, "The number."), parameterName()},
	Outputs:  port.Only(spec.Float, "The number."),
	Code:     port.Code("return value;"),
}

// Color is a constant or a named parameter.
var Color = &spec.Node{
	Type: "color", Label: "Color", Category: spec.Inputs, Traits: spec.IsParameter,
	Doc:      "One colour. Named, it becomes a parameter of the exported shader.",
	Synonyms: []string{"colour", "rgb", "solid", "fill", "parameter"},
	Inputs:   []spec.Input{port.Color("value", "#ffffff", "The colour."), parameterName()},
	Outputs:  port.OnlyOpaqueIf(spec.Color, "The colour.", port.AsOpaqueAs("value")),
	Code:     port.Code("return value;"),
	Sample:   map[string]graph.Value{"value": graph.Text("#e8793a")},
}

// Vector is a constant of two or three numbers.
var Vector = &spec.Node{
	Type: "vector", Label: "Vector", Category: spec.Inputs,
	Doc:      "A constant direction or point.",
	Synonyms: []string{"vec2", "vec3", "constant"},
	Inputs:   []spec.Input{port.Vec3("value", 0.5, 0.5, 1, "The vector.", port.Slide(-1, 1))},
	Outputs:  []spec.Output{port.Out("out", spec.Vec3, "All three components."), port.Out("xy", spec.Vec2, "The first two components.")},
	Code:     port.ByOutput(map[string]string{"out": "value", "xy": "value.xy"}),
}

func parameterName() spec.Input {
	return port.Of(spec.KindText, "name", graph.Text(""), "Give it a name to make it a uniform in exported shaders.")
}
