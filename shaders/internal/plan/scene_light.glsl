// The light of the 3D view: a sky and three lamps, which package lighting describes. Directions are the viewer's.

struct Lamp {
    vec3 toward;
    vec2 size;
    float haze;
    vec3 power;
};

struct Room {
    vec3 zenith;
    vec3 horizon;
    vec3 ground;
    vec3 backdrop;
    float skyline;
    float panes;
    Lamp key;
    Lamp rim;
    Lamp fill;
};

vec3 sky_light(Room room, vec3 d, float blur) {
    // The hills turn with the key lamp.
    float bearing = dot(d.xz, room.key.toward.xz) + 0.6 * dot(d.xz, vec2(room.key.toward.z, -room.key.toward.x));
    vec2 zigzag = abs(fract(bearing * vec2(1.3, 3.7)) - 0.5);
    float hills = room.skyline * mix(dot(zigzag, vec2(2.4, 1.0)), 0.85, min(4.0 * blur, 1.0));
    float high = mix(clamp(1.0 - d.y, 0.0, 1.0), 0.75, min(blur, 1.0));
    float over = d.y - hills;
    // The ground is lightest in the distance.
    float low = clamp(1.0 + d.y, 0.0, 1.0);
    vec3 sky = mix(room.zenith, room.horizon, high * high * high);
    return mix(room.ground * mix(0.35 + 1.9 * low * low, 1.0, min(blur, 1.0)), sky, 0.5 + 0.5 * over * inversesqrt(over * over + blur * blur));
}

// A lamp as it is mirrored in a direction. The blur spreads its light, and adds none.
vec3 lamp_mirrored(Lamp lamp, float panes, vec3 d, float blur) {
    vec3 across = normalize(vec3(lamp.toward.z + 1.0e-6, 0.0, -lamp.toward.x));
    float facing = dot(d, lamp.toward);
    vec2 at = vec2(dot(d, across), dot(d, cross(lamp.toward, across))) * 2.0 / max(1.0 + facing, 1.0e-3);
    // Beyond a rectangle with round corners, the light falls off as GGX's lobe does.
    blur += lamp.haze;
    float corner = min(min(lamp.size.x, lamp.size.y), 0.07);
    float beyond = max(length(max(abs(at) - lamp.size + corner, 0.0)) - corner + 0.3 * min(blur, corner), 0.0) / blur;
    float glow = 1.0 / ((1.0 + beyond * beyond) * (1.0 + beyond * beyond));
    float area = 4.0 * lamp.size.x * lamp.size.y + 3.1415927 * blur * (0.7 * (lamp.size.x + lamp.size.y) + blur);
    // It is brightest at the top, as a softbox or a window is.
    glow *= 1.0 + 0.6 * clamp(at.y / (lamp.size.y + 3.0 * blur), -1.0, 1.0);
    vec2 bar = 0.1 * lamp.size;
    vec2 clear = 1.0 - panes * bar * inversesqrt(bar * bar + blur * blur) * exp2(-at * at / (bar * bar + blur * blur));
    // Past this bound, a single steep texel would flash.
    return lamp.power * min(3.1415927 * glow * clear.x * clear.y / area, 24.0);
}

// A lamp's light on a matte surface. A large one reaches a little way round.
vec3 lamp_diffused(Lamp lamp, vec3 n) {
    float wrap = 0.5 * max(lamp.size.x, lamp.size.y);
    float cosine = dot(n, lamp.toward);
    float edge = clamp(cosine + wrap, 0.0, 2.0 * wrap);
    return lamp.power * max(cosine, edge * edge / (4.0 * wrap));
}

vec3 light_of_color(vec3 color) {
    return vec3(srgb_to_linear(color.r), srgb_to_linear(color.g), srgb_to_linear(color.b));
}

// The light that leaves a point toward v. N is its normal, upright the shape's own there, and lit how much of the key lamp it sees.
vec3 light_leaving(Room room, vec2 uv, vec3 color, vec3 n, vec3 upright, vec3 v, float lit) {
    vec3 base = light_of_color(clamp(color, 0.0, 1.0));
    float metal = clamp(luminance(metallic_map(uv)), 0.0, 1.0);
    float open = clamp(luminance(ao_map(uv)), 0.0, 1.0);
    // What is seen cannot face away. Where a map says that it does, the normal is brought round.
    float bumpy = clamp(8.0 * (1.0 - dot(n, upright)), has_normal || has_height ? 0.6 : 0.0, 1.0);
    n = normalize(n + v * max(0.2 * bumpy - dot(n, v), 0.0));
    float nv = clamp(dot(n, v), 0.0, 1.0);
    // Toward the outline a pixel holds many bumps, which together are rough.
    float grazing = 1.0 - smoothstep(0.2, 0.55, min(dot(upright, v), nv));
    float rough = clamp(luminance(roughness_map(uv)), 0.06, 1.0);
    rough = max(rough, 0.65 * grazing * bumpy);
    float alpha = rough * rough;
    float blur = 1.4 * alpha + 0.006;

    // The share that is mirrored, by Karis's fit to the GGX model (2014).
    vec4 fit = rough * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
    vec2 share = vec2(-1.04, 1.04) * (min(fit.x * fit.x, exp2(-9.28 * nv)) * fit.x + fit.y) + fit.zw;
    vec3 f0 = mix(vec3(0.04), base, metal);
    // Light that bounces between the facets comes out too, or a rough metal would be dull.
    vec3 mirrored = (f0 * share.x + max(share.y, 0.0) * (1.0 - 0.7 * bumpy)) * (1.0 + f0 * (1.0 / (share.x + share.y) - 1.0));

    // The shape itself hides a lamp that is behind it, whichever way a bump leans.
    vec3 reach = smoothstep(-0.25, 0.15, upright * mat3(room.key.toward, room.rim.toward, room.fill.toward)) * vec3(lit * mix(open, 1.0, 0.6), open, open);
    vec3 matte = open * sky_light(room, n, 0.8) +
        mat3(lamp_diffused(room.key, n), lamp_diffused(room.rim, n), lamp_diffused(room.fill, n)) * reach;
    vec3 d = normalize(mix(reflect(-v, n), n, 0.6 * alpha));
    vec3 gloss = open * sky_light(room, d, blur) +
        mat3(lamp_mirrored(room.key, room.panes, d, blur), lamp_mirrored(room.rim, room.panes, d, blur), lamp_mirrored(room.fill, 0.0, d, blur)) * reach * (1.0 - 0.6 * grazing * bumpy);
    gloss = mix(gloss, matte, alpha * alpha);
    return base * (1.0 - metal) * (1.0 - mirrored) * matte + mirrored * gloss + 1.5 * light_of_color(clamp(emission_map(uv).rgb, 0.0, 16.0));
}

// Tone mapping after Khronos's PBR Neutral: colours stay as they were painted, and highlights roll off toward white.
vec3 light_on_screen(vec3 light) {
    const float knee = 0.76;
    // The darkest channel loses some of what a dielectric's reflection adds.
    float toe = min(min(light.r, min(light.g, light.b)), 0.025);
    light -= toe - 20.0 * toe * toe;
    float peak = max(max(light.r, max(light.g, light.b)), knee);
    float rolled = 1.0 - (1.0 - knee) * (1.0 - knee) / (peak + 1.0 - 2.0 * knee);
    vec3 c = mix(vec3(rolled), light * rolled / peak, 1.0 / (0.15 * (peak - rolled) + 1.0));
    return vec3(linear_to_srgb(c.r), linear_to_srgb(c.g), linear_to_srgb(c.b));
}
