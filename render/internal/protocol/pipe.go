package protocol

import (
	"bufio"
	"encoding/gob"
	"errors"
	"io"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

var errGarbled = errors.New("the renderer's pipe is garbled")

// OrderWriter is the client's end of the pipe to the renderer. It sends each node and group of a graph only once.
type OrderWriter struct {
	encoder *gob.Encoder
	sent    *knownGraphs
}

// NewOrderWriter returns a writer of orders to a new renderer.
func NewOrderWriter(pipe io.Writer) OrderWriter {
	return OrderWriter{gob.NewEncoder(pipe), newKnownGraphs()}
}

// Write sends an order, whose request holds a whole graph.
func (w OrderWriter) Write(o Order) error {
	whole := o.Request.Graph
	if whole != nil {
		nodes, groups := w.sent.parts(o.Slot)
		o.Request.Graph = whole.WithNodes(nil)
		o.Request.Graph.Nodes, o.Nodes = condense(whole.Nodes, nodes)
		o.Request.Graph.Groups, o.Groups = condense(whole.Groups, groups)
	}
	w.sent.note(o.Slot, whole)
	return w.encoder.Encode(o)
}

// OrderReader is the renderer's end of the pipe for orders.
type OrderReader struct {
	decoder  *gob.Decoder
	received *knownGraphs
}

// NewOrderReader returns a reader of what an OrderWriter writes.
func NewOrderReader(pipe io.Reader) OrderReader {
	return OrderReader{gob.NewDecoder(bufio.NewReader(pipe)), newKnownGraphs()}
}

// Read returns the next order, with its request's graph whole again.
func (r OrderReader) Read() (Order, error) {
	var o Order
	if err := r.decoder.Decode(&o); err != nil {
		return o, err
	}
	g := o.Request.Graph
	if g == nil && o.Job == nil && !o.Drop {
		return o, errGarbled
	}
	if g != nil {
		var nodesFit, groupsFit bool
		nodes, groups := r.received.parts(o.Slot)
		g.Nodes, nodesFit = expand(g.Nodes, o.Nodes, nodes)
		g.Groups, groupsFit = expand(g.Groups, o.Groups, groups)
		if !nodesFit || !groupsFit {
			return o, errGarbled
		}
	}
	r.received.note(o.Slot, g)
	return o, nil
}

// knownGraphs holds what both ends of the pipe have: each slot's last graph, and the last of all.
// Through that one the slots share their nodes, so the renderer expands the groups once for an edit.
type knownGraphs struct {
	bySlot map[string]*graph.Graph
	last   *graph.Graph
}

func newKnownGraphs() *knownGraphs { return &knownGraphs{bySlot: map[string]*graph.Graph{}} }

// note records a slot's new graph, or with nil that it has none.
func (k *knownGraphs) note(slot string, g *graph.Graph) {
	if g == nil {
		delete(k.bySlot, slot)
	} else {
		k.bySlot[slot], k.last = g, g
	}
}

// parts returns the nodes and the groups that an order for a slot can refer to.
func (k *knownGraphs) parts(slot string) (nodes []*graph.Node, groups []*graph.Group) {
	for _, g := range []*graph.Graph{k.bySlot[slot], k.last} {
		if g != nil {
			nodes, groups = append(nodes, g.Nodes...), append(groups, g.Groups...)
		}
	}
	return nodes, groups
}

// condense returns those of a list that are not known, and for each of the list its last index among the known or -1.
func condense[T graph.Node | graph.Group](list, known []*T) (fresh []*T, indexes []int) {
	indexOf := make(map[*T]int, len(known))
	for i, item := range known {
		indexOf[item] = i
	}
	indexes = make([]int, len(list))
	for i, item := range list {
		index, has := indexOf[item]
		if !has {
			index, fresh = -1, append(fresh, item)
		}
		indexes[i] = index
	}
	return fresh, indexes
}

// expand undoes condense, and reports whether the indexes fit.
func expand[T graph.Node | graph.Group](fresh []*T, indexes []int, known []*T) ([]*T, bool) {
	list := make([]*T, len(indexes))
	for i, index := range indexes {
		switch {
		case index < 0 && len(fresh) > 0:
			list[i], fresh = fresh[0], fresh[1:]
		case index >= 0 && index < len(known):
			list[i] = known[index]
		default:
			return nil, false
		}
	}
	return list, true
}

// ReplyWriter is the renderer's end of the pipe for replies.
type ReplyWriter struct {
	pipe    io.Writer
	encoder *gob.Encoder
}

// NewReplyWriter returns a writer of replies.
func NewReplyWriter(pipe io.Writer) ReplyWriter { return ReplyWriter{pipe, gob.NewEncoder(pipe)} }

// Write sends a reply, and then its picture's payload.
func (w ReplyWriter) Write(r Reply) error {
	err := w.encoder.Encode(r)
	if err == nil && r.Update != nil {
		_, err = w.pipe.Write(r.Update.payload)
	}
	return err
}

// ReplyReader is the client's end of the pipe for replies.
type ReplyReader struct {
	pipe    *bufio.Reader
	decoder *gob.Decoder
}

// NewReplyReader returns a reader of what a ReplyWriter writes.
func NewReplyReader(pipe io.Reader) ReplyReader {
	buffered := bufio.NewReader(pipe)
	return ReplyReader{buffered, gob.NewDecoder(buffered)}
}

// Read returns the next reply, with its picture's payload.
func (r ReplyReader) Read() (Reply, error) {
	var reply Reply
	if err := r.decoder.Decode(&reply); err != nil || reply.Update == nil {
		return reply, err
	}
	u := reply.Update
	if min(u.Size.X, u.Size.Y) < 0 || max(u.Size.X, u.Size.Y) > graph.MaxSide || u.Size.X*u.Size.Y > maxPixels || u.Type > spec.Color {
		return reply, errGarbled
	}
	length := 4 * u.Size.X * u.Size.Y
	if u.Values {
		length *= 4
	}
	u.payload = make([]byte, length)
	_, err := io.ReadFull(r.pipe, u.payload)
	return reply, err
}
