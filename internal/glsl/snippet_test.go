package glsl

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"
)

const testOutside = "uniform vec2 in_uv; uniform float in_a;\n"

func lower(code string) (Lowered, error) {
	return Lower(Snippet{Code: code, Outside: testOutside, Given: "vec2 uv = in_uv; float a = in_a;", Result: "vec3", Prefix: "own_",
		Neighbors: [2]string{"vec2 in_uv = in_uv + 1.0; float slope_sign = 1.0;", "float slope_sign = -1.0;"}})
}

// module puts a lowered snippet where the compiler would.
func (l Lowered) module() string { return testOutside + l.Helpers + "vec3 node() {\n" + l.Body + "}\n" }

// refusals marks the place of each fault with @.
var refusals = []struct{ code, want string }{
	{"@", "gives no result"},
	{"float x = 1.0;@", "gives no result"},
	{"float x = 1.0@\nreturn x;", `expected ";" before "return"`},
	{"float speed = a;\nreturn @sped;", `unknown name "sped" (did you mean "speed"?)`},
	{"@smothstep(0.0, 1.0, a)", `(did you mean "smoothstep"?)`},
	{"@flaot x = a; return x;", `unknown type "flaot" (did you mean "float"?)`},
	{"@mix(uv, vec3(a), a)", `"mix" does not take (vec2, vec3, float)`},
	{"uv @+ vec3(a)", `"+" does not work on vec2 and vec3`},
	{"a @% 2.0", "use mod(a, b)"},
	{"uv @< uv", "use lessThan"},
	{"uv.@z", `vec2 has no component "z"`},
	{"@vec3(uv)", "vec3 needs 3 components, not 2"},
	{"int i = @a; return i;", "expected int, not float"},
	{"if (@a) return 1; return 0;", "expected bool, not float"},
	{"const float k = 1.0; @k = 2.0; return k;", `"k" cannot be changed`},
	{"@uv.xx = uv; return uv;", "cannot repeat a component"},
	{"float x; float @x; return x;", "already declared"},
	{"@break;", "not inside a loop"},
	{"@a; return a;", "not used"},
	{"int(a) @/ 0", "divides by zero"},
	{"1 << @32", "0 to 31 bits"},
	{"@4294967296", "32 bits"},
	{"@1.2.3", "not a number"},
	{"/* é */ @é", "has no meaning"},
	{"a @/* open", "never closed"},
	{"float v[2]; return v[@2];", "outside 0 to 1"},
	{"float v[int(@a)]; return a;", "constant whole number"},
	{"float m[2]@[2]; return a;", "arrays of arrays are not supported"},
	{"switch (@a) { } a", "needs an int"},
	{"switch (1) { @a = 1.0; } a", `expected "case"`},
	{"switch (1) { case 1: @case 1: break; } a", "this case already"},
	{"switch (1) { case @a: break; } a", "constant whole number"},
	{"switch (1) { default: @continue; } a", "not inside a loop"},
	{"@double x; a", "double precision"},
	{"mat2x3 m; m @* m", "does not work on mat2x3 and mat2x3"},
	{"float v[2] = @{1.0}; a", "holds 2 values, not 1"},
	{"(a @+ 1.0)++", "only a variable"},
	{"#@error no\na", "stops itself"},
	{"varying vec3 normal; @normal", "from a vertex shader"},
	{"uniform vec2 @a; a", `"a" is a float here`},
	{"@texture(iChannel0, uv)", "no picture to read"},
	{"uniform mat2 turn; @turn * uv", "cannot be an input"},
	{"#@include \na", `"#include" is not supported`},
	{"#@if 1\na", "has no #endif"},
	{"#define F(x) x\n@F(1, 2)", "takes 1 arguments, not 2"},
	{"#define BAD vec2(1) + vec3(1)\n\n  @BAD", "does not work on vec2 and vec3"},
	{"float f(float x) { return @f(x); }\nf(a)", "recursion is not supported"},
	{"float f(float x);\n@f(a)", "never defined"},
	{"float @f(float x) { x = 1.0; }\nf(a)", "never returns"},
	{"float f();\nfloat x = @f(); float y = 1.0;\nfloat f() { return y; }\nx", "before it is declared"},
}

func TestRefusalsNameTheCauseAndThePlace(t *testing.T) {
	for _, c := range refusals {
		before, after, _ := strings.Cut(c.code, "@")
		line := 1 + strings.Count(before, "\n")
		column := 1 + len([]rune(before[strings.LastIndex(before, "\n")+1:]))
		_, err := lower(before + after)
		var got *Error
		if !errors.As(err, &got) || got.Line != line || got.Column != column || !strings.Contains(got.Message, c.want) {
			t.Errorf("%s\n got %v\nwant line %d, column %d: %s", c.code, err, line, column, c.want)
		}
	}
}

