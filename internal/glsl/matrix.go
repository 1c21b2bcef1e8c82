package glsl

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Every language has square matrices, made of whole columns, with their sums and products. All else is written as helpers.

var oblongName = regexp.MustCompile(`^mat([234])x([234])$`)

// shape returns the size of a matrix, and zeros for any other type.
func (t dataType) shape() (columns, rows int) {
	switch {
	case t.length != 0:
	case t.matrix:
		return t.size, t.size
	case t.record != nil:
		return t.record.columns, t.record.rows
	}
	return 0, 0
}

func (t dataType) oblong() bool { return t.record != nil && t.length == 0 && t.record.columns > 0 }

func (p *parser) matrixType(columns, rows int) dataType {
	if columns == rows {
		return dataType{base: baseFloat, size: rows, matrix: true}
	}
	name := fmt.Sprintf("mat%dx%d", columns, rows)
	r := p.ownRecord(name, name, &variable{name: "columns", typ: dataType{base: baseFloat, size: rows, length: columns}})
	r.columns, r.rows = columns, rows
	return r.typ()
}

// listOf joins a pattern for each index below a count. A # in it stands for the index.
func listOf(count int, pattern, between string) string {
	parts := make([]string, count)
	for i := range parts {
		parts[i] = strings.ReplaceAll(pattern, "#", fmt.Sprint(i))
	}
	return strings.Join(parts, between)
}

// made calls a helper that makes a t from some parts, in which its arguments are a, b, c and so on.
func (p *parser) made(at position, name string, t dataType, parts string, args ...*expr) *expr {
	params := make([]string, len(args))
	for i, arg := range args {
		params[i] = arg.typ.spelt() + " " + shimParameter(i)
	}
	return p.invoke(at, p.helper("%s %s(%s) { return %[1]s(%[4]s); }", t.spelt(), name, strings.Join(params, ", "), parts), args...)
}

// constructWithMatrix checks a constructor that makes a matrix, or is given one.
func (p *parser) constructWithMatrix(at position, t dataType, args []*expr) *expr {
	columns, rows := t.shape()
	var scalars []string
	for i, arg := range args {
		own := shimParameter(i)
		switch c, r := arg.typ.shape(); {
		case c > 0:
			for k := range c * r {
				scalars = append(scalars, fmt.Sprintf("%s[%d][%d]", own, k/r, k%r))
			}
		case arg.typ.scalar():
			scalars = append(scalars, own)
		case arg.typ.vector():
			scalars = append(scalars, strings.Fields(listOf(arg.typ.size, own+"[#]", " "))...)
		default:
			arg.at.fail("making %s from %s is not supported", t, arg.typ)
		}
	}
	if len(args) == 1 && columns > 0 && !args[0].typ.vector() {
		return p.resized(at, t, args[0])
	}
	wanted := max(columns*rows, t.size)
	if len(scalars) < wanted || wanted < len(args) {
		at.fail("%s needs %d components, not %d", t, wanted, len(scalars))
	}
	if m := p.fromColumns(at, t, args); m != nil {
		return m
	}
	return p.made(at, "make_"+t.String(), t, strings.Join(scalars[:wanted], ", "), args...)
}

// fromColumns returns a matrix of some scalars and vectors, or nil unless they fill its columns exactly.
func (p *parser) fromColumns(at position, t dataType, args []*expr) *expr {
	count, rows := t.shape()
	var columns [][]*expr
	filled := rows
	for _, arg := range args {
		if filled == rows {
			columns, filled = append(columns, nil), 0
		}
		columns[len(columns)-1], filled = append(columns[len(columns)-1], arg), filled+arg.typ.size
		if !arg.typ.simple() || filled > rows {
			return nil
		}
	}
	if len(columns) != count || filled != rows {
		return nil
	}
	made := make([]*expr, count)
	for i, parts := range columns {
		made[i] = p.construct(at, floatType.sized(rows), parts...)
	}
	if t.oblong() {
		made = []*expr{p.array(at, t.fields()[0].typ, made)}
	}
	return p.node(exprConstruct, at, t, "", made...)
}

// resized returns a matrix with a scalar on its diagonal, or with as much of another as fits on the identity.
func (p *parser) resized(at position, t dataType, from *expr) *expr {
	columns, rows := t.shape()
	given, givenRows := from.typ.shape()
	identity, parts := make([]*expr, columns*rows), make([]string, columns*rows)
	for i := range identity {
		column, row := i/rows, i%rows
		identity[i] = literal(at, floatType, truth(column == row))
		if parts[i] = identity[i].text; column < given && row < givenRows {
			parts[i] = fmt.Sprintf("a[%d][%d]", column, row)
		}
	}
	switch m := p.fromColumns(at, t, identity); {
	case given > 0:
		return p.made(at, "make_"+t.String(), t, strings.Join(parts, ", "), from)
	case from.known && from.value == 1:
		return m
	default:
		return p.binary(at, "*", m, p.cast(from, baseFloat))
	}
}

