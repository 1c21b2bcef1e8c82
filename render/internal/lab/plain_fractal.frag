#version 330 core
uniform vec2 u_resolution;
out vec4 color;

uint pcg(uint s) {
    uint a = 747796405u * s + 2891336453u;
    uint b = 277803737u * (a ^ (a >> (4u + (a >> 28u))));
    return b ^ (b >> 22u);
}

uvec4 pcg4d(uvec4 v) {
    v = v * 1664525u + 1013904223u;
    v.x += v.y * v.w; v.y += v.z * v.x; v.z += v.x * v.y; v.w += v.y * v.z;
    v ^= v >> 16u;
    v.x += v.y * v.w; v.y += v.z * v.x; v.z += v.x * v.y; v.w += v.y * v.z;
    return v;
}

float corner(vec2 q, vec2 p, float period) {
    uvec2 cell = uvec2(q - period * floor((q + 0.5) / period));
    uint h = pcg(0u);
    float angle = 6.2831853 * float(pcg4d(uvec4(cell, h, pcg(h))).x) / 4294967295.0;
    return dot(vec2(cos(angle), sin(angle)), p - q);
}

float perlin(vec2 uv, float span) {
    vec2 p = uv * 8.0 - 0.5, q = floor(p), f = p - q;
    f = f * f * f * (f * (f * 6.0 - 15.0) + 10.0);
    float period = 8.0 * span;
    float low = mix(corner(q, p, period), corner(q + vec2(1, 0), p, period), f.x);
    float high = mix(corner(q + vec2(0, 1), p, period), corner(q + vec2(1, 1), p, period), f.x);
    return 0.5 + mix(low, high, f.y) * 0.70710678;
}

void main() {
    vec2 uv = gl_FragCoord.xy / u_resolution;
    float sum = 0.0, total = 0.0, weight = 0.5, frequency = 1.0;
    for (int i = 0; i < 6; i++) {
        sum += weight * perlin(uv * frequency + float(i) * vec2(0.37, 0.61), frequency);
        total += weight;
        weight *= 0.5;
        frequency *= 2.0;
    }
    color = vec4(vec3(sum / total), 1.0);
}
