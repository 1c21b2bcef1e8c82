// The body of a function that gives one texel of a measured frame. `places` and
// `shapes` hold the Place that a tap reads at each probe, and `padding` the
// frame's size and its rim's, in texels. The texels of the result are:
//   0: the frame's middle in uv, its span and its pixel
//   1: the step in uv from one texel to the next across, and up
//   2: the pixel's sides and skew
//   3: the Grid's squeeze
int last = textureSize(places, 0).x - 1;
vec4 corner = texelFetch(places, ivec2(0), 0);
vec2 across = (texelFetch(places, ivec2(last, 0), 0).xy - corner.xy) / float(last);
vec2 up = (texelFetch(places, ivec2(0, last), 0).xy - corner.xy) / float(last);
vec2 low = corner.xy;
vec2 high = corner.xy;
float pixel = corner.w;
ivec2 finest = ivec2(0);
float miss = 0.0;
for (int y = 0; y <= last; y++) {
for (int x = 0; x <= last; x++) {
vec4 probe = texelFetch(places, ivec2(x, y), 0);
low = min(low, probe.xy);
high = max(high, probe.xy);
finest = probe.w < pixel ? ivec2(x, y) : finest;
pixel = min(pixel, probe.w);
miss = max(miss, distance(probe.xy, corner.xy + float(x) * across + float(y) * up));
}
}
// Where the tap moves, turns and scales all places alike, the texels lie just where it reads.
vec2 center = corner.xy + 0.5 * float(last) * (across + up);
vec4 steps = vec4(across / padding.x, up / padding.y) * float(last + 1);
float area = abs(steps.x * steps.w - steps.y * steps.z);
// Otherwise they cover the box round the probes, which start half a step inside the frame.
if (!(miss < 2.0 * min(length(steps.xy), length(steps.zw)) && area > 1.0e-24)) {
vec2 extent = max((high - low) * float(last + 1) / float(last), 1.0e-6) / padding.xy;
center = 0.5 * (low + high);
steps = vec4(extent.x, 0.0, 0.0, extent.y);
}
// The rim reaches well past the frame, and at least a tile further.
vec2 far = max(1.5 * padding.xy, min(1.2 / vec2(length(steps.xy), length(steps.zw)), 64.0 * padding.xy));
vec2 squeeze = max(far - padding.zw, 0.0) / (padding.zw * padding.zw);
return texel == 0 ? vec4(center, corner.z, pixel) : texel == 1 ? steps : texel == 2 ? texelFetch(shapes, finest, 0) : squeeze.xyxy;