func doubling(first, next, last string, levels int) string {
	code := first
	for i := 1; i <= levels; i++ {
		code += fmt.Sprintf(next, i, i-1)
	}
	return code + fmt.Sprintf(last, levels)
}

func TestCodeThatWouldExplodeIsRefused(t *testing.T) {
	for _, c := range []struct{ code, want string }{
		{strings.Repeat("(", 30_000), "nested more than"},
		{strings.Repeat("{", 30_000), "nested more than"},
		{strings.Repeat("- ", 30_000), "nested more than"},
		{strings.Repeat("a=", 30_000), "nested more than"},
		{strings.Repeat("a+", 30_000) + "a", "nested more than"},
		{strings.Repeat("{ mat4 m[256]; }", 4000), "too large"},
		{strings.Repeat("a;", 40_000), "longer than the limit"},
		{doubling("#define M0 a\n", "#define M%d M%d+M%[2]d\n", "M%d", 30), "macros expand"},
		{doubling("float f0() { return 1.0; }", "float f%d() { return f%d() + f%[2]d(); }", "f%d()", 50), "too large"},
		{doubling("float f0() { return 1.0; }", "float f%d() { return f%d(); }", "f%d()", 500), "calls are nested"},
		{doubling("struct S0 { float x; };", "struct S%d { S%d x, y; };", "S%d s; a", 50), "at most 4096 values"},
	} {
		if _, err := lower(c.code); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.40s: got %v, want %q", c.code, err, c.want)
		}
	}
}

func TestOnlyLoopsThatMayRunLongAreBounded(t *testing.T) {
	for code, want := range map[string]bool{
		"for (int i = 0; i < 8; i++) a += a;":                              false,
		"const int N = 4; for (int i = N * 2; i >= -N; i -= 3) a += a;":    false,
		"for (float x = 1.0; x < 100.0 && a < 4.0; x *= 2.0) a += x;":      false,
		"for (int i = 0, j = 1; i < 8; i++, j++) a += a;":                  false,
		"for (int i = 0; i < 100; i++) for (int j = 0; j < 100; j++) a++;": false,
		"for (int i = 0; i < 200; i++) for (int j = 0; j < 200; j++) a++;": true,
		"for (int i = 0; i < 1000000000; i++) a++;":                        true,
		"for (int i = 0; i < int(a); i++) a++;":                            true,
		"for (int i = 0; i < 8; i--) a++;":                                 true,
		"for (int i = 0; i != 7; i += 2) a++;":                             true,
		"for (int i = 0; i < 8; i++) i = 0;":                               true,
		"for (uint i = 8u; i >= 0u; i--) a++;":                             true,
		"for (float x = 1e8; x < 2e8; x++) a++;":                           true,
		"void f(out int n) { n = 0; } for (int i = 0; i < 8; i++) f(i);":   true,
		"int i; void f() { i = 0; } for (i = 0; i < 8; i++) f();":          true,
		"for (;;) a++;":         true,
		"do a++; while (true);": true,
		"void f() { for (int j; j < 200; j++) a++; } for (int i; i < 200; i++) f();": true,
	} {
		l, err := lower(code + " return a;")
		if err != nil {
			t.Errorf("%s: %v", code, err)
		} else if got := strings.Contains(l.Body, "rounds_left"); got != want {
			t.Errorf("%s: bounded is %t, want %t", code, got, want)
		}
	}
}

func TestOnlyLoopsThatMustPassTheLimitAreSaidTo(t *testing.T) {
	const long = "for (int i = 0; i < 150; i++) for (int j = 0; j < 150; j++) "
	for code, want := range map[string]bool{
		long + "a++;": true, "while (true) a++;": true, long + "{ if (a > 1.) continue; a++; }": true,
		"float f() { for (int j; j < 200; j++) a++; return a; } for (int i; i < 200; i++) a += f();": true,
		"for (int i = 0; i < 16384; i++) a++;":                                                       false, "for (int i = 0; i < 16385; i++) a++;": true,
		long + "if (a++ > 9.) break;": false, "if (a > 0.) " + long + "a++;": false, "if (a > 0.) return a; " + long + "a++;": false,
		"for (int i = 0; i < 99999 && a < 9.; i++) a++;": false, "for (;;) if (a++ > 9.) return a;": false,
	} {
		if l, err := lower(code + " return a;"); err != nil || l.Overruns != want {
			t.Errorf("%s: got %t, %v", code, l.Overruns, err)
		}
	}
}

