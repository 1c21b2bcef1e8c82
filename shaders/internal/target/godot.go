package target

import (
	"fmt"
	"slices"
	"strings"

	"noiseloom/internal/glsl"
	"noiseloom/nodes/spec"
)

var godot = &Target{
	Name: "godot", Extension: ".gdshader", Materials: true, Lit: true, Textures: true, EightBit: true,
	dialect: glsl.Godot, topFirst: true, docComments: true, write: writeGodot,
	reserved: names(`[A-Z_]+_MATRIX|(NODE|CAMERA|VIEW|EYE|SSS|LIGHT|ALPHA|BONE|INSTANCE|RENDERER)_[A-Z_]+|VERTEX_ID|` +
		`(SPECULAR|DIFFUSE)_(LIGHT|AMOUNT)|AO_LIGHT_AFFECT|CLEARCOAT_ROUGHNESS|ANISOTROPY_FLOW|BENT_NORMAL_MAP|` +
		`PREMUL_ALPHA_FACTOR|CLIP_SPACE_FAR|IN_SHADOW_PASS|Z_CLIP_SCALE|CURRENT_RENDERER`),
}

// The Compatibility renderer wants sRGB, but takes it to linear light and back
// by two rough curves that lose up to 6/255 near black. The lift makes up for it.
const godotColor = `// A colour of the picture, as this renderer wants it.
vec3 %s(vec3 $c, bool $srgb) {
    if ($srgb) {
        // Compatibility darkens the deepest shades a little.
        return $c + min($c * 4.0, 0.027 * exp(-10.6 * $c));
    }
    return %s;
}`

const godotPicked = `// A colour parameter as it was picked, whatever the renderer made of it.
vec4 %s(vec4 $given, bool $srgb) {
    vec3 $c = $given.rgb;
    return $srgb ? $given : vec4(%s, $given.a);
}`

func writeGodot(s *wrapper) {
	s.begin("")
	s.w.Bind("u_time", "TIME")
	size := s.fixSize("const", "vec2")
	shown, picked, lift := s.w.Own("to_engine"), s.w.Own("from_engine"), s.w.Own("height_scale")
	for i, p := range s.module.Parameters {
		if p.Type == spec.Color {
			// Before 4.4 only vertex and fragment can read OUTPUT_IS_SRGB, so they convert the colour and hand it on.
			s.unit.Pass(p.Name)
			s.w.Bind(p.Name, picked+"("+s.uniforms[i]+", OUTPUT_IS_SRGB)")
		}
	}
	source := s.w.Source()
	// No local may share a name with a uniform.
	c, uv, color := s.w.Local("c"), s.w.Local("uv"), s.w.Local("color")
	locals := strings.NewReplacer("$c", c, "$given", s.w.Local("given"), "$srgb", s.w.Local("srgb"), "(c", "("+c, ", c)", ", "+c+")")

	kind := "An unlit"
	if s.module.Material {
		kind = "A lit"
	}
	s.header("Import these as Lossless, with Detect 3D and Fix Alpha Border off, and assign them under Shader Parameters:",
		kind+" 3D shader for Godot 4. Give a mesh a new ShaderMaterial, and load this file as its Shader.")
	s.section("shader_type spatial;")
	if !s.module.Material {
		s.line("render_mode unshaded;")
	}
	uniforms := append(s.eachParameter(godotUniform), s.eachSampler("uniform sampler2D $name : filter_nearest;", 0)...)
	height := s.output("height")
	if s.module.Material && height != nil {
		uniforms = append(uniforms, "// How far the height moves the vertices of a finely divided mesh.",
			"uniform float "+lift+" : hint_range(0.0, 1.0) = 0.0;")
	}
	s.section(uniforms...)
	s.section(size)
	if slices.ContainsFunc(s.module.Parameters, func(p Uniform) bool { return p.Type == spec.Color && s.unit.Uses(p.Name) }) {
		s.section(fmt.Sprintf(locals.Replace(godotPicked), picked, locals.Replace(toSRGB)))
	}
	s.section(source)
	main := &s.outputs[0]
	if s.module.Material {
		main = s.output("color")
	}
	if main != nil || s.output("emission") != nil {
		s.section(fmt.Sprintf(locals.Replace(godotColor), shown, locals.Replace(toLinear)))
	}

	const flipped = "vec2(UV.x, 1.0 - UV.y)"
	if s.module.Material && height != nil {
		s.section("void vertex() {", fmt.Sprintf("    VERTEX += NORMAL * (%s - 0.5) * %s;", s.call(height, flipped), lift), "}")
	}
	s.section("void fragment() {", "    vec2 "+uv+" = "+flipped+";")
	if main != nil {
		s.line("    vec4 %s = %s;\n    ALBEDO = %s(%[1]s.rgb, OUTPUT_IS_SRGB);", color, s.call(main, uv), shown)
		if !main.Opaque {
			s.line("    ALPHA = %s.a;", color)
		}
	}
	for _, role := range [][2]string{
		{"normal", "NORMAL_MAP = %s.rgb"}, {"roughness", "ROUGHNESS = %s"}, {"metallic", "METALLIC = %s"},
		{"ao", "AO = %s"}, {"emission", "EMISSION = " + shown + "(%s.rgb, OUTPUT_IS_SRGB)"},
	} {
		if e := s.output(role[0]); s.module.Material && e != nil {
			s.line("    "+role[1]+";", s.call(e, uv))
		}
	}
	s.line("}")
}

func godotUniform(p Uniform, name string) string {
	// Godot has no slider for a vector.
	hint, ends := "", glsl.Float(p.Slider.Min)+", "+glsl.Float(p.Slider.Max)
	switch {
	case p.Type == spec.Color:
		hint = " : source_color"
	case p.Type == spec.Float && p.Whole:
		hint = " : hint_range(" + ends + ", 1.0)"
	case p.Type == spec.Float:
		hint = " : hint_range(" + ends + ")"
	}
	return fmt.Sprintf("uniform %s %s%s = %s;", p.typeName("vec%d"), name, hint, p.literal("vec%d"))
}
