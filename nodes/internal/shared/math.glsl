const float TURN = 6.28318530718;

// The largest result that arithmetic gives, so that it never reaches infinity.
const float HUGE_VALUE = 3.0e38;

float safe_divide(float a, float b) {
    return b == 0.0 ? 0.0 : clamp(a / b, -HUGE_VALUE, HUGE_VALUE);
}

vec2 safe_divide2(vec2 a, vec2 b) {
    return vec2(safe_divide(a.x, b.x), safe_divide(a.y, b.y));
}

// NaN and infinity are told by their bits, since a compiler may assume that a comparison never meets them.
bool is_finite(float x) {
    return (floatBitsToUint(x) & 0x7f800000u) != 0x7f800000u;
}

// Takes the other's component wherever v's is NaN or infinite.
vec4 finite_or(vec4 v, vec4 other) {
    return vec4(is_finite(v.x) ? v.x : other.x, is_finite(v.y) ? v.y : other.y, is_finite(v.z) ? v.z : other.z, is_finite(v.w) ? v.w : other.w);
}

float safe_power(float a, float b) {
    if (b == 0.0) {
        return 1.0;
    }
    if (a == 0.0 || (a < 0.0 && b != floor(b))) {
        return 0.0;
    }
    float size = b == 2.0 ? a * a : exp2(clamp(b * log2(abs(a)), -150.0, 127.8));
    size = min(size, HUGE_VALUE);
    return a < 0.0 && fract(0.5 * b) != 0.0 ? -size : size;
}

// The angle of v in turns, from -0.5 to 0.5.
float turns_of(vec2 v) {
    return v.x == 0.0 && v.y == 0.0 ? 0.0 : atan(v.y, v.x) / TURN;
}

// Runs from 0 at x = a to 1 at x = b, and is a step where they are equal.
float linear_step(float a, float b, float x) {
    return a == b ? step(a, x) : clamp((x - a) / (b - a), 0.0, 1.0);
}

float safe_smoothstep(float a, float b, float x) {
    float t = linear_step(a, b, x);
    return t * t * (3.0 - 2.0 * t);
}

// The share of a pixel that a shape covers, from how far inside it the pixel's centre is.
float coverage(float inside, float pixel) {
    return clamp(inside / max(pixel, 1.0e-9) + 0.5, 0.0, 1.0);
}

// The same for an edge that is blurred over the given width.
float soft_coverage(float inside, float softness, float pixel) {
    float t = coverage(inside, max(softness, pixel));
    return softness > pixel ? t * t * (3.0 - 2.0 * t) : t;
}

vec2 direction_of(float turns) {
    return vec2(cos(TURN * fract(turns)), sin(TURN * fract(turns)));
}

// Turns v anticlockwise by the angle of a unit vector.
vec2 turn_by(vec2 v, vec2 direction) {
    return vec2(v.x * direction.x - v.y * direction.y, v.x * direction.y + v.y * direction.x);
}

// The direction of v, or to the right if it has none.
vec2 unit_vector(vec2 v) {
    return dot(v, v) > 1.0e-30 ? v / length(v) : vec2(1.0, 0.0);
}

// Turns v a quarter anticlockwise.
vec2 perpendicular(vec2 v) {
    return vec2(-v.y, v.x);
}

vec2 rotate_degrees(vec2 v, float angle) {
    return turn_by(v, direction_of(angle / 360.0));
}

vec2 cubic_curve(vec2 f) {
    return f * f * (3.0 - 2.0 * f);
}

vec2 quintic_curve(vec2 f) {
    return f * f * f * (f * (f * 6.0 - 15.0) + 10.0);
}

vec2 cosine_curve(vec2 f) {
    return 0.5 - 0.5 * cos(0.5 * TURN * f);
}

// Mixes a cell's corners: bottom left, bottom right, top left, top right.
float blend_corners(vec4 corners, vec2 weight) {
    vec2 rows = corners.xz + (corners.yw - corners.xz) * weight.x;
    return rows.x + (rows.y - rows.x) * weight.y;
}

// The share of a pixel that a band covers, from how far its middle is. A band thinner than a pixel fades.
float band_coverage(float away, float half_width, float pixel) {
    return coverage(half_width - abs(away), pixel) - coverage(-half_width - abs(away), pixel);
}

// The mean, over some width round x, of a signal that is 1 for the first share of each unit.
float pulse_coverage(float x, float share, float width) {
    float w = max(width, 1.0e-4);
    vec2 ends = fract(x) + vec2(-0.5, 0.5) * w;
    vec2 area = floor(ends) * share + min(fract(ends), share);
    return clamp((area.y - area.x) / w, 0.0, 1.0);
}

// Rounds cell counts to a multiple of a pattern's repeat, so that the pattern tiles.
vec2 whole_repeats(vec2 cells, vec2 size) {
    return max(floor(cells / size + 0.501), 1.0) * size;
}

// For rows that are each shifted by a share of a repeat: the nearest shift with which the first row
// follows on from the last, and the number of rows. A shift of a half takes an even number.
vec2 closed_stagger(float shift, float rows) {
    float snapped = floor(shift * rows + 0.5) / rows;
    return abs(shift - 0.5) < abs(shift - snapped) ? vec2(0.5, 2.0 * ceil(0.5 * rows)) : vec2(snapped, rows);
}

// Runs from 0 up to 1 and back, over each two units.
vec2 fold_unit(vec2 p) {
    return abs(2.0 * fract(0.5 * p + 0.5) - 1.0);
}

// The signed distance to a box with rounded corners; negative inside.
float box_distance(vec2 p, vec2 half_size, float corner) {
    float r = clamp(corner, 0.0, max(min(half_size.x, half_size.y), 0.0));
    vec2 q = abs(p) - half_size + r;
    return length(max(q, 0.0)) + min(max(q.x, q.y), 0.0) - r;
}

// The way out of such a box through the nearest point of its outline. It is of any length.
vec2 box_normal(vec2 p, vec2 half_size, float corner) {
    vec2 q = abs(p) - half_size + clamp(corner, 0.0, max(min(half_size.x, half_size.y), 0.0));
    return sign(p) * (min(q.x, q.y) > 0.0 ? q : step(q.yx, q));
}

// Maps low..high to 0..1. A flat picture gives 0.
float stretch(float low, float high, float x) {
    return high - low > 1.0e-6 ? clamp((x - low) / (high - low), 0.0, 1.0) : 0.0;
}

float greatest_of(vec4 v) {
    return max(max(v.x, v.y), max(v.z, v.w));
}

float least_of(vec4 v) {
    return min(min(v.x, v.y), min(v.z, v.w));
}
