package glsl

import (
	"fmt"
	"strconv"
)

// Dialect is the syntax of one language, as far as it differs from GLSL's.
type Dialect struct {
	reserved func(name string) bool
	typeName func(t dataType) string
	// constant starts a global constant, and fieldEnd ends a struct's field.
	constant, fieldEnd string
	// builtins spells the built-ins that differ: as another name; as an expression
	// of the arguments $1, $2 and $3; as the statements of a function of a, b and c;
	// or as "each" and an expression for its component $c. $T is the result's type,
	// and $U the unsigned type of that size.
	builtins map[string]string

	// typeLast declares with let, var and fn, and types follow names.
	typeLast bool
	// pointers stand for out parameters; no other parameter or swizzle can be written to.
	pointers bool
	// selects has select() for ?:.
	selects bool
	// oneStep allows a for loop one statement at the end of each round.
	oneStep bool
	// strictShifts shifts only by an unsigned number for each component.
	strictShifts bool
	// casts has no constructor for a struct, an array, or a vector from one scalar.
	casts bool
	// rowMatrices holds each GLSL column as a row, so that products run the other way.
	rowMatrices bool
	// finite refuses a constant that is infinite or no number. The built-in "unfolded" hides one from it.
	finite bool
	// decimals has no hexadecimal literal for a uint.
	decimals bool
	// bracedStructs has no constructor for an array of structs, but takes a list in braces.
	bracedStructs bool
}

// The dialects. GLSL serves desktop GLSL 3.30 and GLSL ES 3.00 alike. Godot's
// stricter rules are met by the form that the parser gives to all code.
var (
	GLSL  = &Dialect{reserved: glslReserved, typeName: dataType.String, constant: "const ", fieldEnd: ";"}
	Godot = &Dialect{reserved: godotReserved, typeName: dataType.String, constant: "const ", fieldEnd: ";", decimals: true, bracedStructs: true}

	HLSL = &Dialect{
		reserved: hlslReserved, typeName: hlslType, constant: "static const ", fieldEnd: ";",
		casts: true, rowMatrices: true,
		builtins: map[string]string{
			"fract": "frac", "mix": "lerp", "inversesqrt": "rsqrt", "roundEven": "round",
			"floatBitsToInt": "asint", "floatBitsToUint": "asuint", "intBitsToFloat": "asfloat", "uintBitsToFloat": "asfloat",
			"sign":       "$T(sign($1))",
			"texelFetch": "$1.Load(int3($2, $3))",
			"mod":        flooredModulo,
			"select":     "each c.$c ? b.$c : a.$c",
			"asinh":      "return $T(sign(a)) * log(abs(a) + sqrt(a * a + 1.0));",
			"acosh":      "return log(a + sqrt(a * a - 1.0));",
			"atanh":      "return 0.5 * log((1.0 + a) / (1.0 - a));",
		},
	}

	WGSL = &Dialect{
		reserved: wgslReserved, typeName: wgslType, constant: "const ", fieldEnd: ",",
		typeLast: true, pointers: true, selects: true, oneStep: true, strictShifts: true, finite: true,
		builtins: map[string]string{
			"inversesqrt": "inverseSqrt", "roundEven": "round", "faceforward": "faceForward", "texelFetch": "textureLoad",
			"floatBitsToInt": "bitcast<$T>", "floatBitsToUint": "bitcast<$T>",
			"intBitsToFloat": "return bitcast<$T>(a);", "uintBitsToFloat": "return bitcast<$T>(a);",
			"mod":      flooredModulo,
			"unfolded": "return a;",
			"isnan":    "return (bitcast<$U>(a) & $U(0x7fffffffu)) > $U(0x7f800000u);",
			"isinf":    "return (bitcast<$U>(a) & $U(0x7fffffffu)) == $U(0x7f800000u);",
		},
	}
)

// flooredModulo is GLSL's mod. HLSL's fmod and WGSL's % cut toward zero.
const flooredModulo = "return a - b * floor(a / b);"

func hlslType(t dataType) string {
	if t.base == baseSampler {
		return "Texture2D"
	}
	if t.size < 2 {
		return t.String()
	}
	name := t.sized(1).String() + strconv.Itoa(t.size)
	if t.matrix {
		name += "x" + strconv.Itoa(t.size)
	}
	return name
}

func wgslType(t dataType) string {
	if t.base == baseSampler {
		return "texture_2d<f32>"
	}
	scalar := [...]string{baseBool: "bool", baseInt: "i32", baseUint: "u32", baseFloat: "f32"}[t.base]
	switch {
	case t.matrix:
		return fmt.Sprintf("mat%dx%[1]df", t.size)
	case t.size == 1:
		return scalar
	case t.base == baseBool:
		return fmt.Sprintf("vec%d<bool>", t.size)
	}
	return fmt.Sprintf("vec%d%c", t.size, scalar[0])
}
