package glsl

import "slices"

// construct checks a constructor, and writes it in the strictest form: parts of
// the result's own base that add up exactly, and matrices from columns.
func (p *parser) construct(at position, t dataType, args ...*expr) *expr {
	switch {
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
	case len(args) == 1 && args[0].typ == t:
		return args[0]
	}
	total := 0
	for _, arg := range args {
		if !arg.typ.simple() {
			arg.at.fail("making %s from %s is not supported", t, arg.typ)
		}
		total += arg.typ.size
	}
	if t.matrix {
		return p.matrix(at, t, args, total)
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

func (p *parser) matrix(at position, t dataType, args []*expr, total int) *expr {
	switch {
	case total == 1:
		identity := make([]*expr, t.size*t.size)
		for i := range identity {
			identity[i] = literal(at, floatType, truth(i%(t.size+1) == 0))
		}
		m := p.matrix(at, t, identity, len(identity))
		if args[0].known && args[0].value == 1 {
			return m
		}
		return p.binary(at, "*", m, p.cast(args[0], baseFloat))
	case total != t.size*t.size:
		at.fail("%s needs %d components, not %d", t, t.size*t.size, total)
	case len(args) == 1:
		return p.invoke(at, p.helper("mat2 columns(vec4 v) { return mat2(v.xy, v.zw); }"), args...)
	}
	var columns, parts []*expr
	filled := 0
	for _, arg := range args {
		parts = append(parts, arg)
		filled += arg.typ.size
		if filled > t.size {
			arg.at.fail("a vector that spans two columns of a matrix is not supported")
		} else if filled == t.size {
			columns, parts, filled = append(columns, p.construct(at, t.element(), parts...)), nil, 0
		}
	}
	return p.node(exprConstruct, at, t, "", columns...)
}

func (p *parser) zero(at position, t dataType) *expr {
	var parts []*expr
	switch {
	case t.length > 0:
		parts = slices.Repeat([]*expr{p.zero(at, t.element())}, t.length)
	case t.matrix:
		parts = slices.Repeat([]*expr{p.zero(at, t.element())}, t.size)
	case t.record != nil:
		for _, field := range t.record.fields {
			parts = append(parts, p.zero(at, field.typ))
		}
	default:
		return p.spread(literal(at, t.sized(1), 0), t.size)
	}
	return p.node(exprConstruct, at, t, "", parts...)
}
