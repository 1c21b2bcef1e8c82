package target

import (
	"fmt"

	"noiseloom/internal/glsl"
)

var (
	openGLNames = names("u_time|u_resolution|fragColor|NOISELOOM_UNIFORMS")

	desktop = &Target{
		Name: "glsl", Extension: ".frag", Textures: true,
		dialect: glsl.GLSL, reserved: openGLNames, write: writeDesktop,
	}
	embedded = &Target{
		Name: "glsl-es", Extension: ".frag", Textures: true, EightBit: true,
		dialect: glsl.GLSL, reserved: openGLNames, write: writeEmbedded,
	}
	shadertoy = &Target{
		Name: "shadertoy", Extension: ".glsl",
		dialect: glsl.GLSL, write: writeShadertoy,
		reserved: names(`mainImage|HW_PERFORMANCE|st_assert|shadertoy_out_color|` +
			`i(Resolution|Time|TimeDelta|Frame|FrameRate|Mouse|Date|SampleRate|Ch(annel)?([0-3]|Time|Resolution))`),
	}
)

const (
	openGLUse     = "Draw it over the whole viewport. Set u_resolution to the size in pixels and u_time to seconds."
	openGLBinding = "Bind these files, with the bottom row first and no colour conversion:"
)

// declarations returns the parameters with their defaults.
func (s *wrapper) declarations(qualifier string) []string {
	return s.eachParameter(func(p Uniform, name string) string {
		return fmt.Sprintf("%s %s %s = %s;", qualifier, p.typeName("vec%d"), name, p.literal("vec%d"))
	})
}

func bareUniform(p Uniform, name string) string {
	return fmt.Sprintf("uniform %s %s;", p.typeName("vec%d"), name)
}

func writeDesktop(s *wrapper) {
	s.begin("")
	s.line("#version 330 core")
	s.header(openGLBinding, "A fragment shader for OpenGL 3.3. "+openGLUse)
	s.section(s.declarations("uniform")...)
	s.openGLBody("uniform sampler2D $name;")
}

func writeEmbedded(s *wrapper) {
	s.begin("")
	s.line("#version 300 es")
	s.header(openGLBinding, "A fragment shader for WebGL 2 and OpenGL ES 3. "+openGLUse)
	s.section("precision highp float;", "precision highp int;")
	if len(s.module.Parameters) > 0 {
		s.section("// Define NOISELOOM_UNIFORMS after the first line to set these from your program.", "#ifdef NOISELOOM_UNIFORMS")
		for _, line := range append(append(s.eachParameter(bareUniform), "#else"), s.declarations("const")...) {
			s.line("%s", line)
		}
		s.line("#endif")
	}
	s.openGLBody("uniform highp sampler2D $name;")
}

func (s *wrapper) openGLBody(sampler string) {
	s.section(append([]string{"uniform vec2 u_resolution;", "uniform float u_time;"}, s.eachSampler(sampler, 0)...)...)
	s.section("out vec4 fragColor;")
	s.section(s.w.Source())
	s.section("void main() {", "    fragColor = "+s.call(&s.outputs[0], "gl_FragCoord.xy / u_resolution")+";", "}")
}

func writeShadertoy(s *wrapper) {
	s.begin("")
	s.w.Bind("u_time", "iTime")
	s.w.Bind("u_resolution", "iResolution.xy")
	s.header("", "Paste all of this into the Image tab of a new shader on Shadertoy.")
	s.section(s.declarations("const")...)
	s.section(s.w.Source())
	color, coord := s.w.Local("fragColor"), s.w.Local("fragCoord")
	s.section(fmt.Sprintf("void mainImage(out vec4 %s, in vec2 %s) {", color, coord),
		"    "+color+" = "+s.call(&s.outputs[0], coord+" / iResolution.xy")+";", "}")
}
