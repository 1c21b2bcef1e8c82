package fractal

import (
	"fmt"

	"noiseloom/internal/role"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// viewInputs returns the inputs that pick a view of the complex plane.
func viewInputs(x, y, zoom, iterations float64) []spec.Input {
	return []spec.Input{
		port.UV(),
		port.Vec2("center", x, y, "The point of the complex plane in the middle of the picture.", port.Slide(-2, 2), port.Limit(-100, 100), port.As(role.PlaneCenter)),
		port.Float("zoom", zoom, "How far the view is magnified. At 1 it is 3 wide.", port.Slide(0.25, 20), port.Limit(0.01, 1e6), port.As(role.PlaneZoom)),
		port.Count("iterations", iterations, 1, 2000, "How long each point is followed. Deep zooms need more.", port.Slide(1, 400)),
		port.Choice("trap", "point", "The shape whose distance from the orbit the Trap output shows.", []string{"point", "cross", "ring"}),
		port.Toggle("antialias", true, "Follows several points in each pixel instead of one."),
	}
}

// supersampled returns the code that averages a value over the points in a pixel. The
// statements see such a point as `start`, and keep `nearest` for the trap.
func supersampled(v spec.Variant, statements, value string) string {
	const start = "vec2 start = center + (%s - 0.5) * 3.0 / zoom;\nfloat nearest = 1.0;\n"
	if !v.Flag("antialias") {
		return fmt.Sprintf(start, "uv") + statements + "return " + value + ";"
	}
	// A mask of the set's dust is all contrast, and needs twice the points.
	points := "4"
	if v.Output() == "inside" {
		points = "8"
	}
	return "float sum = 0.0;\nvec2 corner = vec2(0.125, 0.375);\nfor (int point = 0; point < " + points + "; point++) {\n" +
		"corner = point == 4 ? vec2(0.3125, 0.0625) : vec2(-corner.y, corner.x);\n" +
		fmt.Sprintf(start, "uv + pixel_step(place, corner)") + statements + "sum += " + value + ";\n}\nreturn sum / " + points + ".0;"
}

// updateTrap returns the statement that notes how near z is to the trap, if that output is wanted.
func updateTrap(v spec.Variant) string {
	if v.Output() != "trap" {
		return ""
	}
	return "nearest = min(nearest, " + map[string]string{
		"point": "length(z)", "cross": "4.0 * min(abs(z.x), abs(z.y))", "ring": "2.0 * abs(length(z) - 1.0)",
	}[v.Choice("trap")] + ");\n"
}

func trapOutput() spec.Output {
	return port.Out("trap", spec.Float, "How near the orbit comes to the trap, from 0 to 1.")
}

func notSeamless() map[spec.Rule]string {
	return map[spec.Rule]string{spec.Seamless: "the plane does not repeat"}
}

// escapeTime finishes a node that squares z and adds c until z flies off. Setup
// declares both, and fold is what is done to z before each squaring.
func escapeTime(t *spec.Node, setup, fold string) *spec.Node {
	t.Category, t.Cost, t.Repeats, t.Exempt = spec.Fractal, 4, "iterations", notSeamless()
	t.Outputs = []spec.Output{
		port.Out("out", spec.Float, "The square root of the smooth count of steps to escape, as a share of the iterations. It is 1 inside the set."),
		port.Out("inside", spec.Float, "1 inside the set, fading to 0 over the points that escape last."),
		trapOutput(),
	}
	t.Code = func(v spec.Variant) string {
		return supersampled(v, setup+`
float steps = 0.0;
for (int n = 0; n < iterations; n++) {
if (dot(z, z) > 256.0) {
break;
}
`+fold+`z = vec2(z.x * z.x - z.y * z.y, 2.0 * z.x * z.y) + c;
steps += 1.0;
`+updateTrap(v)+`}
float count = clamp((steps - log2(log2(clamp(dot(z, z), 256.0, 1.0e30)) / 8.0)) / float(iterations), 0.0, 1.0);
`, map[string]string{
			"out":    "sqrt(count)",
			"inside": "linear_step(0.25, 1.0, count)",
			"trap":   "nearest",
		}[v.Output()])
	}
	return t
}
