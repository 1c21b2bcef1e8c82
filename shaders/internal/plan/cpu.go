package plan

import (
	"fmt"
	"image"

	"noiseloom/graph"
	"noiseloom/internal/cpustep"
	"noiseloom/internal/pass"
	"noiseloom/nodes/spec"
)

// This file makes a filterCanvas a cpustep.Canvas.

func (c *filterCanvas) Resolution() (width, height int) {
	return c.planner.options.Resolution.X, c.planner.options.Resolution.Y
}

func (c *filterCanvas) Value(id string) graph.Value { return c.field.Setting(id) }

func (c *filterCanvas) Path(id string) string {
	path, _ := c.field.File(id)
	return path
}

func (c *filterCanvas) Identity() string { return fmt.Sprint(c.field.Key) }

func (c *filterCanvas) InputAt(id string, width, height int) spec.Picture {
	other := &filterCanvas{planner: c.planner.resized(image.Pt(width, height)), field: c.field}
	picture := other.Input(id)
	return c.add(other.pictures[picture.Index])
}

// resized returns a planner of the same fields for an image of another size.
func (pl *Planner) resized(size image.Point) *Planner {
	if pl.others[size] == nil {
		other := New(pl.program, Options{Budget: pl.options.Budget, Whole: size, Resolution: pl.options.Resolution}, nil)
		other.stored, other.others, pl.others[size] = pl.stored, pl.others, other
	}
	return pl.others[size]
}

func (c *filterCanvas) Compute(step cpustep.Computation) spec.Picture {
	size := image.Pt(step.Width, step.Height)
	p, recipe := pass.Pass{Node: c.field.Node.ID, Targets: []spec.Type{step.Type}, Size: size}, pass.Recipe{OnCPU: step.Run}
	h, shader := pass.Hash("cpu").Text(step.Identity).Ints(size.X, size.Y, int(step.Type)), &pass.Shader{Work: step.Cost}
	for unit, picture := range step.Inputs {
		in := c.pictures[picture.Index]
		in.Unit = unit
		h, shader.Textures = h.Key(in.Pass.Key).Ints(in.Whole.X, in.Whole.Y), append(shader.Textures, in)
		p.Timed, recipe.Depth = p.Timed || in.Pass.Timed, max(recipe.Depth, pass.Depth(in.Pass)+1)
	}
	p.Key, recipe.Write = h.Sum(), func() *pass.Shader { return shader }
	return c.add(pass.Input{Pass: pass.New(p, recipe), Whole: size})
}
