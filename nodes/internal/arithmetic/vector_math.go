package arithmetic

import (
	"noiseloom/graph"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

var vectorOps = operations{
	{"length", "vec3(length(a))", "magnitude"},
	{"distance", "vec3(length(a - b))", ""},
	{"dot", "vec3(dot(a, b))", "product"},
	{"cross", "cross(a, b)", "product"},
	{"normalize", "a * safe_divide(1.0, length(a))", "unit"},
	{"scale", "a * amount", ""},
	{"project", "b * safe_divide(dot(a, b), dot(b, b))", ""},
	{"reflect", "a - 2.0 * b * safe_divide(dot(a, b), dot(b, b))", ""},
	{"rotate", "vec3(rotate_degrees(a.xy - b.xy, amount) + b.xy, a.z)", "turn"},
	{"angle", "vec3(fract(turns_of(a.xy - b.xy)))", "heading"},
	{"direction", "vec3(direction_of(a.x), 0.0)", "circle"},
}

// VectorMath does the arithmetic that mixes a vector's components.
var VectorMath = &spec.Node{
	Type: "vector_math", Label: "Vector Math", Category: spec.Math,
	Doc:      "Lengths, products and turns of vectors.",
	Synonyms: []string{"geometry"},
	Inputs: []spec.Input{
		vectorOps.choice("What is calculated. Angle gives, and Direction takes, whole turns; Rotate turns A about B."),
		port.Vec3("a", 0, 0, 0, "The first vector.", port.Main, port.Slide(-1, 1)),
		port.Vec3("b", 0.5, 0.5, 0, "The second vector.", port.Main, port.Slide(-1, 1), vectorOps.usedIfMentioned),
		port.Float("amount", 1, "The factor for Scale, or the degrees for Rotate.", port.Slide(-180, 180), vectorOps.usedIfMentioned),
	},
	Outputs:     port.Only(spec.Vec3, "The result. A single number fills all three components."),
	Code:        func(v spec.Variant) string { return "return " + vectorOps.formula(v) + ";" },
	Exempt:      map[spec.Rule]string{spec.Antialiased: "an angle jumps from one turn to none"},
	Cost:        2,
	SampleWires: map[string]string{"a": "paint"},
	Sample:      map[string]graph.Value{"op": graph.Text("normalize")},
}
