package render

import (
	"bytes"
	"encoding/gob"
	"errors"
	"image"
	"testing"

	"noiseloom/graph"
	"noiseloom/render/internal/lab"
)

// FuzzPipe feeds the same bytes to both ends. The renderer goes as far as
// writing its shaders, and the client must keep only well-formed pictures.
func FuzzPipe(f *testing.F) {
	g := lab.Fractals(f, 2, 0)
	first := order{Slot: "a", Serial: 1, Request: Request{Targets: []string{"", "f0"}, Size: image.Pt(8, 8)}}
	second := order{Slot: "a", Serial: 2, Request: Request{Targets: []string{""}, Size: image.Pt(8, 8), Scene: new(DefaultScene("cube"))}}
	first.Request.Graph, first.Nodes = condense(g, nil)
	second.Request.Graph, second.Nodes = condense(lab.Set(g, "f0", "gain", 1), g)
	var orders, answers bytes.Buffer
	e, w := gob.NewEncoder(&orders), newAnswerWriter(&answers)
	if err := errors.Join(e.Encode(first), e.Encode(second), e.Encode(order{Slot: "a", Drop: true}),
		w.write(answer{Slot: "a", Serial: 1, Picture: &sent{Size: image.Pt(1, 2), data: make([]byte, 8)}}),
		w.write(answer{Slot: "a", Serial: 1, Picture: &sent{Size: image.Pt(1, 2), Values: true, data: make([]byte, 32)}, Same: []string{""}, Done: true}),
	); err != nil {
		f.Fatal(err)
	}
	f.Add(orders.Bytes())
	f.Add(answers.Bytes())

	f.Fuzz(func(t *testing.T, data []byte) {
		s := &server{tasks: map[string]*task{}}
		s.listen(bytes.NewReader(data))
		for _, o := range s.inbox {
			if o.Job == nil && !o.Drop {
				task := newTask(o, nil)
				task.begin()
				for _, p := range task.pictures {
					if p.Pass != nil && p.Pass.Shader().Source() == "" {
						t.Error("a pass has no source")
					}
				}
			}
		}

		c := &Client{slots: map[string]*slot{}}
		c.Want("a", Request{Graph: graph.New(), Targets: []string{""}})
		for answers := newAnswerReader(bytes.NewReader(data)); ; {
			a, err := answers.read()
			if err != nil {
				return
			}
			_, _ = c.take(a)
			if p := c.Picture("a", ""); p.Image != nil && (len(p.Image.Pix) != 4*p.Image.Rect.Dx()*p.Image.Rect.Dy() || p.Values != nil && len(p.Values) != len(p.Image.Pix)) {
				t.Errorf("a picture of %v has %d bytes and %d values", p.Image.Rect, len(p.Image.Pix), len(p.Values))
			}
		}
	})
}
