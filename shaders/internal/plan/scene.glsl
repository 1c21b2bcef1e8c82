// The picture of the 3D view: the camera, the backdrop, and the layers that a ray meets.

// The eye's distance from the shape's middle, and from a screen that reaches from -1 to 1.
const float eye_distance = 4.8;
const float focal_length = 4.0;

// The normal in the surface's own axes: the map's, or else the height's slope.
vec3 bump_at(vec2 uv, float height_scale) {
    if (has_normal || !has_height) {
        return normal_map(uv).xyz * 2.0 - 1.0 + vec3(0.0, 0.0, 1.0e-4);
    }
    vec2 e = vec2(height_texel(), 0.0);
    return vec3(height_scale * vec2(height_at(uv - e) - height_at(uv + e), height_at(uv - e.yx) - height_at(uv + e.yx)), 2.0 * e.x);
}

// A sweep of paper, with a pool of light behind the shape.
vec3 backdrop_at(vec2 screen, vec3 paper) {
    vec2 from_pool = (screen - vec2(0.0, -0.35)) * vec2(0.75, 0.8);
    return paper * (0.36 + 0.8 / (1.0 + 1.8 * dot(from_pool, from_pool)));
}

// The soft shadow where a solid stands on the paper.
float shadow_under(vec2 screen, mat3 camera, vec3 lamp) {
    if (shape == SPHERE) {
        vec2 from_foot = (screen - vec2(-0.12 * lamp.x, -0.86)) * vec2(1.5, 9.0);
        return 0.75 * exp2(-1.6 * dot(from_foot, from_foot));
    }
    vec3 eye = camera[2] * eye_distance;
    vec3 ray = camera * vec3(screen, -focal_length);
    vec2 on_floor = eye.xz + ray.xz * (eye.y + half_size) / max(-ray.y, 1.0e-3) + 0.12 * (camera * lamp).xz;
    float corner = shape == CYLINDER ? half_size : rounding;
    float outside = length(max(abs(on_floor) - half_size + corner, 0.0)) - corner;
    return shape == PLANE ? 0.0 : 0.7 * smoothstep(-0.4, 0.6, eye.y) * step(ray.y, 0.0) * min(exp2(-7.0 * outside), 1.0);
}

// What one ray shows, with its colour multiplied by its alpha.
vec4 trace_layers(vec3 ray, mat3 camera, Relief relief, float height_scale, Room room) {
    vec3 eye = camera[2] * eye_distance;
    vec2 stretch = stretch_within(eye, ray, relief);
    vec4 sum = vec4(0.0);
    if (stretch.x >= stretch.y) {
        return sum;
    }
    // The plane is a sheet, which may be seen from behind.
    float side = shape == PLANE && clearance_of(foot_of(eye + ray * stretch.x), relief) < 0.0 ? -1.0 : 1.0;
    // Loops end at the bottom here: llvmpipe runs a body once more, masked, after a test at the top has failed.
    int layers = 0;
    do {
        vec3 met = march_ray(eye, ray, stretch, side, relief);
        vec3 p = eye + ray * met.x;
        Foot foot = foot_of(p);
        vec2 uv = foot.uv * relief.tiles;
        vec4 color = color_map(uv);
        float cover = met.y * clamp(color.a, 0.0, 1.0);
        if (shape == PLANE) {
            cover *= clamp(0.5 + (half_size - max(abs(p.x), abs(p.y))) / (1.2 * relief.pixel), 0.0, 1.0);
        }
        if (cover > 0.0) {
            vec3 n = side * normalize(mat3(foot.tangent, cross(foot.normal, foot.tangent), foot.normal) * bump_at(uv, height_scale));
            float lit = has_height ? march_to_lamp(p, camera * room.key.toward, 0.02 + 0.3 * room.key.size.y, side, relief) : 1.0;
            vec3 light = light_leaving(room, uv, color.rgb, n * camera, side * foot.normal * camera, -ray * camera, lit);
            // Only some of the light gets inside a solid.
            sum += (1.0 - sum.a) * cover * vec4(light_on_screen(light * (side < 0.0 && shape != PLANE ? 0.35 : 1.0)), 1.0);
        }
        stretch.x = met.z;
        side = -side;
        layers++;
    } while ((!opaque || shape == PLANE) && layers < 6 && stretch.x < stretch.y && sum.a < 0.99);
    return sum;
}

// View holds the camera's yaw and pitch in radians, and its zoom. Surface holds the tiles and the height's scale.
vec4 view_material(vec2 uv, vec2 size, vec3 view, vec2 surface, Room room) {
    vec3 back = vec3(sin(view.x) * cos(view.y), sin(view.y), cos(view.x) * cos(view.y));
    vec3 right = vec3(cos(view.x), 0.0, -sin(view.x));
    mat3 camera = mat3(right, cross(back, right), back);
    float pixel = 2.0 / (min(size.x, size.y) * view.z);
    Relief relief = Relief(surface.x, has_height ? surface.y * tile_length / surface.x : 0.0, pixel * eye_distance / focal_length / sqrt(float(rays)));

    vec4 sum = vec4(0.0);
    for (int i = 0; i < rays; i++) {
        // The rays of a pixel lie on a lattice that has each in a row and a column of its own.
        vec2 jitter = fract((float(i) * vec2(1.0, 3.0) + 0.5) / float(rays)) - 0.5;
        vec3 ray = camera * normalize(vec3(((uv - 0.5) * size + jitter) * pixel, -focal_length));
        sum += trace_layers(ray, camera, relief, surface.y, room) / float(rays);
    }
    // A little noise keeps the backdrop from showing bands.
    float grain = (fract(dot(uv * size, vec2(0.7548777, 0.5698403))) - 0.5) / 255.0;
    vec2 screen = (uv - 0.5) * size * pixel;
    vec3 behind = backdrop_at(screen, room.backdrop) * (1.0 - shadow_under(screen, camera, room.key.toward));
    return vec4(sum.rgb + (1.0 - sum.a) * (behind + grain), 1.0);
}
