package shaders_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"noiseloom/assets"
	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/shaders"
)

var (
	comment  = regexp.MustCompile(`//.*|/\*.*\*/`)
	function = regexp.MustCompile(`(?ms)^\w+ (\w+)\(([^\n]*)\) \{$(.*?)^\}$`)
	global   = regexp.MustCompile(`(?m)^(?:const|uniform) \w+ (\w+)`)
	local    = regexp.MustCompile(`\b\w+ (\w+)(?:\[\d+\])?(?: =|,|$)`)
	call     = regexp.MustCompile(`(\w+)\(`)
	typeName = regexp.MustCompile(`^(bool|u?int|float|[biu]?vec[234]|mat[234])$`)
	// stageName matches the built-ins, which are in capitals, that only vertex and fragment have.
	stageName = regexp.MustCompile(`\b(OUTPUT_IS_SRGB|UV|VERTEX|NORMAL|FRAGCOORD|ALBEDO|ALPHA)\b`)
)

// refusedByGodot40 holds what the parser of Godot 4.0 refuses or misreads, wherever it stands.
var refusedByGodot40 = map[string]*regexp.Regexp{
	"a hexadecimal uint":                   regexp.MustCompile(`(?i)\b0x[0-9a-f]+u`),
	"an operator that it lacks":            regexp.MustCompile(`\^\^`),
	"a name that it shortens":              regexp.MustCompile(`\w*dus_\w*`),
	"an array of arrays":                   regexp.MustCompile(`(?m)^\s*(const )?\w+ \w+\[\d+\]\[`),
	"a length that is not a number":        regexp.MustCompile(`(?m)^\s*(const )?(bool|u?int|float|[biu]?vec\d|mat\d) \w+\[\d*[^\d\]]`),
	"a matrix type that it lacks":          regexp.MustCompile(`\bmat\dx\d`),
	"a global variable":                    regexp.MustCompile(`(?m)^(bool|u?int|float|[biu]?vec\d|mat\d) \w+(\[\d+\])?( =|;)`),
	"a for that starts with no variable":   regexp.MustCompile(`for \([\w.]+( [-+*/]?=|\()`),
	"a for whose condition is no operator": regexp.MustCompile(`for \([^;]*; ([\w.]+|(bool|u?int|float|[biu]?vec\d)\(.*);`),
}

// godot40Faults returns what Godot 4.0 would refuse in a shader. The rules are those of its
// servers/rendering/shader_language.cpp and shader_types.cpp.
func godot40Faults(source string) (faults []string) {
	source = comment.ReplaceAllString(source, "")
	fault := func(what, where string) {
		if where != "" {
			faults = append(faults, what+": "+where)
		}
	}
	for what, pattern := range refusedByGodot40 {
		fault(what, pattern.FindString(source))
	}
	globals, functions := map[string]bool{}, map[string]bool{}
	for _, m := range global.FindAllStringSubmatch(source, -1) {
		globals[m[1]] = true
	}
	for line := range strings.Lines(source) {
		for _, m := range call.FindAllStringSubmatch(line, -1) {
			if strings.HasPrefix(line, "const ") && !typeName.MatchString(m[1]) {
				fault("a call outside a function", line)
			}
		}
	}
	for _, m := range function.FindAllStringSubmatch(source, -1) {
		name, parameters, body := m[1], m[2], m[3]
		if functions[name] {
			fault("an overload", name)
		}
		functions[name] = true
		if name != "vertex" && name != "fragment" {
			fault("a stage's built-in inside "+name, stageName.FindString(body))
		} else if strings.Contains(body, "return") {
			fault("a return from a stage", name)
		}
		for _, v := range local.FindAllStringSubmatch(parameters+",\n"+body, -1) {
			if globals[v[1]] && !strings.HasPrefix(v[0], "return ") {
				fault("a local that hides a global", v[0])
			}
		}
	}
	if !functions["fragment"] {
		fault("a function is missing", "fragment")
	}
	return faults
}

func TestTheRulesOfGodot40CatchWhatBreaksThem(t *testing.T) {
	const stage = "\nvoid fragment() {\n    ALBEDO = vec3(UV, 0.0);\n}\n"
	if faults := godot40Faults("const vec2 K = vec2(1.0); // 0xffu" + stage); len(faults) > 0 {
		t.Errorf("a sound shader has %q", faults)
	}
	for _, source := range []string{
		"const uint K = 0xFFu;", "const bool K = true ^^ false;", "const float modus_2 = 1.0;", "const float K = sqrt(2.0);",
		"float total = 0.0;", "const float K[2][2];", "const float K[1 + 1];", "uniform mat2x3 m;",
		"bool f() {\n    return OUTPUT_IS_SRGB;\n}", "void vertex() {\n    return;\n}",
		"void f(int a) {\n}\nvoid f(float a) {\n}",
		"uniform float size;\nvoid f(float size) {\n}", "const int n = 1;\nvoid f() {\n    int n = 2;\n}",
		"void f(int i) {\n    for (i = 0; i < 2; i++) {\n    }\n}", "void f(bool on) {\n    for (int i = 0; on; i++) {\n    }\n}",
	} {
		if faults := godot40Faults(source + stage); len(faults) != 1 {
			t.Errorf("%s\nhas the faults %q, and should have one", source, faults)
		}
	}
}

func holdToGodot40(t *testing.T, label string, g *graph.Graph, material bool) {
	t.Helper()
	e, err := shaders.Export(g, shaders.ExportOptions{Target: "godot", Material: material, Preview: true}, nil)
	if err != nil {
		t.Fatalf("%s: %v", label, err)
	}
	for _, fault := range godot40Faults(e.Source) {
		t.Errorf("%s: %s", label, fault)
	}
}

func TestEveryExampleKeepsTheRulesOfGodot40(t *testing.T) {
	for _, e := range assets.Examples() {
		g, _ := assets.Open("example:" + e.Name)
		holdToGodot40(t, e.Name, nodes.Clean(g), len(nodes.Outputs(g)) > 1)
	}
}

func TestEveryNodeKeepsTheRulesOfGodot40(t *testing.T) {
	for _, typ := range nodes.All() {
		if len(typ.Outputs) == 0 || typ.Group != nil {
			continue
		}
		g := nodes.Sample(typ)
		holdToGodot40(t, typ.Type, g, false)
		for _, in := range typ.Inputs {
			for _, choice := range in.Choices {
				holdToGodot40(t, fmt.Sprint(typ.Type, " with ", choice.ID), g.With(g.Node("node").With(in.ID, graph.Text(choice.ID))), false)
			}
		}
	}
}
