package emit

import (
	"fmt"
	"strings"

	"noiseloom/internal/conversion"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/ir"
)

// SampledPicture is the code that reaches a picture of a sampled source.
type SampledPicture struct {
	Texels Texels
	// Grid is a Grid, as sampling.glsl declares it. Without one, the picture is of one tile, and wraps.
	Grid string
	// Aligned says that the reader's pixels lie on the picture's texels, and PixelSized that a Place's pixel is as large as one.
	Aligned, PixelSized bool
	// Mipmap, if set, is a sampler of one stamp, with mip levels and premultiplied alpha.
	Mipmap string
}

// Read returns the code for the value of a stage's source at the Place `at`, from a picture of it.
func (e *Emitter) Read(stage ir.Stage, img SampledPicture) string {
	f, kind := stage.Source.From, stage.Footprint.Kind
	var body string
	switch {
	case img.Mipmap != "":
		// Half a level too fine, and a picture of twice the size, undo the softening of bilinear reads.
		value := fmt.Sprintf("textureLod(%s, at.uv, log2(max(at.pixel * %s.x, 1.0e-6)) - 1.0)", img.Mipmap, img.Texels.Size)
		if f.Type == spec.Color {
			value = e.use("unpremultiply") + "(" + value + ")"
		}
		return conversion.Leading(value, f.Type)
	case kind == spec.ReadsStamps:
		body = "p = clamp(p, vec2(0.0), size - 1.0);\n" + e.bicubic(f, img)
	case stage.Footprint.WholePixels && img.Aligned && img.PixelSized:
		body = e.nearest(f, img)
	case kind == spec.ReadsAxes && img.Aligned:
		body = e.alongAxis(f, img)
	case f.Sampled.Discrete:
		body = e.unblended(f, img.Texels)
	default:
		body = e.bicubic(f, img)
	}
	return e.reader(f, img, body) + "(at.uv)"
}

// Own returns the code for a field's value at the scope's own place, from a picture of it.
func (e *Emitter) Own(f *ir.Field, img SampledPicture) string {
	switch {
	case img.Aligned:
		return e.reader(f, img, e.nearest(f, img)) + "(place.uv)"
	case f.Sampled.Discrete:
		return e.reader(f, img, e.unblended(f, img.Texels)) + "(place.uv)"
	}
	return e.reader(f, img, e.bicubic(f, img)) + "(place.uv)"
}

// reader defines a function of uv. Its body sees the picture's `size`, and `p`,
// the position in texels from the middle of the first.
func (e *Emitter) reader(f *ir.Field, img SampledPicture, body string) string {
	position := "uv * size - 0.5"
	if img.Grid != "" {
		position = e.use("grid_position") + "(" + img.Grid + ", uv, size)"
	}
	return e.Define(f.Type, f.Label()+"_picture", "vec2 uv", "vec2 size = "+img.Texels.Size+";\nvec2 p = "+position+";\n"+body)
}

// nearest returns the statement that takes one texel, for a position that lies on it.
func (e *Emitter) nearest(f *ir.Field, img SampledPicture) string {
	return "return " + conversion.Leading(img.Texels.At("ivec2("+e.use("wrap_cell")+"(floor(p + 0.5), size))"), f.Type) + ";"
}

// weighted builds the code for a weighted sum of texels. Those of a see-through
// colour count by their alpha too, so that no dark fringe appears.
type weighted struct {
	field *ir.Field
	code  strings.Builder
	// inner names the texels nearest to the position. The result stays within their range, so that a hard edge does not ring.
	inner []string
	count int
}

func (w *weighted) seeThrough() bool { return w.field.Type == spec.Color && !w.field.Opaque }

// row returns the sum of four texels, by the components of a vec4 of weights.
func (w *weighted) row(texels [4]string, weights string, inner bool) string {
	var terms []string
	for i, texel := range texels {
		name := fmt.Sprintf("t%d", w.count)
		w.count++
		fmt.Fprintf(&w.code, "%s %s = %s;\n", w.field.Type.GLSL(), name, conversion.Leading(texel, w.field.Type))
		if inner && (i == 1 || i == 2) {
			w.inner = append(w.inner, name)
		}
		if w.seeThrough() {
			// The small addition keeps the colour where all is clear.
			name = fmt.Sprintf("vec4(%s.rgb * (abs(%[1]s.a) + 1.0e-4), abs(%[1]s.a) + 1.0e-4)", name)
		}
		terms = append(terms, name+" * "+weights+"."+"xyzw"[i:i+1])
	}
	return "(" + strings.Join(terms, " + ") + ")"
}

