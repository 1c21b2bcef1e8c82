package spec

import (
	"noiseloom/graph"
	"noiseloom/internal/role"
)

// Type is what flows along a wire. A greater type is wider.
type Type uint8

// The types. Any stands for the widest type wired or typed into the node.
const (
	Float Type = iota
	Vec2
	Vec3
	Color
	Any
)

func (t Type) String() string { return [...]string{"float", "vec2", "vec3", "color", "any"}[t] }

// GLSL returns the type's name in shader code.
func (t Type) GLSL() string { return [...]string{"float", "vec2", "vec3", "vec4", "vec4"}[t] }

// Size returns the number of components.
func (t Type) Size() int { return min(int(t)+1, 4) }

// Kind says what an input holds, and so which control edits it.
type Kind uint8

// The kinds. Input.Accepts says which can be wired.
const (
	KindValue    Kind = iota // a number, vector or colour, as Type says
	KindCount                // a whole number; an int in code
	KindSeed                 // a whole number; a uint in code
	KindToggle               // a bool in code
	KindChoice               // one of Choices
	KindText                 // one line of text
	KindCode                 // many lines of GLSL
	KindFile                 // a path, relative to the graph
	KindGradient             // stops; in code ID_at_N and ID_color_N
	KindCurve                // points; in code ID_N, a vec3 of x, y and slope
	KindMaterial             // all the maps of a material; only an output has this kind
	KindPoints               // places in uv, in the artist's order; in code ID_at, the line through them
	KindLines                // text of one or more lines, to be drawn
)

// Range is a span of numbers, both ends included.
type Range struct{ Min, Max float64 }

// Option is one answer to a choice.
type Option struct {
	ID, Label string
	// Synonyms, if not nil, make the option an entry of its own in the search.
	Synonyms []string
}

// Input is a parameter or port of a node.
type Input struct {
	ID, Label, Doc string
	Kind           Kind
	Type           Type
	Default        graph.Value
	// Slider is the useful range. Limit is the one that no value may leave.
	Slider, Limit Range
	Choices       []Option
	// Whole keeps a value to whole numbers.
	Whole bool
	// Main puts the port on the node from the start.
	Main bool
	// Fixed marks a value that holds for the whole picture.
	Fixed bool
	// Sampled marks an input that is evaluated at places the node chooses.
	Sampled bool
	// Follows is "uv", "u" or "v" for an input that is that coordinate until it
	// is wired or given a value.
	Follows string
	// Var is the input's name in code, where GLSL has another use for its id.
	Var string
	// Role says what the input means to this program's own editor and checks. Other programs leave it 0.
	Role role.Role
	// Used, if set, says whether the input counts under the node's choices.
	Used func(s Settings) bool
}

// Accepts reports whether the input takes a wire from an output of some kind. Any
// output can be a value. A count, a seed and a Fixed value take one that is the same at every place.
func (in *Input) Accepts(kind Kind) bool {
	return in.Kind <= KindSeed || in.Kind == kind && kind != KindText && kind != KindCode
}

// Wirable reports whether the input takes a wire from any picture.
func (in *Input) Wirable() bool { return in.Kind == KindValue && !in.Fixed }

// TypeName returns what the manual calls the input's type.
func (in *Input) TypeName() string {
	if in.Kind == KindValue {
		return in.Type.String()
	}
	return [...]string{"", "int", "seed", "bool", "choice", "text", "code", "file", "gradient", "curve", "material", "points", "lines"}[in.Kind]
}

// DefaultName returns what the manual says of the input's default.
func (in *Input) DefaultName() string {
	switch {
	case in.Follows != "":
		return in.Follows
	case in.Kind == KindCode:
		return "an example"
	case in.Kind == KindGradient:
		return "black to white"
	case in.Kind == KindChoice:
		return in.Default.Text
	}
	return in.Default.String()
}

// Output is a result of a node.
type Output struct {
	ID, Label, Doc string
	Type           Type
	// Kind is KindValue, but for a material, and for a parameter that feeds toggles, choices, gradients, curves or files.
	Kind Kind
	// Opaque proves that a colour's alpha is 1. Without it, an Any output is
	// opaque when every Any input is, and a Color is not.
	Opaque func(p Proof) bool
	// Green, if set, says whether the output holds normals: it returns 1 if their green points up,
	// -1 if down, and 0 if they are none. Given is the same for the pictures that are wired in.
	Green func(s Settings, given int) int
	// Discrete marks values that mean nothing when blended, such as a cell's id, or coordinates that jump.
	Discrete bool
}

// Settings gives a node's choices and toggles.
type Settings interface {
	Choice(id string) string
	Flag(id string) bool
}

// Proof is what is known of a node's inputs without drawing them. Output.Opaque reasons from it.
type Proof interface {
	Settings
	// Opaque reports whether an input's alpha, or every stop's, is 1.
	Opaque(id string) bool
	// Constant returns an input's first component, unless it is wired.
	Constant(id string) (float64, bool)
}
