package shaders

import "noiseloom/nodes/spec"

// module is a graph as one piece of GLSL, before a target wraps it.
type module struct {
	// source holds `struct Place { vec2 uv; float span; float pixel; };`, the
	// functions in use, each before its callers, and the entries. It declares
	// none of the globals that it reads: u_time, u_resolution, the parameters,
	// and for each texture a function `vec4 NAME_texel(ivec2 xy)`.
	source     string
	entries    []entry
	parameters []parameter
	textures   []texture
	// frozen names the parameters that went into a texture or a measured range.
	frozen []string
}

// entry is a function `vec4 function(Place place)` that gives one output.
type entry struct {
	output, function string
	typ              spec.Type
	opaque           bool
}

// parameter is a named number or colour: a global float or vec4.
type parameter struct {
	name, label string
	typ         spec.Type
	value       [4]float64
	slider      spec.Range
}

// texture is a baked picture. NAME_texel must give the file's texel as stored,
// in 0..1, counted from the bottom left; the source wraps, blends and rescales it.
type texture struct {
	name, node    string
	width, height int
	// pixels holds four values in 0..1 a texel, the top row first.
	pixels []float32
	typ    spec.Type
}
