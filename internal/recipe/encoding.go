package recipe

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"noiseloom/graph"
)

// FileFormat is a kind of picture file.
type FileFormat struct {
	// Name is what a graph calls it, and its files' ending without the dot.
	Name, Label string
	// Depths lists the bits that a channel can have, the default first.
	Depths []int
}

// Formats lists what pictures can be written as, the default first.
var Formats = []FileFormat{{Name: "png", Label: "PNG", Depths: []int{8, 16}}}

// Encoding is how one output is written.
type Encoding struct {
	Format string
	Depth  int
}

// Usual is the encoding of an output that has no setting.
var Usual = Encoding{Formats[0].Name, Formats[0].Depths[0]}

// Encodings lists every way to write an output.
func Encodings() (all []Encoding) {
	for _, f := range Formats {
		for _, depth := range f.Depths {
			all = append(all, Encoding{f.Name, depth})
		}
	}
	return all
}

func findFormat(name string) (FileFormat, bool) {
	i := slices.IndexFunc(Formats, func(f FileFormat) bool { return f.Name == graph.Fold(name) })
	return Formats[max(i, 0)], i >= 0
}

// String returns the encoding as a menu shows it: "PNG, 16 bits".
func (e Encoding) String() string {
	f, _ := findFormat(e.Format)
	return fmt.Sprintf("%s, %d bits", f.Label, e.Depth)
}

func (r *settingsReader) encoding(entry graph.Field) Encoding {
	var names []string
	for _, f := range Formats {
		names = append(names, f.Name)
	}
	format := Formats[0]
	if v, given := entry.Value.Field("format"); given {
		named, known := findFormat(v.Text)
		if !known {
			r.wrong(graph.Field{Key: "format", Value: v}, strings.Join(names, " or "))
		}
		format = named
	}
	e := Encoding{format.Name, format.Depths[0]}
	for _, f := range r.fields(entry) {
		switch depth, _ := f.Value.AsNumber(); graph.Fold(f.Key) {
		case "format":
		case "depth":
			if depth == math.Trunc(depth) && slices.Contains(format.Depths, int(depth)) {
				e.Depth = int(depth)
			} else {
				r.wrong(f, strings.ReplaceAll(strings.Trim(fmt.Sprint(format.Depths), "[]"), " ", " or ")+" for "+format.Label)
			}
		default:
			r.unknown(f, "format", "depth")
		}
	}
	return e
}
