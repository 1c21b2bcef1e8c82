package arithmetic

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Split takes a vector or colour apart.
var Split = &spec.Node{
	Type: "split", Label: "Split", Category: spec.Math,
	Doc:      "Takes a colour or vector apart into its channels.",
	Synonyms: []string{"separate", "decompose", "channels", "alpha"},
	Inputs:   []spec.Input{port.Color("in", "#000000", "The colour or vector.", port.Main)},
	Outputs: []spec.Output{
		port.Out("x", spec.Float, "The first component, or red."),
		port.Out("y", spec.Float, "The second component, or green."),
		port.Out("z", spec.Float, "The third component, or blue."),
		port.Out("w", spec.Float, "Alpha."),
	},
	Code:        func(v spec.Variant) string { return "return value." + v.Output() + ";" },
	SampleWires: map[string]string{"in": "paint"},
}

// Combine puts a vector or colour together.
var Combine = &spec.Node{
	Type: "combine", Label: "Combine", Category: spec.Math,
	Doc:      "Builds a colour or vector from single channels.",
	Synonyms: []string{"compose", "merge", "pack", "join"},
	Inputs: []spec.Input{
		port.Float("x", 0, "The first component, or red.", port.Main),
		port.Float("y", 0, "The second component, or green.", port.Main),
		port.Float("z", 0, "The third component, or blue.", port.Main),
		port.Float("w", 1, "Alpha.", port.Main),
	},
	Outputs: []spec.Output{
		{ID: "color", Label: "Color", Doc: "All four, as a colour.", Type: spec.Color, Opaque: func(p spec.Proof) bool {
			alpha, constant := p.Constant("w")
			return constant && alpha == 1
		}},
		port.Out("xy", spec.Vec2, "The first two."),
		port.Out("xyz", spec.Vec3, "The first three."),
	},
	Code:        port.ByOutput(map[string]string{"color": "vec4(x, y, z, w)", "xy": "vec2(x, y)", "xyz": "vec3(x, y, z)"}),
	SampleWires: map[string]string{"x": "star", "y": "clouds", "z": "cells"},
}
