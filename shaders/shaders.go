// Package shaders compiles a graph: into passes for the renderer, and into one
// shader for each export target. It does not use OpenGL.
//
// This package is only the front. The work is done in its internal packages:
// ir (graph to fields), emit (fields to GLSL), plan (fields to passes) and
// export (fields to one shader).
package shaders

import (
	"noiseloom/graph"
	"noiseloom/internal/pass"
	"noiseloom/shaders/internal/export"
	"noiseloom/shaders/internal/ir"
	"noiseloom/shaders/internal/plan"
)

// Check returns every problem of a clean graph. Having no output is one too,
// the only one that names no node.
func Check(g *graph.Graph) graph.Problems { return ir.Check(g) }

// UsesTime reports whether a picture moves: "ID", "ID.PORT", or "" for any output node.
func UsesTime(g *graph.Graph, target string) bool { return ir.UsesTime(g, target) }

// Program is a graph that is ready to be planned.
type Program struct{ fields *ir.Program }

// Compile prepares a clean graph for planning. Barred gives a reason for each
// node, by id, that is to be treated as faulty.
func Compile(g *graph.Graph, barred map[string]string) *Program {
	return &Program{ir.Compile(g, ir.Mode{Barred: barred})}
}

// Plan returns the passes that draw some targets: "ID", "ID.PORT", or "" for the
// first output node. They share whatever they have in common.
func (p *Program) Plan(targets []string, o Options) []Picture {
	return plan.Targets(p.fields, targets, o)
}

// PlanScene returns the pass that shows the graph's outputs as a lit material,
// with some rays for each pixel. The maps' passes do not depend on the view.
func (p *Program) PlanScene(view Scene, rays int, budget Budget) Picture {
	return plan.Lit(p.fields, view, rays, budget)
}

// Shapes lists what a material can be shown on.
func Shapes() []string { return plan.Shapes() }

// Balanced returns the budget that previews and renders use.
func Balanced() Budget { return plan.Balanced }

// EachNode returns the budget for showing many nodes at once, which all need a texture anyway.
func EachNode() Budget { return Budget{Sampled: plan.Balanced.Sampled} }

// OnePass returns the budget that cuts only where it must: round whole pictures, and at OpenGL's limits.
func OnePass() Budget { return plan.Unbounded }

// What a plan is asked for, and what it is made of.
type (
	// Options says what a plan is for.
	Options = plan.Options
	// Budget says how much code one pass may hold.
	Budget = plan.Budget
	// Scene is a view of a material in 3D.
	Scene = plan.Scene
	// Picture is a planned target: a pass whose first texture shows it, or a problem.
	Picture = plan.Picture
	// Pass draws one or more textures, or loads one from a file.
	Pass = pass.Pass
	// Key is a hash of everything that a pass's result depends on.
	Key = pass.Key
	// Shader is a pass's fragment shader with all that must be bound to it.
	Shader = pass.Shader
	// Input is a texture that another pass draws.
	Input = pass.Input
	// Extremes asks for the least and greatest values of a whole picture.
	Extremes = pass.Extremes
)

// Export writes a graph as one shader. A graph with filters, images or measured
// ranges, such as Auto Levels', needs a baker: render.Job brings one.
func Export(g *graph.Graph, o ExportOptions, baker Baker) (*Exported, error) {
	return export.Export(g, o, baker)
}

// Targets lists the languages that a graph can be exported to.
func Targets() []string { return export.Targets() }

// Extension returns the ending, with its dot, of a target's files.
func Extension(target string) string { return export.Extension(target) }

// What an export is asked for, and what it gives.
type (
	// ExportOptions says what to export.
	ExportOptions = export.Request
	// Exported is a shader, with what must be written and said beside it.
	Exported = export.Result
	// Texture is a picture to write beside the shader, as a 16-bit PNG.
	Texture = export.Texture
	// Baker draws what one shader cannot hold.
	Baker = export.Baker
)
