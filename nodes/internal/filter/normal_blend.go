package filter

import (
	"noiseloom/nodes/internal/look"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// NormalBlend adds the slopes of two normal maps.
func NormalBlend(version look.Version) *spec.Node {
	return &spec.Node{
		Type: "normal_blend", Label: "Normal Blend", Category: spec.Filters,
		Doc:      "Lays the detail of one normal map over another.",
		Synonyms: []string{"combine normals", "detail normal"},
		Inputs: []spec.Input{
			port.Vec3("source", 0.5, 0.5, 1, "The normals of the large shapes.", port.Main),
			port.Vec3("detail", 0.5, 0.5, 1, "The normals of the detail.", port.Main),
			port.Float("amount", 1, "How strong the detail is. Wire a mask here.", port.Slide(0, 2), port.Limit(-100, 100)),
		},
		Outputs: []spec.Output{{
			ID: "out", Label: "Out", Type: spec.Vec3, Doc: "The normals of the two surfaces added together, with green as in the source.",
			Green: func(_ spec.Settings, given int) int {
				if given == 0 && version >= look.V2 {
					return port.Greens["opengl"]
				}
				return given
			},
		}},
		Code: port.Code(`vec3 a = max(clamp(source, 0.0, 1.0) * 2.0 - 1.0, vec3(-1.0, -1.0, 0.01));
vec3 b = max(clamp(detail, 0.0, 1.0) * 2.0 - 1.0, vec3(-1.0, -1.0, 0.01));
return 0.5 + 0.5 * normalize(vec3(a.xy / a.z + amount * b.xy / b.z, 1.0));`),
		Cost:        3,
		SampleWires: map[string]string{"source": "wall_normal", "detail": "cloud_normal"},
	}
}
