package target

import (
	"fmt"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/glsl"
	"noiseloom/nodes/spec"
)

// Uniform is a number, a vector or a colour that stays adjustable.
type Uniform struct {
	// Name is the uniform's in the module. Label and Doc are the artist's words for it.
	Name, Label, Doc string
	Type             spec.Type
	// Whole says that it is a count or a seed, though its uniform holds floats.
	Whole  bool
	Value  [4]float64
	Slider spec.Range
}

// typeName returns the parameter's type in a language that spells a vector's by some format, such as "vec%d".
func (p Uniform) typeName(vector string) string {
	if p.Type == spec.Float {
		return "float"
	}
	return fmt.Sprintf(vector, p.Type.Size())
}

// components returns each number of the default.
func (p Uniform) components() []string {
	list := make([]string, p.Type.Size())
	for i := range list {
		list[i] = glsl.Float(p.Value[i])
	}
	return list
}

// literal returns the default, with a vector's constructor spelt as for typeName.
func (p Uniform) literal(vector string) string {
	if p.Type == spec.Float {
		return glsl.Float(p.Value[0])
	}
	return p.typeName(vector) + "(" + strings.Join(p.components(), ", ") + ")"
}

// about returns the parameter's doc and range on one line that is safe in a comment, or "" for a colour with no doc.
func (p Uniform) about() string {
	words := strings.Fields(p.Doc)
	if last := len(words) - 1; last >= 0 && !strings.ContainsAny(words[last][len(words[last])-1:], ".?!") {
		words[last] += "."
	}
	switch span := fmt.Sprintf("%s to %s.", graph.Number(p.Slider.Min), graph.Number(p.Slider.Max)); {
	case p.Type == spec.Color:
	case p.Whole:
		words = append(words, "Whole numbers from", span)
	default:
		words = append(words, "From", span)
	}
	return glsl.Comment(strings.Join(words, " "))
}

// eachParameter returns a declaration for each parameter, from its name in the target, under a
// comment with its doc and range. One whose name had to change says what it was.
func (s *wrapper) eachParameter(declare func(p Uniform, name string) string) (lines []string) {
	for i, p := range s.module.Parameters {
		text := declare(p, s.uniforms[i])
		if s.uniforms[i] != p.Label {
			text += ` // "` + glsl.Comment(p.Label) + `"`
		}
		indent := text[:len(text)-len(strings.TrimLeft(text, " "))]
		switch about := p.about(); {
		case about == "":
		case s.target.docComments:
			lines = append(lines, indent+"/** "+about+" */")
		default:
			lines = append(lines, indent+"// "+about)
		}
		lines = append(lines, text)
	}
	return lines
}
