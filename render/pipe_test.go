package render

import (
	"bytes"
	"encoding/gob"
	"image"
	"testing"

	"noiseloom/graph"
	"noiseloom/render/internal/lab"
)

func encode[T order | answer](f *testing.F, messages ...T) []byte {
	var b bytes.Buffer
	e := gob.NewEncoder(&b)
	for _, m := range messages {
		if err := e.Encode(m); err != nil {
			f.Fatal(err)
		}
	}
	return b.Bytes()
}

// FuzzPipe feeds the same bytes to both ends. The renderer goes as far as
// writing its shaders, and the client must keep only well-formed pictures.
func FuzzPipe(f *testing.F) {
	g := lab.Fractals(f, 2, 0)
	first := order{Slot: "a", Serial: 1, Request: Request{Targets: []string{"", "f0"}, Size: image.Pt(8, 8)}}
	second := order{Slot: "a", Serial: 2, Request: Request{Targets: []string{""}, Size: image.Pt(8, 8), Scene: new(DefaultScene("cube"))}}
	first.Request.Graph, first.Nodes = condense(g, nil)
	second.Request.Graph, second.Nodes = condense(lab.Set(g, "f0", "gain", 1), g)
	f.Add(encode(f, first, second, order{Slot: "a", Drop: true}))
	f.Add(encode(f,
		answer{Slot: "a", Serial: 1, Picture: &sent{Size: image.Pt(1, 2), Pixels: make([]byte, 8)}},
		answer{Slot: "a", Serial: 1, Picture: &sent{Values: make([]byte, 32)}, Same: []string{""}, Done: true}))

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
		for answers := gob.NewDecoder(bytes.NewReader(data)); ; {
			var a answer
			if answers.Decode(&a) != nil {
				return
			}
			_, _ = c.take(a)
			if p := c.Picture("a", ""); p.Image != nil && (len(p.Image.Pix) != 4*p.Image.Rect.Dx()*p.Image.Rect.Dy() || p.Values != nil && len(p.Values) != len(p.Image.Pix)) {
				t.Errorf("a picture of %v has %d bytes and %d values", p.Image.Rect, len(p.Image.Pix), len(p.Values))
			}
		}
	})
}
