package graph

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"noiseloom/internal/pixelsize"
)

var (
	plainNumber = regexp.MustCompile(`^[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?$`)
	// grouped could as well be a number with its thousands set apart.
	grouped = regexp.MustCompile(`^[+-]?[1-9]\d{0,2},\d{3}$`)
)

// ParseNumber reads a number as people type it: "0.5", "0,5" or "1/3".
func ParseNumber(text string) (float64, error) {
	top, bottom, fraction := strings.Cut(text, "/")
	x, err := parsePlain(top, text)
	if err != nil || !fraction {
		return x, err
	}
	y, err := parsePlain(bottom, text)
	switch {
	case err != nil:
		return 0, err
	case y == 0:
		return 0, fmt.Errorf("%s divides by zero", Quote(text))
	case math.IsInf(x/y, 0):
		return 0, fmt.Errorf("%s is too large", Quote(text))
	}
	return x / y, nil
}

func parsePlain(part, whole string) (float64, error) {
	part = strings.ReplaceAll(strings.TrimSpace(part), "−", "-")
	if !plainNumber.MatchString(part) {
		return 0, fmt.Errorf("%s is not a number", Quote(whole))
	}
	pointed := strings.Replace(part, ",", ".", 1)
	if grouped.MatchString(part) {
		return 0, fmt.Errorf("%s is ambiguous: write %s or %s", Quote(whole), pointed, strings.Replace(part, ",", "", 1))
	}
	x, err := strconv.ParseFloat(pointed, 64)
	if err != nil {
		return 0, fmt.Errorf("%s is too large", Quote(whole))
	}
	return x, nil
}

// ParseValue reads a value as the file spells it, with the quotes round text optional.
func ParseValue(text string) (Value, error) {
	var r reader
	if v, _, ok := r.syntax([]byte(text)); ok && !r.lossy && v.Kind != KindNull {
		v.Line = 0
		return v, nil
	}
	if start := strings.TrimSpace(text); strings.HasPrefix(start, "[") || strings.HasPrefix(start, "{") {
		return Value{}, fmt.Errorf("%s is not a well-formed list, such as [4, 4]", Quote(text))
	}
	return Text(text), nil
}

// AsNumber returns a number, which may be written as text.
func (v Value) AsNumber() (float64, error) {
	switch {
	case v.Kind == KindText:
		return ParseNumber(v.Text)
	case v.Kind != KindNumber || math.IsNaN(v.Number) || math.IsInf(v.Number, 0):
		return 0, fmt.Errorf("%s is not a number", v.Brief())
	}
	return v.Number, nil
}

// AsBool returns true or false, which may be written as text, or as 1 or 0.
func (v Value) AsBool() (bool, error) {
	word := v.Text
	if v.Kind != KindText {
		word = v.Brief()
	}
	switch Fold(word) {
	case "true", "1":
		return true, nil
	case "false", "0":
		return false, nil
	}
	return false, fmt.Errorf("%s is not true or false", v.Brief())
}

// AsSize returns a picture's size, written as N, [W, H], "WxH", "W*H", "256px" or "2K".
func (v Value) AsSize() (width, height int, err error) {
	sides := []Value{v, v}
	if v.Kind == KindText {
		w, h := pixelsize.Sides(v.Text)
		sides = []Value{Text(w), Text(h)}
	} else if len(v.List) == 2 {
		sides = v.List
	}
	var size [2]int
	for i, side := range sides {
		x, err := side.AsNumber()
		switch {
		case err != nil || x != math.Trunc(x):
			return 0, 0, errors.New(v.Brief() + " is not a size in whole pixels, such as 1024 or 1024x512")
		case x < 1 || x > MaxSide:
			return 0, 0, fmt.Errorf("a side of %s is past the limit: a side is from 1 to %d pixels", Number(x), MaxSide)
		}
		size[i] = int(x)
	}
	return size[0], size[1], nil
}
