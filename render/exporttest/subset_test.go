package exporttest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"noiseloom/shaders"
)

// operands holds, for each type, values for a first, second and third operand.
// In them k is 1: a constant in one run, and known only to the GPU in the other.
var operands = map[string][3]string{
	"float": {"0.3 * k", "0.7 * k", "0.55 * k"},
	"vec3":  {"vec3(0.3, 0.2, 0.4) * k", "vec3(0.7, 0.9, 0.6) * k", "vec3(0.55, 0.8, 0.45) * k"},
	"int":   {"int(13 * k)", "int(3 * k)", "int(5 * k)"},
	"ivec3": {"ivec3(13, 6, 9 * k)", "ivec3(3, 2, 4 * k)", "ivec3(5, 7, 6 * k)"},
	"uint":  {"uint(13 * k)", "uint(3 * k)", "uint(5 * k)"},
	"uvec3": {"uvec3(13, 6, 9 * k)", "uvec3(3, 2, 4 * k)", "uvec3(5, 7, 6 * k)"},
	"bool":  {"k > 0.", "k < 0.", "k > 0."},
	"bvec3": {"bvec3(k, 0, k)", "bvec3(0, k, k)", "bvec3(k, k, 0)"},
	"mat3":  {"mat3(1, 2, 0, 0, 1, 3, k, 0, 1)", "mat3(2, 4, 1, k, 1, 5, 2, 3, 1)", "mat3(k)"},
}

// forms lists the uses of every operator, conversion and built-in, on every
// mix of types. Most are not GLSL, which the checker is left to find.
func forms() (all []string) {
	operand := func(typ string, i int) string { return "(" + operands[typ][i] + ")" }
	types := []string{"float", "vec3", "int", "ivec3", "uint", "uvec3", "bool", "bvec3", "mat3"}
	total := func(format string, args ...any) { all = append(all, "sum += total("+fmt.Sprintf(format, args...)+");") }
	for _, a := range types {
		x, floats := operand(a, 0), a == "float" || a == "vec3" || a == "mat3"
		for name := range strings.FieldsSeq("- ! ~ abs sign any all not " + strings.Join(types, " ")) {
			total("%s(%s)", name, x)
		}
		for name := range strings.FieldsSeq(`radians degrees sin cos tan asin acos atan sinh cosh tanh asinh atanh exp log exp2 log2 sqrt
			inversesqrt floor ceil trunc round roundEven fract length normalize isnan isinf transpose inverse determinant`) {
			if floats {
				total("%s(%s)", name, x)
			}
		}
		all = append(all, fmt.Sprintf("{ %s v = %s; v++; --v; v++; sum += total(v); }", a, x))
		total("%s[int(k)]", x)
		total("%s.zx.y", x)
		total("k > 0. ? %s : %s", x, operand(a, 1))
		for _, b := range types {
			y := operand(b, 1)
			for op := range strings.FieldsSeq("+ - * / % & | ^ << >> < >= == != && || ^^") {
				total("%s %s %s", x, op, y)
				all = append(all, fmt.Sprintf("{ %s v = %s; v %s= %s; sum += total(v); }", a, x, op, y))
			}
			for name := range strings.FieldsSeq("min max lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual") {
				total("%s(%s, %s)", name, x, y)
			}
			total("clamp(%s, %s, %s)", x, y, operand(b, 2))
			if !floats || strings.ContainsAny(b[:1], "iu") {
				continue
			}
			for name := range strings.FieldsSeq("atan pow mod step distance dot cross reflect") {
				total("%s(%s, %s)", name, x, y)
			}
			for name := range strings.FieldsSeq("mix smoothstep refract faceforward") {
				total("%s(%s, %s, %s)", name, x, operand(a, 1), operand(b, 2))
			}
		}
	}
	return all
}

// summing returns code that runs statements, and shows their sum so that a small error in any is seen.
func summing(k string, statements ...string) piece {
	code := k + `
float total(float x) { return x - 8. * floor(x / 8. + .0123); }
float total(vec3 v) { return total(v.x) + total(v.y * 2.) + total(v.z * 3.); }
float total(int x) { return total(float(x & 255)); }
float total(uint x) { return total(int(x)); }
float total(bool x) { return float(x); }
float total(ivec3 v) { return total(vec3(v & 255)); }
float total(uvec3 v) { return total(ivec3(v)); }
float total(bvec3 v) { return total(vec3(v)); }
float total(mat3 m) { return total(m[0]) + total(m[1] * .5) + total(m[2] * .25); }
float sum;
` + strings.Join(statements, "\n") + "\n.5 + .5 * sin(sum * vec3(1, .31, .07))"
	p := idiom{code: code}.piece()
	p.label = strings.Join(statements, "\n")
	return p
}

func TestEveryFormOfTheSubsetIsTakenByEveryTarget(t *testing.T) {
	b := newBatch(t)
	for _, k := range []string{"float k = a * 4. + floor(uv.x * .5);", "const float k = 1.;"} {
		valid := slices.DeleteFunc(forms(), func(form string) bool {
			g := parse(t, `{"id": "result", "type": "output", "inputs": {"color": "idiom"}}`)
			return len(shaders.Check(g.With(summing(k, form).nodes[0]))) > 0
		})
		if len(valid) < 600 {
			t.Fatalf("only %d forms are valid", len(valid))
		}
		var pieces []piece
		for statements := range slices.Chunk(valid, 20) {
			pieces = append(pieces, summing(k, statements...))
		}
		for group := range slices.Chunk(pieces, perMosaic) {
			g := mosaic(t, group)
			g.Height = 2
			b.everywhere(g, b.png(g, ""), labelsOf(group)...)
		}
	}
	b.run()
}
