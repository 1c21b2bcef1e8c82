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

// The texel at a whole position, wrapped into a picture.
ivec2 wrap_texel(vec2 position, vec2 size) {
    return ivec2(wrap_cell(position, size));
}
