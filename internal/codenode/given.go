package codenode

import (
	"fmt"
	"slices"
	"strings"

	"noiseloom/internal/glsl"
	"noiseloom/nodes/spec"
)

// LookupSuffix ends the name of the function through which code reads an input at any place.
const LookupSuffix = "_at"

// outside declares what the shader round an artist's code provides. The function is the node library's.
const outside = `struct Place { vec2 uv; float span; float pixel; vec2 sides; float skew; };
uniform Place place; uniform float u_time; uniform vec2 u_resolution;
vec2 pixel_step(Place place, vec2 pixels) { return pixels; }
`

// neighbor is the other pixel, along an axis, of the pair that a GPU would take a derivative over. The odd
// fraction keeps a zoom by a whole number from landing on the border between two pairs.
const neighbor = `float toward = 1.0 - 2.0 * mod(floor(place.uv.%[1]s * u_resolution.%[1]s + 0.2371), 2.0);
float slope_sign = %[3]stoward;
Place place = Place(place.uv + pixel_step(place, %[2]s), place.span, place.pixel, place.sides, place.skew);`

// everywhere holds what any code sees unasked: our own names, Shadertoy's and OpenGL's. A picture has 60 frames a second.
var everywhere = []binding{
	{"const float", "PI", "3.14159265"},
	{"const float", "TAU", "6.28318531"},
	{"vec2", "uv", "place.uv"},
	{"float", "pixel", "place.pixel"},
	{"float", "time", "u_time"},
	{"float", "iTime", "u_time"},
	{"float", "iGlobalTime", "u_time"},
	{"vec3", "iResolution", "vec3(u_resolution, 1.0)"},
	{"int", "iFrame", "int(floor(u_time * 60.0 + 0.001))"},
	{"float", "iTimeDelta", "1.0 / 60.0"},
	{"float", "iFrameRate", "60.0"},
	{"vec4", "iDate", "vec4(2000.0, 0.0, 1.0, u_time)"},
	{"float", "iSampleRate", "44100.0"},
	{"float[4]", "iChannelTime", "{u_time, u_time, u_time, u_time}"},
	{"vec3[4]", "iChannelResolution", "{vec3(u_resolution, 1.0), vec3(u_resolution, 1.0), vec3(u_resolution, 1.0), vec3(u_resolution, 1.0)}"},
	{"const int", "HW_PERFORMANCE", "0"},
	{"vec4", "gl_FragCoord", "vec4(place.uv * u_resolution, 0.5, 1.0)"},
	{"vec4", "gl_FragColor", "vec4(0.0)"},
	{"vec4[1]", "gl_FragData", "{vec4(0.0)}"},
}

// mouseNames are the uniforms that hold the mouse in pixels.
var mouseNames = []string{"iMouse", "u_mouse", "uMouse"}

// aliases holds the other names under which shaders declare some of those as uniforms.
var aliases = map[string]string{
	"u_time": "time", "uTime": "time", "u_resolution": "iResolution", "uResolution": "iResolution", "resolution": "iResolution",
	"u_frame": "iFrame", "u_delta": "iTimeDelta", "u_date": "iDate",
}

func provided(name string) (b binding, is bool) {
	if other, aliased := aliases[name]; aliased {
		name = other
	}
	i := slices.IndexFunc(everywhere, func(b binding) bool { return b.name == name })
	return everywhere[max(i, 0)], i >= 0
}

// provides reports whether a uniform is one of those, and so no input. One with a plain name and a first value is the artist's own.
func (r *reading) provides(x glsl.External) bool {
	_, is := provided(x.Name)
	plain := x.Name == strings.ToLower(x.Name) && !strings.HasPrefix(x.Name, "u_")
	return (is || slices.Contains(mouseNames, x.Name)) && (!plain || x.Default == nil && !r.godot)
}

// snippet returns all of a glsl.Snippet that follows from the reading. The varying inputs are read through lookups.
func (r *reading) snippet(varying []string) glsl.Snippet {
	s := glsl.Snippet{Outside: outside}
	var values []binding
	var functions strings.Builder
	for i, in := range r.inputs {
		b, lookup := r.bindings[i], in.Var+LookupSuffix
		switch {
		case in.Sampled:
			s.Outside += fmt.Sprintf("vec4 %s(Place at) { return vec4(0.0); }\n", lookup)
			fmt.Fprintf(&functions, samplerFunctions, b.name, lookup, map[bool]string{false: "p", true: "vec2(p.x, 1.0 - p.y)"}[r.godot])
			s.Samplers = append(s.Samplers, b.name)
			continue
		case slices.Contains(varying, in.ID):
			s.Outside += fmt.Sprintf("%s %s(Place at) { return %[1]s(0.0); }\n", in.Type.GLSL(), lookup)
			b.value = strings.ReplaceAll(b.value, "$", lookup+"(place)")
		default:
			s.Outside += fmt.Sprintf("uniform %s %s;\n", map[bool]string{false: in.Type.GLSL(), true: "bool"}[in.Kind == spec.KindToggle], in.Var)
			b.value = strings.ReplaceAll(b.value, "$", in.Var)
		}
		values = append(values, b)
	}
	// The inputs come late, and u_resolution last, since their names may hide those that the others are made from.
	unasked, last := r.unasked()
	s.Given = functions.String() + r.textureFunctions(s.Samplers) + declarations(slices.Concat(unasked, values, last))
	if r.derives {
		down := map[bool]string{true: "-"}[r.godot]
		s.Neighbors = [2]string{fmt.Sprintf(neighbor, "x", "vec2(toward, 0.0)", ""), fmt.Sprintf(neighbor, "y", "vec2(0.0, toward)", down)}
	}
	r.chooseEntry(&s)
	return s
}

