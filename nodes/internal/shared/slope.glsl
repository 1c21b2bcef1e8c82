// How far to each side a slope is measured: by the radius, and over a pixel at least.
vec2 slope_reach(Place place, float radius) {
    return max(vec2(radius), 0.5 * place.pixel * place.sides);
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
vec2 clamped_run(Place place, float radius) {
    vec2 reach = slope_reach(place, radius);
    return max(clamp_into_span(place, place.uv + reach) - clamp_into_span(place, place.uv - reach), 1.0e-3 * reach);
}

// The differences between heights to the left, right, below and above. One that is
// not a number is taken to lie in the plane of the other three, so that it does not spread.
vec2 rise_between(vec4 heights) {
    vec4 known = finite_or(heights, heights.zzxx + heights.wwyy - heights.yxwz);
    return known.yw - known.xz;
}
