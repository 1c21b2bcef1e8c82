// The PCG hashes of Jarzynski and Olano, "Hash Functions for GPU Rendering" (2020).
uint pcg(uint s) {
    uint a = s * 747796405u + 2891336453u;
    uint b = (a ^ (a >> ((a >> 28u) + 4u))) * 277803737u;
    return b ^ (b >> 22u);
}

uvec4 pcg4d_stir(uvec4 v) {
    uint x = v.x + v.y * v.w;
    uint y = v.y + v.z * x;
    uint z = v.z + x * y;
    return uvec4(x, y, z, v.w + y * z);
}

uvec4 pcg4d(uvec4 v) {
    uvec4 stirred = pcg4d_stir(v * 1664525u + 1013904223u);
    return pcg4d_stir(stirred ^ (stirred >> 16u));
}

// Hashes as numbers from 0 to 1. Converting from int is quicker than from uint.
vec4 unit_floats(uvec4 hashes) {
    return vec4(ivec4(hashes >> 8u)) * (1.0 / 16777216.0);
}

vec2 tile_period(vec2 cells, float span) {
    return max(floor(cells * span + 0.5), 1.0);
}

// Brings a cell into its period, where 0 is none. Without the half, some GPUs draw a seam.
vec2 wrap_cell(vec2 cell, vec2 period) {
    return period.x > 0.0 ? cell - period * floor((cell + 0.5) / period) : cell;
}

uvec4 cell_hash(vec2 cell, uint seed) {
    uint h = pcg(seed);
    return pcg4d(uvec4(uint(int(cell.x)), uint(int(cell.y)), h, pcg(h)));
}

// Four independent numbers from 0 to 1 for a cell of a lattice.
vec4 cell_random(vec2 cell, vec2 period, uint seed) {
    return unit_floats(cell_hash(wrap_cell(cell, period), seed));
}

// A cell's left, bottom, right and top lattice lines, wrapped.
vec4 cell_sides(vec2 cell, vec2 period) {
    vec2 first = wrap_cell(cell, period);
    vec2 next = first + 1.0;
    return vec4(first, next.x == period.x ? 0.0 : next.x, next.y == period.y ? 0.0 : next.y);
}

// The first channel's hash at each corner of a cell.
uvec4 corner_hashes(vec4 sides, uint seed) {
    return uvec4(cell_hash(sides.xy, seed).x, cell_hash(sides.zy, seed).x, cell_hash(sides.xw, seed).x, cell_hash(sides.zw, seed).x);
}

// Hashes as angles in turns, from -0.5 to 0.5.
vec4 hash_turns(uvec4 hashes) {
    return vec4(ivec4(hashes)) * (1.0 / 4294967296.0);
}

// Turns each hash's angle by a share of a full turn, half of them clockwise.
uvec4 spin_hashes(uvec4 hashes, float share) {
    uint spin = uint(int(fract(share) * 16777216.0)) << 8u;
    return hashes + ((hashes & 1u) * 2u - 1u) * spin;
}

// Polynomials within 0.00005 of the cosine and sine of an angle from -0.5 to 0.5 turns.
vec4 cos_turns(vec4 t) {
    vec4 s = t * t;
    return 0.9999598 + s * (-19.731041 + s * (64.673414 + s * (-82.403405 + s * 45.646203)));
}

vec4 sin_turns(vec4 t) {
    vec4 s = t * t;
    return t * (6.2830558 + s * (-41.331213 + s * (81.366798 + s * (-74.477898 + s * 32.781186))));
}

// Four lattice points' slopes, read at the offsets (x, y) from them.
vec4 lattice_slopes(uvec4 hashes, vec4 x, vec4 y) {
    vec4 t = hash_turns(hashes);
    return cos_turns(t) * x + sin_turns(t) * y;
}

// Value noise from 0 to 1, for patterns that need some unevenness.
float smooth_noise(vec2 p, vec2 period, uint seed) {
    vec2 cell = floor(p);
    return blend_corners(unit_floats(corner_hashes(cell_sides(cell, period), seed)), cubic_curve(p - cell));
}

// The deterministic hash of Unity's Shader Graph.
float unity_hash(vec2 point) {
    uint b = uint(int(point.y)) ^ 1103515245u;
    uint a = (uint(int(point.x)) + b) * b;
    return float(int(((a ^ (a >> 5u)) * 0x27d4eb2du) >> 8u)) / 16777215.0;
}

float integer_hash(float n) {
    uint a = uint(int(n)) * 747796405u + 2891336453u;
    uint b = (a ^ (a >> 16u)) * 0x45d9f3bu;
    return float(int((b ^ (b >> 16u)) >> 8u)) / 16777215.0;
}

// This magnifies the last bit of the sine, so it differs between GPUs.
float sine_hash(float t) {
    return fract(sin(t) * 43758.5453);
}

// Four more random numbers from four hashes, for each odd factor.
vec4 rehash(uvec4 hashes, uint factor) {
    uvec4 h = (hashes ^ (hashes >> 15u)) * factor;
    return unit_floats((h ^ (h >> 13u)) * 0x2c1b3c6du);
}

// A whole step that takes a formula with no seed of its own to another part of its pattern. Seed 0 stays put.
vec2 seed_shift(uint seed) {
    return seed == 0u ? vec2(0.0) : 1.0 + floor(1024.0 * cell_random(vec2(0.0), vec2(0.0), seed).xy);
}
