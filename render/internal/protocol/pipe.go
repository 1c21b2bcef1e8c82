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

// OrderWriter is the client's end of the pipe to the renderer. It sends each node of a slot's graph only once.
type OrderWriter struct {
	encoder *gob.Encoder
	// graphs holds the last graph that was sent for each slot.
	graphs map[string]*graph.Graph
}

// NewOrderWriter returns a writer of orders to a new renderer.
func NewOrderWriter(pipe io.Writer) OrderWriter {
	return OrderWriter{gob.NewEncoder(pipe), map[string]*graph.Graph{}}
}

// Write sends an order, whose request holds a whole graph.
func (w OrderWriter) Write(o Order) error {
	if whole := o.Request.Graph; whole != nil {
		o.Request.Graph, o.Nodes = condense(whole, w.graphs[o.Slot])
		w.graphs[o.Slot] = whole
	} else {
		delete(w.graphs, o.Slot)
	}
	return w.encoder.Encode(o)
}

// OrderReader is the renderer's end of the pipe for orders.
type OrderReader struct {
	decoder *gob.Decoder
	graphs  map[string]*graph.Graph
}

// NewOrderReader returns a reader of what an OrderWriter writes.
func NewOrderReader(pipe io.Reader) OrderReader {
	return OrderReader{gob.NewDecoder(bufio.NewReader(pipe)), map[string]*graph.Graph{}}
}

// Read returns the next order, with its request's graph whole again.
func (r OrderReader) Read() (Order, error) {
	var o Order
	if err := r.decoder.Decode(&o); err != nil {
		return o, err
	}
	if o.Job != nil || o.Drop {
		delete(r.graphs, o.Slot)
		return o, nil
	}
	whole, err := expand(o.Request.Graph, o.Nodes, r.graphs[o.Slot])
	o.Request.Graph, r.graphs[o.Slot] = whole, whole
	return o, err
}

// condense returns g without the nodes that it shares with an earlier graph, and Order.Nodes for it.
func condense(g, earlier *graph.Graph) (*graph.Graph, []int) {
	known := map[*graph.Node]int{}
	if earlier != nil {
		for i, n := range earlier.Nodes {
			known[n] = i
		}
	}
	var fresh []*graph.Node
	indexes := make([]int, len(g.Nodes))
	for i, n := range g.Nodes {
		index, has := known[n]
		if !has {
			index, fresh = -1, append(fresh, n)
		}
		indexes[i] = index
	}
	return g.WithNodes(fresh), indexes
}

// expand undoes condense.
func expand(condensed *graph.Graph, indexes []int, earlier *graph.Graph) (*graph.Graph, error) {
	if condensed == nil {
		return nil, errGarbled
	}
	fresh, all := condensed.Nodes, make([]*graph.Node, len(indexes))
	for i, index := range indexes {
		switch {
		case index < 0 && len(fresh) > 0:
			all[i], fresh = fresh[0], fresh[1:]
		case index >= 0 && earlier != nil && index < len(earlier.Nodes):
			all[i] = earlier.Nodes[index]
		default:
			return nil, errGarbled
		}
	}
	return condensed.WithNodes(all), nil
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
