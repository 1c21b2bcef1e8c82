package emit

import (
	"fmt"
	"strconv"
	"strings"

	"noiseloom/shaders/internal/ir"
)

// taps returns the statements that declare a field's state and take all of its taps.
func (s *Scope) taps(f *ir.Field, c *Call) string {
	var code strings.Builder
	for _, v := range f.State {
		code.WriteString(v.Type.GLSL() + " " + v.Name + " = " + s.emitter.ExpandText(v.Init, c.Replacements) + ";\n")
	}
	for _, stage := range f.Stages {
		code.WriteString(s.loop(f, stage, c))
	}
	return code.String()
}

// loop returns the statements that take all of a stage's taps.
func (s *Scope) loop(f *ir.Field, stage ir.Stage, c *Call) string {
	e := s.emitter
	var value string
	if from := stage.Source.From; from != nil {
		value = e.Convert(e.sampler(from)+"(at)", from.Type, stage.Source.Type)
	} else {
		value = s.Argument(stage.Source)
	}
	body := e.Tap(stage, c, value)
	count := strconv.Itoa(stage.Each)
	switch {
	case stage.Times != nil && stage.Each == 1:
		count = stage.Times.Name
	case stage.Times != nil:
		count += " * " + stage.Times.Name
	case stage.Each == 1 && len(f.Stages) == 1 && !stage.Place.Mentions("i") && !stage.Fold.Mentions("i"):
		return body
	}
	return fmt.Sprintf("for (int i = 0; i < %s; i++) {\n%s}\n", count, body)
}

// Tap returns the statements that find one tap's place, `at`, and fold the value there into the state.
func (e *Emitter) Tap(stage ir.Stage, c *Call, value string) string {
	place := e.Expand(stage.Place.Spans, c.Replacements) + "\n"
	fold := stage.Source.Type.GLSL() + " tap = " + value + ";\n" + e.Expand(stage.Fold.Spans, c.Replacements) + "\n"
	if when := e.Expand(stage.When.Spans, c.Replacements); when != "" {
		return place + "if (" + when + ") {\n" + fold + "}\n"
	}
	return place + fold
}
