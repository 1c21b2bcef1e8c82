package shaders

import (
	_ "embed"
	"fmt"
	"image"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/target"
)

//go:embed scene.glsl
var sceneCode string

// Scene is a view of a material in 3D. Angles are in degrees, and the light's are from the viewer.
type Scene struct {
	// Shape is one of Shapes.
	Shape                string
	Yaw, Pitch           float64
	LightYaw, LightPitch float64
	// MapSize is the side of the material's maps.
	MapSize int
}

// Shapes lists what a material can be shown on.
func Shapes() []string { return []string{"sphere", "cube", "plane"} }

// plainMaps holds the value of each of a material's maps where the graph has none.
var plainMaps = map[string]string{
	"color": "vec4(0.7, 0.7, 0.7, 1.0)", "normal": "vec4(0.5, 0.5, 1.0, 1.0)", "roughness": "vec4(vec3(0.6), 1.0)",
	"metallic": "vec4(0.0)", "height": "vec4(1.0)", "ao": "vec4(1.0)", "emission": "vec4(0.0)",
}

// materialOutputs returns the node for each map that the graph has. A graph with
// none of those names shows its first output as the colour.
func materialOutputs(g *graph.Graph) (names, ids []string) {
	outputs := nodes.Outputs(g)
	for _, role := range target.Roles {
		if i := slices.IndexFunc(outputs, func(o nodes.Output) bool { return graph.Fold(o.Name) == role }); i >= 0 {
			names, ids = append(names, role), append(ids, outputs[i].Node)
		}
	}
	if len(names) == 0 {
		return []string{"color"}, []string{""}
	}
	return names, ids
}

// PlanScene returns the pass that shows the graph's outputs as a lit material,
// with some rays for each pixel. The maps' passes do not depend on the view.
func (p *Program) PlanScene(view Scene, rays int, budget Budget) Picture {
	if !slices.Contains(Shapes(), view.Shape) {
		return Picture{Problem: &graph.Problem{Message: "no shape " + graph.Quote(view.Shape) + "; the shapes are " + strings.Join(Shapes(), ", ")}}
	}
	size := image.Pt(view.MapSize, view.MapSize)
	o := Options{Budget: budget, Whole: size, Resolution: image.Pt(p.graph.Width, p.graph.Height)}
	names, ids := materialOutputs(p.graph)
	pictures := p.Plan(ids, o)
	angles := [4]float64{view.Yaw, view.Pitch, view.LightYaw, view.LightPitch}
	pass, key := &Pass{Targets: []spec.Type{spec.Color}}, hashOf("scene").text(view.Shape).vector(angles).ints(rays)
	for i, m := range pictures {
		if m.Problem != nil {
			return m
		}
		key, pass.Timed = key.text(names[i]).key(m.Pass.Key), pass.Timed || m.Pass.Timed
	}
	pass.Key, pass.build = key.sum(), func() *Shader {
		b := (&site{planner: p.planner(o)}).builder(nil)
		for _, role := range target.Roles {
			value, i := plainMaps[role], slices.Index(names, role)
			if i >= 0 {
				value = "textureLod(" + b.texture(Input{Pass: pictures[i].Pass, Whole: size}) + ", uv, 0.0)"
				if pictures[i].Type == spec.Float {
					value = "vec4(" + value + ".xxx, 1.0)"
				}
			}
			fmt.Fprintf(&b.functions, "const bool has_%s = %t;\nvec4 %[1]s_map(vec2 uv) { return %[3]s; }\n", role, i >= 0, value)
		}
		fmt.Fprintf(&b.functions, "const int shape = %d;\n%s", slices.Index(Shapes(), view.Shape), b.spell(parse(sceneCode).parts, nil))
		b.shader.Work += 120 * rays
		return b.finish("view_material(place.uv, u_view.zw, " + b.number(spec.KindValue, spec.Color, angles) + ", " +
			b.number(spec.KindCount, spec.Float, [4]float64{float64(rays)}) + ")")
	}
	return Picture{Pass: pass, Type: spec.Color, Opaque: true, Whole: true}
}
