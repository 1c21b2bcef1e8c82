package nodetest

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"noiseloom/nodes"
	"noiseloom/render/internal/lab"
)

func truth(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

func flooredModulo(a, b float64) float64 { return a - b*math.Floor(a/b) }

func polynomialMin(a, b, k float64) float64 {
	if k <= 0 {
		return min(a, b)
	}
	h := clamp01(0.5 + 0.5*(b-a)/k)
	return lerp(b, a, h) - k*h*(1-h)
}

// mathOps gives NaN or infinity where there is no real answer.
var mathOps = map[string]func(a, b, c float64) float64{
	"add":          func(a, b, _ float64) float64 { return a + b },
	"subtract":     func(a, b, _ float64) float64 { return a - b },
	"multiply":     func(a, b, _ float64) float64 { return a * b },
	"divide":       func(a, b, _ float64) float64 { return a / b },
	"multiply_add": func(a, b, c float64) float64 { return a*b + c },
	"power":        func(a, b, _ float64) float64 { return math.Pow(a, b) },
	"modulo":       func(a, b, _ float64) float64 { return flooredModulo(a, b) },
	"min":          func(a, b, _ float64) float64 { return min(a, b) },
	"max":          func(a, b, _ float64) float64 { return max(a, b) },
	"atan2":        func(a, b, _ float64) float64 { return math.Atan2(a, b) },
	"step":         func(a, b, _ float64) float64 { return truth(a >= b) },
	"less_than":    func(a, b, _ float64) float64 { return truth(a < b) },
	"greater_than": func(a, b, _ float64) float64 { return truth(a > b) },
	"compare":      func(a, b, c float64) float64 { return truth(math.Abs(a-b) <= c) },
	"clamp":        func(a, b, c float64) float64 { return min(max(a, b), c) },
	"difference":   func(a, b, _ float64) float64 { return math.Abs(a - b) },
	"average":      func(a, b, _ float64) float64 { return (a + b) / 2 },
	"smooth_min":   polynomialMin,
	"smooth_max":   func(a, b, c float64) float64 { return -polynomialMin(-a, -b, c) },
	"snap":         func(a, b, _ float64) float64 { return math.Floor(a/b) * b },
	"wrap": func(a, b, c float64) float64 {
		if b == c {
			return b
		}
		return b + flooredModulo(a-b, c-b)
	},
	"ping_pong": func(a, b, _ float64) float64 { return math.Abs(b) * math.Acos(math.Cos(math.Pi*a/b)) / math.Pi },
	"smoothstep": func(a, b, c float64) float64 {
		if b == c {
			return truth(a >= b)
		}
		return curves["cubic"](clamp01((a - b) / (c - b)))
	},
}

var unaryOps = map[string]func(float64) float64{
	"abs": math.Abs, "floor": math.Floor, "ceil": math.Ceil, "truncate": math.Trunc, "fract": fract, "sqrt": math.Sqrt,
	"exp": math.Exp, "log": math.Log, "log2": math.Log2, "sin": math.Sin, "cos": math.Cos, "tan": math.Tan,
	"asin": math.Asin, "acos": math.Acos, "atan": math.Atan, "tanh": math.Tanh, "saturate": clamp01,
	"round":        func(a float64) float64 { return math.Floor(a + 0.5) },
	"sign":         func(a float64) float64 { return truth(a > 0) - truth(a < 0) },
	"negate":       func(a float64) float64 { return -a },
	"one_minus":    func(a float64) float64 { return 1 - a },
	"reciprocal":   func(a float64) float64 { return 1 / a },
	"square":       func(a float64) float64 { return a * a },
	"inverse_sqrt": func(a float64) float64 { return 1 / math.Sqrt(a) },
	"radians":      func(a float64) float64 { return a * math.Pi / 180 },
	"degrees":      func(a float64) float64 { return a * 180 / math.Pi },
}

func TestEveryMathOperation(t *testing.T) {
	l := lab.New(t)
	// Each axis runs from −2 to 1.5 in halves.
	grid := lab.Node("uv", "uv", "", "") + lab.Node("ab", "math", `"op": "multiply_add", "b": 4, "c": -2.25`, `"a": "uv"`) + lab.Node("s", "split", "", `"in": "ab"`)
	ops := nodes.Lookup("math").Input("op").ChoiceIDs()
	if len(ops) < 40 {
		t.Errorf("there are only %d operations", len(ops))
	}
	for _, op := range ops {
		formula := mathOps[op]
		if unary := unaryOps[op]; unary != nil {
			formula = func(a, _, _ float64) float64 { return unary(a) }
		} else if formula == nil {
			t.Fatalf("add a formula for %s", op)
		}
		for _, c := range []float64{0, 1} {
			got := l.Draw(lab.Graph(t, grid+lab.Node("n", "math", fmt.Sprintf(`"op": %q, "c": %v`, op, c), `"a": "s.x", "b": "s.y"`)), "n", 8)
			for i := range 64 {
				a, b := float64(i%8)/2-2, float64(i/8)/2-2
				want := formula(a, b, c)
				if math.IsNaN(want) || math.IsInf(want, 0) {
					want = 0
				}
				if x := got.Pixel(i%8, i/8)[0]; !(math.Abs(x-want) <= 2e-4*max(1, math.Abs(want))) {
					t.Errorf("%s(%v, %v, %v) = %v, want %v", op, a, b, c, x, want)
				}
			}
		}
	}
}

type rgb [3]float64

func (c rgb) lum() float64 { return 0.3*c[0] + 0.59*c[1] + 0.11*c[2] }
func (c rgb) sat() float64 { return slices.Max(c[:]) - slices.Min(c[:]) }

func (c rgb) each(f func(float64) float64) rgb { return rgb{f(c[0]), f(c[1]), f(c[2])} }

func (c rgb) setLum(l float64) rgb {
	d := l - c.lum()
	c = c.each(func(x float64) float64 { return x + d })
	least, most := slices.Min(c[:]), slices.Max(c[:])
	if least < 0 {
		c = c.each(func(x float64) float64 { return l + (x-l)*l/(l-least) })
	}
	if most > 1 {
		c = c.each(func(x float64) float64 { return l + (x-l)*(1-l)/(most-l) })
	}
	return c
}

func (c rgb) setSat(s float64) rgb {
	return c.each(func(x float64) float64 { return (x - slices.Min(c[:])) * s / c.sat() })
}

func either(condition bool, a, b float64) float64 { return lerp(b, a, truth(condition)) }
func screen(b, s float64) float64                 { return 1 - (1-b)*(1-s) }
func hardLight(b, s float64) float64              { return either(s <= 0.5, b*2*s, screen(b, 2*s-1)) }
func dodge(b, s float64) float64                  { return min(1, b/(1-s)) }
func burn(b, s float64) float64                   { return 1 - min(1, (1-b)/s) }

var separableModes = map[string]func(b, s float64) float64{
	"normal": func(_, s float64) float64 { return s }, "multiply": func(b, s float64) float64 { return b * s },
	"screen": screen, "overlay": func(b, s float64) float64 { return hardLight(s, b) }, "darken": math.Min, "lighten": math.Max,
	"color_dodge": dodge, "color_burn": burn, "hard_light": hardLight,
	"soft_light": func(b, s float64) float64 {
		return either(s <= 0.5, b-(1-2*s)*b*(1-b), b+(2*s-1)*(either(b <= 0.25, 16*b*b*b-12*b*b+4*b, math.Sqrt(b))-b))
	},
	"difference": func(b, s float64) float64 { return math.Abs(b - s) }, "exclusion": func(b, s float64) float64 { return b + s - 2*b*s },
	"add": func(b, s float64) float64 { return b + s }, "subtract": func(b, s float64) float64 { return b - s },
	"divide": func(b, s float64) float64 { return b / s }, "average": func(b, s float64) float64 { return (b + s) / 2 },
	"linear_burn":   func(b, s float64) float64 { return clamp01(b + s - 1) },
	"linear_light":  func(b, s float64) float64 { return clamp01(b + 2*(s-0.5)) },
	"vivid_light":   func(b, s float64) float64 { return either(s <= 0.5, burn(b, 2*s), dodge(b, 2*s-1)) },
	"pin_light":     func(b, s float64) float64 { return either(s <= 0.5, min(b, 2*s), max(b, 2*s-1)) },
	"hard_mix":      func(b, s float64) float64 { return truth(b+s >= 1) },
	"grain_extract": func(b, s float64) float64 { return b - s + 0.5 }, "grain_merge": func(b, s float64) float64 { return b + s - 0.5 },
}

func blended(mode string, b, s rgb) (rgb, bool) {
	if f := separableModes[mode]; f != nil {
		return rgb{f(b[0], s[0]), f(b[1], s[1]), f(b[2], s[2])}, true
	}
	darker, lighter := b, s
	if s.lum() < b.lum() {
		darker, lighter = s, b
	}
	c, known := map[string]rgb{
		"hue": s.setSat(b.sat()).setLum(b.lum()), "saturation": b.setSat(s.sat()).setLum(b.lum()),
		"color": s.setLum(b.lum()), "luminosity": b.setLum(s.lum()), "darker_color": darker, "lighter_color": lighter,
	}[mode]
	return c, known
}

func TestEveryBlendMode(t *testing.T) {
	c := newChecker(t)
	modes := nodes.Lookup("blend").Input("mode").ChoiceIDs()
	if len(modes) < 24 {
		t.Errorf("there are only %d modes", len(modes))
	}
	const under, over = 0.6, 0.8 * 0.9 * 0.5
	for _, mode := range modes {
		for _, pair := range [][2]rgb{{{0.9, 0.2, 0.45}, {0.3, 0.7, 0.15}}, {{0.05, 0.1, 0.3}, {0.85, 0.95, 0.1}}} {
			b, s := pair[0], pair[1]
			mixed, known := blended(mode, b, s)
			if !known {
				t.Fatalf("add a formula for %s", mode)
			}
			want := [4]float64{3: over + under*(1-over)}
			for i := range mixed {
				want[i] = (over*(1-under)*s[i] + over*under*mixed[i] + (1-over)*under*b[i]) / want[3]
			}
			c.same(lab.Node("n", "blend", fmt.Sprintf(`"mode": %q, "backdrop": [%v, %v, %v, 0.6], "source": [%v, %v, %v, 0.8], "opacity": 0.9, "mask": 0.5`,
				mode, b[0], b[1], b[2], s[0], s[1], s[2]), ""), "n", 1, 0, func(_, _ float64) [4]float64 { return want })
		}
	}
}
