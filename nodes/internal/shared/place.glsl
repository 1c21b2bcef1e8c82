// Where a picture is read, and how much of it one pixel covers there.
struct Place {
    vec2 uv;
    // The number of tiles after which noise repeats.
    float span;
    // The pixel's longer side, in uv units.
    float pixel;
    // Its width and height, as shares of that.
    vec2 sides;
    // How an oblong pixel leans once it is turned: the covariance of its u and v, where the variances are the sides squared.
    float skew;
};

// The place of a pixel in a picture of some size.
Place pixel_place(vec2 uv, vec2 size) {
    return Place(uv, 1.0, 1.0 / min(size.x, size.y), min(size.yx / size, 1.0), 0.0);
}

// The same pixel somewhere else.
Place moved_place(Place place, vec2 uv) {
    return Place(uv, place.span, place.pixel, place.sides, place.skew);
}

bool has_square_pixel(Place place) {
    return place.sides.x == place.sides.y && place.skew == 0.0;
}

// The covariance over a pixel, in shares of its longer side, of two values with the given gradients.
float pixel_covariance(Place place, vec2 a, vec2 b) {
    return dot(a * place.sides, b * place.sides) + place.skew * (a.x * b.y + a.y * b.x);
}

// The pixel's extent along a direction of any length. An edge is smoothed over the extent along its normal.
float pixel_along(Place place, vec2 direction) {
    float size = dot(direction, direction);
    float share = sqrt(max(pixel_covariance(place, direction, direction), 0.0) / max(size, 1.0e-30));
    return place.pixel * (has_square_pixel(place) || size < 1.0e-30 ? 1.0 : share);
}

// The pixel's extent along the direction in which it is thinnest.
float pixel_thinnest(Place place) {
    vec2 squares = place.sides * place.sides;
    float most = 0.5 * (squares.x + squares.y) + length(vec2(0.5 * (squares.x - squares.y), place.skew));
    return place.pixel * sqrt(max(squares.x * squares.y - place.skew * place.skew, 0.0) / most);
}

// How much a value changes over a pixel. It is no less than the steepest gradient of its pattern would give over the pixel's thinnest extent.
float pixel_change(Place place, vec2 gradient, float steepest) {
    return has_square_pixel(place) ? place.pixel * steepest : max(pixel_along(place, gradient) * length(gradient), pixel_thinnest(place) * steepest);
}

// A step in uv units, from one that is given in pixels.
vec2 pixel_step(Place place, vec2 pixels) {
    float lean = place.skew / max(place.sides.x, 1.0e-9);
    float rise = sqrt(max(place.sides.y * place.sides.y - lean * lean, 0.0));
    return place.pixel * vec2(place.sides.x * pixels.x, lean * pixels.x + rise * pixels.y);
}

// The place that a mapping reads. The Jacobian holds the gradient of the new u, and then that of the new v.
Place mapped_place(Place place, vec2 uv, float span, vec4 jacobian) {
    vec2 squares = vec2(pixel_covariance(place, jacobian.xy, jacobian.xy), pixel_covariance(place, jacobian.zw, jacobian.zw));
    vec2 sides = sqrt(max(squares, 1.0e-24));
    float longer = max(sides.x, sides.y);
    return Place(uv, span, place.pixel * longer, sides / longer, pixel_covariance(place, jacobian.xy, jacobian.zw) / (longer * longer));
}

// The same, but a square pixel stays square, and gets the given side.
Place mapped_square_place(Place place, vec2 uv, float span, vec4 jacobian, float side) {
    if (has_square_pixel(place)) {
        return Place(uv, span, side, place.sides, 0.0);
    }
    return mapped_place(place, uv, span, jacobian);
}

// The Jacobian of turning anticlockwise by the angle of a unit vector.
vec4 turn_jacobian(vec2 direction) {
    return vec4(direction.x, -direction.y, direction.y, direction.x);
}

// Of two edges, the one that limits a pixel's coverage. Each holds the distance inside it in x, and the
// pixel's extent across it in y. The first is the nearer in uv units, and both are blurred over some width.
vec3 limiting_edge(vec3 nearer, vec3 other, float blur) {
    return other.y != nearer.y && other.x * max(nearer.y, blur) < nearer.x * max(other.y, blur) ? other : nearer;
}
