package port

import (
	"noiseloom/internal/conversion"
	"noiseloom/nodes/spec"
)

// Code returns node code that is the same in every variant.
func Code(body string) func(spec.Variant) string { return func(spec.Variant) string { return body } }

// ByOutput returns node code that is one expression for each output.
func ByOutput(expressions map[string]string) func(spec.Variant) string {
	return func(v spec.Variant) string { return "return " + expressions[v.Output()] + ";" }
}

// Fill returns a value of type t with x in every component.
func Fill(t spec.Type, x string) string {
	if t == spec.Float {
		return x
	}
	return t.GLSL() + "(" + x + ")"
}

// OneTap returns the sampling of a node that reads its source at one other
// place, which the statements declare as `at`. The value there is `result`.
func OneTap(place string) func(spec.Variant) spec.Sampling {
	return func(v spec.Variant) spec.Sampling {
		return spec.Sampling{
			State:  []spec.Variable{{Type: v.Type(), Name: "result", Init: Fill(v.Type(), "0.0")}},
			Stages: []spec.Stage{{Input: "source", Count: 1, Place: place, Fold: "result = tap;"}},
		}
	}
}

// Widen returns a variable of type t as a vec4, by the rules for wires.
func Widen(t spec.Type, name string) string { return conversion.GLSL(name, t, spec.Color) }

// Narrow returns the first components of a vec4, as many as type t has.
func Narrow(t spec.Type, code string) string { return conversion.Leading(code, t) }

// Premultiplied returns a value with its colour multiplied by its alpha, if it has one,
// so that it can be averaged without a dark fringe.
func Premultiplied(t spec.Type, code string) string {
	if t == spec.Color {
		return "premultiply(" + code + ")"
	}
	return code
}

// Unpremultiplied undoes Premultiplied.
func Unpremultiplied(t spec.Type, code string) string {
	if t == spec.Color {
		return "unpremultiply(" + code + ")"
	}
	return code
}

// FourTaps returns the sampling of a node that gives the mean of its source at
// four places. The statements see `corner`, whose components are 0 or 1, and
// declare `p` and `weight`. Mean is the code for the result.
func FourTaps(statements string) func(spec.Variant) spec.Sampling {
	return func(v spec.Variant) spec.Sampling {
		return spec.Sampling{
			State: []spec.Variable{{Type: v.Type(), Name: "sum", Init: Fill(v.Type(), "0.0")}},
			Stages: []spec.Stage{{
				Input: "source", Count: 4, When: "weight > 0.0", Fold: "sum += weight * " + Premultiplied(v.Type(), "tap") + ";",
				Place: "vec2 corner = vec2(float(i & 1), float(i >> 1));\n" + statements + "\nPlace at = moved_place(place, p);",
			}},
		}
	}
}

// Mean is the code of a node with FourTaps.
func Mean(v spec.Variant) string {
	return "return " + Renormalized(v, Unpremultiplied(v.Type(), "sum")) + ";"
}

// Antialias returns the switch of a node with PixelTaps.
func Antialias() spec.Input {
	return Toggle("antialias", true, "Smooths the steps' edges over one pixel. The source is then read three times.")
}

// PixelTaps returns the sampling of a node that cuts its source into steps. It
// gives `here`, the source, and `change`, how much that changes over one pixel.
func PixelTaps(v spec.Variant, t spec.Type) spec.Sampling {
	s := spec.Sampling{
		State:  []spec.Variable{{Type: t, Name: "here", Init: Fill(t, "0.0")}, {Type: t, Name: "change", Init: Fill(t, "0.0")}},
		Stages: []spec.Stage{{Input: "source", Count: 1, Place: "Place at = place;", Fold: "here = tap;"}},
	}
	if v.Flag("antialias") {
		s.Stages[0].Count = 3
		s.Stages[0].Place = "Place at = moved_place(place, place.uv + pixel_step(place, vec2(float(i & 1), float(i >> 1))));"
		// A neighbour that is not a number counts as no change, so that it does not spread.
		s.Stages[0].Fold = "here = i == 0 ? tap : here;\n" + t.GLSL() + " difference = " + Narrow(t, "finite_or("+Widen(t, "tap - here")+", vec4(0.0))") +
			";\nchange = sqrt(change * change + difference * difference);"
	}
	return s
}

// Given reports whether an input is wired or has been set. As with Green, the compiler's variants know.
func Given(v spec.Variant, id string) bool {
	known, ok := v.(interface{ Given(id string) bool })
	return ok && known.Given(id)
}

// Wired reports whether an input is wired.
func Wired(v spec.Variant, id string) bool {
	known, ok := v.(interface{ Wired(id string) bool })
	return ok && known.Wired(id)
}

// Lookup marks an input that the node's code reads at places of its own, by calling ID_at.
func Lookup(in *spec.Input) { in.Sampled = true }
