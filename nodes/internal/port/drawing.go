package port

import (
	"noiseloom/graph"
	"noiseloom/internal/role"
	"noiseloom/nodes/spec"
)

// As says what an input means. A place, a length or an angle then has a handle on the 2D view.
func As(r role.Role) Modifier { return func(in *spec.Input) { in.Role = r } }

// AsAngle gives an angle a handle.
var AsAngle = As(role.Angle)

// Link returns an input that links to a file other than an image.
func Link(id string, holds role.Role, doc string) spec.Input {
	return input(spec.Input{ID: id, Doc: doc, Kind: spec.KindFile, Role: holds, Default: graph.Text("")}, nil)
}

// Points returns the input "points", a list of places on the picture or on the tiles round it.
func Points(doc string, points [][2]float64, modifiers ...Modifier) spec.Input {
	return input(spec.Input{ID: "points", Doc: doc + " Drag them on the 2D view.", Kind: spec.KindPoints, Default: spec.CurveValue(points), Limit: spec.Range{Min: -2, Max: 3}}, modifiers)
}

// Smooth returns the toggle that says how Points are joined.
func Smooth(on bool) spec.Input {
	return Toggle("smooth", on, "Joins the points by a curve, in place of straight lines.")
}

// Route returns the inputs of a line through some points.
func Route() []spec.Input {
	return []spec.Input{
		Points("The points that the path passes through, in order.", [][2]float64{{0.15, 0.25}, {0.35, 0.7}, {0.65, 0.3}, {0.85, 0.75}}),
		Smooth(true),
		Toggle("closed", false, "Joins the last point to the first."),
	}
}

// Signed returns a main input for a signed distance. Unwired, it is far outside any shape.
func Signed(id, doc string, modifiers ...Modifier) spec.Input {
	return Float(id, 1, doc, append([]Modifier{Main, Slide(-1, 1)}, modifiers...)...)
}
