package exporttest

import (
	"fmt"
	"image/color"
	"regexp"
	"strings"
	"testing"

	"noiseloom/graph"
	"noiseloom/shaders"
)

const tinted = `
	{"id": "n", "type": "number", "params": {"name": "strength", "value": 0.5}},
	{"id": "c", "type": "color", "params": {"name": "tint", "value": [0.2, 0.4, 0.8]}},
	{"id": "m", "type": "math", "params": {"op": "multiply"}, "inputs": {"a": "c", "b": "n"}},
	{"id": "result", "type": "output", "inputs": {"color": "m"}}`

func plain(rgb ...float64) picture {
	return func(int, int) color.NRGBA { return flat([3]float64(rgb)) }
}

func TestParametersStayAdjustable(t *testing.T) {
	b, g := newBatch(t), parse(t, tinted)
	b.everywhere(g, plain(0.1, 0.2, 0.4), "the defaults")
	for _, target := range drawn(shaders.Targets()...) {
		s := b.export(g, target, false)
		adjust(s, map[string][]float64{"strength": {0.75}, "tint": {0.8, 0.6, 0.4, 1}},
			"strength = 0.5", "strength = 0.75", ", 0.5", ", 0.75", "0.2, 0.4, 0.8", "0.8, 0.6, 0.4")
		b.expect(s, plain(0.6, 0.45, 0.3), "new values")
	}
	b.run()
}

func TestTimeComesFromTheEnginesClock(t *testing.T) {
	b := newBatch(t)
	g := mosaic(t, []piece{idiom{code: "time > 0.0"}.piece()})
	for _, target := range drawn("godot", "threejs") {
		s := b.export(g, target, false)
		s.Time = 0
		b.expect(s, plain(1, 1, 1), "the clock")
	}
	b.run()
}

// Engines that work in linear light must show the same colour. Halving 0.8 as
// sRGB gives 0.4, and these are 0.8 and 0.4 as linear light.
func TestColoursAreConvertedForLinearLight(t *testing.T) {
	const given, want = 0.603827, 0.132868
	b, g := newBatch(t), parse(t, strings.Replace(tinted, "0.2, 0.4, 0.8", "0.8, 0.8, 0.8", 1))
	linear := map[string][]float64{"tint": {given, given, given, 1}}

	unity := b.export(g, "unity", false)
	unity.source, unity.Uniforms = "#define SHADER_TARGET 45\n"+unity.source, linear
	b.expect(unity, plain(want, want, want), "a Linear project")

	three := b.export(g, "threejs", false)
	three.source += "material.defines.NOISELOOM_LINEAR = '';\n"
	b.expect(three, plain(want, want, want), "a composer")

	if !*inGodot {
		b.run()
		return
	}
	// A canvas_item shader hands its colour on untouched.
	in2D := strings.NewReplacer("spatial", "canvas_item", "ALBEDO = to_engine(color.rgb, OUTPUT_IS_SRGB)", "COLOR = color", "OUTPUT_IS_SRGB", "true")
	flat := b.export(g, "godot", false)
	flat.source = in2D.Replace(flat.source)
	b.expect(flat, plain(0.4, 0.4, 0.4), "the manual's steps for 2D")

	forward := b.export(g, "godot", false)
	forward.source = strings.NewReplacer("spatial", "canvas_item", "ALBEDO", "COLOR.rgb", "OUTPUT_IS_SRGB", "false").Replace(forward.source)
	forward.Uniforms = linear
	b.expect(forward, plain(want, want, want), "the branch for Forward+")
	b.run()
}

var hostileNames = []string{
	"main", "float", "1 sample", "größe", "*/", "a-b", "a+b", "a_b", "gl_Position", "__proto__", "_", "`${x}`\\", "new\nline",
	"u_time", "u_resolution", "uv", "c", "color", "place", "Place", "position", "size", "uniforms", "fragColor", "fragCoord", "vUv",
	"UV", "TIME", "Time", "Out", "PI", "E", "iTime", "fn", "target", "lerp", "half", "sin", "texture", "fragment", "color_at",
	"to_engine", "graph_size", "seconds", "roughness", "MODEL_MATRIX", "SHADER_NAME", "hint_range", "日本", strings.Repeat("long", 400),
}

// hostile sums parameters whose names, and nodes whose ids, are the hostile names.
func hostile(t *testing.T) (g *graph.Graph, sum float64) {
	g = parse(t, `{"id": "start", "type": "color", "params": {"name": "given", "value": [0, 0, 0]}}`)
	g.Name = "*/ `\n.loom"
	last := "start"
	for i, name := range hostileNames {
		value := float64(i+1) / 2000
		number := (&graph.Node{ID: fmt.Sprint("number ", i), Type: "number"}).With("name", graph.Text(name)).With("value", graph.Number(value))
		add := &graph.Node{ID: name, Type: "math", Label: name, Inputs: map[string]graph.Wire{"a": {Node: last}, "b": {Node: number.ID}}}
		g.Nodes, last, sum = append(g.Nodes, number, add), name, sum+value
	}
	return g.With(&graph.Node{ID: "result", Type: "output", Inputs: map[string]graph.Wire{"color": {Node: last}}}), sum
}

func TestAnyNameIsSafe(t *testing.T) {
	b := newBatch(t)
	g, sum := hostile(t)
	b.everywhere(g, plain(sum, sum, sum), "hostile names")
	for _, target := range drawn(materialTargets...) {
		b.expect(b.export(g, target, true), nil, "hostile names in a material")
	}
	b.run()
}

func TestAUniformHasItsExactNameWhereThatIsLegal(t *testing.T) {
	g, _ := hostile(t)
	for target, patterns := range map[string][]string{
		"glsl":    {"float target =", "float uv =", "float color =", "float TIME =", "float a_b =", "float lerp =", "float Place ="},
		"godot":   {"float target :", "float uv :", "float color :", "float a_b :", "float roughness : hint_range"},
		"threejs": {"  target: ", "  a_b: ", "float position;"},
		"unity":   {"float target,", "float a_b,", "float color,"},
		"hlsl":    {"float fn;", "float a_b;"},
		"wgsl":    {"  lerp: f32", "  a_b: f32", "  half: f32"},
	} {
		e, err := shaders.Export(g, shaders.ExportOptions{Target: target}, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, pattern := range patterns {
			// A comment with the artist's name would mean that another parameter took it.
			if line := regexp.MustCompile(pattern + ".*").FindString(e.Source); line == "" || strings.Contains(line, "//") {
				t.Errorf("%s: looked for %q, and found %q", target, pattern, line)
			}
		}
	}
}

func TestTwoUnityExportsShareAShader(t *testing.T) {
	b := newBatch(t)
	g := mosaic(t, []piece{idioms[0].piece(), idioms[1].piece()})
	other, s := b.export(g, "unity", false), b.export(parse(t, tinted), "unity", false)
	twin := b.export(g, "unity", false)
	s.source += portLine.ReplaceAllString(other.source+twin.source+s.source, "")
	b.expect(s, plain(0.1, 0.2, 0.4), "beside others, and included twice")
	b.run()
}
