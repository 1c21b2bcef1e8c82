package graph

import "slices"

// Kind says what a Value holds.
type Kind uint8

// The kinds are those of JSON.
const (
	KindNull Kind = iota
	KindNumber
	KindBool
	KindText
	KindList
	KindObject
)

// Value is a constant as the file spells it. The node library gives it meaning.
// Its lists are shared between snapshots and must not be changed.
type Value struct {
	Kind   Kind
	Number float64
	Bool   bool
	Text   string
	List   []Value
	Fields []Field
	// Line is where the value stands in the file that it was read from.
	Line int
}

// Field is one key of an object, with its value.
type Field struct {
	Key   string
	Value Value
}

// Number returns x as a Value.
func Number(x float64) Value { return Value{Kind: KindNumber, Number: x} }

// Bool returns b as a Value.
func Bool(b bool) Value { return Value{Kind: KindBool, Bool: b} }

// Text returns s as a Value.
func Text(s string) Value { return Value{Kind: KindText, Text: s} }

// List returns the items as one Value.
func List(items ...Value) Value { return Value{Kind: KindList, List: items} }

// Object returns the fields as one Value.
func Object(fields ...Field) Value { return Value{Kind: KindObject, Fields: fields} }

// Numbers returns a list of numbers.
func Numbers(xs ...float64) Value {
	items := make([]Value, len(xs))
	for i, x := range xs {
		items[i] = Number(x)
	}
	return List(items...)
}

// Equal reports whether two values say the same, wherever they were read.
func (v Value) Equal(w Value) bool {
	return v.Kind == w.Kind && v.Number == w.Number && v.Bool == w.Bool && v.Text == w.Text &&
		slices.EqualFunc(v.List, w.List, Value.Equal) &&
		slices.EqualFunc(v.Fields, w.Fields, func(a, b Field) bool { return a.Key == b.Key && a.Value.Equal(b.Value) })
}
