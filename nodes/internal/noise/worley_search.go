package noise

import (
	"fmt"

	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// worleySearch writes the search for the points near a place.
//
// The axes are swapped so that cells are never wider than tall. The four nearest
// rows then hold every point that matters, and are searched at once. Columns are
// taken from the nearest outwards until none can hold a nearer point, which is
// after two or three for square cells, and exact for oblong ones.
type worleySearch struct{ variant spec.Variant }

func (s worleySearch) setUp() string {
	code := `// Swap the axes so that cells are no wider than tall: four rows are then enough.
bool swap = cells.y > cells.x;
vec2 count = swap ? cells.yx : cells;
vec2 p = (swap ? uv.yx : uv) * count;
float wide = sqrt(count.y / count.x);
float tall = 1.0 / wide;
vec2 home = floor(vec2(p.x, p.y - 1.5));
vec2 f = p - home - 0.5;
float side = f.x < 0.0 ? -1.0 : 1.0;
vec4 rise = vec4(0.0, 1.0, 2.0, 3.0) - f.y;
vec4 rows = home.y + vec4(0.0, 1.0, 2.0, 3.0);
`
	if s.variant.Flag("tile") {
		code += "vec2 period = " + shared.Period(s.variant, "count") + ";\nrows -= period.y * floor((rows + 0.5) / period.y);\n"
	}
	if !s.variant.Zero("evolve") {
		code += "vec2 swing = direction_of(evolve);\n"
	}
	return code
}

// columns returns a loop that runs visit on each column's offsets dx and dy, and
// stops once the next column's gap is such that enough holds.
func (s worleySearch) columns(visit, enough string) string {
	code := `for (int n = 0; n < 64; n++) {
float stride = float((n + 1) >> 1) * ((n & 1) == 1 ? side : -side);
vec4 column = vec4(home.x + stride);
`
	if s.variant.Flag("tile") {
		code += "column -= period.x * floor((column.x + 0.5) / period.x);\n"
	}
	code += "Points points = cell_points(swap ? rows : column, swap ? column : rows, key);\n"
	if !s.variant.Zero("evolve") {
		code += "points = swing_points(points, swing);\n"
	}
	return code + `vec4 dx = (stride - f.x + jitter * (swap ? points.y : points.x)) * wide;
vec4 dy = (rise + jitter * (swap ? points.x : points.y)) * tall;
` + visit + `
float gap = (float((n >> 1) + 1) + ((n & 1) == 1 ? abs(f.x) : -abs(f.x)) - 0.5 * jitter) * wide;
if (` + enough + `) {
break;
}
}
`
}

// metric returns the code for a measure that grows with the distance, for the
// same measure of the gap, and for the distance back from a measure.
func (s worleySearch) metric() (measure, gap string, distance func(string) string) {
	plain := func(m string) string { return m }
	switch s.variant.Choice("metric") {
	case "manhattan":
		return "abs(dx) + abs(dy)", "gap", plain
	case "chebyshev":
		return "max(abs(dx), abs(dy))", "gap", plain
	}
	return "dx * dx + dy * dy", "gap * gap", func(m string) string { return "sqrt(" + m + ")" }
}

// twoNearest declares f1 and f2, after running more on each column's measures d.
func (s worleySearch) twoNearest(more string) string {
	measure, gap, distance := s.metric()
	return "vec4 first = vec4(1.0e12);\nvec4 second = vec4(1.0e12);\n" +
		s.columns("vec4 d = "+measure+";\n"+more+"second = min(second, max(first, d));\nfirst = min(first, d);", gap+" >= second_least(first, second)") +
		"float f1 = " + distance("least_of(first)") + ";\nfloat f2 = " + distance("second_least(first, second)") + ";\n"
}

// feature returns the search for the chosen distance, ending in a statement that has it between before and after.
func (s worleySearch) feature(before, after string) string {
	measure, gap, distance := s.metric()
	switch s.variant.Choice("feature") {
	case "f2":
		return s.twoNearest("") + before + "f2" + after
	case "f2_minus_f1":
		return s.twoNearest("") + before + "f2 - f1" + after
	case "smooth_f1":
		return "float melt = max(0.25 * smoothness, 1.0e-4);\nfloat nearest = 1.0e6;\nfloat total = 0.0;\n" + s.columns(`vec4 d = `+distance(measure)+`;
float nearer = min(nearest, least_of(d));
// Points fade out before they leave the four rows.
vec4 weights = exp(max((nearer - d) / melt, -60.0)) * clamp(5.0 * (1.5 - abs(dy) * wide), 1.0e-9, 1.0);
total = total * exp(max((nearer - nearest) / melt, -60.0)) + dot(weights, vec4(1.0));
nearest = nearer;`, "gap >= nearest + 9.0 * melt") + before + "max(nearest - melt * log(max(total, 1.0e-3)) + 0.5 * melt, 0.0)" + after
	}
	return "float nearest = 1.0e12;\n" + s.columns("nearest = min(nearest, least_of("+measure+"));", gap+" >= nearest") + before + distance("nearest") + after
}

// cell blends the two nearest points' values across their border, to smooth it.
func (s worleySearch) cell() string {
	// Each row keeps the value and the offset of its nearest point and of its second nearest.
	var start string
	keep := "vec4 wins = 1.0 - step(first, d);\nvec4 seconds = 1.0 - step(second, d);\n"
	for _, kept := range [][2]string{{"value", "points.value"}, {"dx", "dx"}, {"dy", "dy"}} {
		start += fmt.Sprintf("vec4 first_%s = vec4(0.0);\nvec4 second_%[1]s = vec4(0.0);\n", kept[0])
		keep += fmt.Sprintf("second_%s = mix(mix(second_%[1]s, %s, seconds), first_%[1]s, wins);\nfirst_%[1]s = mix(first_%[1]s, %[2]s, wins);\n", kept[0], kept[1])
	}
	return start + s.twoNearest(keep) + `vec4 is_first = step(first, vec4(least_of(first)));
float limit = second_least(first, second);
vec4 near_first = step(first, vec4(limit));
vec4 near_second = step(second, vec4(limit));
float own = dot(first_value, is_first) / dot(is_first, vec4(1.0));
float both = (dot(first_value, near_first) + dot(second_value, near_second)) / dot(near_first + near_second, vec4(1.0));
// The border runs across the line from the nearest point to the second nearest.
vec4 signs = near_first - 2.0 * is_first;
vec2 across = vec2(dot(first_dx, signs) + dot(second_dx, near_second), dot(first_dy, signs) + dot(second_dy, near_second));
return mix(both, own, clamp((f2 - f1) / max(pixel_along(place, swap ? across.yx : across) * sqrt(cells.x * cells.y), 1.0e-9), 0.0, 1.0));`
}

// edge finds the nearest point, and then the nearest line halfway between it and another.
func (s worleySearch) edge() string {
	if s.variant.Choice("metric") != "euclidean" {
		return s.twoNearest("") + "return 0.5 * (f2 - f1);"
	}
	return "float nearest = 1.0e12;\nvec2 own = vec2(0.0);\n" + s.columns(`vec4 d = dx * dx + dy * dy;
float least = least_of(d);
if (least < nearest) {
nearest = least;
own = d.x == least ? vec2(dx.x, dy.x) : (d.y == least ? vec2(dx.y, dy.y) : (d.z == least ? vec2(dx.z, dy.z) : vec2(dx.w, dy.w)));
}`, "gap * gap >= nearest") + "float border = 1.0e6;\n" + s.columns(`vec4 apart = sqrt((dx - own.x) * (dx - own.x) + (dy - own.y) * (dy - own.y));
vec4 halfway = 0.5 * (dx * dx + dy * dy - nearest) / max(apart, 1.0e-4);
border = min(border, least_of(halfway + 1.0e6 * step(apart, vec4(1.0e-4))));`, "gap >= 2.0 * border + sqrt(nearest)") + "return max(border, 0.0);"
}
