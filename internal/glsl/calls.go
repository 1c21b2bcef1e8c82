package glsl

import "slices"

// maxCallDepth is well within the 256 that WebGL allows.
const maxCallDepth = 64

// calledFrom returns the roots and all that they call, each before its callers.
func calledFrom(roots []*function) (order []*function) {
	done := map[*function]bool{}
	var visit func(f *function, at position)
	visit = func(f *function, at position) {
		switch finished, seen := done[f]; {
		case finished:
			return
		case seen:
			at.fail("recursion is not supported: %s calls itself", quote(f.name))
		case !f.defined:
			at.fail("the function %s is declared but never defined", quote(f.name))
		}
		done[f] = false
		walkExprs(f.body, func(e *expr) {
			if e.kind == exprCall {
				visit(e.function, e.at)
			}
		})
		done[f], order = true, append(order, f)
	}
	for _, f := range roots {
		visit(f, f.at)
	}
	return order
}

// thread gives each function, as further parameters, the shared variables that
// it or its callees use. Owners have them already. The functions come callees first.
func thread(functions []*function, shared func(*variable) bool, owner func(*function) bool) {
	added := map[*function][]*variable{}
	for _, f := range functions {
		walkExprs(f.body, func(e *expr) {
			for _, v := range added[e.function] {
				// The target of += is also its operand, and so is visited twice.
				if len(e.args) < len(e.function.params) {
					e.args = append(e.args, use(e.at, v))
				}
			}
		})
		if owner(f) {
			continue
		}
		changed, params := writes(f.body), map[*variable]*variable{}
		walkExprs(f.body, func(e *expr) {
			v := e.variable
			if v == nil || !shared(v) {
				return
			}
			if params[v] == nil {
				params[v] = &variable{name: v.name, typ: v.typ, reference: changed[v], written: changed[v]}
				f.params, added[f] = append(f.params, params[v]), append(added[f], v)
			}
			e.variable = params[v]
		})
	}
}

// Keep drops all that the named functions do not use.
func (u *Unit) Keep(names ...string) {
	wanted := wordSet(names...)
	u.keep(slices.DeleteFunc(slices.Clone(u.functions), func(f *function) bool { return !wanted[f.name] }))
}

func (u *Unit) keep(roots []*function) {
	called, used, records := map[*function]bool{}, map[*variable]bool{}, map[*record]bool{}
	for _, f := range roots {
		called[f] = true
	}
	note := func(e *expr) {
		if e.function != nil {
			called[e.function] = true
		} else if e.variable != nil && e.variable.storage >= storeConstant {
			used[e.variable] = true
		}
		if e.typ.record != nil {
			records[e.typ.record] = true
		}
	}
	for _, f := range slices.Backward(u.functions) {
		if !called[f] {
			continue
		}
		walkExprs(f.body, note)
		for _, param := range f.params {
			records[param.typ.record] = true
		}
	}
	for _, s := range slices.Backward(u.constants) {
		if used[s.variable] {
			s.value.walk(note)
		}
	}
	for _, r := range slices.Backward(u.records) {
		for _, field := range r.fields {
			records[field.typ.record] = records[field.typ.record] || records[r]
		}
	}
	u.functions = slices.DeleteFunc(u.functions, func(f *function) bool { return !called[f] })
	u.constants = slices.DeleteFunc(u.constants, func(s *stmt) bool { return !used[s.variable] })
	u.records = slices.DeleteFunc(u.records, func(r *record) bool { return !records[r] })
	u.uniforms = slices.DeleteFunc(u.uniforms, func(v *variable) bool { return !used[v] })
}

// Uses reports whether a uniform is left after Keep.
func (u *Unit) Uses(uniform string) bool {
	return slices.ContainsFunc(u.uniforms, func(v *variable) bool { return v.name == uniform })
}

// Pass makes some uniforms parameters of the functions that need them, for a
// language in which only the entry point can read them.
func (u *Unit) Pass(uniforms ...string) {
	names := wordSet(uniforms...)
	thread(u.functions, func(v *variable) bool { return v.storage == storeUniform && names[v.name] }, func(*function) bool { return false })
}

// Parameters returns the names of a function's parameters.
func (u *Unit) Parameters(name string) (names []string) {
	for _, f := range u.functions {
		if f.name == name {
			for _, param := range f.params {
				names = append(names, param.name)
			}
		}
	}
	return names
}
