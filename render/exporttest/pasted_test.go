package exporttest

import (
	"fmt"
	"image/color"
	"slices"
	"strings"
	"testing"

	"noiseloom/graph"
)

// A pasted shader is held to what the driver draws from the very same text.

const nativeShadertoy = `#version 410 core
#extension GL_ARB_shading_language_packing : enable
uniform vec3 iResolution;
uniform float iTime;
uniform vec4 iMouse;
#define iFrame int(iTime * 60.0)
#define iTimeDelta (1.0 / 60.0)
#define iDate vec4(2000.0, 0.0, 1.0, iTime)
%s
layout(location = 0) out vec4 native_result;
void main() { vec4 native_color = vec4(0.0); mainImage(native_color, gl_FragCoord.xy); native_result = vec4(native_color.rgb, 1.0); }`

// native returns a whole shader's picture, at a graph's size.
func native(t testing.TB, g *graph.Graph, code string) (picture, error) {
	size := []float64{float64(g.Width), float64(g.Height)}
	s := &shot{target: "glsl", Width: g.Width, Height: g.Height, source: fmt.Sprintf(nativeShadertoy, code), Uniforms: map[string][]float64{
		"iResolution": append(size, 1), "iTime": {testTime}, "u_resolution": size, "u_time": {testTime}, "resolution": size, "time": {testTime},
	}}
	if !strings.Contains(code, "mainImage") {
		s.source = code
	}
	drawOnDesktop(t, []*shot{s})
	return func(x, y int) color.NRGBA {
		p := s.pixels[4*(y*s.Width+x):]
		return color.NRGBA{p[0], p[1], p[2], 255}
	}, s.err
}

func pasted(code string) piece {
	n := &graph.Node{ID: "pasted", Type: "code", Params: map[string]graph.Value{"code": graph.Text(code), "inputs": graph.Text("")}}
	return piece{code, []*graph.Node{n}, graph.Wire{Node: n.ID}}
}

// toy returns a Shadertoy shader with some definitions, and statements that see U, the place from 0 to 1.
func toy(definitions, statements string) string {
	return definitions + "\nvoid mainImage(out vec4 O, in vec2 F) { vec2 U = F / iResolution.xy; O = vec4(0);\n" + statements + "\n}"
}

