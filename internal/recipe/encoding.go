package recipe

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"noiseloom/graph"
)

// FileFormat is a kind of picture file.
type FileFormat struct {
	// Name is what a graph calls it, and its files' ending without the dot. Alias, if any, is read as that.
	Name, Alias, Label string
	// Depths lists the bits that a channel can have, the default first.
	Depths []int
}

// The names of the formats. GLB is no picture, but a whole material on a mesh.
const (
	PNG  = "png"
	JPEG = "jpg"
	TGA  = "tga"
	TIFF = "tif"
	EXR  = "exr"
	GLB  = "glb"
)

// Formats lists what pictures can be written as, the default first.
var Formats = []FileFormat{
	{Name: PNG, Label: "PNG", Depths: []int{8, 16}},
	{Name: JPEG, Alias: "jpeg", Label: "JPEG", Depths: []int{8}},
	{Name: TGA, Label: "TGA", Depths: []int{8}},
	{Name: TIFF, Alias: "tiff", Label: "TIFF", Depths: []int{8, 16, 32}},
	{Name: EXR, Label: "EXR", Depths: []int{32, 16}},
}

// OwnFormat stands in a path for the ending of each output's own format.
const OwnFormat = "{format}"

// FindFormat returns the format of pictures with a name, or else the default.
func FindFormat(name string) (FileFormat, bool) {
	name = graph.Fold(name)
	i := slices.IndexFunc(Formats, func(f FileFormat) bool { return name != "" && (f.Name == name || f.Alias == name) })
	return Formats[max(i, 0)], i >= 0
}

// formatNamed returns the proper name of a format of pictures or of GLB, or "".
func formatNamed(name string) string {
	if f, found := FindFormat(name); found {
		return f.Name
	}
	if graph.Fold(name) == GLB {
		return GLB
	}
	return ""
}

// FormatOf returns the name of the format that a path's ending asks for, which may be GLB, or "" if it asks for none.
func FormatOf(path string) string { return formatNamed(strings.TrimPrefix(filepath.Ext(path), ".")) }

// FormatNames returns the name of every format of pictures.
func FormatNames() (names []string) {
	for _, f := range Formats {
		names = append(names, f.Name)
	}
	return names
}

// either returns some words as "a, b or c".
func either(words []string) string {
	if len(words) == 1 {
		return words[0]
	}
	return strings.Join(words[:len(words)-1], ", ") + " or " + words[len(words)-1]
}

func (f FileFormat) depthsInWords() string {
	var words []string
	for _, depth := range slices.Sorted(slices.Values(f.Depths)) {
		words = append(words, strconv.Itoa(depth))
	}
	return either(words)
}

// CheckDepth refuses a depth that the format lacks, and names the formats that have it.
func (f FileFormat) CheckDepth(depth int) error {
	if slices.Contains(f.Depths, depth) {
		return nil
	}
	var others []string
	for _, other := range Formats {
		if slices.Contains(other.Depths, depth) {
			others = append(others, "."+other.Name)
		}
	}
	err := fmt.Errorf("the depth is %s bits for %s, not %d", f.depthsInWords(), f.Label, depth)
	if others == nil {
		return err
	}
	return fmt.Errorf("%w: for that, write %s", err, either(others))
}

// Encoding is how one output is written.
type Encoding struct {
	Format string
	Depth  int
}

// Usual is the encoding of an output in a graph that has no settings.
var Usual = Default(PNG)

// Default returns a format's encoding where nothing gives a depth. For GLB it is that of the pictures inside.
func Default(format string) Encoding {
	f, _ := FindFormat(format)
	return Encoding{f.Name, f.Depths[0]}
}

// Encodings lists every way to write an output.
func Encodings() (all []Encoding) {
	for _, f := range Formats {
		for _, depth := range slices.Sorted(slices.Values(f.Depths)) {
			all = append(all, Encoding{f.Name, depth})
		}
	}
	return all
}

// Float reports whether channels are floats, which are not clamped, and not levels from 0 to 1.
func (e Encoding) Float() bool { return e.Format == EXR || e.Depth == 32 }

// DepthLabel returns the depth as a button shows it: "16 bits", "half" or "float".
func (e Encoding) DepthLabel() string {
	switch {
	case e.Depth == 32:
		return "float"
	case e.Float():
		return "half"
	}
	return fmt.Sprintf("%d bits", e.Depth)
}

// String returns the encoding as a menu shows it: "PNG, 16 bits".
func (e Encoding) String() string {
	f, _ := FindFormat(e.Format)
	return f.Label + ", " + e.DepthLabel()
}

// As returns the encoding in another format that comes nearest to keeping all that this one keeps.
// Half floats are never chosen, since they hold fewer levels than 16 bits do.
func (e Encoding) As(format string) Encoding {
	f, _ := FindFormat(format)
	switch {
	case f.Name == e.Format:
		return e
	case f.Name == EXR || e.Float() || !slices.Contains(f.Depths, e.Depth):
		return Encoding{f.Name, slices.Max(f.Depths)}
	}
	return Encoding{f.Name, e.Depth}
}

// Finer returns whichever of two encodings keeps more, or the first.
func Finer(a, b Encoding) Encoding {
	if b.Depth > a.Depth || a.Format == JPEG {
		return b
	}
	return a
}

// encoding reads an entry of "maps", in a graph whose outputs otherwise have some format.
func (r *settingsReader) encoding(entry graph.Field, otherwise string) Encoding {
	format, _ := FindFormat(otherwise)
	if v, given := entry.Value.Field("format"); given {
		named, known := FindFormat(v.Text)
		if !known {
			r.wrong(graph.Field{Key: "format", Value: v}, either(FormatNames()))
		}
		format = named
	}
	e := Default(format.Name)
	for _, f := range r.fields(entry) {
		switch depth, _ := f.Value.AsNumber(); graph.Fold(f.Key) {
		case "format":
		case "depth":
			if depth == math.Trunc(depth) && slices.Contains(format.Depths, int(depth)) {
				e.Depth = int(depth)
			} else {
				r.wrong(f, format.depthsInWords()+" for "+format.Label)
			}
		default:
			r.unknown(f, "format", "depth")
		}
	}
	return e
}