func declarations(list []binding) (text string) {
	for _, b := range list {
		text += fmt.Sprintf("%s %s = %s;\n", b.typ, b.name, b.value)
	}
	return text
}

// unasked returns the variables that are no inputs: those that come before the inputs, and those that come after.
func (r *reading) unasked() (before, after []binding) {
	before = slices.Clone(everywhere)
	if r.godot {
		before = append(before, godotGiven...)
	}
	if r.mouse != "" {
		pixels := r.mouse + " * u_resolution"
		for _, name := range mouseNames {
			after = append(after, binding{"vec4", name, fmt.Sprintf("vec4(%s, %[1]s)", pixels)})
		}
	}
	for _, x := range r.Externals {
		b, needed := r.valueOf(x, after)
		if !needed {
			continue
		}
		isIt := func(other binding) bool { return other.name == b.name }
		before, after = slices.DeleteFunc(before, isIt), slices.DeleteFunc(after, isIt)
		if after = append(after, b); len(after) > 1 && after[len(after)-2].name == "u_resolution" {
			slices.Reverse(after[len(after)-2:])
		}
	}
	isInput := func(b binding) bool { return r.binds(b.name) }
	return slices.DeleteFunc(before, isInput), slices.DeleteFunc(after, isInput)
}

// valueOf returns the variable for an External that is no input, in the type that it is declared with, unless it needs none or can have none.
func (r *reading) valueOf(x glsl.External, mice []binding) (b binding, needed bool) {
	b, is := provided(x.Name)
	if i := slices.IndexFunc(mice, func(b binding) bool { return b.name == x.Name }); i >= 0 {
		b, is = mice[i], true
	}
	isNumber, name := numberType.MatchString(x.Type), strings.ToLower(x.Name)
	switch {
	case x.Output || r.binds(x.Name):
	case x.Uniform && is && isNumber:
		// The shader round the code has these two already.
		inPlace := x.Name == "u_time" && x.Type == "float" || x.Name == "u_resolution" && x.Type == "vec2"
		return binding{x.Type, x.Name, x.Type + "(" + b.value + ")"}, !inPlace && (b.name != x.Name || strings.TrimPrefix(b.typ, "const ") != x.Type)
	case x.Uniform:
	case r.godot && (isNumber || x.Type == "bool" || strings.HasPrefix(x.Type, "mat")) && !strings.Contains(x.Type, "["):
		return binding{x.Type, x.Name, x.Type + "(0)"}, true
	case x.Type == "vec2":
		return binding{x.Type, x.Name, "place.uv"}, true
	case isNumber && strings.Contains(name, "color"):
		return binding{x.Type, x.Name, x.Type + "(1)"}, true
	case (x.Type == "vec3" || x.Type == "vec4") && (strings.Contains(name, "texcoord") || strings.HasSuffix(name, "uv")):
		return binding{x.Type, x.Name, x.Type + "(vec4(place.uv, 0.0, 1.0))"}, true
	}
	return b, false
}

// chooseEntry says how the code is run, if it is a whole shader.
func (r *reading) chooseEntry(s *glsl.Snippet) {
	hasOutput := r.Mentions["gl_FragColor"] || slices.ContainsFunc(r.Externals, func(x glsl.External) bool { return x.Output })
	switch {
	case r.godot:
		r.chooseGodotEntry(s)
	case r.Voids["main"] && r.Mentions["gl_FragData"]:
		s.EntryPoint, s.Entry = "main", "main(); return gl_FragData[0];"
	case r.Voids["main"] && hasOutput:
		s.EntryPoint, s.Entry, s.Output = "main", "main(); return gl_FragColor;", "gl_FragColor"
	default:
		// Shadertoy ignores the alpha.
		s.EntryPoint, s.Entry = "mainImage", "vec4 color; mainImage(color, uv * u_resolution.xy); return color.rgb;"
	}
}

// samplerFunctions is how code reads a sampler, given its name, its lookup's, and the place for a p. A level of detail is ignored.
const samplerFunctions = `vec4 %[1]s(vec2 p) { return %[2]s(Place(%[3]s, place.span, place.pixel, place.sides, place.skew)); }
vec4 %[1]s(vec2 p, float level) { return %[1]s(p); }
`

// textureFunctions returns GLSL's own ways to read some samplers, for code that may hand them round. A picture has the size of the result.
func (r *reading) textureFunctions(samplers []string) string {
	if len(samplers) == 0 && !r.Mentions["sampler2D"] {
		return ""
	}
	var variables, choices string
	for i, name := range samplers {
		variables += fmt.Sprintf("sampler2D %s = sampler2D(%d);\n", name, i)
		choices += fmt.Sprintf("if (gl_picture.index == %d) { return %s(gl_p); }\n", i, name)
	}
	return "vec4 texture(sampler2D gl_picture, vec2 gl_p) {\n" + choices + `return vec4(0.0); }
vec4 texture(sampler2D s, vec2 p, float bias) { return texture(s, p); }
vec4 texture2D(sampler2D s, vec2 p) { return texture(s, p); }
vec4 texture2D(sampler2D s, vec2 p, float bias) { return texture(s, p); }
vec4 textureLod(sampler2D s, vec2 p, float level) { return texture(s, p); }
vec4 textureGrad(sampler2D s, vec2 p, vec2 across, vec2 up) { return texture(s, p); }
vec4 texelFetch(sampler2D s, ivec2 at, int level) { return texture(s, (vec2(at) + 0.5) / u_resolution); }
ivec2 textureSize(sampler2D s, int level) { return ivec2(u_resolution); }
` + variables
}
