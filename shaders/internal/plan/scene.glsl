// The 3D view. Rays meet the shape exactly, and the surface is lit by one lamp
// and a studio, with the GGX model of Walter and others (2007).

// How deep the height map's 0 lies below its 1, in tiles.
const float relief = 0.022;

struct Hit {
    vec2 uv;
    vec3 normal;
    vec3 tangent;
    // How far the ray passes inside the outline.
    float inside;
};

Hit hit_sphere(vec3 eye, vec3 ray) {
    float along = -dot(eye, ray);
    float miss = length(eye + ray * along);
    vec3 n = normalize(eye + ray * (along - sqrt(max(1.0 - miss * miss, 0.0))));
    vec2 uv = vec2(2.0 * turns_of(n.zx) + 0.5, 0.5 + 2.0 * turns_of(vec2(length(n.xz), n.y)));
    return Hit(uv, n, normalize(vec3(n.z + 1.0e-6, 0.0, -n.x)), 1.0 - miss);
}

Hit hit_box(vec3 eye, vec3 ray, vec3 reach) {
    vec3 pace = 1.0 / (ray + vec3(equal(ray, vec3(0.0))) * 1.0e-9);
    vec3 enter = -eye * pace - abs(pace) * reach;
    vec3 leave = -eye * pace + abs(pace) * reach;
    float near = max(enter.x, max(enter.y, enter.z));
    vec3 n = -sign(pace) * (near == enter.x ? vec3(1.0, 0.0, 0.0) : (near == enter.y ? vec3(0.0, 1.0, 0.0) : vec3(0.0, 0.0, 1.0)));
    vec3 tangent = n.y != 0.0 ? vec3(1.0, 0.0, 0.0) : vec3(n.z, 0.0, -n.x);
    vec3 p = eye + ray * near;
    // Seen along the ray, a box is three bands laid over each other.
    vec3 across = abs(cross(eye, ray));
    vec3 room = abs(ray.zxy) * reach.yzx + abs(ray.yzx) * reach.zxy;
    vec3 inside = (room - across) / sqrt(max(1.0 - ray * ray, 1.0e-9));
    return Hit(vec2(dot(p, tangent), dot(p, cross(n, tangent))) / (2.0 * reach.x) + 0.5, n, tangent, min(inside.x, min(inside.y, inside.z)));
}

// Follows the ray down into the height map.
vec2 sink(vec2 uv, vec3 toward_eye) {
    vec2 slide = -toward_eye.xy / (toward_eye.z + 0.35) * relief;
    uv -= 0.5 * slide;
    float above = 1.0 - height_map(uv).x;
    float depth = 0.0;
    for (int i = 1; i <= 8; i++) {
        float next = 1.0 - float(i) / 8.0 - height_map(uv + slide * float(i) / 8.0).x;
        depth += above > 0.0 ? min(above / max(above - next, 1.0e-6), 1.0) / 8.0 : 0.0;
        above = above > 0.0 ? next : above;
    }
    return uv + slide * depth;
}

vec3 bump(vec2 uv) {
    if (has_normal || !has_height) {
        return normal_map(uv).xyz * 2.0 - 1.0 + vec3(0.0, 0.0, 1.0e-4);
    }
    vec2 e = vec2(1.0 / 512.0, 0.0);
    return vec3(relief * (height_map(uv).x - vec2(height_map(uv + e).x, height_map(uv + e.yx).x)), e.x);
}

vec3 light_of(vec3 color) {
    return vec3(srgb_to_linear(color.r), srgb_to_linear(color.g), srgb_to_linear(color.b));
}

// The room's light from a direction, blurred as a rough surface would see it.
vec3 studio(vec3 d, vec3 lamp, float blur) {
    float edge = 0.04 + 0.9 * blur;
    vec3 room = mix(vec3(0.11, 0.095, 0.08), vec3(0.42, 0.47, 0.56), smoothstep(-edge, edge, d.y + 0.1));
    float softbox = smoothstep(0.88 - edge, 0.88 + edge, dot(d, lamp));
    float rim = smoothstep(0.9 - edge, 0.9 + edge, dot(d, normalize(vec3(-lamp.x, 0.15, -0.45))));
    return room + (vec3(1.6, 1.5, 1.35) * softbox + vec3(0.8, 0.95, 1.2) * rim) / (1.0 + 5.0 * blur);
}

