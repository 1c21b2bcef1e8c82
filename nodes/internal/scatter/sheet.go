package scatter

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Several stamps, and a stamp's reseeded variants, are laid out side by side on a square
// sheet, which is a part of the node. A tap then costs the same however many there are.

var stampInputs = []string{"source", "source_2", "source_3", "source_4"}

func sheetInputs() (inputs []spec.Input) {
	for _, id := range stampInputs[1:] {
		inputs = append(inputs, port.Any(id, 0, "Another picture to choose from, if it is wired.", port.Lookup))
	}
	return append(inputs, port.Choice("variants", "1", "How many different stamps are made from the sources, by giving the nodes behind them other seeds.",
		[]string{"1", "4", "9", "16"}))
}

// sheetParts returns a part for each size of sheet.
func sheetParts() (parts []spec.Output) {
	for side := 2; side <= 4; side++ {
		parts = append(parts, port.Out(fmt.Sprint("sheet", side), spec.Any, "The stamps, side by side."))
	}
	return parts
}

// sheetSide returns the number of stamps across the part with some id, or 1 if that is no sheet.
func sheetSide(id string) int {
	side, err := strconv.Atoi(strings.TrimPrefix(id, "sheet"))
	if err != nil {
		return 1
	}
	return side
}

// stampSheet is the stamps that a node chooses from.
type stampSheet struct {
	// input is the input or the part that holds them.
	input string
	// sources numbers the stampInputs that are wired, from 0. They take turns on the sheet.
	sources     []int
	count, side int
}

func sheetOf(v spec.Variant) stampSheet {
	var s stampSheet
	for i, id := range stampInputs {
		if port.Wired(v, id) {
			s.sources = append(s.sources, i)
		}
	}
	if len(s.sources) == 0 {
		s.sources = []int{0}
	}
	variants, _ := strconv.Atoi(v.Choice("variants"))
	// Each source gets as many places as the others.
	s.count = max(variants/len(s.sources), 1) * len(s.sources)
	s.input, s.side = stampInputs[s.sources[0]], int(math.Ceil(math.Sqrt(float64(s.count))))
	if s.side > 1 {
		s.input = fmt.Sprint("sheet", s.side)
	}
	return s
}

// picked returns the code for the number of a stamp's picture on the sheet.
func (s stampSheet) picked() string {
	return fmt.Sprintf("min(floor(more.w * %d.0), %d.0)", s.count, s.count-1)
}

// place returns the statements that declare `at`, where a stamp's picture is read.
func (s stampSheet) place() string {
	if s.side == 1 {
		return "Place at = mapped_square_place(place, clamp(p + 0.5, 0.0, 1.0), 1.0, jacobian, place.pixel / side);\nat.pixel = min(at.pixel, 1.0);"
	}
	return fmt.Sprintf(`float picked = %s;
float shelf = floor((picked + 0.5) / %[2]d.0);
// A pixel's width is kept from the stamps beside it.
float margin = min(place.pixel / side, 0.5);
vec2 spot = vec2(picked - shelf * %[2]d.0, shelf) + clamp(p + 0.5, margin, 1.0 - margin);
Place at = mapped_square_place(place, spot / %[2]d.0, 1.0, jacobian / %[2]d.0, place.pixel / side / %[2]d.0);
at.pixel = min(at.pixel, 0.5 / %[2]d.0);`, s.picked(), s.side)
}

// choice returns the code for the number of a stamp's source, from 1.
func (s stampSheet) choice() string {
	code := fmt.Sprintf("%d.0", s.sources[0]+1)
	for turn := 1; turn < len(s.sources); turn++ {
		code = fmt.Sprintf("(int(%s) %% %d == %d ? %d.0 : %s)", s.picked(), len(s.sources), turn, s.sources[turn]+1, code)
	}
	return code
}

// sheetTaps returns the sampling that draws a sheet.
func sheetTaps(v spec.Variant) spec.Sampling {
	s := sheetOf(v)
	sampling := spec.Sampling{State: []spec.Variable{{Type: v.Type(), Name: "found", Init: port.Fill(v.Type(), "0.0")}}}
	for k := range s.count {
		sampling.Stages = append(sampling.Stages, spec.Stage{
			Input: stampInputs[s.sources[k%len(s.sources)]], Reseed: k / len(s.sources), Count: 1,
			Place: fmt.Sprintf(`vec2 spot = clamp(place.uv, 0.0, 0.999999) * %[1]d.0;
Place at = mapped_square_place(place, fract(spot), 1.0, vec4(%[1]d.0, 0.0, 0.0, %[1]d.0), place.pixel * %[1]d.0);`, s.side),
			When: fmt.Sprintf("floor(spot) == vec2(%d.0, %d.0)", k%s.side, k/s.side), Fold: "found = tap;",
		})
	}
	return sampling
}
