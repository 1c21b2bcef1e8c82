package shaders

import (
	"cmp"
	"fmt"
	"image"
	"slices"
	"strconv"
	"strings"

	"noiseloom/nodes/spec"
)

// builder writes one pass. Every number in it is a uniform and every name a
// count, so passes that differ only in those share a program.
type builder struct {
	*writer
	site   *site
	main   *scope
	shader Shader
	names  int
}

// builder starts a pass that computes head, and fetches the other fields that have passes.
func (s *site) builder(head *field) *builder {
	b := &builder{site: s, shader: Shader{Resolution: s.Resolution, Work: passWork}}
	b.writer = newWriter(b)
	b.main = b.scope(func(f *field) string {
		if _, cut := s.cuts[f]; f == head || !cut || s.trivial(f) {
			b.shader.Work += s.own(f).work
			return ""
		}
		return b.fetch(s.pass(f), 0, f.typ)
	})
	return b
}

// passWork is the time that it takes to write, or read, a pixel of a texture.
const passWork = 3

// texture binds an input, and returns its sampler.
func (b *builder) texture(in Input) string {
	in.Unit = slices.IndexFunc(b.shader.Textures, func(t Input) bool { return t.Pass == in.Pass && t.Target == in.Target && t.Whole == in.Whole })
	if in.Unit < 0 {
		in.Unit = len(b.shader.Textures)
		b.shader.Textures = append(b.shader.Textures, in)
		b.shader.Work += passWork
	}
	return "u_texture" + strconv.Itoa(in.Unit)
}

// fetch returns the code for what another pass drew at this pixel.
func (b *builder) fetch(p *Pass, target int, t spec.Type) string {
	return "texelFetch(" + b.texture(Input{Pass: p, Target: target}) + ", ivec2(gl_FragCoord.xy), 0)." + "xyzw"[:t.Size()]
}

func (b *builder) number(kind spec.Kind, t spec.Type, value [4]float64) string {
	if kind == spec.KindCount || kind == spec.KindSeed {
		b.shader.Ints = append(b.shader.Ints, int32(int64(value[0])))
		code := "u_ints[" + strconv.Itoa(len(b.shader.Ints)-1) + "]"
		if kind == spec.KindSeed {
			return "uint(" + code + ")"
		}
		return code
	}
	b.shader.Floats = append(b.shader.Floats, [4]float32{float32(value[0]), float32(value[1]), float32(value[2]), float32(value[3])})
	return "u_floats[" + strconv.Itoa(len(b.shader.Floats)-1) + "]." + "xyzw"[:t.Size()]
}

func (b *builder) parameter(*field) string { return "" }

func (b *builder) extremes(f *field) (low, high string) {
	b.shader.Extremes = append(b.shader.Extremes, Extremes{Input{Pass: b.site.whole(f), Whole: b.site.Whole}, len(b.shader.Floats)})
	return b.number(spec.KindValue, f.typ, [4]float64{}), b.number(spec.KindValue, f.typ, [4]float64{})
}

func (b *builder) picture(f *field) texels {
	sampler := b.texture(b.site.filter(f))
	b.shader.Work += 3 * passWork
	return texels{"vec2(textureSize(" + sampler + ", 0))", func(xy string) string { return "texelFetch(" + sampler + ", " + xy + ", 0)" }}
}

func (b *builder) name(string) string {
	b.names++
	return "n" + strconv.Itoa(b.names) + "_"
}

func (b *builder) symbol(name string) string { return name }

// finish returns the shader that writes each result, a vec4, to a texture.
func (b *builder) finish(results ...string) *Shader {
	place := "Place place = Place((gl_FragCoord.xy + u_view.xy) / u_view.zw, 1.0, 1.0 / min(u_view.z, u_view.w));\n"
	body := b.main.body.String()
	for i, result := range results {
		body += fmt.Sprintf("result%d = %s;\n", i, result)
	}
	if b.site.places != nil && strings.Contains(body, "place") {
		place = "vec4 placed = " + b.fetch(b.site.places, 0, spec.Color) + ";\nPlace place = Place(placed.xy, placed.z, placed.w);\n"
	}

	s := &b.shader
	var text strings.Builder
	fmt.Fprintf(&text, "uniform vec4 u_floats[%d];\nuniform int u_ints[%d];\n", max(len(s.Floats), 1), max(len(s.Ints), 1))
	for i := range s.Textures {
		fmt.Fprintf(&text, "uniform sampler2D u_texture%d;\n", i)
	}
	for i := range results {
		fmt.Fprintf(&text, "layout(location = %d) out vec4 result%[1]d;\n", i)
	}
	s.Text, s.symbols = text.String()+b.functions.String()+"void main() {\n"+place+body+"}\n", b.symbols
	// Drawing the deepest input first keeps the fewest textures waiting. Among
	// whole pictures it is the other way round: a later step may read an earlier one.
	slices.SortStableFunc(s.Textures, func(a, b Input) int {
		if a.Whole != (image.Point{}) && b.Whole != (image.Point{}) {
			return a.Pass.depth - b.Pass.depth
		}
		return cmp.Or(b.Whole.X-a.Whole.X, b.Pass.depth-a.Pass.depth)
	})
	// A copy, so that the writer is not kept alive.
	return new(*s)
}
