// The shapes of the 3D view, and rays that are marched to their displaced surfaces.
// The constant `shape` is one of these, in the order of Shapes.
const int SPHERE = 0, CUBE = 1, PLANE = 2, CYLINDER = 3, ROUNDED_CUBE = 4;

// Half of the shape's size, and the radius of its edges.
const float half_size = shape == SPHERE ? 1.0 : shape == CUBE ? 0.66 : shape == PLANE ? 0.92 : 0.72;
const float rounding = shape == ROUNDED_CUBE ? 0.22 : 0.03;
// The length of surface that one tile covers. Two go round the sphere, and three round the cylinder.
const float tile_length = shape == SPHERE ? 3.1415927 : shape == CYLINDER ? 2.0943951 * half_size :
    shape == PLANE ? 2.0 * half_size : 2.0 * (half_size - rounding) + 1.5707963 * rounding;

struct Relief {
    float tiles;
    // How far the height's 1 lies above its 0, and the size of a pixel at the shape, in the shape's units.
    float depth;
    float pixel;
};

// The point of the undisplaced shape that is nearest to another.
struct Foot {
    vec2 uv;
    // How far the other lies outside.
    float above;
    // How much of the height applies. It fades at the sphere's poles, where all of a row meets.
    float share;
    vec3 normal;
    vec3 tangent;
};

// The arc tangent of a number from 0 to 1, to within 0.004.
vec2 foot_angle(vec2 x) { return x * (0.7853982 + 0.273 * (1.0 - x)); }

Foot foot_on_box(vec3 p) {
    vec3 a = abs(p);
    vec3 axis = a.x > max(a.y, a.z) ? vec3(1.0, 0.0, 0.0) : a.y > a.z ? vec3(0.0, 1.0, 0.0) : vec3(0.0, 0.0, 1.0);
    vec3 face = axis * sign(p);
    vec3 across = vec3(face.z + axis.y, 0.0, -face.x);
    float core = half_size - rounding;
    vec3 beyond = max(a - core, 0.0);
    float out_of_face = dot(a, axis) - core;
    // Round an edge, uv follows the arc.
    vec2 level = vec2(dot(p, across), dot(p, cross(face, across)));
    vec2 arc = min(abs(level), core) + rounding * foot_angle(max(abs(level) - core, 0.0) / max(out_of_face, 1.0e-6));
    vec3 n = normalize(beyond * sign(p) + 1.0e-5 * face);
    return Foot(sign(level) * arc / tile_length + 0.5, length(beyond) + min(out_of_face, 0.0) - rounding, 1.0, n, normalize(across - n * dot(n, across)));
}

Foot foot_of(vec3 p) {
    if (shape == CUBE || shape == ROUNDED_CUBE) {
        return foot_on_box(p);
    }
    if (shape == PLANE) {
        return Foot(p.xy / tile_length + 0.5, p.z, 1.0, vec3(0.0, 0.0, 1.0), vec3(1.0, 0.0, 0.0));
    }
    p.z += p.z == 0.0 ? 1.0e-6 : 0.0;
    float radius = length(p.xz);
    float longitude = atan(p.x, p.z);
    vec3 east = vec3(p.z, 0.0, -p.x) / radius;
    if (shape == SPHERE) {
        float far = length(p);
        return Foot(vec2(longitude, atan(p.y / radius)) / tile_length + 0.5, far - 1.0, smoothstep(0.0, 0.3, radius / far), p / far, east);
    }
    vec2 off = vec2(radius, abs(p.y)) - half_size + rounding;
    bool cap = off.y > off.x;
    vec2 beyond = max(off, 0.0);
    vec2 lean = normalize(beyond + (cap ? vec2(0.0, 1.0e-5) : vec2(1.0e-5, 0.0)));
    vec3 n = vec3(p.x * lean.x / radius, lean.y * sign(p.y), p.z * lean.x / radius);
    vec2 unrolled = cap ? vec2(p.x, -sign(p.y) * p.z) : vec2(longitude * half_size, p.y);
    return Foot(unrolled / tile_length + 0.5, length(beyond) + min(max(off.x, off.y), 0.0) - rounding, 1.0, n, cap ? normalize(vec3(1.0, 0.0, 0.0) - n * n.x) : east);
}

float height_at(vec2 uv) { return clamp(luminance(height_map(uv)), 0.0, 1.0); }

