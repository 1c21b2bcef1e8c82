package client

import (
	"bytes"
	"errors"
	"image"
	"testing"

	"noiseloom/graph"
	"noiseloom/render/internal/protocol"
)

// FuzzReplies feeds bytes to the client, which must keep only well-formed pictures.
func FuzzReplies(f *testing.F) {
	var pixels, values protocol.PictureUpdate
	pixels.SetPixels(image.Pt(1, 2), make([]byte, 8))
	values.SetValues(image.Pt(1, 2), make([]float32, 8))
	var replies bytes.Buffer
	w := protocol.NewReplyWriter(&replies)
	if err := errors.Join(
		w.Write(protocol.Reply{Slot: "a", Serial: 1, Update: &pixels}),
		w.Write(protocol.Reply{Slot: "a", Serial: 1, Update: &values, Unchanged: []string{""}, Done: true}),
	); err != nil {
		f.Fatal(err)
	}
	f.Add(replies.Bytes())

	f.Fuzz(func(t *testing.T, data []byte) {
		c := &Client{slots: map[string]*requestSlot{}}
		c.Want("a", protocol.Request{Graph: graph.New(), Targets: []string{""}})
		for replies := protocol.NewReplyReader(bytes.NewReader(data)); ; {
			reply, err := replies.Read()
			if err != nil {
				return
			}
			_, _ = c.receive(reply)
			if p := c.Picture("a", ""); p.Image != nil && (len(p.Image.Pix) != 4*p.Image.Rect.Dx()*p.Image.Rect.Dy() || p.Values != nil && len(p.Values) != len(p.Image.Pix)) {
				t.Errorf("a picture of %v has %d bytes and %d values", p.Image.Rect, len(p.Image.Pix), len(p.Values))
			}
		}
	})
}
