package pass

import "image"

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

	// preamble returns what stands before Text: the version and the library's functions.
	preamble   func() string
	workByNode func() map[string]float64
}

// NewShader returns s with the functions that give the source before its Text, and its WorkByNode.
func NewShader(s Shader, preamble func() string, workByNode func() map[string]float64) *Shader {
	s.preamble, s.workByNode = preamble, workByNode
	return &s
}

// WorkByNode estimates how the work of a pass divides among the nodes that it computes, by id.
func WorkByNode(p *Pass) map[string]float64 {
	if p.File == "" && p.Shader().workByNode != nil {
		if work := p.Shader().workByNode(); len(work) > 0 {
			return work
		}
	}
	return map[string]float64{p.Node: 1}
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
	if s.preamble == nil {
		return s.Text
	}
	return s.preamble() + s.Text
}
