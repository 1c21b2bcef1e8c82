package emit

import (
	"fmt"
	"strconv"
	"strings"

	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/ir"
)

// taps returns the statements that declare a field's state and take all of its taps.
func (s *Scope) taps(f *ir.Field, c *Call) string {
	var statements []string
	for _, v := range f.State {
		statements = append(statements, v.Type.GLSL()+" "+v.Name+" = "+s.emitter.ExpandText(v.Init, c.Replacements)+";\n")
	}
	for k := range f.Stages {
		statements = append(statements, s.loop(f, k, c))
	}
	return strings.Join(statements, "")
}

// loop returns the statements that take all of the taps of a field's stage k.
func (s *Scope) loop(f *ir.Field, k int, c *Call) string {
	e, stage := s.emitter, f.Stages[k]
	var value string
	var img SampledPicture
	switch from := stage.Source.From; {
	case from == nil:
		value = s.Argument(stage.Source)
	case stage.Via == ir.ViaCode:
		value = e.Convert(e.sampler(readingOf(from, s.Rescaled || stage.Rescales()))+"(at)", from.Type, stage.Source.Type)
	default:
		img = e.binding.Source(f, k)
		value = e.Convert(e.Read(stage, img), from.Type, stage.Source.Type)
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
	case img.Aligned && stage.Footprint.Kind == spec.ReadsAxes:
		return writtenOut(stage.Each, body)
	}
	if stage.Cull.Mentions("culled") && e.binding.SuitsSoftware() {
		return fmt.Sprintf(culledLoop, count, e.Expand(stage.Cull.Spans, c.Replacements), body)
	}
	if stage.Times != nil && stage.Times.Input.Limit.Min >= 1 && e.binding.SuitsSoftware() {
		// llvmpipe runs a body once more, masked, after a test at the top has failed.
		return "{\nint i = 0;\ndo {\n" + body + "} while (++i < " + count + ");\n}\n"
	}
	return fmt.Sprintf("for (int i = 0; i < %s; i++) {\n%s}\n", count, body)
}

// writtenOut returns a loop's body once for each `i`. Taps along a picture's axes then share most
// of their arithmetic, which llvmpipe would repeat in a loop, and take half of the time.
func writtenOut(count int, body string) string {
	var pieces []string
	for i := range count {
		pieces = append(pieces, "{\nint i = ", strconv.Itoa(i), ";\n", body, "}\n")
	}
	return strings.Join(pieces, "")
}

// culledLoop first marks, 32 at a time, the taps that survive their cull, and then takes just those, in order.
const culledLoop = `for (int batch_ = 0; batch_ < %[1]s; batch_ += 32) {
uint left_ = 0u;
for (int i = batch_; i < min(batch_ + 32, %[1]s); i++) {
%[2]s
left_ |= (culled ? 0u : 1u) << uint(i - batch_);
}
while (left_ != 0u) {
int i = batch_ + findLSB(left_);
left_ &= left_ - 1u;
%[3]s}
}
`

// Tap returns the statements that find one tap's place, `at`, and fold the value there into the state.
func (e *Emitter) Tap(stage ir.Stage, c *Call, value string) string {
	place := e.Expand(stage.Place.Spans, c.Replacements) + "\n"
	fold := stage.Source.Type.GLSL() + " tap = " + value + ";\n" + e.Expand(stage.Fold.Spans, c.Replacements) + "\n"
	if when := e.Expand(stage.When.Spans, c.Replacements); when != "" {
		return place + "if (" + when + ") {\n" + fold + "}\n"
	}
	return place + fold
}

// lookup returns the name of a function that gives an input at any place.
func (s *Scope) lookup(a *ir.Arg) string {
	e := s.emitter
	var value string
	if a.From == nil {
		value = s.Argument(a)
	} else {
		value = e.ExpandText(a.FromWire("value"), map[string]string{"value": e.sampler(readingOf(a.From, s.Rescaled)) + "(place)"})
	}
	return e.Define(a.Type, a.Name, "Place place", "return "+value+";")
}
