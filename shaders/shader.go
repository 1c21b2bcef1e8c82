package shaders

import (
	"image"
	"strings"
)

// Shader is a pass's fragment shader with all that must be bound to it.
//
// Its uniforms are u_time; u_view, the tile's corner and the image's size; the
// arrays u_floats and u_ints; and the samplers u_texture0 and up.
type Shader struct {
	// Text is the same for shaders whose Source is, and far shorter.
	Text     string
	Floats   [][4]float32
	Ints     []int32
	Textures []Input
	Extremes []Extremes
	// Resolution is the value of the uniform u_resolution.
	Resolution image.Point
	// Work estimates the time for one pixel, in the units of spec.Node.Cost.
	Work int

	symbols []string
}

// Input is a texture that another pass draws.
type Input struct {
	Pass   *Pass
	Target int
	// Whole, if set, is the size of the whole picture wanted, in place of the reader's tile.
	Whole image.Point
	// Unit is the number of the sampler. Inputs are listed in the order in which to draw them.
	Unit int
}

// Extremes asks for the least and greatest values of a whole picture at time 0,
// in Floats[Slot] and the next.
type Extremes struct {
	Input
	Slot int
}

// Source returns the whole shader.
func (s *Shader) Source() string {
	var b strings.Builder
	b.WriteString("#version 410 core\nuniform float u_time;\nuniform vec2 u_resolution;\nuniform vec4 u_view;\n")
	for _, name := range needed(s.symbols) {
		b.WriteString(join(library()[name].code.parts, func(p part) string { return p.text }) + "\n")
	}
	return b.String() + s.Text
}
