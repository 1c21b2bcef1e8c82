// The body of a function that gives one texel of a frame, as measure.glsl lays
// them out. It is the frame `parent`, brought into the span, as a slope's taps are.
// `padding` holds the frame's size and its rim's, and `wraps` is 1 unless the taps are clamped or mirrored.
vec4 first = texelFetch(parent, ivec2(0, 0), 0);
vec4 steps = texelFetch(parent, ivec2(1, 0), 0);
vec4 squeeze = texelFetch(parent, ivec2(3, 0), 0);
float span = max(first.z, 1.0e-6);
vec2 reach = 0.5 * (abs(steps.xy) * padding.x + abs(steps.zw) * padding.y);
vec2 center = first.xy - wraps.x * span * floor(first.xy / span);
vec2 outside = max(reach - center, center + reach - span);
// A close view across the border keeps its texels, and takes the source to go on there. Any other sees the whole span.
if (max(outside.x, outside.y) > 0.001 * span && (wraps.x == 0.0 || max(reach.x, reach.y) > 0.25 * span)) {
center = vec2(0.5 * span);
steps = vec4(span / padding.x, 0.0, 0.0, span / padding.y);
squeeze = (max(1.5 * padding.xy - padding.zw, 0.0) / (padding.zw * padding.zw)).xyxy;
}
return texel == 0 ? vec4(center, first.zw) : texel == 1 ? steps : texel == 2 ? texelFetch(parent, ivec2(2, 0), 0) : squeeze;
