package target

import (
	"fmt"
	"strings"

	"noiseloom/internal/glsl"
)

// wrapper writes a module as a whole shader for one target.
type wrapper struct {
	module Module
	target *Target
	unit   *glsl.Unit
	w      *glsl.Writer
	// outputs are the entries, each as a function of uv.
	outputs []EntryPoint
	// uniforms and samplers are the target's names for the Parameters and Samplers.
	uniforms, samplers []string
	text               strings.Builder
}

// begin names the uniforms. The artist's own names have first pick.
func (s *wrapper) begin(prefix string) {
	s.w = glsl.NewWriter(s.unit, s.target.dialect, glsl.Naming{Prefix: prefix, Reserved: s.target.reserved.MatchString})
	s.uniforms = make([]string, len(s.module.Parameters))
	for i, p := range s.module.Parameters {
		if s.w.Free(p.Label) {
			s.uniforms[i] = s.w.Global(p.Label)
		}
	}
	for i, p := range s.module.Parameters {
		if s.uniforms[i] == "" {
			s.uniforms[i] = s.w.Global(p.Name)
		}
		s.w.Bind(p.Name, s.uniforms[i])
	}
	for i, t := range s.module.Samplers {
		s.samplers = append(s.samplers, s.w.Global(t.Name))
		s.w.Bind(t.sampler(), s.samplers[i])
	}
}

// fixSize stands in for the resolution where a surface has none.
func (s *wrapper) fixSize(qualifier, vec2 string) string {
	name := s.w.Own("graph_size")
	s.w.Bind("u_resolution", name)
	return fmt.Sprintf("%s %s %s = %[2]s(%[4]d.0, %d.0);", qualifier, vec2, name, s.module.Width, s.module.Height)
}

func (s *wrapper) output(name string) *EntryPoint {
	for i := range s.outputs {
		if s.outputs[i].Output == name {
			return &s.outputs[i]
		}
	}
	return nil
}

// call returns the call that gives an output at a uv. The source must be written first.
func (s *wrapper) call(e *EntryPoint, uv string) string {
	args := []string{uv}
	for _, uniform := range s.unit.Parameters(e.Function)[1:] {
		args = append(args, s.w.Bound(uniform))
	}
	return s.w.Function(e.Function) + "(" + strings.Join(args, ", ") + ")"
}

func (s *wrapper) line(format string, args ...any) { fmt.Fprintf(&s.text, format+"\n", args...) }

// section writes lines after a blank one, unless there are none.
func (s *wrapper) section(lines ...string) {
	if text := strings.TrimSpace(strings.Join(lines, "\n")); text != "" {
		s.line("\n%s", text)
	}
}

// comment writes paragraphs, wrapped. One that starts with a space is left as it is.
func (s *wrapper) comment(paragraphs ...string) {
	for _, paragraph := range paragraphs {
		if strings.HasPrefix(paragraph, " ") {
			s.line("// %s", glsl.Comment(paragraph))
			continue
		}
		line := "//"
		for word := range strings.FieldsSeq(paragraph) {
			word = glsl.Comment(word)
			if len(line)+len(word) >= 88 && line != "//" {
				s.line("%s", line)
				line = "//"
			}
			line += " " + word
		}
		s.line("%s", line)
	}
}

// header writes the opening comment. Binding says how to load the textures, if there are any.
func (s *wrapper) header(binding string, usage ...string) {
	s.comment("Noiseloom graph \""+s.module.Title+"\".", "")
	s.comment(usage...)
	if len(s.module.Samplers) > 0 {
		s.comment("", binding)
	}
	for i, t := range s.module.Samplers {
		s.comment("  " + s.samplers[i] + ": " + t.File)
	}
	if len(s.module.Remarks) > 0 {
		s.comment("")
		s.comment(s.module.Remarks...)
	}
}

// eachSampler returns a line for each texture. The format is given its name and number.
func (s *wrapper) eachSampler(format string, first int) (lines []string) {
	for i, name := range s.samplers {
		lines = append(lines, strings.NewReplacer("$name", name, "$n", fmt.Sprint(first+i)).Replace(format))
	}
	return lines
}

// The sRGB curve, from the values in a picture to linear light and back, for a
// GLSL vec3 named c.
const (
	toLinear = "mix(c / 12.92, pow((max(c, 0.0) + 0.055) / 1.055, vec3(2.4)), step(0.04045, c))"
	toSRGB   = "mix(c * 12.92, 1.055 * pow(max(c, 0.0), vec3(1.0 / 2.4)) - 0.055, step(0.0031308, c))"
)
