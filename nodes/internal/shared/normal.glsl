// These take normals as a normal map stores them, with each axis from 0 to 1. They leave alpha as it is.

// Gives a normal unit length again, once it has been averaged with others.
vec4 unit_normal(vec4 stored) {
    vec3 n = stored.xyz * 2.0 - 1.0;
    return vec4(dot(n, n) > 1.0e-12 ? 0.5 + 0.5 * normalize(n) : vec3(0.5, 0.5, 1.0), stored.w);
}

// A normal that was read through a mapping, as it lies in the picture. It faces where its slope now faces,
// and stays as steep. Green is 1 if that channel points up, and -1 if down.
vec4 turned_normal(vec4 stored, vec4 jacobian, float green) {
    vec2 tilt = (stored.xy - 0.5) * vec2(1.0, green);
    vec2 facing = tilt.x * jacobian.xy + tilt.y * jacobian.zw;
    vec2 turned = dot(facing, facing) > 1.0e-30 ? normalize(facing) * length(tilt) : tilt;
    return vec4(0.5 + turned * vec2(1.0, green), stored.zw);
}

// A normal from a picture that is mirrored beyond its edges, as it lies at some uv.
vec4 mirrored_normal(vec4 stored, vec2 uv) {
    return vec4(mix(stored.xy, 1.0 - stored.xy, step(0.5, fract(0.5 * uv))), stored.zw);
}
