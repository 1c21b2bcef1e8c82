package render

import (
	"bufio"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"image"
	"io"
	"math"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// The pipe to the renderer process carries orders, and the one back answers, both as gob.

// order is one message to the renderer: a request for a slot, or an export.
type order struct {
	Slot   string
	Serial int
	Drop   bool
	// Request's graph holds only the nodes that are new. Nodes gives each node's
	// index in the slot's last graph, or -1 for the next of the new ones.
	Request Request
	Nodes   []int
	// Barred gives the reason for each node that must not be drawn. Careful asks
	// for a pass a node, so that a crash is blamed on the right one.
	Barred  map[string]string
	Careful bool

	Job *Job
}

// answer is one message from the renderer.
type answer struct {
	Driver, Err string
	// Working is the node being drawn, told often so that a hang can be told from slow work.
	Working          string
	Programs, Passes int

	Slot   string
	Serial int
	// Same lists the targets whose last picture still holds. Done says that the request is answered in full.
	Same    []string
	Done    bool
	Picture *sent

	Progress float64
	Report   *Report
}

// sent is a Picture on its way. One of Values adds them to the last.
type sent struct {
	Target string
	Size   image.Point
	Values bool
	// data is the pixels or values. It follows the answer bare, since gob would copy it three times.
	data           []byte
	Source         string
	Type           spec.Type
	Opaque, Coarse bool
	Problem        *graph.Problem
}

var errGarbled = errors.New("the renderer's pipe is garbled")

// answerWriter is the renderer's end of the pipe for answers.
type answerWriter struct {
	pipe    io.Writer
	encoder *gob.Encoder
}

func newAnswerWriter(pipe io.Writer) answerWriter { return answerWriter{pipe, gob.NewEncoder(pipe)} }

func (w answerWriter) write(a answer) error {
	err := w.encoder.Encode(a)
	if err == nil && a.Picture != nil {
		_, err = w.pipe.Write(a.Picture.data)
	}
	return err
}

// answerReader is the editor's end.
type answerReader struct {
	pipe    *bufio.Reader
	decoder *gob.Decoder
}

func newAnswerReader(pipe io.Reader) answerReader {
	buffered := bufio.NewReader(pipe)
	return answerReader{buffered, gob.NewDecoder(buffered)}
}

func (r answerReader) read() (a answer, err error) {
	if err := r.decoder.Decode(&a); err != nil || a.Picture == nil {
		return a, err
	}
	p := a.Picture
	if min(p.Size.X, p.Size.Y) < 0 || max(p.Size.X, p.Size.Y) > graph.MaxSide || p.Size.X*p.Size.Y > mostPixels || p.Type > spec.Color {
		return a, errGarbled
	}
	length := 4 * p.Size.X * p.Size.Y
	if p.Values {
		length *= 4
	}
	p.data = make([]byte, length)
	_, err = io.ReadFull(r.pipe, p.data)
	return a, err
}

// mostPixels bounds one picture of a request.
const mostPixels = 4096 * 4096

// condense returns g without the nodes that the renderer has from an earlier graph.
func condense(g, earlier *graph.Graph) (*graph.Graph, []int) {
	known := map[*graph.Node]int{}
	if earlier != nil {
		for i, n := range earlier.Nodes {
			known[n] = i
		}
	}
	fresh := &graph.Graph{Width: g.Width, Height: g.Height, Name: g.Name, Dir: g.Dir}
	indexes := make([]int, len(g.Nodes))
	for i, n := range g.Nodes {
		var has bool
		if indexes[i], has = known[n]; !has {
			indexes[i], fresh.Nodes = -1, append(fresh.Nodes, n)
		}
	}
	return fresh, indexes
}

// expand undoes condense, and checks the request.
func (o *order) expand(earlier *graph.Graph) error {
	r := &o.Request
	if r.Graph == nil {
		return errGarbled
	}
	fresh := r.Graph.Nodes
	r.Graph.Nodes = make([]*graph.Node, len(o.Nodes))
	for i, index := range o.Nodes {
		switch {
		case index < 0 && len(fresh) > 0:
			r.Graph.Nodes[i], fresh = fresh[0], fresh[1:]
		case index >= 0 && earlier != nil && index < len(earlier.Nodes):
			r.Graph.Nodes[i] = earlier.Nodes[index]
		default:
			return errGarbled
		}
	}
	return nil
}

// picture returns what was sent, as it follows the last picture of its target.
func (s *sent) picture(last Picture) (Picture, error) {
	if s.Values {
		if last.Image == nil || len(s.data) != 4*len(last.Image.Pix) {
			return last, errGarbled
		}
		last.Values = make([]float32, len(s.data)/4)
		for i := range last.Values {
			last.Values[i] = math.Float32frombits(binary.LittleEndian.Uint32(s.data[4*i:]))
		}
		return last, nil
	}
	p := Picture{Source: s.Source, Type: s.Type, Opaque: s.Opaque, Coarse: s.Coarse, Problem: s.Problem}
	if len(s.data) > 0 {
		p.Image = &image.NRGBA{Pix: s.data, Stride: 4 * s.Size.X, Rect: image.Rectangle{Max: s.Size}}
	}
	return p, nil
}
