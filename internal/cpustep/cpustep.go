// Package cpustep lets a filter work out a picture in Go, for what a shader is bad
// at, such as following a region round a spiral. The result is cached like any pass.
package cpustep

import (
	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// Readback is a picture that has been drawn.
type Readback struct {
	Width, Height int
	// Channels is 1 for a picture of floats, and else 4.
	Channels int
	// Values holds the bottom row first.
	Values []float32
}

// Rows fills one row of a picture, counted from the bottom. The row has as many
// values a texel as its type has components, and starts as zeros.
type Rows func(y int, row []float32)

// Kernel works out a picture from some others.
type Kernel func(inputs []Readback) Rows

// Computation is one picture that the CPU works out.
type Computation struct {
	// Identity stands for all that Run depends on beside its inputs: its purpose, and its settings.
	Identity      string
	Width, Height int
	Type          spec.Type
	Inputs        []spec.Picture
	Run           Kernel
	// Cost is the work for one texel, as in spec.Node.
	Cost int
}

// Canvas is what the compiler's spec.Canvas also offers. That interface is released, and cannot gain methods.
type Canvas interface {
	spec.Canvas
	// Compute is Draw for a Computation.
	Compute(s Computation) spec.Picture
	// InputAt is Input at any size, just as an image of that size would have it.
	InputAt(id string, width, height int) spec.Picture
	// Numbers is Number with every component.
	Numbers(id string) [4]float64
	// Value returns the clean constant of an input that takes no picture.
	Value(id string) graph.Value
	// Path returns the file that an input links to, or "".
	Path(id string) string
	// Identity stands for the output that is being drawn, with all of its node's settings and the state of its files.
	Identity() string
	// Resolution is the size of the image that the picture stands for. It is more than Size in a thumbnail or a draft.
	Resolution() (width, height int)
}

// Of returns the canvas that a filter was given, with its further methods.
func Of(c spec.Canvas) Canvas { return c.(Canvas) }
