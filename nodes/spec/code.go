package spec

// Variant is all that a node's code may depend on. Numbers are not part of it,
// so that dragging one never compiles a shader.
type Variant interface {
	Settings
	// Output is the id of the output wanted.
	Output() string
	// Type is what Any stands for in this node.
	Type() Type
	// Rows is the number of stops or points in a gradient or curve.
	Rows(id string) int
	// Zero reports that an input is 0 and no slider is moving it: it was never
	// set, or the shader is an export. The code for it can be left out.
	Zero(id string) bool
}

// Sampling says how a node reads its sampled inputs. The stages run in order
// and gather their results in State, which the node's Code then reads.
type Sampling struct {
	State  []Variable
	Stages []Stage
}

// Variable is a float or vector that lives from one tap to the next.
type Variable struct {
	Type       Type
	Name, Init string
	// Steady says that it does not depend on what the taps find, so that an edit
	// of the source does not move the places that are worked out from it.
	Steady bool
}

// Stage is a run of taps on one input. Its code sees the tap's number as `i`.
type Stage struct {
	Input string
	// Reseed, unless it is 0, reads the input with other seeds in all of the nodes behind it.
	Reseed int
	// Count is the number of taps. Times names a count that multiplies it.
	Count int
	Times string
	// Place holds statements that declare `Place at`. They must not change the State.
	Place string
	// Cull, if set, holds statements that declare `bool culled`, true only for a tap
	// that When will refuse. It is worth having if it is much cheaper than Place.
	// It may `break` once no later tap can count.
	Cull string
	// When, if set, is the condition on which the tap counts.
	When string
	// Fold holds statements that take `tap`, the input's value there, into the
	// State. They see what Place declared.
	Fold string
}

// Picture is a whole image on a Canvas.
type Picture struct {
	Index         int
	Width, Height int
	Type          Type
}

// Canvas is where a filter draws.
type Canvas interface {
	Variant
	// Size is that of the picture being rendered.
	Size() (width, height int)
	// Number returns a count, or the first component of a Fixed value.
	Number(id string) float64
	// Input returns a sampled input, drawn whole.
	Input(id string) Picture
	// File returns the image that a file input links to.
	File(id string) Picture
	Draw(s Step) Picture
}

// Step draws one picture. Steps with the same Code share a program, so a filter
// keeps numbers out of it and uses the same steps at every setting.
type Step struct {
	Width, Height int
	Type          Type
	// Code is the body of a function that gives one texel. It sees `uv`, `texel`
	// (an ivec2), `size` (a vec2), the node's Fixed inputs and counts, Pictures
	// as samplers that wrap and blend linearly, and Numbers as vec4s. Floats are
	// in a sampler's x.
	Code     string
	Pictures map[string]Picture
	Numbers  map[string][4]float64
	// Cost is the work for one texel, as in Node.
	Cost int
}
