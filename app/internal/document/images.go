package document

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/nodes/imagefile"
	"noiseloom/nodes/spec"
)

// LinkTo returns a path as the graph stores it. One that has no folder yet stores it whole.
func (d *Document) LinkTo(path string) string {
	if relative, err := filepath.Rel(d.whole.Dir, path); err == nil && d.whole.Dir != "" {
		path = relative
	}
	return filepath.ToSlash(path)
}

// AddImage adds a node that shows an image file, titled after it, and selects it.
func (d *Document) AddImage(path string, at graph.Point) error {
	if _, err := imagefile.Probe(path); err != nil {
		return err
	}
	for _, t := range d.Library().All() {
		i := slices.IndexFunc(t.Inputs, func(in spec.Input) bool { return in.Kind == spec.KindFile })
		if i >= 0 && t.Group == nil && t.Category == spec.Inputs && !t.Has(spec.IsParameter) {
			n := &graph.Node{Type: t.Type, Label: strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))}
			_, err := d.Add(n.With(t.Inputs[i].ID, graph.Text(d.LinkTo(path))), at)
			return err
		}
	}
	return errors.New("no type of node shows an image")
}
