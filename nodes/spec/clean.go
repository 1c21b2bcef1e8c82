package spec

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"noiseloom/graph"
)

// mostRows is the most stops that a gradient, or points that a curve or a path, can have.
const mostRows = 64

// mostLetters is the longest text that can be drawn.
const mostLetters = 2000

// wide is the limit of a value that has no tighter one. Products of a few such
// values still fit a 32-bit float.
var wide = Range{-1e9, 1e9}

// Clean returns v in the form that the editor saves, or says why the input cannot take it.
func (in *Input) Clean(v graph.Value) (graph.Value, error) {
	clean, err := in.clean(v)
	clean.Line = v.Line
	return clean, err
}

func (in *Input) clean(v graph.Value) (graph.Value, error) {
	switch in.Kind {
	case KindValue:
		return in.vector(v)
	case KindCount, KindSeed:
		return in.number(v)
	case KindToggle:
		b, err := v.AsBool()
		return graph.Bool(b), err
	case KindChoice:
		return in.choice(v)
	case KindGradient:
		return rows(v, "stop", `{"at": 0, "color": "#000000"}`, cleanStop)
	case KindCurve:
		return rows(v, "point", "[0, 0.5]", cleanPoint)
	case KindPoints:
		return rows(v, "point", "[0.5, 0.5]", in.cleanPlace)
	}
	switch {
	case v.Kind == graph.KindNumber:
		return graph.Text(v.String()), nil
	case v.Kind != graph.KindText:
		return v, fmt.Errorf("%s is not text", v.Brief())
	case in.Kind == KindLines && utf8.RuneCountInString(v.Text) > mostLetters:
		return v, fmt.Errorf("%d letters are past the limit of %d", utf8.RuneCountInString(v.Text), mostLetters)
	case in.Kind == KindFile && strings.ContainsFunc(v.Text, unicode.IsControl):
		return v, fmt.Errorf(`the path %s holds a control character: write a backslash as \\ or /`, v.Brief())
	case in.Kind == KindFile:
		return graph.Text(strings.ReplaceAll(v.Text, `\`, "/")), nil
	}
	return v, nil
}

func (in *Input) number(v graph.Value) (graph.Value, error) {
	x, err := v.AsNumber()
	limit := in.Limit
	if limit == (Range{}) {
		limit = wide
	}
	switch {
	case err != nil:
		return v, err
	case x < limit.Min || x > limit.Max:
		return v, fmt.Errorf("%s is past the limit: it must be from %s to %s", graph.Number(x), graph.Number(limit.Min), graph.Number(limit.Max))
	case (in.Whole || in.Kind != KindValue) && x != math.Trunc(x):
		return v, fmt.Errorf("%s is not a whole number", graph.Number(x))
	}
	return graph.Number(x), nil
}

// counts gives the least and most numbers that a list may hold for each type.
var counts = [...]struct {
	least, most int
	words       string
}{
	Float: {1, 0, "a single number"},
	Vec2:  {2, 2, "one number or [x, y]"},
	Vec3:  {3, 3, "one number or [x, y, z]"},
	Color: {3, 4, `a colour: "#rrggbb", "#rrggbbaa", [r, g, b] or [r, g, b, a]`},
	Any:   {2, 4, "a number, [x, y] or a colour"},
}

func (in *Input) vector(v graph.Value) (graph.Value, error) {
	if color, isHex := in.withHash(v); isHex {
		return color, nil
	}
	want := counts[in.Type]
	text := graph.Fold(v.Text)
	switch {
	case v.Kind == graph.KindList && len(v.List) >= want.least && len(v.List) <= want.most:
		list := make([]graph.Value, len(v.List))
		for i, item := range v.List {
			number, err := in.number(item)
			if err != nil {
				return v, err
			}
			list[i] = number
		}
		return graph.List(list...), nil
	case v.Kind == graph.KindText && in.Type >= Vec3 && strings.HasPrefix(text, "#"):
		if _, ok := parseHex(text); ok {
			return graph.Text(text), nil
		}
	case v.Kind == graph.KindText && in.Type >= Vec3 && suggestColor(text) != "":
		return v, fmt.Errorf("%s is not how a colour is written: write %s", v.Brief(), suggestColor(text))
	case v.Kind == graph.KindText && in.Type == Vec2 && strings.Count(text, ",") == 1 && !strings.ContainsAny(text, ".[ "):
		x, y, _ := strings.Cut(text, ",")
		return v, fmt.Errorf("%s is ambiguous: write [%s, %s] for two numbers, or %[2]s.%[3]s for one", v.Brief(), x, y)
	case v.Kind == graph.KindNumber, v.Kind == graph.KindText && (in.Type == Float || !strings.ContainsFunc(text, notInNumber)):
		return in.number(v)
	}
	return v, fmt.Errorf("%s is not %s", v.Brief(), want.words)
}

func notInNumber(r rune) bool { return !strings.ContainsRune("0123456789+-−.,/e ", r) }

func (in *Input) choice(v graph.Value) (graph.Value, error) {
	word := graph.Fold(v.Text)
	for _, o := range in.Choices {
		if o.ID == word {
			return graph.Text(o.ID), nil
		}
	}
	ids := in.ChoiceIDs()
	return v, fmt.Errorf("no choice %s%s; the choices are %s", v.Brief(), graph.Suggest(word, ids), strings.Join(ids, ", "))
}

// ChoiceIDs returns the words that a choice takes.
func (in *Input) ChoiceIDs() []string {
	var ids []string
	for _, o := range in.Choices {
		ids = append(ids, o.ID)
	}
	return ids
}

func rows(v graph.Value, what, example string, clean func(graph.Value) (graph.Value, error)) (graph.Value, error) {
	if len(v.List) == 0 {
		return v, fmt.Errorf("%s is not a list of one or more %ss such as %s", v.Brief(), what, example)
	}
	if len(v.List) > mostRows {
		return v, fmt.Errorf("%d %ss are past the limit of %d", len(v.List), what, mostRows)
	}
	list := make([]graph.Value, len(v.List))
	for i, item := range v.List {
		row, err := clean(item)
		if err != nil {
			return v, fmt.Errorf("%s %d: %w", what, i+1, err)
		}
		list[i] = row
	}
	return graph.List(list...), nil
}

func cleanStop(v graph.Value) (graph.Value, error) {
	seen := map[string]bool{}
	for _, f := range v.Fields {
		key := graph.Fold(f.Key)
		if key != "at" && key != "color" {
			return v, errors.New("unknown key " + graph.Quote(f.Key) + graph.Suggest(key, []string{"at", "color"}))
		}
		if seen[key] {
			return v, errors.New("the key " + graph.Quote(f.Key) + " is given twice")
		}
		seen[key] = true
	}
	if len(seen) < 2 {
		return v, errors.New(`it needs "at" and "color"`)
	}
	at, _ := v.Field("at")
	color, _ := v.Field("color")
	at, err := (&Input{}).number(at)
	if err != nil {
		return v, err
	}
	color, err = (&Input{Type: Color}).vector(color)
	return stopValue(at, color), err
}

func cleanPoint(v graph.Value) (graph.Value, error) { return cleanPair(v, Range{-1e3, 1e3}) }

func (in *Input) cleanPlace(v graph.Value) (graph.Value, error) { return cleanPair(v, in.Limit) }

func cleanPair(v graph.Value, limit Range) (graph.Value, error) {
	if len(v.List) != 2 {
		return v, fmt.Errorf("%s is not [x, y]", v.Brief())
	}
	return (&Input{Type: Vec2, Limit: limit}).vector(v)
}
