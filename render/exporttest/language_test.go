package exporttest

// idiom is code that people paste, with its value worked out by hand. In it
// a is 0.25, n is -7 and p is (0.5, 0.75), none of them a constant.
type idiom struct {
	code string
	want [3]float64
}

var idioms = []idiom{
	// Arithmetic on which the languages disagree.
	{"vec3(mod(n, 4.0), mod(vec2(n, 7), -4.0) + 4.0) / 4", [3]float64{0.25, 0.25, 0.75}},
	{"int i = int(n); return vec3(i % 4, i / 2, (ivec2(i) % 5).y) / -4.;", [3]float64{0.75, 0.75, 0.5}},
	{"uint h = uint(int(n)) * 0x40000001u; return vec3(h >> 28, h & 15u, -h & 0xFu) / 16.0;", [3]float64{3. / 16, 9. / 16, 7. / 16}},
	{"uvec3 h = uvec3(ivec3(n, 2, 3)); h ^= h >> 1; h <<= 1u; h = 6u & h | 1u; return vec3(h) / 8.;", [3]float64{3. / 8, 7. / 8, 5. / 8}},
	{"vec3(uint(-1) >> 30, (0x9e3779b9 * 2) & 3, ~int(n) >> 1 << 1) / 8", [3]float64{3. / 8, 2. / 8, 6. / 8}},
	{"vec3(floatBitsToUint(a) >> 23u, 64. * uintBitsToFloat(0x3f800000u), floatBitsToInt(n) < 0) / vec3(250, 128, 1)", [3]float64{0.5, 0.5, 1}},
	{"vec3(smoothstep(1., 0., a), clamp(a, .5, 1), step(a, p - .4).y)", [3]float64{0.84375, 0.5, 1}},
	{"vec3(atan(a, -a) / PI, fract(-a), sign(n) * -a * inversesqrt(a))", [3]float64{0.75, 0.75, 0.5}},
	{"vec3(sinh(asinh(a)), tanh(atanh(p.x)), cosh(acosh(1.5 + a)) - 1.)", [3]float64{0.25, 0.5, 0.75}},
	{"vec3(round(p.y), trunc(n / 2.) / -4., dot(a, 2.))", [3]float64{1, 0.75, 0.5}},
	{"vec3(isnan(a) || any(isinf(p)), p == vec2(.5, .75), all(not(greaterThan(p, vec2(.6)))) ^^ true)", [3]float64{0, 1, 1}},
	{"vec3(mix(p, vec2(a), lessThan(p, vec2(.6))), mix(a, 1., a < 0.))", [3]float64{0.25, 0.75, 0.25}},
	{"float f(bool x, bool y) { return x && !y ? .5 : x || y && x ? 1. : 0.; }\nvec3(f(a < p.x, a > p.y), - -a, 1 - (a - a) - a)", [3]float64{0.5, 0.25, 0.75}},
	{"vec3(a * 1e-7 * 1e7, (1234567.75 - 1234567.0 * (a * 4.)), 1. / (1. / a))", [3]float64{0.25, 0.75, 0.25}},

	// Matrices.
	{"mat2 m = mat2(0, 1, -1, 0); return vec3((m * p).y, (p * m).x, m[0][1] * a);", [3]float64{0.5, 0.75, 0.25}},
	{"#define R(t) mat2(cos((t) + vec4(0, 11, 33, 0)))\nvec3 v = vec3(p, a); v.zx *= R(a - a); return v;", [3]float64{0.499, 0.75, 0.252}},
	{"mat2 m = mat2(1, 0, a, 1); m *= mat2(2, 0, 0, 1); m = -m / -2.; return vec3(m[1], m[0].x);", [3]float64{0.125, 0.5, 1}},
	{"mat3 m = mat3(2); m[2] = vec3(a, 0, 1); return inverse(m) * vec3(1, 1, 1) * determinant(m) / 4.;", [3]float64{0.375, 0.5, 1}},
	{"const mat2 M = mat2(.5, .25, 0, 1) * 2.; mat2 k = a > 0. ? transpose(M) : M; return vec3(inverse(k) * k * p, k[1].x);", [3]float64{0.5, 0.75, 0.5}},

	// Functions, parameters and variables.
	{"float f(float x) { x *= 2; return x; } float f(vec2 v) { return v.y; } float f(int i) { return 1.; }\nvec3(f(a), f(p), f(2))", [3]float64{0.5, 0.75, 1}},
	{"void g(out float x) { x = .5; } void f(inout vec2 v, out float s) { g(s); v = v.yx; g(v.y); }\nvec3 c = vec3(a, 1, 0); float s; f(c.zx, s); c.y -= s; c", [3]float64{0.5, 0.5, 0.25}},
	{"float total; void add(float x) { total += x * a; } void twice() { add(1.); add(2.); }\ntwice(); vec3(total, a, 0)", [3]float64{0.75, 0.25, 0}},
	{"float late(float);\nfloat early(float x) { return late(x) * 2.; }\nfloat late(float x) { if (x > 0.) return x; }\nvec3(early(a), early(n), 1)", [3]float64{0.5, 0, 1}},
	{"struct Hit { float t; vec2 from; }; Hit nearer(Hit x, Hit y) { return x.t < y.t ? x : y; }\nHit h = nearer(Hit(1, p.yx), Hit(a, p)); h.from.yx = h.from; return vec3(h.t, h.from);", [3]float64{0.25, 0.75, 0.5}},
	{"float x = a; { float x = x * 2.; a = x; } float y, z; y = z = a + x; vec3(x, a, y)", [3]float64{0.25, 0.5, 0.75}},
	{"float fn = a, let = .5, lerp = 1., UV = 0., half = .25, distance = distance(p, p), gl_x = 0., _ = 0., a__b = 0., main = 0.;\nvec3(fn + UV + distance + gl_x, mix(let, lerp, half) + _ + a__b + main, half)", [3]float64{0.25, 0.625, 0.25}},
	{"const float K = sqrt(.25); const vec2 D = normalize(vec2(3, 4)); float f() { return K * D.x; }\nvec3(f(), D.t, K)", [3]float64{0.3, 0.8, 0.5}},

	// Arrays, loops and macros.
	{"const vec2 T[2] = vec2[2](vec2(.5), vec2(1, .25)); float w[] = float[](a, .5, .75); w[0] += a;\nreturn vec3(T[int(a * 4.)].y, w[int(n)], w[w.length() - 1]);", [3]float64{0.25, 0.5, 0.75}},
	{"void fill(out float w[3]) { for (int i = 0; i < 3; ++i) w[i] = a * float(i); }\nfloat w[3]; fill(w); vec3 c; for (int i = 0; i < 3; i++) c[i] = w[2 - i]; c", [3]float64{0.5, 0.25, 0}},
	{"int slot() { return int(a * 4.); } vec3 w[2]; w[slot()].zx += p; w[int(-n) % 2].y = a; w[1]", [3]float64{0.75, 0.25, 0.5}},
	{"float s = 0.; for (float i = 0., k = 1.; i < 4.; i++, k *= .5) { if (i == 1.) continue; s += k * a; } s", [3]float64{0.34375, 0.34375, 0.34375}},
	{"float s; for (int i = 0; float(i) < -n; i++) s += .125; int j; for (j = 2; bool(j); j--) s -= a; s", [3]float64{0.375, 0.375, 0.375}},
	{"int i = 0; do { i++; if (i < 3) continue; } while (i < int(n)); float x = a; while (x < .7) x += a; for (;;) break; vec3(i, x, 0)", [3]float64{1, 0.75, 0}},
	{"#define AA 2\n#ifdef GL_ES\nprecision mediump float;\n#endif\n#if AA > 2\nreturn 0;\n#elif defined AA && !defined(BB)\nreturn a * AA;\n#else\nreturn 1;\n#endif", [3]float64{0.5, 0.5, 0.5}},
	{"void mainImage(out vec4 o, in vec2 at) { o = vec4(at / iResolution.xy - uv + p, a, 0); }", [3]float64{0.5, 0.75, 0.25}},
}

// endless would hang a GPU. Its loops get 16,384 rounds between them, and the outer one takes the first.
var endless = idiom{
	"float count; void spin() { while (a > 0.) count++; }\nfor (;;) spin();\nreturn vec3(count == 16383., a, 0);", [3]float64{1, 0.25, 0},
}
