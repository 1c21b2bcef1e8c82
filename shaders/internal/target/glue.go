package target

import (
	"fmt"
	"strings"

	"noiseloom/internal/glsl"
	"noiseloom/internal/pbr"
	"noiseloom/nodes/spec"
)

// glue returns the module as whole GLSL, and the functions that the wrapper
// calls: one for each output, which takes a uv.
func (s *wrapper) glue() (source string, roots []string) {
	var b strings.Builder
	b.WriteString("uniform float u_time;\nuniform vec2 u_resolution;\n")
	for _, p := range s.module.Parameters {
		fmt.Fprintf(&b, "uniform %s %s;\n", p.typeName("vec%d"), p.Name)
	}
	for _, t := range s.module.Samplers {
		fmt.Fprintf(&b, "uniform sampler2D %s;\nvec4 %s_texel(ivec2 xy) {\n%s\n}\n", t.sampler(), t.Name, s.texel(t))
	}
	b.WriteString(s.module.Source)

	used := map[string]bool{}
	for word := range strings.FieldsFuncSeq(b.String(), func(r rune) bool { return r < '0' || r > '9' && r < 'A' }) {
		used[word] = true
	}
	define := func(e EntryPoint, result, body string) {
		name := glsl.Identifier(e.Output) + "_at"
		for n := 2; used[name] || glsl.Reserved(name); n++ {
			name = fmt.Sprintf("n_%s_at_%d", glsl.Identifier(e.Output), n)
		}
		fmt.Fprintf(&b, "\n%s %s(vec2 uv) {\n%s\n}\n", result, name, body)
		e.Function, used[name] = name, true
		s.outputs, roots = append(s.outputs, e), append(roots, name)
	}
	const place = "Place(uv, 1.0, 1.0 / min(u_resolution.x, u_resolution.y), min(u_resolution.yx / u_resolution, 1.0), 0.0)"
	for _, e := range s.module.Entries {
		value := e.Function + "(" + place + ")"
		switch {
		case !s.scalar(e):
			define(e, "vec4", "return "+value+";")
		case e.Type == spec.Color:
			define(e, "float", "return dot("+value+".rgb, vec3(0.2126, 0.7152, 0.0722));")
		default:
			define(e, "float", "return "+value+".r;")
		}
	}
	if height := s.output("height"); s.module.Material && height != nil && s.output("normal") == nil {
		define(EntryPoint{Output: "normal", Type: spec.Vec3, Opaque: true}, "vec4", fmt.Sprintf(slopeNormal, height.Function))
	}
	return b.String(), roots
}

const slopeNormal = `// The graph has no normal, so the height's slope gives one.
vec2 reach = 1.0 / u_resolution;
float middle = %s(uv);
vec2 fall = middle - vec2(%[1]s(uv + vec2(reach.x, 0.0)), %[1]s(uv + vec2(0.0, reach.y)));
return vec4(normalize(vec3(fall * 0.02 / reach, 1.0)) * 0.5 + 0.5, 1.0);`

// scalar reports whether an output is handed on as a float.
func (s *wrapper) scalar(e EntryPoint) bool {
	if m, isMap := pbr.Find(e.Output); isMap {
		return s.module.Material && m.Scalar
	}
	return s.module.Material && e.Type == spec.Float
}

// sampler returns a name that nothing in a module has, as GLSL reserves double underscores.
func (t Sampler) sampler() string { return t.Name + "__sampler" }

func (s *wrapper) texel(t Sampler) string {
	fetch := func(half int) string {
		at := fmt.Sprintf("xy + ivec2(0, %d)", (1-half)*t.Height)
		if s.target.topFirst {
			at = fmt.Sprintf("ivec2(xy.x, %d - xy.y)", (half+1)*t.Height-1)
		} else if half == 1 || !t.Split {
			at = "xy"
		}
		return "texelFetch(" + t.sampler() + ", " + at + ", 0)"
	}
	if !t.Split {
		return "return " + fetch(0) + ";"
	}
	return "// The file's lower half holds the bits that an 8-bit loader would lose.\n" +
		"return " + fetch(0) + " + vec4(" + fetch(1) + ".rgb / 255.0, 0.0);"
}
