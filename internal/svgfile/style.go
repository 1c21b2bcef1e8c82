package svgfile

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/srwiley/rasterx"

	"noiseloom/graph"
)

const numberPattern = `[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`

var (
	anyNumber     = regexp.MustCompile(numberPattern)
	leadingNumber = regexp.MustCompile(`^` + numberPattern)
	cssComment    = regexp.MustCompile(`(?s)/\*.*?\*/`)
	// Illustrator declares its namespaces as entities.
	shortEntity = regexp.MustCompile(`<!ENTITY\s+(\w+)\s+"([^"]{0,200})"`)
)

func entitiesIn(data []byte) map[string]string {
	entities := map[string]string{}
	for _, match := range shortEntity.FindAllSubmatch(data[:min(len(data), 1<<14)], -1) {
		entities[string(match[1])] = string(match[2])
	}
	return entities
}

func numbersIn(text string) (numbers []float64) {
	for _, digits := range anyNumber.FindAllString(text, -1) {
		x, _ := strconv.ParseFloat(digits, 64)
		numbers = append(numbers, x)
	}
	return numbers
}

// pixelsPerUnit holds the units of CSS.
var pixelsPerUnit = map[string]float64{"in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4, "pt": 96.0 / 72, "pc": 16, "em": 16}

// lengthOf returns a length in the file's own units, or 0 if there is none. A percentage is one of some whole.
func lengthOf(text string, whole float64) float64 {
	digits := leadingNumber.FindString(text)
	x, _ := strconv.ParseFloat(digits, 64)
	if unit := text[len(digits):]; unit != "%" {
		return x * cmp.Or(pixelsPerUnit[unit], 1)
	}
	return x / 100 * whole
}

// shareOf returns an opacity, which is 1 if there is none.
func shareOf(text string) float64 { return min(max(lengthOf(cmp.Or(text, "1"), 1), 0), 1) }

// styleRule is one selector of a style sheet, with its declarations. Only a name, a class or an id can match.
type styleRule struct{ selector, declarations string }

func (in *elementWalker) addRules(sheet string) {
	for rule := range strings.SplitSeq(cssComment.ReplaceAllString(sheet, ""), "}") {
		if selectors, declarations, ok := strings.Cut(rule, "{"); ok {
			for selector := range strings.SplitSeq(selectors, ",") {
				in.rules = append(in.rules, styleRule{strings.TrimSpace(selector), declarations})
			}
		}
	}
}

// styleOf returns the properties that an element has of its own: by attributes, by style sheets, and by its "style".
func (in *elementWalker) styleOf(e *element) map[string]string {
	style := maps.Clone(e.attributes)
	declare := func(declarations string) {
		for declaration := range strings.SplitSeq(declarations, ";") {
			name, value, _ := strings.Cut(declaration, ":")
			style[strings.TrimSpace(name)] = strings.TrimSpace(strings.TrimSuffix(value, "!important"))
		}
	}
	classes := strings.Fields(e.attributes["class"])
	for i := range classes {
		classes[i] = "." + classes[i]
	}
	for _, selectors := range [][]string{{"*", e.name}, classes, {"#" + e.attributes["id"]}} {
		for _, rule := range in.rules {
			if slices.Contains(selectors, rule.selector) {
				declare(rule.declarations)
			}
		}
	}
	declare(e.attributes["style"])
	maps.DeleteFunc(style, func(_, value string) bool { return value == "" || value == "inherit" })
	return style
}

// within returns what holds inside an element that has some properties and a transform.
func (outer inherited) within(own map[string]string, transforms string) (inherited, error) {
	matrix, err := transformed(outer.matrix, transforms)
	inner := inherited{matrix: matrix, style: map[string]string{}, opacity: outer.opacity * shareOf(own["opacity"]), depth: outer.depth + 1}
	maps.Copy(inner.style, outer.style)
	maps.Copy(inner.style, own)
	return inner, err
}

// transformed returns a matrix with a list of transforms applied before it.
func transformed(m rasterx.Matrix2D, transforms string) (rasterx.Matrix2D, error) {
	for call := range strings.SplitSeq(transforms, ")") {
		name, arguments, _ := strings.Cut(strings.Trim(call, " ,\t\r\n"), "(")
		given := numbersIn(arguments)
		x := append(slices.Clone(given), 0, 0, 0)
		switch radians := x[0] * math.Pi / 180; fmt.Sprint(strings.TrimSpace(name), len(given)) {
		case "0", "none0":
		case "translate1", "translate2":
			m = m.Translate(x[0], x[1])
		case "scale1", "scale2":
			m = m.Scale(x[0], given[len(given)-1])
		case "rotate1", "rotate3":
			m = m.Translate(x[1], x[2]).Rotate(radians).Translate(-x[1], -x[2])
		case "skewX1":
			m = m.SkewX(radians)
		case "skewY1":
			m = m.SkewY(radians)
		case "matrix6":
			m = m.Mult(rasterx.Matrix2D{A: x[0], B: x[1], C: x[2], D: x[3], E: x[4], F: x[5]})
		default:
			return m, fmt.Errorf("%s is not a transform", graph.Text(strings.TrimSpace(call)+")").Brief())
		}
	}
	return m, nil
}