// How far a point lies above the displaced surface. A height of 0.5 leaves the shape where it is.
float clearance_of(Foot foot, Relief relief) {
    // An outline is softened outwards by a pixel, so a solid is drawn half of one smaller.
    float above = foot.above + (shape == PLANE ? 0.0 : 0.5 * relief.pixel);
    return has_height ? above - relief.depth * foot.share * (height_at(foot.uv * relief.tiles) - 0.5) : above;
}

// Where a ray enters and leaves a bound round the displaced shape. It misses if the first is the greater.
vec2 stretch_within(vec3 eye, vec3 ray, Relief relief) {
    float margin = 0.5 * relief.depth + relief.pixel;
    if (shape == SPHERE) {
        float middle = -dot(eye, ray);
        float square = (1.0 + margin) * (1.0 + margin) - dot(eye, eye) + middle * middle;
        return middle + vec2(-1.0, 1.0) * sign(square) * sqrt(abs(square));
    }
    vec3 reach = shape == PLANE ? vec3(vec2(half_size + 2.0 * relief.pixel), margin) : vec3(half_size + margin);
    vec3 pace = 1.0 / (ray + vec3(equal(ray, vec3(0.0))) * 1.0e-9);
    vec3 enter = -eye * pace - abs(pace) * reach;
    vec3 leave = -eye * pace + abs(pace) * reach;
    return vec2(max(enter.x, max(enter.y, enter.z)), min(leave.x, min(leave.y, leave.z)));
}

// Follows a ray over a stretch, on the outside of the surface if side is 1 and on the inside if it is -1.
// It gives how far along the surface is met, how much of the pixel that covers, and where to go on from.
vec3 march_ray(vec3 eye, vec3 ray, vec2 stretch, float side, Relief relief) {
    // Each holds a distance along the ray and the clearance there.
    vec2 before = vec2(stretch.x, 1.0e3);
    vec2 after = before;
    vec2 nearest = before;
    float along = stretch.x;
    float shortest = max(2.0 * relief.pixel, 0.005);
    int steps = 0;
    while (true) {
        Foot foot = foot_of(eye + ray * along);
        before = after;
        after = vec2(along, side * clearance_of(foot, relief));
        nearest = after.y < nearest.y ? after : nearest;
        steps++;
        if (after.y < 0.0 || along >= stretch.y || steps == 512) {
            break;
        }
        // Outside the relief the whole gap is safe. Within it, a wall may rise at any moment.
        float stride = max(max(abs(foot.above) - 0.5 * relief.depth, min(0.7 * after.y, has_height ? 3.0 * shortest : 1.0)), shortest);
        along = min(along + stride, stretch.y);
    }
    if (after.y >= 0.0) {
        return vec3(nearest.x, shape == PLANE || side < 0.0 ? 0.0 : max(1.0 - nearest.y / relief.pixel, 0.0), stretch.y);
    }
    if (after.x - before.x > 1.01 * shortest) {
        do {
            float middle = 0.5 * (before.x + after.x);
            vec2 probe = vec2(middle, side * clearance_of(foot_of(eye + ray * middle), relief));
            before = probe.y < 0.0 ? before : probe;
            after = probe.y < 0.0 ? probe : after;
        } while (after.x - before.x > shortest);
    }
    return vec3(mix(before.x, after.x, before.y / (before.y - after.y)), 1.0, after.x);
}

// How much of a lamp is seen from a point of the surface. Spread is the lamp's radius as an angle.
float march_to_lamp(vec3 p, vec3 toward, float spread, float side, Relief relief) {
    float seen = 1.0;
    float along = 2.0 * relief.pixel;
    int steps = 0;
    while (true) {
        vec3 q = p + toward * along;
        Foot foot = foot_of(q);
        float gap = side * clearance_of(foot, relief) + relief.pixel;
        float solid = shape == PLANE && max(abs(q.x), abs(q.y)) > half_size ? 0.0 : opaque ? 1.0 : clamp(color_map(foot.uv * relief.tiles).a, 0.0, 1.0);
        seen = min(seen, 1.0 - solid * (0.5 - 0.5 * clamp(gap / (spread * along + relief.pixel), -1.0, 1.0)));
        steps++;
        if (seen < 0.01 || steps == 48 || abs(foot.above) > 0.5 * relief.depth + spread * along) {
            break;
        }
        along += 0.12 * along + 1.5 * relief.pixel;
    }
    return smoothstep(0.01, 1.0, seen);
}
