package shaders

import (
	"errors"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// Targets lists the languages that a graph can be exported to.
func Targets() []string {
	return []string{"glsl", "glsl-es", "shadertoy", "threejs", "godot", "unity", "hlsl", "wgsl"}
}

// Extension returns the ending, with its dot, of a target's files.
func Extension(target string) string { return ".frag" }

// ExportOptions says what to export.
type ExportOptions struct {
	// Target is one of Targets. Node is "ID", "ID.PORT", or "" for the first output node.
	Target, Node string
	// Material asks for a lit material with every output.
	Material bool
	// Path is the file that the source will go to, or "" for standard output.
	Path string
	// Preview gives the source for reading: nothing is baked, and no Path is needed.
	Preview bool
}

// Exported is a shader, with what must be written and said beside it.
type Exported struct {
	Source   string
	Textures []Texture
	Notes    []string
}

// Texture is a picture to write as a 16-bit PNG.
type Texture struct {
	// File is its path, beside the shader's.
	File          string
	Width, Height int
	// Pixels holds four values in 0..1 a texel, the top row first.
	Pixels []float32
	Type   spec.Type
}

// Export writes a graph as one shader.
func Export(g *graph.Graph, o ExportOptions, baker Baker) (*Exported, error) {
	return nil, errors.New("not yet")
}
