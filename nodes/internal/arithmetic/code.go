package arithmetic

import (
	"slices"

	"noiseloom/graph"
	"noiseloom/internal/codenode"
	"noiseloom/nodes/spec"
)

const exampleCode = `// Write an expression, or statements that end in return.
// The inputs are variables, beside uv and time.
vec2 p = uv * 6.2831853;
float folds = sin(2.0 * p.x + bend * sin(3.0 * p.y))
    + cos(2.0 * p.y + bend * cos(2.0 * p.x));
return 0.5 + 0.5 * cos(bands * folds + vec3(0.0, 0.7, 1.4));`

var codeInputs = []spec.Input{
	{
		ID: "code", Label: "Code", Kind: spec.KindCode, Default: graph.Text(exampleCode),
		Doc: "A GLSL expression, or statements that end in return. Or paste a whole shader from Shadertoy, Godot or The Book of Shaders: its uniforms become inputs.",
	},
	{
		ID: "inputs", Label: "Inputs", Kind: spec.KindText, Default: graph.Text("bend = 1.2, bands = 2"),
		Doc: `The node's ports, such as "a, vec2 p, color tint, size = 4, sampler bump". Each is a variable in the code, but a sampler is read anywhere: texture(bump, p).`,
	},
	{
		ID: "result", Label: "Result", Kind: spec.KindChoice, Default: graph.Text("vec3"),
		Doc: "The type of the output. What the code returns is converted as on a wire.",
		Choices: []spec.Option{
			{ID: "float", Label: "Number"}, {ID: "vec2", Label: "Vector 2"},
			{ID: "vec3", Label: "Vector 3 (RGB)"}, {ID: "color", Label: "Colour with alpha"},
		},
	},
}

// Code runs GLSL that the artist writes. The compiler reads it in place of spec.Node.Code.
var Code = func() *spec.Node {
	t := codeFor(&graph.Node{})
	t.Inputs, t.Adapt = codeInputs, codeFor
	return t
}()

// codeFor returns the description of one Code node, with the inputs and the result that it declares.
func codeFor(n *graph.Node) *spec.Node {
	const why = "it draws whatever the artist writes"
	// The compiler reports a fault in the list; the inputs that can be read stay.
	inputs := slices.Concat(codeInputs, codenode.Inputs(codeInputs[0].Value(n).Text, codeInputs[1].Value(n).Text))
	result := map[string]spec.Type{"vec2": spec.Vec2, "vec3": spec.Vec3, "color": spec.Color}[codeInputs[2].Value(n).Text]
	return &spec.Node{
		Type: "code", Label: "Code", Category: spec.Math, Traits: spec.IsCode,
		Doc:      "Runs GLSL that you write, over inputs that you name.",
		Synonyms: []string{"glsl", "expression", "formula", "custom", "script", "shader", "shadertoy"},
		Inputs:   inputs,
		Outputs:  []spec.Output{{ID: "out", Label: "Out", Doc: "What the code returns.", Type: result}},
		Cost:     1,
		Exempt:   map[spec.Rule]string{spec.Seamless: why, spec.Antialiased: why},
	}
}
