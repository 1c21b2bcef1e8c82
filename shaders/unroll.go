package shaders

import (
	"slices"
	"strings"

	"noiseloom/nodes/spec"
)

// unrolled draws a node's taps one by one, for a source too large to share its
// shader. Each tap is a pass that draws its places, the source's passes at
// those places, and a pass that folds the result into textures of the state.
// The tap's number is a uniform, so all taps share their programs.
type unrolled struct {
	*site
	f *field
	// state is the pass that holds the state so far. Without one, it is as it starts.
	state *Pass
}

// unroll returns the last of those passes.
func (s *site) unroll(f *field) *Shader {
	u := unrolled{site: s, f: f}
	if f.stages[0].times != nil {
		// A first tap unlike the others would need new programs when the count is dragged.
		u.state = u.next(0, 0, nil)
	}
	for k, st := range f.stages {
		for i := range st.count {
			tap := u.tap(k, i)
			if k == len(f.stages)-1 && st.times == nil && i == st.count-1 {
				return u.write(tap, true)
			}
			u.state = u.next(k, i+1, tap)
		}
	}
	return u.write(nil, true)
}

// tap is one reading of a sampled input. Its source is nil if that is not wired.
type tap struct {
	stage
	number int
	source *Pass
}

func (u unrolled) tap(k, i int) *tap {
	st, f := u.f.stages[k], u.f
	t := &tap{stage: st, number: i}
	if st.source.from == nil {
		return t
	}
	// Places that do not depend on earlier taps' values outlive an edit of the source.
	stateful := slices.ContainsFunc(f.state, func(v spec.Variable) bool { return st.place.names[v.Name] })
	args := slices.DeleteFunc(slices.Clone(f.args), func(a *arg) bool { return !st.place.names[a.name] && !stateful })
	key := hashOf("place").key(u.key).text(f.spec.Type).key(st.place.hash).ints(k, i).args(args)
	timed := st.place.names["u_time"] || slices.ContainsFunc(args, func(a *arg) bool { return a.from != nil && a.from.timed })
	if slices.ContainsFunc(f.state, func(v spec.Variable) bool { return st.place.names[v.Name] && !v.Steady }) {
		key, timed = key.key(f.key), f.timed
	}
	places := u.newPass(f, key.sum(), timed, []spec.Type{spec.Color}, func() *Shader {
		b := u.builder(nil)
		c := b.main.prepare(f, args)
		var body string
		if stateful {
			body = u.restore(b, c)
		}
		c.pass("int", "i", b.number(spec.KindCount, spec.Float, [4]float64{float64(i)}))
		body += b.spell(st.place.parts, c.given) + "\nreturn vec4(at.uv, at.span, at.pixel);"
		return b.finish(b.define(spec.Color, "", strings.Join(c.parameters, ", "), body) + "(" + strings.Join(c.arguments, ", ") + ")")
	})
	t.source = u.under(places, st.source.from).pass(st.source.from)
	return t
}

// next returns the pass that holds the state after a tap.
func (u unrolled) next(k, taps int, t *tap) *Pass {
	key := hashOf("state").key(u.key).key(u.f.key).ints(k, taps).sum()
	slots := slices.Repeat([]spec.Type{spec.Color}, len(u.packing()))
	p := u.newPass(u.f, key, u.f.timed, slots, func() *Shader { return u.write(t, false) })
	// The state goes before the next tap's source, so that only one source waits at a time.
	p.depth++
	return p
}

// packing returns the state's variables, grouped into textures.
func (u unrolled) packing() [][]spec.Variable {
	var slots [][]spec.Variable
	room := 0
	for _, v := range u.f.state {
		if v.Type.Size() > room {
			slots, room = append(slots, nil), 4
		}
		slots[len(slots)-1], room = append(slots[len(slots)-1], v), room-v.Type.Size()
	}
	return slots
}

// restore returns the statements that declare the state.
func (u unrolled) restore(b *builder, c *call) string {
	var code strings.Builder
	for slot, variables := range u.packing() {
		at := 0
		for _, v := range variables {
			value := b.spell(parse(v.Init).parts, c.given)
			if u.state != nil {
				value = b.fetch(u.state, slot, spec.Color) + "." + "xyzw"[at:at+v.Type.Size()]
			}
			code.WriteString(v.Type.GLSL() + " " + v.Name + " = " + value + ";\n")
			at += v.Type.Size()
		}
	}
	return code.String()
}

// write returns the shader that folds a tap, if there is one, and gives the node's result or the new state.
func (u unrolled) write(t *tap, last bool) *Shader {
	b := u.builder(nil)
	c := b.main.prepare(u.f, u.f.args)
	body := u.restore(b, c)
	if t != nil {
		c.pass("int", "i", b.number(spec.KindCount, spec.Float, [4]float64{float64(t.number)}))
		var value string
		if from := t.stage.source.from; from != nil {
			value = b.convert(b.fetch(t.source, 0, from.typ), from.typ, t.stage.source.typ)
		} else {
			value = b.main.argument(t.stage.source)
		}
		body += "{\n" + b.spell(t.place.parts, c.given) + "\n" + b.main.folding(t.stage, c, value) + "}\n"
	}
	b.shader.Work += u.f.cost
	if last {
		return b.finish(b.convert(b.main.invoke(u.f, c, u.f.typ, body), u.f.typ, spec.Color))
	}
	var results []string
	for _, variables := range u.packing() {
		var parts []string
		room := 4
		for _, v := range variables {
			parts, room = append(parts, v.Name), room-v.Type.Size()
		}
		packed := "vec4(" + strings.Join(parts, ", ") + strings.Repeat(", 0.0", room) + ")"
		results = append(results, b.define(spec.Color, "", strings.Join(c.parameters, ", "), body+"return "+packed+";")+"("+strings.Join(c.arguments, ", ")+")")
	}
	return b.finish(results...)
}
