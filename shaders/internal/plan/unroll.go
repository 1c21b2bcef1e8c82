package plan

import (
	"fmt"
	"slices"
	"strings"

	"noiseloom/internal/pass"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/emit"
	"noiseloom/shaders/internal/ir"
)

// unroller draws a node's taps one by one, for a source too large to share its
// shader. Each tap is a pass that draws its places, the source's passes at
// those places, and a pass that folds the result into textures of the state.
// The tap's number is a uniform, so all taps share their programs.
type unroller struct {
	site  *site
	field *ir.Field
	// state is the pass that holds the state so far. Without one, the state is as it starts.
	state *pass.Pass
}

// tap is one reading of a sampled input.
type tap struct {
	stage ir.Stage
	// index is the stage's among the field's, and number the tap's in its stage.
	index, number int
	// source is the pass that draws the input at the tap's places. It is nil if the input is not wired, or is read from a picture.
	source *pass.Pass
}

func (s *site) newUnroller(f *ir.Field) unroller {
	u := unroller{site: s, field: f}
	if f.Stages[0].Times != nil {
		// A first tap unlike the others would need new programs when the count is dragged.
		u.state = u.stateAfter(0, 0, nil)
	}
	return u
}

// unroll returns the shader of the last of a field's unrolled passes.
func (s *site) unroll(f *ir.Field) *pass.Shader {
	u := s.newUnroller(f)
	for k, stage := range f.Stages {
		for i := range stage.Count {
			t := u.tap(k, i)
			if k == len(f.Stages)-1 && stage.Times == nil && i == stage.Count-1 {
				return u.write(t, true)
			}
			u.state = u.stateAfter(k, i+1, t)
		}
	}
	return u.write(nil, true)
}

// tap returns tap i of stage k.
func (u unroller) tap(k, i int) *tap {
	t := &tap{stage: u.field.Stages[k], index: k, number: i}
	if from := t.stage.Source.From; from != nil && t.stage.Via == ir.ViaCode {
		s := u.site.planner.siteFor(from, u.site.planner.tileFrame(ir.Reach{}), onTap)
		s.places, s.rescaled = u.places(k, i), u.site.rescaled || t.stage.Rescales()
		t.source = s.pass(from)
	}
	return t
}

// places returns the pass that draws where tap i of stage k reads.
func (u unroller) places(k, i int) *pass.Pass {
	f, code := u.field, u.field.Stages[k].Place
	stateful := slices.ContainsFunc(f.State, func(v spec.Variable) bool { return code.Mentions(v.Name) })
	args := slices.DeleteFunc(slices.Clone(f.Args), func(a *ir.Arg) bool { return !code.Mentions(a.Name) && !stateful })
	read := slices.Concat(args, f.Lookups)
	key := ir.HashArgs(pass.Hash("place").Key(u.site.key(f)).Text(f.Spec.Type).Key(code.Hash).Ints(k, i), read...)
	timed := code.Mentions("u_time") || slices.ContainsFunc(read, func(a *ir.Arg) bool { return a.From != nil && a.From.Timed })
	// Places that do not depend on earlier taps' values outlive an edit of the source.
	if slices.ContainsFunc(f.State, func(v spec.Variable) bool { return code.Mentions(v.Name) && !v.Steady }) {
		key, timed = key.Key(f.Key), f.Timed
	}
	write := func() *pass.Shader {
		b := u.site.newBuilder(nil)
		c := b.main.Prepare(f, args)
		var body string
		if stateful {
			body = u.restore(b, c)
		}
		c.Add("int", "i", b.count(i))
		body += b.emitter.Expand(code.Spans, c.Replacements)
		return b.finish(
			b.emitter.Invoke(c, spec.Color, "", body+"\nreturn vec4(at.uv, at.span, at.pixel);"),
			b.emitter.Invoke(c, spec.Color, "", body+"\nreturn vec4(at.sides, at.skew, 1.0);"))
	}
	return u.site.newPass(f, pass.Pass{Key: key.Sum(), Timed: timed, Targets: []spec.Type{spec.Color, spec.Vec3}}, pass.Recipe{Write: write})
}

// stateAfter returns the pass that holds the state after some taps of stage k, of which t is the last.
func (u unroller) stateAfter(k, taps int, t *tap) *pass.Pass {
	p := pass.Pass{
		Key:   pass.Hash("state").Key(u.site.key(u.field)).Key(u.field.Key).Ints(k, taps).Sum(),
		Timed: u.field.Timed, Targets: slices.Repeat([]spec.Type{spec.Color}, len(u.packing())),
	}
	// The extra depth draws the state before the next tap's source, so that only one source waits at a time.
	return u.site.newPass(u.field, p, pass.Recipe{Depth: 1, Write: func() *pass.Shader { return u.write(t, false) }})
}

// packing returns the state's variables, grouped into textures.
func (u unroller) packing() [][]spec.Variable {
	var textures [][]spec.Variable
	room := 0
	for _, v := range u.field.State {
		if v.Type.Size() > room {
			textures, room = append(textures, nil), 4
		}
		textures[len(textures)-1], room = append(textures[len(textures)-1], v), room-v.Type.Size()
	}
	return textures
}

// restore returns the statements that declare the state.
func (u unroller) restore(b *builder, c *emit.Call) string {
	var code strings.Builder
	for target, variables := range u.packing() {
		at := 0
		for _, v := range variables {
			value := b.emitter.ExpandText(v.Init, c.Replacements)
			if u.state != nil {
				value = b.fetch(u.state, target, spec.Color) + "." + "xyzw"[at:at+v.Type.Size()]
			}
			code.WriteString(v.Type.GLSL() + " " + v.Name + " = " + value + ";\n")
			at += v.Type.Size()
		}
	}
	return code.String()
}

// write returns the shader that folds a tap, if there is one, and gives the node's result or the new state.
func (u unroller) write(t *tap, last bool) *pass.Shader {
	b, f := u.site.newBuilder(nil), u.field
	c := b.main.Prepare(f, f.Args)
	body := u.restore(b, c)
	if t != nil {
		c.Add("int", "i", b.count(t.number))
		var value string
		switch from := t.stage.Source.From; {
		case from == nil:
			value = b.main.Argument(t.stage.Source)
		case t.source != nil:
			value = b.emitter.Convert(b.fetch(t.source, 0, from.Type), from.Type, t.stage.Source.Type)
		default:
			img := b.image(u.site.planner.source(u.site.frame, f, t.index, t.number))
			value = b.emitter.Convert(b.emitter.Read(t.stage, img), from.Type, t.stage.Source.Type)
		}
		if times := t.stage.Times; times != nil && times.From != nil {
			// The count is known only to the shader, so there are passes for the most that it can be.
			body += fmt.Sprintf("if (i < %d * %s) ", t.stage.Each, times.Name)
		}
		body += "{\n" + b.emitter.Tap(t.stage, c, value) + "}\n"
	}
	b.shader.Work += f.Cost
	if last {
		return b.finish(b.emitter.Convert(b.main.Result(f, c, f.Type, body), f.Type, spec.Color))
	}
	var results []string
	for _, variables := range u.packing() {
		var parts []string
		room := 4
		for _, v := range variables {
			parts, room = append(parts, v.Name), room-v.Type.Size()
		}
		packed := "vec4(" + strings.Join(parts, ", ") + strings.Repeat(", 0.0", room) + ")"
		results = append(results, b.emitter.Invoke(c, spec.Color, "", body+"return "+packed+";"))
	}
	return b.finish(results...)
}
