package target

import (
	"fmt"
	"slices"
	"strings"

	"noiseloom/internal/glsl"
)

// These two take their uniforms in one buffer, and count pixels from the top.
var (
	hlsl = &Target{
		Name: "hlsl", Extension: ".hlsl", Textures: true,
		dialect: glsl.HLSL, reserved: names("u_time|u_resolution|Uniforms"), topFirst: true, write: writeHLSL,
	}
	wgsl = &Target{
		Name: "wgsl", Extension: ".wgsl", Textures: true, EightBit: true,
		dialect: glsl.WGSL, reserved: names("u_time|u_resolution|Uniforms|uniforms|vertex_main"), topFirst: true, write: writeWGSL,
	}
)

// contents lists the floats in the buffer. Fits says whether a language lets so many floats start at an index.
func (s *wrapper) contents(fits func(index, size int) bool) string {
	floats := []string{"width", "height", "seconds"}
	for _, p := range s.module.Parameters {
		for !fits(len(floats), p.Type.Size()) {
			floats = append(floats, "0.0")
		}
		floats = append(floats, p.components()...)
	}
	floats = append(floats, slices.Repeat([]string{"0.0"}, -len(floats)&3)...)
	return "  [" + strings.Join(floats, ", ") + "]"
}

// fitsHLSL lets a vector start anywhere, as long as it ends in the same row of four floats.
func fitsHLSL(index, size int) bool { return index%4+size <= 4 }

// fitsWGSL starts two floats at an even index, and more at a multiple of four.
func fitsWGSL(index, size int) bool { return index%[...]int{1: 1, 2: 2, 3: 4, 4: 4}[size] == 0 }

const (
	bufferUse     = "Its colours are sRGB already, so draw to a target that is not. Fill the buffer with these floats, which hold the parameters' defaults:"
	bufferBinding = "Bind these files, with the top row first and no colour conversion:"
)

func writeHLSL(s *wrapper) {
	s.begin("")
	s.header(bufferBinding, "A pixel shader for Direct3D 11 or later: compile main as ps_5_0, and draw it over the whole viewport. "+bufferUse, s.contents(fitsHLSL))
	fields := s.eachParameter(func(p Uniform, name string) string { return "    " + p.typeName("float%d") + " " + name + ";" })
	s.section(slices.Concat([]string{"cbuffer Uniforms : register(b0) {", "    float2 u_resolution;", "    float u_time;"}, fields, []string{"};"})...)
	s.section(s.eachSampler("Texture2D $name : register(t$n);", 0)...)
	s.section(s.w.Source())
	at := s.w.Local("position")
	s.section("float4 main(float4 "+at+" : SV_Position) : SV_Target {",
		"    return "+s.call(&s.outputs[0], fmt.Sprintf("float2(%s.x, u_resolution.y - %[1]s.y) / u_resolution", at))+";", "}")
}

const wgslStages = `// One triangle that covers the viewport.
@vertex
fn vertex_main(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(f32(index & 1u) * 4.0 - 1.0, f32(index >> 1u) * 4.0 - 1.0, 0.0, 1.0);
}

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let size = uniforms.u_resolution;
    return %s;
}`

func writeWGSL(s *wrapper) {
	s.begin("")
	for _, name := range []string{"u_time", "u_resolution"} {
		s.w.Bind(name, "uniforms."+name)
	}
	s.header(bufferBinding, "For WebGPU: make a pipeline from vertex_main and main, and draw 3 vertices. "+bufferUse, s.contents(fitsWGSL))
	fields := s.eachParameter(func(p Uniform, name string) string {
		s.w.Bind(p.Name, "uniforms."+name)
		return "    " + name + ": " + strings.Replace(p.typeName("vec%df"), "float", "f32", 1) + ","
	})
	s.section(slices.Concat([]string{"struct Uniforms {", "    u_resolution: vec2f,", "    u_time: f32,"}, fields, []string{"}"})...)
	s.section(append([]string{"@group(0) @binding(0) var<uniform> uniforms: Uniforms;"}, s.eachSampler("@group(0) @binding($n) var $name: texture_2d<f32>;", 1)...)...)
	s.section(s.w.Source())
	s.section(fmt.Sprintf(wgslStages, s.call(&s.outputs[0], "vec2f(position.x, size.y - position.y) / size")))
}
