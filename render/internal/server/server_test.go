package server

import (
	"bytes"
	"errors"
	"image"
	"testing"

	"noiseloom/render/internal/lab"
	"noiseloom/render/internal/protocol"
	"noiseloom/shaders"
)

// FuzzOrders feeds bytes to the renderer, which goes as far as writing its shaders.
func FuzzOrders(f *testing.F) {
	g, size := lab.Fractals(f, 2, 0), image.Pt(8, 8)
	flat := protocol.Request{Graph: g, Targets: []string{"", "f0"}, Size: size}
	lit := protocol.Request{Graph: lab.Set(g, "f0", "gain", 1), Targets: []string{""}, Size: size, Scene: &shaders.Scene{Shape: "cube", MapSize: 512}}
	var orders bytes.Buffer
	w := protocol.NewOrderWriter(&orders)
	if err := errors.Join(
		w.Write(protocol.Order{Slot: "a", Serial: 1, Request: flat}),
		w.Write(protocol.Order{Slot: "a", Serial: 2, Request: lit}),
		w.Write(protocol.Order{Slot: "a", Drop: true}),
	); err != nil {
		f.Fatal(err)
	}
	f.Add(orders.Bytes())

	f.Fuzz(func(t *testing.T, data []byte) {
		s := &server{tasks: map[string]*task{}}
		s.listen(bytes.NewReader(data))
		for _, o := range s.inbox {
			if o.Job == nil && !o.Drop {
				task := newTask(o, nil)
				task.program = shaders.Compile(o.Request.Graph, o.Barred)
				task.begin()
				for _, p := range task.pictures {
					if p.Pass != nil && p.Pass.Shader().Source() == "" {
						t.Error("a pass has no source")
					}
				}
			}
		}
	})
}
