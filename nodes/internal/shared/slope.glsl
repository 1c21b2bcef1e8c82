// A slope is measured along this direction and across it. That is along u and v, unless the
// pixel is larger than the radius and leans: its own axes then keep the detail across its thin side.
vec2 slope_axis(Place place, float radius) {
    float spread = 0.5 * (place.sides.x * place.sides.x - place.sides.y * place.sides.y);
    vec2 axis = unit_vector(vec2(abs(spread) + length(vec2(spread, place.skew)), spread < 0.0 ? -place.skew : place.skew));
    return abs(place.skew) > 0.2 * place.sides.x * place.sides.y && place.pixel > 2.0 * radius ? axis : vec2(1.0, 0.0);
}

// How far to each side it is measured, along the axis and across it: by the radius, and over a pixel at least.
vec2 slope_reach(Place place, vec2 axis, float radius) {
    vec2 extents = axis.y == 0.0 ? place.pixel * place.sides : vec2(pixel_along(place, axis), pixel_along(place, perpendicular(axis)));
    return max(vec2(radius), 0.5 * extents);
}

// Each of these brings a uv into the tiles that a place spans, by one of the rules for edges.
vec2 wrap_into_span(Place place, vec2 uv) {
    return uv - place.span * floor(uv / max(place.span, 1.0e-6));
}

// It stops at the middle of the last pixel, so that a source which wraps does not show its other side.
vec2 clamp_into_span(Place place, vec2 uv) {
    vec2 inset = 0.5 * min(place.pixel * place.sides, place.span);
    return clamp(uv, inset, place.span - inset);
}

vec2 mirror_into_span(Place place, vec2 uv) {
    return clamp_into_span(place, place.span * fold_unit(uv / max(place.span, 1.0e-6)));
}

// How far apart a slope's taps lie once they are clamped. With it, an even slope stays even up to the edge.
vec2 clamped_run(Place place, vec2 axis, float radius) {
    vec2 reach = slope_reach(place, axis, radius);
    vec2 along = reach.x * axis;
    vec2 across = reach.y * perpendicular(axis);
    return max(1.0e-3 * reach, vec2(
        distance(clamp_into_span(place, place.uv + along), clamp_into_span(place, place.uv - along)),
        distance(clamp_into_span(place, place.uv + across), clamp_into_span(place, place.uv - across))));
}

// The differences between heights to the left, right, below and above. One that is
// not a number is taken to lie in the plane of the other three, so that it does not spread.
vec2 rise_between(vec4 heights) {
    vec4 known = finite_or(heights, heights.zzxx + heights.wwyy - heights.yxwz);
    return known.yw - known.xz;
}
