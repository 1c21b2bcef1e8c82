package svgfile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/srwiley/oksvg"
	"github.com/srwiley/rasterx"

	"noiseloom/graph"
)

// pathData returns the outline of a shape as a <path> would have it, or "" for any other element.
func (in *elementWalker) pathData(e *element) string {
	across := func(name string) float64 { return lengthOf(e.attributes[name], in.page.X) }
	up := func(name string) float64 { return lengthOf(e.attributes[name], in.page.Y) }
	rx, ry := cmp.Or(across("rx"), up("ry"), across("r")), cmp.Or(up("ry"), across("rx"), across("r"))
	switch points := e.attributes["points"]; {
	case e.name == "path":
		return e.attributes["d"]
	case e.name == "line":
		return fmt.Sprintln("M", across("x1"), up("y1"), across("x2"), up("y2"))
	case e.name == "polyline" && points != "":
		return "M" + points
	case e.name == "polygon" && points != "":
		return "M" + points + "z"
	case e.name == "circle", e.name == "ellipse":
		return roundedBox(across("cx")-rx, up("cy")-ry, 2*rx, 2*ry, rx, ry)
	case e.name == "rect":
		return roundedBox(across("x"), up("y"), across("width"), up("height"), rx, ry)
	}
	return ""
}

func roundedBox(x, y, width, height, rx, ry float64) string {
	if width <= 0 || height <= 0 {
		return ""
	}
	rx, ry = min(max(rx, 0), width/2), min(max(ry, 0), height/2)
	data := fmt.Sprintln("M", x+rx, y)
	for _, side := range [][4]float64{{width - 2*rx, 0, rx, ry}, {0, height - 2*ry, -rx, ry}, {2*rx - width, 0, -rx, -ry}, {0, 2*ry - height, rx, -ry}} {
		if side[0] != 0 || side[1] != 0 {
			data += fmt.Sprintln("l", side[0], side[1])
		}
		if rx > 0 && ry > 0 {
			data += fmt.Sprintln("a", rx, ry, 0, 0, 1, side[2], side[3])
		}
	}
	return data + "z"
}

// arguments lists what each command of a path takes: x for a length, n for a plain number, and f for a flag.
var arguments = map[rune]string{'m': "xx", 'l': "xx", 't': "xx", 'h': "x", 'v': "x", 'q': "xxxx", 's': "xxxx", 'c': "xxxxxx", 'a': "xxnffxx", 'z': ""}

// farthest is the largest magnified length. It leaves room in rasterx's fixed-point numbers.
const farthest = 1 << 20

// compile returns a path's curves, magnified. They are kept in 64ths of a unit, which at a small file's own scale would show.
func compile(data string, magnification float64) (rasterx.Path, error) {
	const separators = " ,\t\r\n"
	var spelt strings.Builder
	var command rune
	for data = strings.TrimLeft(data, separators); data != ""; data = strings.TrimLeft(data, separators) {
		last, rest := command, data
		_, isCommand := arguments[unicode.ToLower(rune(data[0]))]
		switch {
		case isCommand:
			command, data = rune(data[0]), data[1:]
		case unicode.ToLower(command) == 'm':
			command += 'l' - 'm'
		}
		numbers, after, whole := readArguments(data, arguments[unicode.ToLower(command)], magnification)
		if !whole || !isCommand && len(numbers) == 0 || last == 0 && unicode.ToLower(command) != 'm' {
			return nil, fmt.Errorf("the outline cannot be read from %s on", graph.Text(rest[:min(len(rest), 24)]).Brief())
		}
		data = after
		if unicode.ToLower(last) == 'z' && unicode.ToLower(command) != 'm' {
			spelt.WriteString("m0 0")
		}
		letter := command
		// An arc with no radius is a line.
		if unicode.ToLower(command) == 'a' {
			numbers[0], numbers[1] = math.Abs(numbers[0]), math.Abs(numbers[1])
			if numbers[0] == 0 || numbers[1] == 0 {
				letter, numbers = command+'l'-'a', numbers[5:]
			}
		}
		spelt.WriteRune(letter)
		for _, x := range numbers {
			if !(math.Abs(x) <= farthest) {
				return nil, errors.New("it reaches too far beyond the page")
			}
			spelt.WriteString(strconv.FormatFloat(x, 'f', -1, 64) + " ")
		}
	}
	var cursor oksvg.PathCursor
	err := cursor.CompilePath(spelt.String())
	return cursor.Path, err
}

// readArguments reads one command's numbers, and reports whether all were there. Flags need nothing between them.
func readArguments(data, kinds string, magnification float64) (numbers []float64, rest string, whole bool) {
	for _, kind := range kinds {
		data = strings.TrimLeft(data, " ,\t\r\n")
		digits := leadingNumber.FindString(data[:min(len(data), 64)])
		if digits == "" {
			return nil, data, false
		}
		if kind == 'f' {
			digits = digits[:1]
		}
		x, _ := strconv.ParseFloat(digits, 64)
		if kind == 'x' {
			x *= magnification
		}
		numbers, data = append(numbers, x), data[len(digits):]
	}
	return numbers, data, true
}
