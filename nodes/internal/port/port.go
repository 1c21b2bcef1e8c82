// Package port makes the inputs and outputs of the library's nodes.
package port

import (
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/role"
	"noiseloom/nodes/spec"
)

// Modifier adjusts an input.
type Modifier func(in *spec.Input)

// Label turns an id into words: "cell_size" is "Cell size".
func Label(id string) string {
	if slices.Contains([]string{"rgba", "uv", "xy", "xyz"}, id) {
		return strings.ToUpper(id)
	}
	return strings.ToUpper(id[:1]) + strings.ReplaceAll(id[1:], "_", " ")
}

// keywords gives the names in code of inputs whose ids GLSL has taken.
var keywords = map[string]string{"in": "value", "smooth": "smoothness", "length": "reach", "step": "stride"}

func input(in spec.Input, modifiers []Modifier) spec.Input {
	in.Label, in.Var = Label(in.ID), keywords[in.ID]
	if in.Slider == (spec.Range{}) {
		in.Slider = spec.Range{Min: 0, Max: 1}
	}
	if in.Limit == (spec.Range{}) {
		in.Limit = spec.Range{Min: -1e9, Max: 1e9}
	}
	for _, modify := range modifiers {
		modify(&in)
	}
	return in
}

// Slide sets the slider's range.
func Slide(low, high float64) Modifier {
	return func(in *spec.Input) { in.Slider = spec.Range{Min: low, Max: high} }
}

// Limit sets the range that no value may leave.
func Limit(low, high float64) Modifier {
	return func(in *spec.Input) { in.Limit = spec.Range{Min: low, Max: high} }
}

// Named sets a label other than the id's words.
func Named(label string) Modifier { return func(in *spec.Input) { in.Label = label } }

// When makes the input count only under some answers to a choice.
func When(choice string, answers ...string) Modifier {
	return func(in *spec.Input) {
		in.Used = func(s spec.Settings) bool { return slices.Contains(answers, s.Choice(choice)) }
	}
}

// If makes the input count only while a toggle is as given.
func If(toggle string, on bool) Modifier {
	return func(in *spec.Input) { in.Used = func(s spec.Settings) bool { return s.Flag(toggle) == on } }
}

// Main puts the port on the node from the start.
func Main(in *spec.Input) { in.Main = true }

// Fixed marks a value that holds for the whole picture.
func Fixed(in *spec.Input) { in.Fixed = true }

// Whole keeps a value to whole numbers.
func Whole(in *spec.Input) { in.Whole = true }

// Sampled marks a main input that the node evaluates at places of its own.
func Sampled(in *spec.Input) { in.Main, in.Sampled = true, true }

// Unit keeps a value from 0 to 1.
func Unit(in *spec.Input) { in.Limit = spec.Range{Min: 0, Max: 1} }

// Float returns a number input. Its slider runs from 0 to 1 unless told.
func Float(id string, value float64, doc string, modifiers ...Modifier) spec.Input {
	return input(spec.Input{ID: id, Doc: doc, Type: spec.Float, Default: graph.Number(value)}, modifiers)
}

// Angle returns an input in degrees.
func Angle(id string, value float64, doc string, modifiers ...Modifier) spec.Input {
	return Float(id, value, doc, append([]Modifier{Slide(-180, 180)}, modifiers...)...)
}

// Vec2 returns an input of two numbers.
func Vec2(id string, x, y float64, doc string, modifiers ...Modifier) spec.Input {
	return input(spec.Input{ID: id, Doc: doc, Type: spec.Vec2, Default: graph.Numbers(x, y)}, modifiers)
}

// Vec3 returns an input of three numbers.
func Vec3(id string, x, y, z float64, doc string, modifiers ...Modifier) spec.Input {
	return input(spec.Input{ID: id, Doc: doc, Type: spec.Vec3, Default: graph.Numbers(x, y, z)}, modifiers)
}

// Color returns a colour input.
func Color(id, hex, doc string, modifiers ...Modifier) spec.Input {
	return input(spec.Input{ID: id, Doc: doc, Type: spec.Color, Default: graph.Text(hex)}, modifiers)
}

// Any returns an input that takes every type.
func Any(id string, value float64, doc string, modifiers ...Modifier) spec.Input {
	return input(spec.Input{ID: id, Doc: doc, Type: spec.Any, Default: graph.Number(value)}, modifiers)
}

// Source returns the input for the picture that a node works on.
func Source(doc string, modifiers ...Modifier) spec.Input {
	return Any("source", 0, doc, append([]Modifier{Main}, modifiers...)...)
}

