// Package pass is what the planner hands to the engine: draw calls, each with its
// shader and the passes whose textures it reads.
//
// Package shaders publishes these types under the same names. What outsiders are
// not to depend on is therefore reached through functions, not fields or methods.
package pass

import (
	"image"

	"noiseloom/internal/cpustep"
	"noiseloom/nodes/spec"
)

// Pass draws one or more textures, or loads one from a file.
type Pass struct {
	// Key is the same for passes that give the same result, in any graph and plan.
	Key Key
	// Node is the id of the node that the pass is drawn for.
	Node string
	// Timed says that the result changes with time.
	Timed bool
	// Targets holds the type of each texture.
	Targets []spec.Type
	// Size is the pass's own. Without one, it is drawn for any tile of any image.
	Size image.Point
	// File is the image that the pass stands for, if any.
	File string

	recipe Recipe
	shader *Shader
}

// Recipe is the part of a pass that only the planner and the engine see.
type Recipe struct {
	// Depth is the length of the longest chain of passes or nodes upstream.
	Depth int
	// Mipmapped asks for mip levels of the whole picture, and for reads past its edge to be clamped.
	Mipmapped bool
	// OnCPU, if set, works out the picture from the shader's textures. The shader then has no text.
	OnCPU cpustep.Kernel
	// Write returns the pass's shader. It is called at most once.
	Write func() *Shader
}

// New returns p with its recipe.
func New(p Pass, r Recipe) *Pass {
	p.recipe = r
	return &p
}

// Depth returns the Depth of a pass's recipe.
func Depth(p *Pass) int { return p.recipe.Depth }

// Mipmapped reports whether a pass's recipe asks for mip levels.
func Mipmapped(p *Pass) bool { return p.recipe.Mipmapped }

// OnCPU returns the function that stands in for a pass's shader, or nil.
func OnCPU(p *Pass) cpustep.Kernel { return p.recipe.OnCPU }

// Shader returns how the pass is drawn. It is written on demand, so what is
// cached costs no planning.
func (p *Pass) Shader() *Shader {
	if p.shader == nil {
		p.shader, p.recipe.Write = p.recipe.Write(), nil
	}
	return p.shader
}
