package engine

import (
	"maps"
	"slices"

	"noiseloom/render/internal/gpu"
	"noiseloom/shaders"
)

// mostPrograms bounds the compiled programs kept, which take up to a megabyte each.
const mostPrograms = 384

// compiledShader is a compiled shader, or the reason that there is none.
type compiledShader struct {
	linked *gpu.LinkedProgram
	err    error
	// used is the count of passes at its last use.
	used int
	// warm says that it has been drawn, so that the driver has finished with it.
	warm bool
}

// programID tells programs apart: by their text, and by the formats of their textures, a byte each.
type programID struct{ text, formats string }

func (e *Engine) program(s *shaders.Shader, textures []*gpu.Texture, node string) *compiledShader {
	formats := make([]gpu.Format, len(textures))
	for unit, t := range textures {
		formats[unit] = t.Format
	}
	id := programID{s.Text, string(formats)}
	p := e.programs[id]
	if p == nil {
		e.beat(node)
		if len(e.programs) >= mostPrograms {
			e.forget(slices.MinFunc(slices.Collect(maps.Keys(e.programs)), func(a, b programID) int { return e.programs[a].used - e.programs[b].used }))
		}
		p = &compiledShader{}
		p.linked, p.err = e.device.Compile(s.Source(), formats...)
		e.programs[id] = p
		e.Programs++
	}
	p.used = e.Passes
	return p
}

func (e *Engine) forget(id programID) {
	if p := e.programs[id]; p.err == nil {
		p.linked.Delete()
	}
	delete(e.programs, id)
}
