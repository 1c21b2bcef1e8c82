package glsl

import "slices"

// construct checks a constructor, and writes it in the strictest form: parts of
// the result's own base that add up exactly, and matrices from columns.
func (p *parser) construct(at position, t dataType, args ...*expr) *expr {
	switch columns, _ := t.shape(); {
	case t.length != 0:
		return p.array(at, t, args)
	case len(args) == 1 && args[0].typ == t && (t.record == nil || columns > 0):
		return args[0]
	case columns > 0 || t.size > 0 && slices.ContainsFunc(args, func(arg *expr) bool { columns, _ := arg.typ.shape(); return columns > 0 }):
		return p.constructWithMatrix(at, t, args)
	case t.record != nil:
		if len(args) != len(t.record.fields) {
			at.fail("%s has %d fields, not %d", t, len(t.record.fields), len(args))
		}
		for i, field := range t.record.fields {
			args[i] = p.convert(args[i], field.typ)
		}
		return p.node(exprConstruct, at, t, "", args...)
	case t.size == 0:
		at.fail("a value of type %s cannot be made", t)
	}
	total := 0
	for _, arg := range args {
		if !arg.typ.simple() {
			arg.at.fail("making %s from %s is not supported", t, arg.typ)
		}
		total += arg.typ.size
	}
	if total == 1 {
		return p.spread(p.cast(args[0], t.base), t.size)
	}
	if total < t.size || total-args[len(args)-1].typ.size >= t.size {
		at.fail("%s needs %d components, not %d", t, t.size, total)
	}
	if last := &args[len(args)-1]; total > t.size {
		*last = p.swizzle(*last, "xyzw"[:(*last).typ.size-total+t.size])
	}
	for i, arg := range args {
		args[i] = p.cast(arg, t.base)
	}
	if len(args) == 1 {
		return args[0]
	}
	return p.node(exprConstruct, at, t, "", args...)
}

func (p *parser) array(at position, t dataType, items []*expr) *expr {
	if t.length == unsized {
		t.length = min(max(len(items), 1), maxArray)
		checkLeaves(at, t)
	}
	if len(items) != t.length {
		at.fail("%s holds %d values, not %d", t, t.length, len(items))
	}
	for i, item := range items {
		items[i] = p.convert(item, t.element())
	}
	return p.node(exprConstruct, at, t, "", items...)
}

func (p *parser) zero(at position, t dataType) *expr {
	if t.simple() {
		return p.spread(literal(at, t.sized(1), 0), t.size)
	}
	var parts []*expr
	for _, field := range t.fields() {
		parts = append(parts, p.zero(at, field.typ))
	}
	for i := 0; t.fields() == nil && i < t.indexes(); i++ {
		parts = append(parts, p.zero(at, t.element()))
	}
	return p.node(exprConstruct, at, t, "", parts...)
}
