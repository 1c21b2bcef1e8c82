// Package target wraps a graph's functions as a whole shader for one engine:
// its uniforms, clock, orientation and colour space, and a comment on its use.
package target

import (
	"fmt"
	"regexp"

	"noiseloom/internal/glsl"
	"noiseloom/nodes/spec"
)

// Target is one place that a shader can go.
type Target struct {
	Name, Extension string
	// Materials says that it can take every output at once, Lit that it then uses
	// only a material's maps, and Textures that it can read files.
	Materials, Lit, Textures bool
	// EightBit says that its image loader may drop a PNG to 8 bits a channel.
	EightBit bool

	dialect *glsl.Dialect
	// reserved matches the names that the engine or the wrapper declares.
	reserved *regexp.Regexp
	// topFirst says that a texture's row 0 is the picture's top.
	topFirst bool
	// docComments says that the engine shows a /** comment */ above a uniform as its tooltip.
	docComments bool
	write       func(s *wrapper)
}

func names(pattern string) *regexp.Regexp { return regexp.MustCompile("^(" + pattern + ")$") }

// All lists the targets, the default first.
var All = []*Target{desktop, embedded, shadertoy, threeJS, godot, unity, hlsl, wgsl}

// Module is a graph as GLSL, with all that a wrapper must know of it.
type Module struct {
	// Title is the graph's name, and File the shader's without its ending.
	Title, File string
	// Source declares struct Place and the entries' functions. It reads u_time,
	// u_resolution and the parameters, but does not declare them. For each sampler it calls
	// `vec4 NAME_texel(ivec2 xy)` for the texel as stored, counted from the bottom left.
	Source        string
	Width, Height int
	// Material asks for a lit material from the Entries. Otherwise there is one.
	Material   bool
	Entries    []EntryPoint
	Parameters []Uniform
	Samplers   []Sampler
	// Remarks go into the opening comment.
	Remarks []string
}

// EntryPoint is a function from a Place to a vec4 that gives an output.
type EntryPoint struct {
	Output, Function string
	Type             spec.Type
	Opaque           bool
}

// Sampler is a baked picture, in a file beside the shader.
type Sampler struct {
	Name, File string
	Height     int
	// Split says that the file is laid out by SplitBytes.
	Split bool
}

// Write returns the whole shader, and how much a driver must compile for it.
func (t *Target) Write(m Module) (text string, size glsl.Size, err error) {
	s := &wrapper{module: m, target: t}
	source, roots := s.glue()
	unit, err := glsl.Parse(source)
	if err != nil {
		return "", size, fmt.Errorf("the graph's code cannot be translated to %s: %w", t.Name, err)
	}
	unit.Keep(roots...)
	s.unit = unit
	t.write(s)
	return s.text.String(), unit.Size(roots...), nil
}

// SplitBytes returns a picture of twice the height that keeps 16 bits of colour
// through a loader of 8: above is the picture, and below what rounding took from it.
func SplitBytes(pixels []float32) []float32 {
	out := make([]float32, 2*len(pixels))
	for i, v := range pixels {
		steps := int(float64(v)*255*255 + 0.5)
		coarse, fine := steps/255, steps%255
		if i%4 == 3 {
			// Loaders may change the colour under a low alpha, so none is made up.
			coarse, fine = (steps+127)/255, 255
		}
		out[i], out[len(pixels)+i] = float32(coarse)/255, float32(fine)/255
	}
	return out
}
