package target

import (
	"fmt"
	"slices"
	"strings"

	"noiseloom/internal/glsl"
	"noiseloom/internal/pbr"
	"noiseloom/nodes/spec"
)

var unity = &Target{
	Name: "unity", Extension: ".hlsl", Materials: true, Textures: true,
	dialect: glsl.HLSL, write: writeUnity,
	// Beside the arguments, these are the macros of Unity's shader library.
	reserved: names(`UV|Time|Out|(UNITY|SHADER|FLT|HALF|REAL|INV|TEXTURE2D|SAMPLE|SAMPLER)(_[A-Z0-9_]+)?|` +
		`((TWO|FOUR)_)?PI|PI_DIV_FOUR|LOG2_E|SQRT2|(U?INT)_MAX`),
}

const unityLinear = `// Unity's colours are linear light, unless the project is set to Gamma.
#if defined(SHADER_TARGET) && !defined(UNITY_COLORSPACE_GAMMA)
float4 %[1]s(float4 color) {
    float3 c = color.rgb;
    return float4(%[3]s, color.a);
}
float4 %[2]s(float4 color) {
    float3 c = color.rgb;
    return float4(%[4]s, color.a);
}
#else
float4 %[1]s(float4 color) { return color; }
float4 %[2]s(float4 color) { return color; }
#endif`

var inHLSL = strings.NewReplacer("mix(", "lerp(", "vec3(", "(float3)(")

// unityPort is an argument of the Custom Function.
type unityPort struct {
	// size ends the type's name: "", or from "2" to "4". For a texture it is the whole name.
	size, name, note string
	// about is a parameter's doc and range.
	about string
	out   bool
}

func (p unityPort) declare(precision string) string {
	switch {
	case p.out:
		precision = "out " + precision
	case len(p.size) > 1:
		precision = ""
	}
	return precision + p.size + " " + p.name
}

func writeUnity(s *wrapper) {
	name := glsl.Identifier(s.module.File)
	if glsl.Reserved(name + "_float") {
		name = "n_" + name
	}
	// A texture cannot be static, so it is handed from function to function.
	for _, t := range s.module.Samplers {
		s.unit.Pass(t.sampler())
	}
	s.begin(name + "_")
	entries := map[string]string{"float": s.w.Own("float"), "half": s.w.Own("half")}
	shown, picked, time := s.w.Own("to_engine"), s.w.Own("from_engine"), s.w.Own("seconds")
	s.w.Bind("u_time", time)

	// A Custom Function gets its values as arguments; statics take them on to the helpers.
	ports := []unityPort{{size: "2", name: "UV", note: "from a UV node"}, {name: "Time", note: "from a Time node"}}
	statics := []string{s.fixSize("static const", "float2"), "static float " + time + ";"}
	body := []string{time + " = Time;"}
	for i, p := range s.module.Parameters {
		static, value := s.w.Own(s.uniforms[i]), s.uniforms[i]
		s.w.Bind(p.Name, static)
		in := unityPort{size: strings.TrimPrefix(p.typeName("float%d"), "float"), name: value, note: "set to " + strings.Join(p.components(), ", ")}
		if p.Type == spec.Color {
			in.note, value = "from a Color node or property, "+in.note, picked+"("+value+")"
		}
		in.about = p.about()
		ports, body = append(ports, in), append(body, static+" = "+value+";")
		statics = append(statics, "static "+p.typeName("float%d")+" "+static+";")
	}
	for _, sampler := range s.samplers {
		ports = append(ports, unityPort{size: "Texture2D", name: sampler, note: "a Bare Texture 2D"})
	}
	source := s.w.Source()
	for i := range s.outputs {
		out, value := s.unityOutput(&s.outputs[i], shown)
		ports, body = append(ports, out), append(body, out.name+" = "+value+";")
	}

	usage := []string{"For Unity's Shader Graph. Add a Custom Function node, set its Type to File, its Source to this file and its Name to " +
		name + ". Give it these inputs and outputs, in this order:"}
	for _, p := range ports {
		usage = append(usage, strings.TrimSuffix("  "+p.declare("float")+": "+p.note, ": "))
		if p.about != "" {
			usage = append(usage, "      "+p.about)
		}
	}
	s.header("Import these with sRGB off, no compression, no mipmaps, Non-Power of 2 set to None and a Max Size that fits:", usage...)
	guard := "NOISELOOM_" + name + "_INCLUDED"
	s.section("//UNITY_SHADER_NO_UPGRADE", "#ifndef "+guard, "#define "+guard)
	s.section(statics...)
	if strings.Contains(strings.Join(body, ""), "_engine") {
		s.section(fmt.Sprintf(unityLinear, shown, picked, inHLSL.Replace(toLinear), inHLSL.Replace(toSRGB)))
	}
	s.section(source)
	for _, precision := range []string{"float", "half"} {
		var params []string
		for _, p := range ports {
			params = append(params, p.declare(precision))
		}
		s.section(fmt.Sprintf("void %s(%s) {", entries[precision], strings.Join(params, ", ")), "    "+strings.Join(body, "\n    "), "}")
	}
	s.section("#endif")
}

// unityOutput returns an output's port and value. Colours become Unity's; data stays as it is.
func (s *wrapper) unityOutput(e *EntryPoint, shown string) (unityPort, string) {
	out, value := unityPort{size: "4", name: "Out", out: true}, s.call(e, "UV")
	if s.module.Material {
		name := glsl.Identifier(e.Output)
		out.name = s.w.Global(strings.ToUpper(name[:1]) + name[1:])
	}
	lit := e.Output == "color" || e.Output == "emission"
	switch {
	case s.scalar(*e):
		out.size = ""
		if e.Output == "roughness" {
			out.note = "through One Minus to Smoothness"
		}
	case s.module.Material && e.Output == "normal":
		out.size, out.note, value = "3", "in tangent space", value+".rgb * 2.0 - 1.0"
	case s.module.Material && lit, e.Type >= spec.Vec3 && (lit || !slices.Contains(pbr.Names(), e.Output)):
		value = shown + "(" + value + ")"
	}
	return out, value
}
