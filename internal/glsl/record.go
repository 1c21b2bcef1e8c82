package glsl

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

func (r *record) typ() dataType { return dataType{base: baseStruct, record: r} }

// record reads a struct's definition, up to its closing brace.
func (p *parser) record() dataType {
	p.enter()
	defer p.leave()
	r := &record{notes: p.take().notes().above, name: "Unnamed", key: fmt.Sprint("struct_", p.next, "_", len(p.records))}
	var name *token
	if p.peek().text != "{" {
		name = p.name()
		r.name = name.text
	}
	p.expect("{")
	for len(r.fields) == 0 || !p.accept("}") {
		t := p.dataType()
		for more := true; more; more = p.accept(",") {
			v, at := p.variableOf(t)
			if v.typ.length == unsized {
				at.fail("an array in a struct needs a length")
			} else if slices.ContainsFunc(r.fields, func(other *variable) bool { return other.name == v.name }) {
				at.fail("%s is already declared", quote(v.name))
			}
			r.fields = append(r.fields, v)
			r.leaves += v.typ.leafCount()
			if checkLeaves(at, r.typ()); len(r.fields) > maxParameters {
				at.fail("a struct can have at most %d fields", maxParameters)
			}
		}
		p.expect(";")
	}
	if name != nil {
		p.declare(name.position, &variable{name: r.name, names: r})
	}
	p.records[r.key], p.unit.records = r, append(p.unit.records, r)
	return r.typ()
}

// ownRecord returns a struct of one field that stands in for a type which some language lacks.
func (p *parser) ownRecord(name, key string, field *variable) *record {
	if p.records[key] == nil {
		r := &record{name: name, key: key, fields: []*variable{field}, leaves: field.typ.leafCount()}
		p.records[key], p.unit.records = r, append(p.unit.records, r)
	}
	return p.records[key]
}

// leafCount returns how many values t holds, counting each struct as one more.
func (t dataType) leafCount() int {
	if t.record == nil {
		return max(t.length, 1)
	}
	return max(t.length, 1) * (1 + t.record.leaves)
}

func checkLeaves(at position, t dataType) {
	if t.leafCount() > maxLeaves {
		at.fail("a struct or an array can hold at most %d values", maxLeaves)
	}
}

// member returns the type of the value at an index in a list that makes a t.
func (t dataType) member(i int) dataType {
	switch _, rows := t.shape(); {
	case t.length != 0:
		t.length = 0
		return t
	case rows > 0:
		return floatType.sized(rows)
	case t.record != nil:
		return t.record.fields[min(i, len(t.record.fields)-1)].typ
	}
	return t.element()
}

// same returns the function that compares two structs, arrays or matrices of one type.
func (p *parser) same(t dataType) *function {
	var tests strings.Builder
	columns, _ := t.shape()
	count := cmp.Or(t.length, columns)
	for i := range cmp.Or(count, len(t.fields())) {
		part := fmt.Sprintf("[%d]", i)
		if count == 0 {
			part = "." + t.fields()[i].name
		}
		fmt.Fprintf(&tests, "if (a%s != b%[1]s) { return false; }\n", part)
	}
	return p.helper("bool same(%s a, %[1]s b) {\n%s return true; }", t.spelt(), tests.String())
}