var wholeShaders = []string{
	// Names that the code round a shader has too.
	toy("vec2 uv, u_resolution, place; float color, time = .5; struct Place { float span; };", "uv = U.yx; u_resolution = U; place = U * U; color = Place(.25).span; O = vec4(uv.x * time, place.y, color + u_resolution.x * .5, 1);"),
	toy("#define uv .5\n#define color 3\nfloat pixel_step(float x) { return x * uv; } const float PI = 3.;", "float in_mouse = iMouse.x, discarded = .2, result = U.y, chosen = PI; O = vec4(pixel_step(U.x) + in_mouse, discarded * chosen, result, 1);"),
	toy("struct ray { float t; }; struct hit { ray ray; ray other; };", "hit h = hit(ray(U.x), ray(U.y)); { ray ray = h.ray; O.r = ray.t; } struct ray { vec2 d; } r = ray(U); O.gb = r.d * h.other.t;"),

	// Entry points and uniforms.
	"#ifdef GL_ES\nprecision mediump float;\n#endif\nuniform vec2 u_resolution;\nuniform vec2 u_mouse;\nuniform float u_time;\nuniform sampler2D u_unused;\n" +
		"void main (void) { vec2 _st = gl_FragCoord.xy / u_resolution.xy; gl_FragColor = vec4(_st + u_mouse / u_resolution, fract(u_time), 1.0); }",
	"#version 330 core\nuniform vec2 resolution, mouse; uniform float time; uniform vec3 tint = vec3(.2, .5, 1.); uniform int steps = 3; uniform bool on = true;\n" +
		"const float K = .25; uniform float _Gain = K * 2., result = .1; uniform mat2 turn = mat2(0, 1, 1, 0); layout(location = 0) out vec4 FragColor;\n" +
		"void main() { vec2 p = turn * gl_FragCoord.xy / resolution + mouse; FragColor = vec4(on ? tint * floor(p.x * float(steps)) * _Gain + result * time : vec3(0), 1); }",
	toy("", "O = vec4(U + iMouse.xy / iResolution.xy, float(iFrame) / 300. + iTimeDelta * 6. + iDate.w * .1 + iMouse.z, 1); O.x *= gl_FragCoord.y / F.y * iResolution.z;"),
	"#define mainImage(O, u) O = vec4(u / iResolution.xy, .5, 1)",

	// Changes inside expressions.
	toy("", "float a, b = (a = U.x) * .5, c; O.b = (c = U.y, c *= c, c); O.rg = vec2(a, b);"),
	toy("", "for (float i = 0., d; i++ < 4.; O += d = U.x * .1 * i / 4.) for (int k = 3; --k > 0 && O.g < .5; k > 1 ? O.g += .05 : O.b += .1 * U.y) if (U.y > .5) continue;"),
	toy("float seed; float next() { return seed = fract(seed * 3. + .17); }", "seed = U.x; O.r = U.y > .5 ? next() : .1; if (U.y > .25 && next() > .5) O.g = seed; O.b = vec2(next(), next()).x; while (next() < .8 && O.a++ < 5.) O.g += .05;"),
	toy("float g; void both(inout float x, inout float y) { x += .25; y = x + g; g = 0.; }", "g = U.x * .5; O.rg = U * .5; both(O.g, O.r); both(g, O.b); O.b *= g;"),
	toy("", "vec2 f = U * (.5 + dot(U = U.yx * .5, U)); float a = U.x; O = vec4(f, sin(a) + (a = .1) + a++ * .5, 1);"),
	toy("", "float w[4] = float[](0., 0., 0., 0.); int i = int(U.x * 2.); w[i++] += .5; w[++i] = U.y; vec2 p = U; ++p; p.x--; O = vec4(w[0] + w[2], w[1] + w[3], p.x * p.y * .5, 1);"),
	toy("void half_of(inout float x) { x *= .5; }", "int i = int(U.x * 3.); O = vec4(1); O[i] = U.y; O.zyx[i] *= .5; half_of(O[2 - i]); mat3 m = mat3(1); m[i] = vec3(.5); m[2 - i][i] = .2; m[i].yx *= U; O.rgb *= m * vec3(.6);"),

	// Derivatives.
	toy("", "float d = length(U - .5) - .3; O = vec4(smoothstep(0., fwidth(d), d), .5 + 40. * dFdx(d), .5 + 20. * dFdy(d), 1);"),
	toy("float line(float x) { return smoothstep(1.5, 0., abs(fract(x) - .5) / fwidth(x)); } void slope(vec2 p, out vec2 s) { s = dFdx(p) + dFdy(p); }",
		"for (int i = 1; i < 4; i++) O.r += line(U.x * U.y * float(i) * 2.) / 2.; float h = 0.; for (int i = 0; float(i) < U.x * 6.; i++) h += U.y; if (U.y > .3) h = 0.; O.g = fwidth(h) * 2.; vec2 s; slope(U * U, s); O.b = 20. * (s.x + s.y);"),

	// Statements and types.
	toy("", "switch (int(U.x * 6.)) { case 0: O.r = 1.; case 1: O.g = .5; break; default: O.b = .25; case 4: { if (U.y > .5) break; O.b += .5; } float k; case 2: case -1: k = .75; O.r = k; }"),
	toy("float pick(uint n) { switch (n) { case 0u: return .2; case 1u + 1u: return .6; } return 1.; }", "for (int i = 0; i < 4; i++) { switch (i + int(U.y * 2.)) { case 1: continue; case 2: for (;;) break; O.r += .3; break; } O.g += .2; } O.b = pick(uint(U.x * 4.));"),
	toy("struct S { float v; vec2 w[2]; }; const S T[] = S[](S(.25, vec2[](vec2(0), vec2(1, .5))), S(.75, vec2[2](vec2(.3), vec2(.6))));",
		"S s[2], none; s = T; s[1].w[0].y = U.y; int i = int(U.x * 2.); O = vec4(s[i].v, s[i].w[1 - i].y, s[i] == T[i] ? .5 : 1., 1);"),
	toy("const ivec2 N = ivec2(3, 1); float[N.x] three(float x) { return float[](x, x * x, .5); }", "float a[] = three(U.x), b[N.x * N.y] = U.y > .5 ? a : three(U.y); O = vec4(b[int(U.x * 3.)], float[](.1, .9)[int(U.y * 2.)], float(a == b) / float(b.length()), 1);"),
	toy("", "mat3x2 m = mat3x2(U, .1, .2, U.yx); mat2x3 t = transpose(m) * .5; t[1].z = .3; mat2 k = m * t - .1; O.rg = k * (m * vec3(.5, .2, .3)); O.b = (U * -m).z + outerProduct(U, vec3(1, 2, 3))[2].x * .3 + 1.;"),
	toy("", "mat4 m = mat4(mat2(2, U.x, U.y, 3)); m[3] = vec4(.1, .2, .3, 1); m[0].w = .2; O = inverse(m) * vec4(1); mat2 k = matrixCompMult(mat2(m), mat2(vec3(.2, U), 1)) / (1. + mat2(1)); O.b *= vec4(k).y + .5;"),
	toy("", "vec2 whole; O.rg = modf(U * 3., whole); int e; O.b = frexp(U.x * 9., e) * .5 + ldexp(.01, e) + whole.x * .1 * normalize(U.y - .3) + fma(U.x, .1, .0);"),
	toy("", "O.rg = abs(unpackHalf2x16(packHalf2x16(U * vec2(-300, 3e-5))) / vec2(300, 3e-5)); O.b = unpackSnorm2x16(packSnorm2x16(-U)).y * -.5 + unpackUnorm2x16(packUnorm2x16(U)).x * .25 + unpackUnorm4x8(packUnorm4x8(U.xyxy)).w * .25;"),

	// Constants that WGSL refuses, and macros.
	toy("const float FAR = 1. / 0.;", "vec2 n = normalize(vec2(0)); O = vec4(min(FAR, U.x), U.y > 2. ? n.x + sqrt(-1.) + (vec2(1) / vec2(0)).x : U.y, min(1e39, .5), 1);"),
	toy("#define JOIN(a, b) a##b\n#define TWICE(x) x * 2.\n#define AGAIN TWICE\n#define NONE()\n#define F (F * .5)\n#undef F\n#if 0\ndon't\n#endif", "#define U (U * .5)\nNONE() float JOIN(v, 1) = AGAIN(U.x); O = JOIN(vec, 4)(v1, TWICE(U.y), 0, 1);"),
}