func TestNoComponentIsWrittenByAVariableIndex(t *testing.T) {
	l, err := lower("int i = int(a); mat2 m; void f(out float x) {} uv[i] = a; m[i].y = a; m[0][i]++; f(uv[i]); for (; i < 2; uv[i++] = 0.) {} m * uv")
	if err != nil || regexp.MustCompile(`(?m)^\s*\w+(\[\d\])?\[\D|f\(uv\[`).MatchString(l.Body) {
		t.Errorf("got %v\n%s", err, l.Body)
	}
	if _, err := Parse("void f(vec2 v, int i) { v[i] = 1.0; }"); err == nil {
		t.Error("a node's own code may do so")
	}
}

func TestWorkGrowsWithLoops(t *testing.T) {
	few, _ := lower("for (int i = 0; i < 10; i++) a = sin(a); return a;")
	many, _ := lower("for (int i = 0; i < 1000; i++) a = sin(a); return a;")
	if ratio := float64(many.Work) / float64(few.Work); ratio < 80 || ratio > 100 {
		t.Errorf("a hundred times the rounds take %.0f times the work", ratio)
	}
}

func TestLoweredCodeReadsAsItWasWritten(t *testing.T) {
	l, err := lower(`#define K 2
float gain = a;
// Twice, and then some.
float more(float x) { return x * K + gain; }
float more(vec2 p) { return more(p.x); }
float idle(float x) { return x; }

float half = more(uv); // Not a keyword here.
half`)
	const want = `// Twice, and then some.
float own_more(float x, float gain) {
    return x * 2.0 + gain;
}

float own_more_2(vec2 p, float gain) {
    return own_more(p.x, gain);
}
vec2 uv = in_uv;
float a = in_a;
float gain = a;

// Not a keyword here.
float half_2 = own_more_2(uv, gain);
return vec3(half_2);
`
	if got := l.Helpers + l.Body; err != nil || got != want {
		t.Errorf("got %v\n%s", err, got)
	}
}

func TestCommentsCannotEndEarly(t *testing.T) {
	got := Comment("a\n*/*/ `${x}` </script> \u2028 é \\")
	for _, sign := range []string{"\n", "*/", "/*", "`", "${", "</", "\u2028", "é", `\`} {
		if strings.Contains(got, sign) {
			t.Errorf("%q holds %q", got, sign)
		}
	}
}

// FuzzSnippet holds that any text is refused with its place, or else lowered to
// code that prints in every dialect and reads again as GLSL.
func FuzzSnippet(f *testing.F) {
	for _, c := range refusals {
		f.Add(strings.Replace(c.code, "@", "", 1))
	}
	f.Add("#if defined(A) || 2 > 1\n#define R(t) mat2(cos(t + vec4(0, 11, 33, 0)))\n#endif\nuv.yx *= R(a); uv")
	f.Add("struct S { vec2 p; int n; }; S s = S(uv, 3); S t; s = a > .5 ? s : t; do s.n %= 2; while (s.n > 1); s.p")
	f.Add("const int N = 2; float v[] = float[N](1, a); void f(inout vec2 p, float w[N]) { p *= w[int(a)]; } f(uv.yx, v); uv")
	f.Add("uvec2 h = uvec2(ivec2(uv)) >> 3 ^ 0xffu; for (int i, j; i < 3; i++, j--) { if (h == h) continue; else break; } -h")
	f.Add("float n; float g(inout float x) { return fwidth(x += n++); } for (int i; i++ < 3; a > 0. ? uv[i] = g(a), n : n--) if (dFdx(n) > 0.) continue; uv")
	f.Add("switch (int(a)) { case 1: float k = a; default: if (a > 1.) break; k++; discard; case 2: a = 0.; } a")
	f.Add("struct S { mat2x3 m; float v[2]; } s[2]; float[2] f() { return float[](a, 1. / 0.); } s[1].v = f(); s[int(a)].m[int(a)].xy += uv; s[0] == s[1] ? modf(a, s[0].v[1]) : a")
	f.Add("#define J(x, y) x##y\nuniform float k : hint_range(0, 1) = .5; out vec4 o; J(vec, 2)(k, inverse(mat4(outerProduct(uv, uv)))[1].x)")
	f.Fuzz(func(t *testing.T, code string) {
		_, _ = Parse(code)
		Examine(code)
		l, err := lower(code)
		if err != nil {
			if fault := new(*Error); !errors.As(err, fault) || (*fault).Line < 1 || (*fault).Column < 1 {
				t.Fatalf("a fault without a place: %v", err)
			}
			return
		}
		source := l.module()
		for range 2 {
			u, err := Parse(source)
			if err != nil {
				t.Fatalf("%v in\n%s", err, source)
			}
			for _, d := range []*Dialect{Godot, HLSL, WGSL, GLSL} {
				source = testOutside + NewWriter(u, d, Naming{}).Source()
			}
		}
	})
}
