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

func (e *Engine) program(s *shaders.Shader) *compiledShader {
	p := e.programs[s.Text]
	if p == nil {
		if len(e.programs) >= mostPrograms {
			e.forget(slices.MinFunc(slices.Collect(maps.Keys(e.programs)), func(a, b string) int { return e.programs[a].used - e.programs[b].used }))
		}
		p = &compiledShader{}
		p.linked, p.err = e.device.Compile(s.Source())
		e.programs[s.Text] = p
		e.Programs++
	}
	p.used = e.Passes
	return p
}

func (e *Engine) forget(text string) {
	if p := e.programs[text]; p.err == nil {
		p.linked.Delete()
	}
	delete(e.programs, text)
}
