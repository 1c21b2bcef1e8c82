package exporttest

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"noiseloom/assets"
	"noiseloom/graph"
	"noiseloom/nodes"
)

var materialTargets = []string{"godot", "threejs", "unity"}

// material returns a graph with a Code node for each output.
func material(t *testing.T, outputs map[string]string) *graph.Graph {
	var list []string
	for name, code := range outputs {
		list = append(list, fmt.Sprintf(`{"id": "%s code", "type": "code", "params": {"code": %q}},
			{"id": %[1]q, "type": "output", "params": {"name": %[1]q}, "inputs": {"color": "%[1]s code"}}`, name, code))
	}
	g := parse(t, strings.Join(list, ","))
	g.Width = g.Height
	return g
}

// The light comes from the top right, 45 degrees above the surface.
func TestEachOutputActsOnALitMaterial(t *testing.T) {
	cases := []struct {
		output, code string
		brighter     bool
	}{
		{"color", "0.7", true},
		{"normal", "vec3(0.7, 0.5, 0.96)", true},
		{"normal", "vec3(0.5, 0.3, 0.96)", false},
		{"height", "-20.0 * uv.y + sign(time)", true},
		{"height", "20.0 * uv.x", false},
		{"metallic", "1", false},
		{"ao", "0", false},
		{"emission", "0.4", true},
	}
	b := newBatch(t)
	for _, target := range drawn("godot", "threejs") {
		plain := map[string]string{"color": "0.5", "roughness": "1"}
		before := b.export(material(t, plain), target, true)
		for _, c := range cases {
			changed := maps.Clone(plain)
			changed[c.output] = c.code
			b.expectChange(before, b.export(material(t, changed), target, true), c.brighter, c.output+" "+c.code)
		}
		// A smoother surface is brighter where it mirrors the light into the camera.
		plain["normal"] = "normalize(vec3(0.5, 0.5, 1.707)) * 0.5 + 0.5"
		rough := b.export(material(t, plain), target, true)
		plain["roughness"] = "0.5"
		b.expectChange(rough, b.export(material(t, plain), target, true), true, "roughness")
	}
	b.run()
}

func (b *batch) expectChange(before, after *shot, brighter bool, label string) {
	b.checks = append(b.checks, func() {
		if before.err != nil || after.err != nil {
			b.t.Errorf("%s with %s: %v, %v", after.target, label, before.err, after.err)
			return
		}
		middle := 4 * (after.Width*after.Height/2 + after.Width/2)
		was, is := int(before.pixels[middle]), int(after.pixels[middle])
		if brighter && is < was+4 || !brighter && is > was-4 {
			b.t.Errorf("%s with %s: the middle went from %d to %d", after.target, label, was, is)
		}
	})
}

func TestUnityGetsEveryOutput(t *testing.T) {
	b := newBatch(t)
	g := material(t, map[string]string{
		"color": "vec3(uv, 0.5)", "normal": "vec3(uv.yx, 1)", "roughness": "uv.x", "height": "uv.y", "my mask": "vec3(1 - uv, 0)",
	})
	for output, port := range map[string]string{"color": "Color", "normal": "Normal", "roughness": "Roughness", "height": "Height", "my mask": "My_mask"} {
		s := b.export(g, "unity", true)
		s.port = port
		b.expect(s, b.png(g, output), output)
	}
	b.run()
}

func TestEveryExampleMaterialIsAccepted(t *testing.T) {
	b := newBatch(t)
	for _, e := range assets.Examples() {
		if g := example(t, e.Name); len(nodes.Outputs(g)) > 1 {
			for _, target := range drawn(materialTargets...) {
				s := b.export(g, target, true)
				s.Width, s.Height = 16, 16
				if isLarge(g) && !*drawLarge {
					b.leaveUndrawn(s, e.Name)
				} else {
					b.expect(s, nil, e.Name)
				}
			}
		}
	}
	if len(b.shots) == 0 {
		t.Fatal("no example is a material")
	}
	b.run()
}
