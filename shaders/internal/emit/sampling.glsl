// Where the texels of a picture lie. They are evenly spaced out to `even` texels
// from the middle. In the rim beyond, they lie ever further apart, so that a read
// that goes further than was foreseen is blurred, and not wrong.
struct Grid {
    vec2 center;
    // The step in uv from one texel to the next across, and up.
    vec4 steps;
    vec2 even;
    vec2 squeeze;
    // The distance after which the source repeats, or 0.
    float period;
};

// The uv of a position, in texels from the picture's middle.
vec2 grid_uv(Grid grid, vec2 position) {
    vec2 past = max(abs(position) - grid.even, 0.0);
    vec2 p = position + sign(position) * grid.squeeze * past * past;
    return grid.center + p.x * grid.steps.xy + p.y * grid.steps.zw;
}

vec2 grid_steps(Grid grid, vec2 away) {
    vec4 s = grid.steps;
    return vec2(away.x * s.w - away.y * s.z, away.y * s.x - away.x * s.y) / (s.x * s.w - s.y * s.z);
}

// The position of a uv, in texels from the middle of the picture's first texel.
vec2 grid_position(Grid grid, vec2 uv, vec2 size) {
    vec2 away = uv - grid.center;
    vec2 p = grid_steps(grid, away);
    if (grid.period > 0.0 && max(abs(p.x) - grid.even.x, abs(p.y) - grid.even.y) > -2.0) {
        p = grid_steps(grid, away - grid.period * floor(away / grid.period + 0.5));
    }
    vec2 past = max(abs(p) - grid.even, 0.0);
    p -= sign(p) * (past - 2.0 * past / (1.0 + sqrt(1.0 + 4.0 * grid.squeeze * past)));
    return clamp(p + 0.5 * size - 0.5, vec2(1.0), size - 3.0);
}

// Four texels in a row, from the one before `first`, wrapped into a picture.
ivec4 four_texels(float first, float size) {
    int last = int(size) - 1;
    int second = clamp(int(first - size * floor((first + 0.5) / size)), 0, last);
    int third = second == last ? 0 : second + 1;
    return ivec4(second == 0 ? last : second - 1, second, third, third == last ? 0 : third + 1);
}

// The weights of four texels in Catmull and Rom's spline, at f from the second to the third. It is sharpened
// a little between texels, by the amount that brings deep chains nearest to exact sampling. Ramps stay straight.
vec4 catmull_rom(float f) {
    vec4 spline = vec4(f * (f * (1.0 - 0.5 * f) - 0.5), 1.0 + f * f * (1.5 * f - 2.5), f * (0.5 + f * (2.0 - 1.5 * f)), f * f * (0.5 * f - 0.5));
    return spline + 0.08 * f * (1.0 - f) * vec4(-1.0, 1.0, 1.0, -1.0);
}

// The lesser of two slopes, or 0 where they disagree: the slope that does not cross a jump.
vec4 minmod(vec4 a, vec4 b) {
    return max(min(a, b), 0.0) + min(max(a, b), 0.0);
}