// result returns all of the statements. Sum is made of rows, and alpha is the same sum over the texels' own alphas.
func (w *weighted) result(sum, alpha string) string {
	if w.seeThrough() {
		fmt.Fprintf(&w.code, "vec4 sum = %s;\n", sum)
		sum = "vec4(sum.rgb / max(sum.a, 1.0e-6), " + alpha + ")"
	}
	low, high := w.inner[0], w.inner[0]
	for _, name := range w.inner[1:] {
		low, high = "min("+low+", "+name+")", "max("+high+", "+name+")"
	}
	return w.code.String() + "return clamp(" + sum + ", " + low + ", " + high + ");"
}

// alphas returns the sum of the alphas of one row's texels.
func alphas(row int, weights string) string {
	return fmt.Sprintf("dot(vec4(t%d.a, t%d.a, t%d.a, t%d.a), %s)", 4*row, 4*row+1, 4*row+2, 4*row+3, weights)
}

// bicubic returns the statements that blend 4 by 4 texels with Catmull and Rom's spline.
func (e *Emitter) bicubic(f *ir.Field, img SampledPicture) string {
	w, t := &weighted{field: f}, img.Texels
	w.code.WriteString(e.ExpandText(`vec2 first = floor(p);
ivec4 xs = four_texels(first.x, size.x);
ivec4 ys = four_texels(first.y, size.y);
vec4 across = catmull_rom(p.x - first.x);
vec4 up = catmull_rom(p.y - first.y);
`, nil))
	var rows, rowAlphas []string
	for y, ys := range strings.Split("xyzw", "") {
		var texels [4]string
		for x, xs := range strings.Split("xyzw", "") {
			texels[x] = t.At("ivec2(xs." + xs + ", ys." + ys + ")")
		}
		rows = append(rows, w.row(texels, "across", y == 1 || y == 2)+" * up."+ys)
		rowAlphas = append(rowAlphas, alphas(y, "across"))
	}
	return w.result(strings.Join(rows, "\n+ "), "dot(vec4("+strings.Join(rowAlphas, ", ")+"), up)")
}

// alongAxis is bicubic for a position that lies on a row or a column of texels, where four of them are enough.
func (e *Emitter) alongAxis(f *ir.Field, img SampledPicture) string {
	w, t := &weighted{field: f}, img.Texels
	w.code.WriteString(e.ExpandText(`vec2 nearest = floor(p + 0.5);
bool level = abs(p.x - nearest.x) > abs(p.y - nearest.y);
float x = level ? p.x : p.y;
ivec4 along = four_texels(floor(x), level ? size.x : size.y);
ivec2 line = ivec2(wrap_cell(nearest, size));
vec4 weights = catmull_rom(x - floor(x));
`, nil))
	var texels [4]string
	for i, c := range strings.Split("xyzw", "") {
		texels[i] = t.At("(level ? ivec2(along." + c + ", line.y) : ivec2(line.x, along." + c + "))")
	}
	return w.result(w.row(texels, "weights", true), alphas(0, "weights"))
}

// unblended returns the statements that take the nearest texel and follow its
// slope. Ids stay as they are, and coordinates stay smooth up to where they jump.
func (e *Emitter) unblended(f *ir.Field, t Texels) string {
	at := func(x, y string) string { return t.At("ivec2(xs." + x + ", ys." + y + ")") }
	return e.ExpandText("vec2 nearest = floor(p + 0.5);\nivec4 xs = four_texels(nearest.x, size.x);\nivec4 ys = four_texels(nearest.y, size.y);\n", nil) +
		fmt.Sprintf("vec4 here = %s;\nhere += %s(here - %s, %s - here) * (p.x - nearest.x) + %[2]s(here - %[5]s, %[6]s - here) * (p.y - nearest.y);\nreturn %[7]s;",
			at("y", "y"), e.use("minmod"), at("x", "y"), at("z", "y"), at("y", "x"), at("y", "z"), conversion.Leading("here", f.Type))
}
