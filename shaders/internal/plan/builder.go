package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"noiseloom/internal/pass"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/emit"
	"noiseloom/shaders/internal/ir"
)

// textureWork is the time that it takes to write, or read, a pixel of a texture.
const textureWork = 3

// builder writes the shader of one pass, and is its emit.Binding. Every number in
// it is a uniform and every name a count, so passes that differ only in those
// share a program.
type builder struct {
	site    *site
	emitter *emit.Emitter
	// main is the body of the shader's main function.
	main   *emit.Scope
	shader pass.Shader
	names  int
	// computed lists the fields whose code runs in main.
	computed []*ir.Field
}

// newBuilder starts a pass that computes head, if that is set, and fetches the other fields that have passes.
func (s *site) newBuilder(head *ir.Field) *builder {
	pl := s.planner
	b := &builder{site: s, shader: pass.Shader{Resolution: pl.options.Resolution, Work: textureWork}}
	b.emitter = emit.New(b)
	b.main = b.emitter.NewScope(func(f *ir.Field) string {
		if s.fetchesWhole(f) {
			img := b.image(pl.picture(s.frame, f))
			// A picture in a measured frame may lie at an angle, but its texels are still the site's pixels.
			img.Aligned = img.Aligned || s.arrangement == onPadding && s.frame.measured != nil
			return b.emitter.Own(f, img)
		}
		if _, cut := s.cuts[f]; f == head || !cut || pl.trivial(f) {
			b.computed = append(b.computed, f)
			b.shader.Work += pl.program.OwnLoad(f).Work
			return ""
		}
		return b.fetch(s.pass(f), 0, f.Type)
	})
	b.main.Rescaled = s.rescaled
	return b
}

// bind makes a texture an input of the shader, and returns its sampler.
func (b *builder) bind(in pass.Input) string {
	in.Unit = slices.IndexFunc(b.shader.Textures, func(t pass.Input) bool { return t.Pass == in.Pass && t.Target == in.Target && t.Whole == in.Whole })
	if in.Unit < 0 {
		in.Unit = len(b.shader.Textures)
		b.shader.Textures = append(b.shader.Textures, in)
		b.shader.Work += textureWork
	}
	return "u_texture" + strconv.Itoa(in.Unit)
}

// fetch returns the code for what another pass drew at this pixel.
func (b *builder) fetch(p *pass.Pass, target int, t spec.Type) string {
	return "texelFetch(" + b.bind(pass.Input{Pass: p, Target: target}) + ", ivec2(gl_FragCoord.xy), 0)." + "xyzw"[:t.Size()]
}

// count returns the code for an int that is a uniform.
func (b *builder) count(n int) string {
	return b.Number(spec.KindCount, spec.Float, [4]float64{float64(n)})
}

// vec4 returns the code for a vec4 that is a uniform.
func (b *builder) vec4(value [4]float64) string { return b.Number(spec.KindValue, spec.Color, value) }

func (b *builder) Number(kind spec.Kind, t spec.Type, value [4]float64) string {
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

func (b *builder) Parameter(*ir.Field) string { return "" }

func (b *builder) Extremes(f *ir.Field) (low, high string) {
	b.shader.Extremes = append(b.shader.Extremes, pass.Extremes{Input: b.site.planner.Whole(f), Slot: len(b.shader.Floats)})
	return b.Number(spec.KindValue, f.Type, [4]float64{}), b.Number(spec.KindValue, f.Type, [4]float64{})
}

func (b *builder) Filter(f *ir.Field, rescaled bool) emit.Filtered {
	p := b.site.planner.Filter(f, rescaled)
	code := emit.Filtered{Texels: texelsOf(b.bind(p.Full)), Enlarged: p.Enlarged}
	b.shader.Work += 3 * textureWork
	if rescaled {
		code.Levels = new(texelsOf(b.bind(p.Levels)))
	}
	if rescaled || p.Enlarged && f.Resamples() {
		b.shader.Work += 12 * textureWork
	}
	return code
}

func (b *builder) Source(f *ir.Field, stage int) emit.SampledPicture {
	return b.image(b.site.planner.source(b.site.frame, f, stage, 0))
}

func (b *builder) SuitsSoftware() bool { return true }

func (b *builder) Name(string) string {
	b.names++
	return "n" + strconv.Itoa(b.names) + "_"
}

func (b *builder) Symbol(name string) string { return name }

// finish returns the shader that writes each result, a vec4, to a texture.
func (b *builder) finish(results ...string) *pass.Shader {
	body := b.main.Body()
	for i, result := range results {
		body += fmt.Sprintf("result%d = %s;\n", i, result)
	}
	// Finding the place can take textures, so it is left out where nothing needs it.
	if strings.Contains(body, "place") {
		body = "Place place = " + b.place() + ";\n" + body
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
	s.Text = text.String() + b.emitter.Functions() + "void main() {\n" + body + "}\n"
	// Drawing the deepest input first keeps the fewest textures waiting.
	slices.SortStableFunc(s.Textures, func(a, b pass.Input) int {
		return cmp.Or(b.Whole.X-a.Whole.X, pass.Depth(b.Pass)-pass.Depth(a.Pass))
	})
	// The shader keeps no more than it needs, so that the builder can be collected.
	symbols, computed, program := b.emitter.Symbols(), b.computed, b.site.planner.program
	return pass.NewShader(*s, func() string { return preamble(symbols) }, func() map[string]float64 {
		work := map[string]float64{}
		for _, f := range computed {
			program.Attribute(f, 1, work)
		}
		return work
	})
}

// preamble returns the start of a pass's source, with some symbols of the library.
func preamble(symbols []string) string {
	var b strings.Builder
	b.WriteString("#version 410 core\nuniform float u_time;\nuniform vec2 u_resolution;\nuniform vec4 u_view;\n")
	for _, d := range emit.Needed(symbols) {
		b.WriteString(d.Source + "\n")
	}
	return b.String()
}
