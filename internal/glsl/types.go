package glsl

import (
	"strconv"
	"strings"
)

type base uint8

// Among the numbers, a lesser base converts to a greater one by itself.
const (
	baseVoid base = iota
	baseBool
	baseInt
	baseUint
	baseFloat
	baseStruct
	baseSampler
)

// dataType is a GLSL type. Two are the same type if they are equal.
type dataType struct {
	base   base
	matrix bool
	// size is 1 for a scalar, else the components of a vector or of a matrix's column.
	size int
	// length is that of an array, or 0.
	length int
	record *record
}

// record is a struct.
type record struct {
	// key is what helpers call it, since two scopes may each have a struct of one name.
	name, key string
	fields    []*variable
	// columns and rows are set where it stands for an oblong matrix, which Godot lacks.
	columns, rows int
	// leaves is the sum of the fields' leafCount.
	leaves int
	notes  []string
	// outside marks a struct that other code declares.
	outside bool
}

var (
	voidType  = dataType{}
	boolType  = dataType{base: baseBool, size: 1}
	intType   = dataType{base: baseInt, size: 1}
	floatType = dataType{base: baseFloat, size: 1}

	namedTypes = func() map[string]dataType {
		all := map[string]dataType{"void": voidType}
		for size := 1; size <= 4; size++ {
			for b := baseBool; b <= baseFloat; b++ {
				t := dataType{base: b, size: size}
				all[t.String()] = t
			}
			if m := (dataType{base: baseFloat, size: size, matrix: true}); size > 1 {
				all[m.String()], all[m.String()+"x"+strconv.Itoa(size)] = m, m
			}
		}
		return all
	}()
)

// String returns the type as GLSL spells it.
func (t dataType) String() string {
	switch {
	case t.length > 0:
		return t.element().String() + "[" + strconv.Itoa(t.length) + "]"
	case t.record != nil:
		return t.record.name
	case t.base == baseSampler:
		return "sampler2D"
	case t.matrix:
		return "mat" + strconv.Itoa(t.size)
	case t.size > 1:
		return [...]string{baseBool: "bvec", baseInt: "ivec", baseUint: "uvec", baseFloat: "vec"}[t.base] + strconv.Itoa(t.size)
	}
	return [...]string{"void", "bool", "int", "uint", "float"}[t.base]
}

// spelt returns the type as a helper's source names it.
func (t dataType) spelt() string {
	if t.record == nil {
		return t.String()
	}
	return t.record.key + strings.TrimPrefix(t.String(), t.record.name)
}

// fields returns those of a struct, and nil for any other type.
func (t dataType) fields() []*variable {
	if t.record == nil || t.length > 0 {
		return nil
	}
	return t.record.fields
}

// simple reports whether t is a scalar or a vector.
func (t dataType) simple() bool { return t.size > 0 && !t.matrix && t.length == 0 }
func (t dataType) scalar() bool { return t.simple() && t.size == 1 }
func (t dataType) vector() bool { return t.simple() && t.size > 1 }

func (t dataType) numeric() bool { return t.size > 0 && t.length == 0 && t.base != baseBool }
func (t dataType) integer() bool { return t.numeric() && t.base != baseFloat }

func (t dataType) of(b base) dataType      { t.base = b; return t }
func (t dataType) sized(size int) dataType { return dataType{base: t.base, size: size} }

// element returns what indexing t gives.
func (t dataType) element() dataType {
	switch {
	case t.length > 0:
		t.length = 0
	case t.matrix:
		t.matrix = false
	default:
		t.size = 1
	}
	return t
}

// fits reports whether a t may stand where a want is needed.
func (t dataType) fits(want dataType) bool {
	return t == want || t.numeric() && t.base < want.base && t.of(want.base) == want
}
