package glsl

import "strings"

// standInSources holds the built-ins, or the forms of them, that some language lacks. Each is written for
// every size of $F, $I, $U and $B: a scalar or a vector of float, int, uint and bool.
var standInSources = map[string][]string{
	"modf":  {"$F whole_and_fraction($F x, out $F whole) { whole = trunc(x); return x - whole; }"},
	"fma":   {"$F multiply_add($F a, $F b, $F c) { return a * b + c; }"},
	"ldexp": {"$F with_exponent($F x, $I exponent) { return x * exp2($F(exponent)); }"},
	"frexp": {`$F without_exponent($F x, out $I exponent) {
		exponent = (((floatBitsToInt(x) >> 23) & 255) - 126) * $I(abs(sign(x)));
		return x * exp2($F(-exponent));
	}`},
	"mix": {
		"$I pick($I a, $I b, $B second) { return a + (b - a) * $I(second); }",
		"$U pick($U a, $U b, $B second) { return a + (b - a) * $U(second); }",
	},
	"normalize":   {"float unit(float x) { return sign(x); }"},
	"reflect":     {"float reflected(float i, float n) { return i - 2.0 * n * i * n; }"},
	"refract":     {"float refracted(float i, float n, float eta) { return refract(vec2(i, 0.0), vec2(n, 0.0), eta).x; }"},
	"faceforward": {"float facing(float n, float i, float reference) { return reference * i < 0.0 ? n : -n; }"},

	"packUnorm2x16":   {"uint pack_unorm(vec2 v) { uvec2 n = uvec2(round(clamp(v, 0.0, 1.0) * 65535.0)); return n.x | n.y << 16u; }"},
	"unpackUnorm2x16": {"vec2 unpack_unorm(uint n) { return vec2(n & 65535u, n >> 16u) / 65535.0; }"},
	"packSnorm2x16":   {"uint pack_snorm(vec2 v) { uvec2 n = uvec2(ivec2(round(clamp(v, -1.0, 1.0) * 32767.0))); return n.x & 65535u | n.y << 16u; }"},
	"unpackSnorm2x16": {"vec2 unpack_snorm(uint n) { return max(vec2(ivec2(n << 16u, n) >> 16) / 32767.0, -1.0); }"},
	"packUnorm4x8":    {"uint pack_bytes(vec4 v) { uvec4 n = uvec4(round(clamp(v, 0.0, 1.0) * 255.0)); return n.x | n.y << 8u | n.z << 16u | n.w << 24u; }"},
	"unpackUnorm4x8":  {"vec4 unpack_bytes(uint n) { return vec4(uvec4(n, n >> 8u, n >> 16u, n >> 24u) & 255u) / 255.0; }"},
	// A half has 5 bits of exponent, biased by 15, and 10 of fraction. Below 2^-14 its steps are even.
	"packHalf2x16": {`uint pack_halves(vec2 v) {
		vec2 size = min(abs(v), 65504.0);
		uvec2 normal = (floatBitsToUint(max(size, 6.1035156e-5)) - 0x37fff000u) >> 13u;
		uvec2 n = normal - 1024u + uvec2(round(min(size, 6.1035156e-5) * 16777216.0)) | floatBitsToUint(v) >> 16u & 32768u;
		return n.x | n.y << 16u;
	}`},
	"unpackHalf2x16": {`vec2 unpack_halves(uint bits) {
		uvec2 n = uvec2(bits, bits >> 16u);
		vec2 exponent = vec2(n >> 10u & 31u);
		return (1.0 - vec2(n >> 14u & 2u)) * (vec2(n & 1023u) + 1024.0 * sign(exponent)) * exp2(max(exponent, 1.0) - 25.0);
	}`},
}

// standIns returns the functions that stand in for a built-in in a snippet.
func (p *parser) standIns(name string) (functions []*function) {
	for _, source := range standInSources[name] {
		for size := 1; p.snippet && size <= 4 && (size == 1 || strings.Contains(source, "$")); size++ {
			t := floatType.sized(size)
			types := strings.NewReplacer("$F", t.String(), "$I", t.of(baseInt).String(), "$U", t.of(baseUint).String(), "$B", t.of(baseBool).String())
			functions = append(functions, p.helper("%s", types.Replace(source)))
		}
	}
	return functions
}
