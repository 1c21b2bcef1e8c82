package noise

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Scratches scatters thin arcs.
var Scratches = &spec.Node{
	Type: "scratches", Label: "Scratches", Category: spec.Noise,
	Doc:      "Thin scattered marks: wear on metal, glass and paint.",
	Synonyms: []string{"wear", "lines", "scuffs", "grunge"},
	Inputs: []spec.Input{
		port.UV(),
		port.Float("cells", 4, "How many cells fit across the picture. Each holds up to four scratches in each layer.", port.Whole, port.Slide(1, 24), port.Limit(1, 4096)),
		port.Count("layers", 1, 1, 8, "How many layers of scratches there are."),
		port.Float("length", 1, "The length of the longest, where 1 is two cells.", port.Unit),
		port.Float("width", 0.005, "The width of the widest, in pictures.", port.Slide(0, 0.02), port.Limit(0, 0.25)),
		port.Angle("angle", 30, "The direction in which they run, in degrees."),
		port.Float("spread", 0.6, "How far each may turn from that direction.", port.Unit),
		port.Float("bend", 0.3, "How much they may curve.", port.Unit),
		port.Seed(), port.Tile(),
	},
	Outputs: port.Only(spec.Float, "1 in the deepest scratches, and 0 between them."),
	Code: func(v spec.Variant) string {
		return "vec4 marks = vec4(0.0);\n" +
			neighbours(v, "vec2(cells)", "layers", `vec4 heading = fract(angle / 360.0 + 0.5 * spread * (rehash(hashes, 0x85ebca6bu) - 0.5) + 0.5) - 0.5;
vec4 size = rehash(hashes, 0xc2b2ae35u);
vec4 along = dx * cos_turns(heading) + dy * sin_turns(heading);
vec4 curl = 0.8 * bend * (fract(size * 64.0) - 0.5) * along;
vec4 away = abs(dy * cos_turns(heading) - dx * sin_turns(heading) + curl * along);
vec4 normal_x = 2.0 * curl * cos_turns(heading) - sin_turns(heading);
vec4 normal_y = 2.0 * curl * sin_turns(heading) + cos_turns(heading);
vec4 pixel = max(pixels_along(place, normal_x, normal_y) * cells, 1.0e-6);
vec4 t = along / max(0.9 * reach * (0.25 + 0.75 * size), 1.0e-4);
vec4 half_width = 0.5 * width * cells * (0.3 + 0.7 * fract(size * 8.0)) * max(1.0 - t * t, 0.0);
vec4 covered = clamp((half_width - away) / pixel + 0.5, 0.0, 1.0) - clamp((-half_width - away) / pixel + 0.5, 0.0, 1.0);
marks = max(marks, covered * (0.35 + 0.65 * fract(size * 512.0)) * clamp(16.0 * (1.0 - dx * dx - dy * dy), 0.0, 1.0));`) + "return greatest_of(marks);"
	},
	GLSL: `// What pixel_along gives for each of four directions.
vec4 pixels_along(Place place, vec4 x, vec4 y) {
    vec2 squares = place.sides * place.sides;
    vec4 shares = sqrt(max(squares.x * x * x + squares.y * y * y + 2.0 * place.skew * x * y, 0.0) / (x * x + y * y));
    return place.pixel * (has_square_pixel(place) ? vec4(1.0) : shares);
}
`,
	Cost: 55, Repeats: "layers",
}
