package port

import (
	"noiseloom/nodes/internal/look"
	"noiseloom/nodes/spec"
)

// Mapping is how a node turns, flips or scales the frame in which its source is read.
type Mapping struct {
	// Statements declare `p`, the uv that is read, and `jacobian`, a vec4 that
	// holds the gradient of p.x and then that of p.y.
	Statements string
	// Span is the code for the new place's span.
	Span string
	// SquareSide, if set, is the code for the new side of a pixel that is square, and is to stay so.
	SquareSide string
}

// In returns the mapping as a version has it. Version 1 never made a square pixel oblong.
func (m Mapping) In(version look.Version) Mapping {
	if version >= look.V2 {
		m.SquareSide = ""
	}
	return m
}

// Place returns the statements that declare `at`.
func (m Mapping) Place() string {
	if m.SquareSide != "" {
		return m.Statements + "\nPlace at = mapped_square_place(place, p, " + m.Span + ", jacobian, " + m.SquareSide + ");"
	}
	return m.Statements + "\nPlace at = mapped_place(place, p, " + m.Span + ", jacobian);"
}

// Taps returns the sampling of a node that reads its source once through the mapping, into `result`.
func (m Mapping) Taps(v spec.Variant) spec.Sampling {
	s := OneTap(m.Place())(v)
	s.Stages[0].Fold = "result = " + Turned(v, "tap", "jacobian") + ";"
	return s
}
