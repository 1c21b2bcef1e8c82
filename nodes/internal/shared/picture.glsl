// Blends four texels, weighing each by its alpha so that no dark fringe appears.
vec4 blend_texels(vec4 a, vec4 b, vec4 c, vec4 d, vec2 f) {
    vec4 plain = mix(mix(a, b, f.x), mix(c, d, f.x), f.y);
    vec4 weighed = mix(mix(premultiply(a), premultiply(b), f.x), mix(premultiply(c), premultiply(d), f.x), f.y);
    return weighed.a > 1.0e-3 ? vec4(weighed.rgb / weighed.a, plain.a) : plain;
}

// The left, bottom, right and top texels round p, wrapped into a picture.
ivec4 texels_round(vec2 p, vec2 size) {
    return ivec4(clamp(cell_sides(floor(p), size), vec4(0.0), size.xyxy - 1.0));
}

// Each of these gives the texel at a whole position, by one of the rules for what lies beyond a picture's edges.
ivec2 wrap_texel(vec2 position, vec2 size) {
    return ivec2(wrap_cell(position, size));
}

ivec2 clamp_texel(vec2 position, vec2 size) {
    return ivec2(clamp(position, vec2(0.0), size - 1.0));
}

ivec2 mirror_texel(vec2 position, vec2 size) {
    vec2 twice = wrap_cell(position, 2.0 * size);
    return clamp_texel(min(twice, 2.0 * size - 1.0 - twice), size);
}

// These give the uv at which a sampler that wraps shows what another rule would.
vec2 clamp_uv(vec2 uv, vec2 size) {
    return clamp(uv, 0.5 / size, 1.0 - 0.5 / size);
}

vec2 mirror_uv(vec2 uv, vec2 size) {
    return clamp_uv(fold_unit(uv), size);
}
