package filter

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// NormalMap turns heights into tangent-space normals.
var NormalMap = &spec.Node{
	Type: "normal_map", Label: "Normal Map", Category: spec.Filters,
	Doc:      "Turns a height map into a normal map.",
	Synonyms: []string{"bump", "height to normal"},
	Inputs: []spec.Input{
		heights(), depth(),
		port.Choice("format", "opengl", "Which way green points: up for OpenGL, as the 3D view and the presets expect, or down for DirectX.", []string{"opengl:OpenGL", "directx:DirectX"}),
		spacing(0.001, "The distance over which slopes are measured"),
	},
	Outputs:   port.Only(spec.Vec3, "The normal, with each axis stored from 0 to 1."),
	Taps:      slopeTaps,
	Footprint: port.GradientFootprint,
	Code: func(v spec.Variant) string {
		green := map[string]string{"opengl": "-", "directx": ""}[v.Choice("format")]
		return slope + "return 0.5 + 0.5 * normalize(vec3(-strength * slope.x, " + green + "strength * slope.y, 1.0));"
	},
	Cost: 2,
}

func depth() spec.Input {
	return port.Float("strength", 0.03, "How high white stands above black, in pictures.", port.Slide(0, 0.2), port.Limit(-100, 100))
}

// spacing returns the radius of a node that measures slopes with taps.
func spacing(value float64, doc string) spec.Input {
	return port.Float("radius", value, doc+", in pictures.", port.Slide(0.0005, 0.02), port.Limit(0.0001, 0.5))
}

// slopeTaps measures with taps, not on a whole picture, so that the node exports without baking and may move with time.
func slopeTaps(spec.Variant) spec.Sampling {
	return spec.Sampling{State: []spec.Variable{port.Rise()}, Stages: []spec.Stage{port.Gradient("source", "radius")}}
}

// slope declares what slopeTaps found, as the rise over one picture.
const slope = "vec2 slope = rise / max(vec2(2.0 * radius), place.pixel * place.sides);\n"