// byColumns checks an operation on a matrix that not every language has.
func (p *parser) byColumns(at position, op string, a, b *expr, refuse func(string)) *expr {
	args := []*expr{a, b}
	for i, arg := range args {
		if arg.typ.simple() && arg.typ.numeric() {
			args[i] = p.cast(arg, baseFloat)
		}
	}
	a, b = args[0], args[1]
	aColumns, aRows := a.typ.shape()
	bColumns, bRows := b.typ.shape()
	name := map[string]string{"+": "sum", "-": "difference", "*": "product", "/": "quotient"}[op]
	switch {
	case name == "":
	case a.typ == floatType:
		return p.made(at, name, b.typ, listOf(bColumns, "a "+op+" b[#]", ", "), a, b)
	case b.typ == floatType:
		return p.made(at, name, a.typ, listOf(aColumns, "a[#] "+op+" b", ", "), a, b)
	case op != "*" && a.typ == b.typ:
		return p.made(at, name, a.typ, listOf(aColumns, "a[#] "+op+" b[#]", ", "), a, b)
	case op != "*":
	case aColumns > 0 && b.typ == floatType.sized(aColumns):
		return p.made(at, name, floatType.sized(aRows), listOf(aColumns, "a[#] * b[#]", " + "), a, b)
	case bRows > 0 && a.typ == floatType.sized(bRows):
		return p.made(at, name, floatType.sized(bColumns), listOf(bColumns, "dot(a, b[#])", ", "), a, b)
	case aColumns > 0 && aColumns == bRows:
		return p.made(at, name, p.matrixType(bColumns, aRows), listOf(bColumns, "a * b[#]", ", "), a, b)
	}
	refuse("")
	return nil
}

// matrixFunction checks a call of a built-in that takes matrices of any shape, or returns nil if the call is none.
func (p *parser) matrixFunction(name *token, args []*expr) *expr {
	if len(args) == 0 || !p.snippet {
		return nil
	}
	at, a, b := name.position, args[0], args[len(args)-1]
	switch columns, rows := a.typ.shape(); {
	case name.text == "transpose" && len(args) == 1 && a.typ.oblong():
		var parts []string
		for row := range rows {
			parts = append(parts, listOf(columns, fmt.Sprintf("a[#][%d]", row), ", "))
		}
		return p.made(at, "transposed", p.matrixType(rows, columns), strings.Join(parts, ", "), a)
	case len(args) != 2:
	case name.text == "matrixCompMult" && columns > 0 && a.typ == b.typ:
		return p.made(at, "each_product", a.typ, listOf(columns, "a[#] * b[#]", ", "), a, b)
	case name.text == "outerProduct" && !slices.ContainsFunc(args, func(arg *expr) bool { return !arg.typ.vector() || !arg.typ.numeric() }):
		return p.made(at, "outer_product", p.matrixType(b.typ.size, a.typ.size), listOf(b.typ.size, "a * b[#]", ", "), p.cast(a, baseFloat), p.cast(b, baseFloat))
	}
	return nil
}

// inverses holds the inverse of a matrix by its size: the adjugate over the determinant.
// That of a mat4 follows Lengyel, Foundations of Game Engine Development, volume 1.
var inverses = map[int]string{
	2: "mat2 inverted(mat2 m) { return mat2(m[1].y, -m[0].y, -m[1].x, m[0].x) / determinant(m); }",
	3: "mat3 inverted(mat3 m) { return transpose(mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]))) / determinant(m); }",
	4: `mat4 inverted(mat4 m) {
		vec3 s = cross(m[0].xyz, m[1].xyz), t = cross(m[2].xyz, m[3].xyz);
		vec3 u = m[0].xyz * m[1].w - m[1].xyz * m[0].w, v = m[2].xyz * m[3].w - m[3].xyz * m[2].w;
		return transpose(mat4(
			cross(m[1].xyz, v) + t * m[1].w, -dot(m[1].xyz, t), cross(v, m[0].xyz) - t * m[0].w, dot(m[0].xyz, t),
			cross(m[3].xyz, u) + s * m[3].w, -dot(m[3].xyz, s), cross(u, m[2].xyz) - s * m[2].w, dot(m[2].xyz, s)
		)) / (dot(s, v) + dot(t, u));
	}`,
}
