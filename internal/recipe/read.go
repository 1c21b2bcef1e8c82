package recipe

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"noiseloom/graph"
)

type settingsReader struct {
	file     string
	problems graph.Problems
}

func (r *settingsReader) fail(f graph.Field, message string) {
	r.problems = append(r.problems, graph.Problem{File: r.file, Line: f.Value.Line, Message: `in "export": ` + message})
}

func (r *settingsReader) wrong(f graph.Field, want string) {
	r.fail(f, fmt.Sprintf("%s must be %s, not %s", graph.Quote(f.Key), want, f.Value.Brief()))
}

func (r *settingsReader) unknown(f graph.Field, known ...string) {
	r.fail(f, "unknown key "+graph.Quote(f.Key)+graph.Suggest(f.Key, known))
}

func (r *settingsReader) text(f graph.Field) string {
	if f.Value.Kind != graph.KindText {
		r.wrong(f, "text in quotes")
	}
	return f.Value.Text
}

// fields returns an object's fields, and refuses a key that is given twice.
func (r *settingsReader) fields(object graph.Field) []graph.Field {
	if object.Value.Kind != graph.KindObject {
		r.wrong(object, "an object in { }")
	}
	seen := map[string]bool{}
	for _, f := range object.Value.Fields {
		if seen[graph.Fold(f.Key)] {
			r.fail(f, "the key "+graph.Quote(f.Key)+" is given twice")
		}
		seen[graph.Fold(f.Key)] = true
	}
	return object.Value.Fields
}

func (r *settingsReader) setting(s *ExportSettings, f graph.Field) {
	var err error
	switch graph.Fold(f.Key) {
	case "folder":
		s.Folder = r.text(f)
	case "name":
		s.Name = r.text(f)
		if format := FormatOf(s.Name); format != "" {
			s.Name, s.Format = strings.TrimSuffix(s.Name, filepath.Ext(s.Name)), cmp.Or(s.Format, format)
		}
	case "format":
		if s.Format = formatNamed(f.Value.Text); s.Format == "" {
			r.wrong(f, either(append(FormatNames(), GLB)))
		}
	case "mesh":
		s.Mesh = graph.Fold(r.text(f))
	case "samples":
		if n, _ := f.Value.AsNumber(); n == math.Trunc(n) && n >= 1 && n <= MaxSamples {
			s.Samples = int(n)
		} else {
			r.wrong(f, fmt.Sprintf("a whole number from 1 to %d", MaxSamples))
		}
	case "preset":
		s.Preset = graph.Fold(r.text(f))
	case "size":
		s.Size.X, s.Size.Y, err = f.Value.AsSize()
	case "on_save":
		s.OnSave, err = f.Value.AsBool()
	case "outputs":
		if f.Value.Kind != graph.KindList {
			r.wrong(f, "a list in [ ]")
		}
		for _, name := range f.Value.List {
			s.Outputs = append(s.Outputs, r.text(graph.Field{Key: f.Key, Value: name}))
		}
	case "maps":
		for _, entry := range r.fields(f) {
			s.Maps[graph.Fold(entry.Key)] = r.encoding(entry, s.Format)
		}
	default:
		r.unknown(f, "folder", "name", "format", "preset", "mesh", "size", "samples", "outputs", "on_save", "maps")
	}
	if err != nil {
		r.fail(f, graph.Quote(f.Key)+": "+err.Error())
	}
}
