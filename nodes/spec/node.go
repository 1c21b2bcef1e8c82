// Package spec describes a type of node: its ports, its words and its code.
// The inspector, the search, the file checker, the compiler and the manual all
// read the one description.
package spec

import (
	"slices"

	"noiseloom/graph"
)

// Category groups nodes in the library.
type Category string

// The categories.
const (
	Noise   Category = "Noise"
	Fractal Category = "Fractal"
	Pattern Category = "Pattern"
	Wave    Category = "Wave"
	Math    Category = "Math"
	Colors  Category = "Color"
	Distort Category = "Distort"
	Filters Category = "Filter"
	Inputs  Category = "Input"
	Outputs Category = "Output"
	// Groups holds a graph's own groups. No built-in type is in it, so Categories leaves it out.
	Groups Category = "Groups"
)

// Categories lists the categories in the library's order.
func Categories() []Category {
	return []Category{Noise, Fractal, Pattern, Wave, Math, Colors, Distort, Filters, Inputs, Outputs}
}

// Node is one type of node. It computes with Code, with Taps and Code, with
// Filter, or by the nodes of its Group.
type Node struct {
	Type, Label string
	Category    Category
	// Doc is one line that says what the node is for.
	Doc      string
	Synonyms []string
	Inputs   []Input
	Outputs  []Output
	// Parts are results that only the node itself reads, so that its outputs can share work. Each is
	// computed as an output is. Code sees one as a variable, and a Stage may take its taps on one.
	Parts []Output
	// Traits says what part the node plays in a graph, beyond computing a picture.
	Traits Trait
	// Adapt, if set, returns the description of one node whose ports depend on
	// its parameters.
	Adapt func(n *graph.Node) *Node

	// Code returns the body of a GLSL function that gives one output. In it each
	// input is a variable, beside `place` (with .uv, .span and .pixel, the longer
	// side of a pixel in uv units), `u_time`, `u_resolution`, the State and the shared
	// functions. An input that it does not mention is not evaluated. It, and a Stage,
	// can look up a Sampled input at any Place by calling ID_at.
	Code func(v Variant) string
	// GLSL holds functions for this or any node to call. A shader gets those it uses.
	GLSL string
	// PerChannel says that Code is written for floats. It runs on each channel of
	// the Any inputs but alpha, which is kept from the first colour among them.
	PerChannel bool
	// Taps says where the sampled inputs are evaluated, before Code runs.
	Taps func(v Variant) Sampling
	// Footprint says where the taps on one input lie, and a node with Taps must have it.
	// For the taps of a part, the input is called PART.INPUT. Bounds gives the range of
	// another input's components: 0 or 1 for a toggle, and a guess for a wire.
	Footprint func(input string, bounds func(id string) Range) Footprint
	// Stretch returns, for an output that depends on its own extremes, the body
	// that finishes it: Code gives `raw`, whose least and greatest values over
	// the picture are `low` and `high`. For any other output it returns "".
	Stretch func(v Variant) string
	// Filter draws the output as a whole picture, from whole pictures. The node's
	// choice "edge", if it has one, says how the result is read beyond its edges.
	Filter func(c Canvas) Picture

	// Group is the graph that the node stands for, if it is made of other nodes.
	Group *graph.Group

	// Cost is the work for one pixel, where a math node is 1 and a Perlin 10.
	// Repeats names a count that multiplies it.
	Cost    int
	Repeats string
	// Exempt gives the reason for each rule of the library that the node is free of.
	Exempt map[Rule]string
	// Sample holds parameters that show the node off in its library picture.
	// SampleWires names, for its inputs, the stock pictures to wire in.
	Sample      map[string]graph.Value
	SampleWires map[string]string
}

// Trait is a part that a type of node plays. Traits are combined with |.
type Trait uint

// The traits.
const (
	// IsOutput marks a result of the graph, called by its input "name".
	IsOutput Trait = 1 << iota
	// IsReroute marks a node that only bends a wire.
	IsReroute
	// IsParameter marks a constant, "value", that becomes a parameter of the graph once its "name" is set.
	IsParameter
	// IsCode marks a node that runs the artist's own GLSL in place of Code.
	IsCode
	// IsClock marks a node that gives the time.
	IsClock
	// IsInput marks a parameter that hands on any wire, and counts as no wire while it has neither that nor a value.
	IsInput
)

// Has reports whether the node has any of some traits. A nil node has none.
func (n *Node) Has(traits Trait) bool { return n != nil && n.Traits&traits != 0 }

// Rule is a promise that the library makes of its nodes.
type Rule string

// The rules.
const (
	Seamless    Rule = "seamless"
	AnySize     Rule = "the same at every size"
	Antialiased Rule = "antialiased"
	AnyGPU      Rule = "the same on every GPU"
	KeepsAlpha  Rule = "no dark fringe"
)

// Input returns the input with the given id, or nil.
func (n *Node) Input(id string) *Input {
	if i := slices.IndexFunc(n.Inputs, func(in Input) bool { return in.ID == id }); i >= 0 {
		return &n.Inputs[i]
	}
	return nil
}

// Output returns the output with the given id, the first for "", or nil.
func (n *Node) Output(id string) *Output {
	if i := slices.IndexFunc(n.Outputs, func(out Output) bool { return id == "" || out.ID == id }); i >= 0 {
		return &n.Outputs[i]
	}
	return nil
}

// Through returns the input that a bypassed node hands on, and that takes the
// wire when the node is dropped on one. A generator has none.
func (n *Node) Through() *Input {
	if i := slices.IndexFunc(n.Inputs, func(in Input) bool { return in.Main && in.Follows == "" }); i >= 0 {
		return &n.Inputs[i]
	}
	return nil
}
