float luminance(vec4 color) {
    return dot(color.rgb, vec3(0.2126, 0.7152, 0.0722));
}

vec4 premultiply(vec4 color) {
    return vec4(color.rgb * color.a, color.a);
}

vec4 unpremultiply(vec4 color) {
    return vec4(abs(color.a) > 1.0e-12 ? color.rgb / color.a : vec3(0.0), color.a);
}

// The sRGB transfer curves of IEC 61966-2-1.
float srgb_to_linear(float x) {
    return x <= 0.04045 ? x / 12.92 : pow((max(x, 0.04) + 0.055) / 1.055, 2.4);
}

float linear_to_srgb(float x) {
    return x <= 0.0031308 ? x * 12.92 : 1.055 * pow(max(x, 0.003), 1.0 / 2.4) - 0.055;
}

vec3 rgb_to_hsv(vec3 c) {
    float most = max(c.r, max(c.g, c.b));
    float range = most - min(c.r, min(c.g, c.b));
    float sixths = most == c.r ? c.g - c.b : (most == c.g ? c.b - c.r + 2.0 * range : c.r - c.g + 4.0 * range);
    return vec3(fract(safe_divide(sixths, 6.0 * range)), safe_divide(range, most), most);
}

vec3 hsv_to_rgb(vec3 c) {
    vec3 away = abs(fract(c.x - vec3(0.0, 1.0, 2.0) / 3.0) - 0.5);
    return c.z * (1.0 - c.y * clamp(2.0 - 6.0 * away, 0.0, 1.0));
}