// Count returns a whole number that cannot be wired.
func Count(id string, value, least, most float64, doc string, modifiers ...Modifier) spec.Input {
	span := spec.Range{Min: least, Max: most}
	return input(spec.Input{ID: id, Doc: doc, Kind: spec.KindCount, Whole: true, Default: graph.Number(value), Slider: span, Limit: span}, modifiers)
}

// Seed returns the input that picks a node's random numbers. A negative seed
// counts as its two's complement.
func Seed() spec.Input {
	return input(spec.Input{
		ID: "seed", Doc: "Picks another pattern of the same kind.", Kind: spec.KindSeed, Whole: true, Default: graph.Number(0),
	}, []Modifier{Slide(0, 9999), Limit(-(1 << 31), 1<<32-1)})
}

// Toggle returns an input that is on or off.
func Toggle(id string, on bool, doc string, modifiers ...Modifier) spec.Input {
	return input(spec.Input{ID: id, Doc: doc, Kind: spec.KindToggle, Default: graph.Bool(on)}, modifiers)
}

// Choice returns an input with a list of answers, each "id" or "id:Label".
func Choice(id, value, doc string, answers []string, modifiers ...Modifier) spec.Input {
	in := spec.Input{ID: id, Doc: doc, Kind: spec.KindChoice, Default: graph.Text(value)}
	for _, answer := range answers {
		word, label, labelled := strings.Cut(answer, ":")
		if !labelled {
			label = Label(word)
		}
		in.Choices = append(in.Choices, spec.Option{ID: word, Label: label})
	}
	return input(in, modifiers)
}

// Of returns an input that holds text, a path, a gradient or a curve.
func Of(kind spec.Kind, id string, value graph.Value, doc string) spec.Input {
	return input(spec.Input{ID: id, Doc: doc, Kind: kind, Default: value}, nil)
}

// Following returns an input that is the coordinate "uv", "u" or "v" until it is given.
func Following(id, coordinate, doc string, modifiers ...Modifier) spec.Input {
	in := Float(id, 0, doc, append([]Modifier{Main}, modifiers...)...)
	in.Follows = coordinate
	if coordinate == "uv" {
		in.Type, in.Default = spec.Vec2, graph.Numbers(0, 0)
	}
	return in
}

// UV returns a generator's coordinates.
func UV() spec.Input {
	return Following("uv", "uv", "Where the pattern is read. Unwired, it is the picture's own coordinates.", Named("UV"))
}

// Cells returns the number of cells across and up one tile.
func Cells(x, y float64, modifiers ...Modifier) spec.Input {
	return Vec2("cells", x, y, "How many cells fit across and up the picture.", append([]Modifier{Whole, Slide(1, 32), Limit(1, graph.MaxSide)}, modifiers...)...)
}

// Tile returns a generator's switch for seamless edges.
func Tile() spec.Input {
	return Toggle("tile", true, "Makes the edges meet, so that copies tile without a seam.")
}

// Out returns an output.
func Out(id string, t spec.Type, doc string) spec.Output {
	return spec.Output{ID: id, Label: Label(id), Doc: doc, Type: t}
}

// Discrete returns an output whose values must not be blended, such as a cell's id.
func Discrete(id string, t spec.Type, doc string) spec.Output {
	out := Out(id, t, doc)
	out.Discrete = true
	return out
}

// Only returns the one output, "out", of a node.
func Only(t spec.Type, doc string) []spec.Output { return []spec.Output{Out("out", t, doc)} }

// OnlyOpaqueIf is Only for a colour whose alpha is known to be 1 whenever a test of the inputs holds.
func OnlyOpaqueIf(t spec.Type, doc string, opaque func(p spec.Proof) bool) []spec.Output {
	outputs := Only(t, doc)
	outputs[0].Opaque = opaque
	return outputs
}

// AsOpaqueAs returns the test that an output is opaque because an input is.
func AsOpaqueAs(id string) func(p spec.Proof) bool {
	return func(p spec.Proof) bool { return p.Opaque(id) }
}

// Center returns the point that a node works about.
func Center(doc string, modifiers ...Modifier) spec.Input {
	return Vec2("center", 0.5, 0.5, doc, append([]Modifier{Limit(-1000, 1000), As(role.Position)}, modifiers...)...)
}

// Softness returns how far an edge is blurred.
func Softness(doc string, modifiers ...Modifier) spec.Input {
	return Float("softness", 0, doc, append([]Modifier{Unit}, modifiers...)...)
}

// Numbers returns sample parameters that are all single numbers.
func Numbers(values map[string]float64) map[string]graph.Value {
	params := map[string]graph.Value{}
	for id, x := range values {
		params[id] = graph.Number(x)
	}
	return params
}
