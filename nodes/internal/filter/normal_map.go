package filter

import (
	"noiseloom/nodes/internal/look"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// NormalMap turns heights into tangent-space normals.
func NormalMap(version look.Version) *spec.Node {
	return &spec.Node{
		Type: "normal_map", Label: "Normal Map", Category: spec.Filters,
		Doc:      "Turns a height map into a normal map.",
		Synonyms: []string{"bump", "height to normal"},
		Inputs: []spec.Input{
			heights(), heightScale(),
			port.Choice("format", "opengl", "Which way green points: up for OpenGL, or down for DirectX.", []string{"opengl:OpenGL", "directx:DirectX"}),
			slopeRadius(0.001, "The distance over which slopes are measured"), port.Edge(),
		},
		Outputs:   []spec.Output{{ID: "out", Label: "Out", Type: spec.Vec3, Doc: "The normal, with each axis stored from 0 to 1.", Green: formatGreen(version)}},
		Taps:      slopeTaps,
		Footprint: port.GradientFootprint,
		Code: func(v spec.Variant) string {
			green := map[string]string{"opengl": "-", "directx": ""}[v.Choice("format")]
			return slope(v) + "return 0.5 + 0.5 * normalize(vec3(-strength * slope.x, " + green + "strength * slope.y, 1.0));"
		},
		Cost: 2,
	}
}

// heightScale returns the input that turns greys into heights.
func heightScale() spec.Input {
	return port.Float("strength", 0.03, "How high white stands above black, in pictures.", port.Slide(0, 0.2), port.Limit(-100, 100))
}

// slopeRadius returns the radius of a node that measures slopes with taps.
func slopeRadius(value float64, doc string) spec.Input {
	return port.Float("radius", value, doc+", in pictures.", port.Slide(0.0005, 0.02), port.Limit(0.0001, 0.5))
}

// slopeTaps measures with taps, not on a whole picture, so that the node exports without baking and may move with time.
func slopeTaps(v spec.Variant) spec.Sampling {
	return spec.Sampling{State: []spec.Variable{port.Around()}, Stages: []spec.Stage{port.Gradient(v, "source")}}
}

// slope declares what slopeTaps found, as the rise over one picture.
func slope(v spec.Variant) string { return port.Slope(v) + "vec2 slope = turn_by(rise / run, axis);\n" }

// formatGreen marks Normal Map's output as normals. Version 1 treated them as it does any colours.
func formatGreen(version look.Version) func(spec.Settings, int) int {
	if version < look.V2 {
		return nil
	}
	return func(s spec.Settings, _ int) int { return port.Greens[s.Choice("format")] }
}