// holdToNative expects each of some shaders to draw as it does by itself, in the PNG and in every target.
func holdToNative(t *testing.T, shaders []string) {
	b := newBatch(t)
	for list := range slices.Chunk(shaders, perMosaic) {
		var pieces []piece
		for _, code := range list {
			pieces = append(pieces, pasted(code))
		}
		g := mosaic(t, pieces)
		natives := make([]picture, len(list))
		for i, code := range list {
			var err error
			if natives[i], err = native(t, g, code); err != nil {
				t.Fatalf("%v in\n%s", err, code)
			}
		}
		want := func(x, y int) color.NRGBA { return natives[pieceAt(x, g.Height-1-y, len(list))](x, y) }
		b.everywhere(g, want, labelsOf(pieces)...)
		b.expectPNG(g, want, labelsOf(pieces)...)
	}
	b.run()
}

func TestAPastedShaderDrawsWhatItDoesByItself(t *testing.T) { holdToNative(t, wholeShaders) }

// No driver draws Godot's language by itself, so these have their pictures worked out by hand. Its v runs downward.
func TestAGodotShaderPastesWhole(t *testing.T) {
	b := newBatch(t)
	for code, want := range map[string]func(u, v float64) [3]float64{
		`shader_type canvas_item;
		render_mode unshaded, blend_mix;
		group_uniforms look;
		uniform vec3 tint : source_color = vec3(0.0, 0.0, 0.5);
		uniform float gain : hint_range(0.0, 2.0, 0.1) = 0.5;
		uniform int kind : hint_enum("One", "Two") = 1;
		uniform sampler2D mask : filter_linear, repeat_enable;
		varying flat float half_u;
		void vertex() { half_u = UV.x * gain; }
		void fragment() { COLOR = texture(TEXTURE, UV) * texture(mask, UV) * vec4(vec3(half_u, UV.y, dFdy(UV.y) * 16.0 * float(kind)) + tint, 1.0); }
		void light() { LIGHT = vec4(LIGHT_COLOR.rgb, 1.0); }`: func(u, v float64) [3]float64 { return [3]float64{u / 2, 1 - v, 0.75} },
		`shader_type spatial;
		void fragment() { if (UV.x > 0.5) { discard; } ALBEDO = vec3(UV, 0.0); EMISSION.b = TIME / 5.0; ROUGHNESS = 0.2; }`: func(u, v float64) [3]float64 {
			if u > 0.5 {
				return [3]float64{}
			}
			return [3]float64{u, 1 - v, testTime / 5}
		},
	} {
		g := mosaic(t, []piece{pasted(code)})
		painted := func(x, y int) color.NRGBA {
			return flat(want((float64(x)+0.5)/float64(g.Width), 1-(float64(y)+0.5)/float64(g.Height)))
		}
		b.everywhere(g, painted, code)
		b.expectPNG(g, painted, code)
	}
	b.run()
}
