// The mip level at which to read a footprint, given in uv units: its size in texels, and where it starts in the
// picture of all levels. Where the full picture is to be read, that is its size and -1.
vec4 mip_level(vec2 footprint, vec2 full_size, vec2 levels_size) {
    vec2 axis = levels_size.x >= levels_size.y ? vec2(1.0, 0.0) : vec2(0.0, 1.0);
    vec2 largest = mix(levels_size, 0.5 * levels_size + 0.5, axis);
    vec2 texels = footprint * largest;
    // The shorter side covers one or two texels, unless the longer would then cover more than 16.
    float cover = 1.001 * max(min(texels.x, texels.y), 0.12 * max(texels.x, texels.y));
    vec2 size = max(floor(largest / exp2(floor(log2(clamp(cover, 1.0, 1.0e5)))) + 0.5), 1.0);
    return cover >= 1.0 ? vec4(size, 2.0 * (largest - size) * axis) : vec4(full_size, -1.0, -1.0);
}

// How far a footprint that is some texels wide is read as their mean, and not along a curve through them.
vec2 box_share(vec2 width) {
    return clamp((width - 0.5) / 0.45, 0.0, 1.0);
}

// The first texel that counts toward a footprint round p, and how many do.
ivec4 texel_window(vec2 p, vec2 width) {
    vec2 reach = mix(vec2(2.0), 0.5 * max(width, 1.0) + 0.5, step(1.0, box_share(width)));
    vec2 first = floor(p - reach) + 1.0;
    return ivec4(ivec2(first), clamp(ivec2(ceil(p + reach) - first), ivec2(1), ivec2(18)));
}

// The weight of a texel whose middle lies some way from a footprint's. It is the share of
// the footprint that the texel covers, or Catmull and Rom's spline where texels are enlarged.
float texel_weight(vec2 away, vec2 width) {
    vec2 d = abs(away);
    vec2 box = max(width, 1.0);
    vec2 near = max(1.0 - d, 0.0);
    vec2 far = clamp(2.0 - d, 0.0, 1.0);
    vec2 curve = near * (1.0 + d - 1.5 * d * d) + 0.5 * far * far * (far - 1.0);
    vec2 weights = mix(curve, clamp(0.5 * box + 0.5 - d, 0.0, 1.0) / box, box_share(width));
    return weights.x * weights.y;
}
