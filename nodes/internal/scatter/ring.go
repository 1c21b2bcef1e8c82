package scatter

import (
	"noiseloom/internal/role"
	"noiseloom/nodes/internal/look"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Ring stamps its source round a circle.
var Ring = describe(spec.Node{
	Type: "scatter_ring", Label: "Scatter on Ring",
	Doc:      "Stamps any picture round a circle or an arc: petals, bolts, a rosette.",
	Synonyms: []string{"splatter circular", "radial array", "circle", "flower", "rosette"},
	Inputs: append([]spec.Input{
		port.Count("count", 8, 1, 128, "How many stamps there are.", port.Slide(1, 32)),
		port.Center("The middle of the ring."),
		port.Float("radius", 0.3, "The ring's radius, in pictures.", port.Slide(0, 0.5), port.Unit, port.As(role.Radius)),
		port.Angle("start", 90, "Where the first stamp lies, in degrees anticlockwise from the right.", port.AsAngle),
		port.Float("arc", 1, "How much of the circle the stamps are spread over, in whole turns.", port.Limit(-64, 64)),
		port.Float("spiral", 0, "How far the radius has shrunk by the last stamp, as a share.", port.Unit),
		port.Toggle("face_out", true, "Turns the top of each stamp away from the middle."),
		port.Float("density", 1, "The chance that a stamp is there.", port.Unit),
		port.Float("size", 0.25, "The width of the largest stamps, in pictures.", port.Unit),
		port.Float("size_variation", 0, "How much smaller a stamp may be.", port.Unit),
		port.Float("jitter", 0, "How far a stamp may stray, in pictures.", port.Slide(0, 0.25), port.Limit(0, 0.25)),
	}, variationInputs(0)...),
	SampleWires: map[string]string{"source": "star"},
}, numbered(`float share = key.x / float(count);
float bearing = start / 360.0 + arc * share;
vec2 station = center + radius * (1.0 - spiral * share) * direction_of(bearing);
float heading = face_out ? 360.0 * bearing - 90.0 : 0.0;
`))

// numbered returns a layout that tries every one of `count` stamps. From a stamp's number, key.x, the
// statements declare `vec2 station`, where it lies, and `float heading`, its turn in degrees.
func numbered(statements string) distribution {
	constant := func(code string) func(spec.Variant) string { return func(spec.Variant) string { return code } }
	return distribution{
		version: look.V2, count: 1, times: "count", within: "1.0",
		candidate: constant("vec3 key = vec3(float(i), 0.0, 0.0);\nbool spare = i >= count;\n"),
		kept:      constant("key"), recalled: constant("vec3 key = floor(top.xyz + 0.5);\n"),
		zoom: func(bounds port.Bounds) float64 { return bounds("size").Max },
		place: func(v spec.Variant) string {
			copies, middle := "vec2 copy = vec2(0.0);\n", "station + offset"
			if v.Flag("tile") {
				copies, middle = "vec2 copy = floor(place.uv - station + 0.5);\n", "fract("+middle+")"
			}
			return statements + copies + "uvec4 hashes = cell_hash(wrap_cell(copy, " + shared.Period(v, "vec2(1.0)") + "), seed + 7919u * uint(int(key.x)));\n" +
				luckFrom + `vec2 offset = jitter * (luck.xy - 0.5);
vec2 away = place.uv - copy - station - offset;
vec2 middle = ` + middle + `;
float side = max(size * (1.0 - size_variation * luck.z), 1.0e-4);
float widest = 1.0;
float facing = rotation + heading;
`
		},
	}
}