vec3 shade(vec2 uv, vec3 n, vec3 v, vec3 lamp, float facing) {
    vec3 base = light_of(clamp(color_map(uv).rgb, 0.0, 1.0));
    float rough = clamp(luminance(roughness_map(uv)), 0.05, 1.0);
    float metal = clamp(luminance(metallic_map(uv)), 0.0, 1.0);
    float open = clamp(luminance(ao_map(uv)), 0.0, 1.0);
    vec3 f0 = mix(vec3(0.04), base, metal);
    vec3 h = normalize(v + lamp);
    float nl = max(dot(n, lamp), 0.0);
    float nv = clamp(dot(n, v), 1.0e-3, 1.0);
    float nh = max(dot(n, h), 0.0);
    float a = rough * rough;
    float spread = nh * nh * (a * a - 1.0) + 1.0;
    float visible = 0.5 / mix(2.0 * nl * nv, nl + nv, a);
    vec3 fresnel = f0 + (1.0 - f0) * pow(clamp(1.0 - dot(v, h), 1.0e-6, 1.0), 5.0);
    vec3 diffuse = base * (1.0 - metal);
    vec3 direct = (diffuse * (1.0 - fresnel) + fresnel * visible * a * a / (spread * spread)) * nl * facing * vec3(1.15, 1.08, 0.98);
    vec3 glance = f0 + (max(vec3(1.0 - rough), f0) - f0) * pow(max(1.0 - nv, 1.0e-6), 5.0);
    vec3 around = 0.75 * diffuse * studio(n, lamp, 1.0) + glance * studio(reflect(-v, n), lamp, a);
    return direct * mix(1.0, open, 0.5) + around * open + 1.5 * light_of(clamp(emission_map(uv).rgb, 0.0, 16.0));
}

vec3 to_screen(vec3 light) {
    // Highlights roll off instead of clipping.
    vec3 over = max(light - 0.7, 0.0);
    vec3 c = min(light, 0.7) + 0.3 * over / (over + 0.3);
    return vec3(linear_to_srgb(c.r), linear_to_srgb(c.g), linear_to_srgb(c.b));
}

vec4 view_material(vec2 uv, vec2 size, vec4 angles, int rays) {
    vec2 yaw = direction_of(angles.x / 360.0);
    vec2 pitch = direction_of(angles.y / 360.0);
    vec3 back = vec3(yaw.y * pitch.x, pitch.y, yaw.x * pitch.x);
    vec3 right = vec3(yaw.x, 0.0, -yaw.y);
    mat3 camera = mat3(right, cross(back, right), back);
    vec2 lamp_yaw = direction_of(angles.z / 360.0);
    vec2 lamp_pitch = direction_of(angles.w / 360.0);
    vec3 lamp = vec3(lamp_yaw.y * lamp_pitch.x, lamp_pitch.y, lamp_yaw.x * lamp_pitch.x);
    float pixel = 2.0 / min(size.x, size.y);

    vec3 sum = vec3(0.0);
    for (int i = 0; i < rays; i++) {
        vec2 jitter = fract(0.5 + float(i) * vec2(0.7548777, 0.5698403)) - 0.5;
        vec2 screen = ((uv - 0.5) * size + jitter) * pixel;
        vec3 ray = camera * normalize(vec3(screen, -4.0));
        vec3 eye = back * 4.5;
        Hit hit = shape == 0 ? hit_sphere(eye, ray) : hit_box(eye, ray, shape == 1 ? vec3(0.64) : vec3(0.86, 0.86, 0.004));
        mat3 surface = mat3(hit.tangent, cross(hit.normal, hit.tangent), hit.normal);
        vec2 at = has_height ? sink(hit.uv, -ray * surface) : hit.uv;
        float facing = smoothstep(-0.15, 0.1, dot(hit.normal * camera, lamp));
        vec3 lit = to_screen(shade(at, normalize(surface * bump(at)) * camera, -ray * camera, lamp, facing));
        vec3 backdrop = mix(vec3(0.15, 0.16, 0.185), vec3(0.078, 0.082, 0.1), smoothstep(0.3, 1.5, length(screen)));
        sum += mix(backdrop, lit, coverage(hit.inside, 1.1 * pixel) * clamp(color_map(at).a, 0.0, 1.0));
    }
    return vec4(sum / float(rays), 1.0);
}
