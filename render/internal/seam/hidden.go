package seam

import (
	"fmt"
	"image"

	"noiseloom/graph"
	"noiseloom/internal/role"
	"noiseloom/nodes"
	"noiseloom/nodes/imagefile"
	"noiseloom/nodes/spec"
	"noiseloom/render/internal/engine"
)

// search finds the seams of one graph's nodes.
type search struct {
	engine *engine.Engine
	graph  *graph.Graph
	wiring *nodes.Wiring
	barred map[string]string
	time   float64
	// known holds the seams of each target that has been judged.
	known map[string]border
}

func newSearch(e *engine.Engine, g *graph.Graph, barred map[string]string, time float64) *search {
	g = nodes.Expand(g)
	return &search{engine: e, graph: g, wiring: nodes.NewWiring(g), barred: barred, time: time, known: map[string]border{}}
}

func (s *search) seamsOf(target string) (border, error) {
	if found, known := s.known[target]; known {
		return found, nil
	}
	found, err := s.judge(target)
	if err == nil {
		s.known[target] = found
	}
	return found, err
}

func (s *search) judge(target string) (border, error) {
	picture, err := s.draw(s.graph, target, image.Pt(side, side))
	if err != nil {
		return border{}, err
	}
	found := picture.mismatches()
	shown, _ := s.wiring.Target(target)
	if shown.Node == nil {
		return found, nil
	}
	if s.wiring.Of(shown.Node).Filter != nil {
		hidden, err := s.seamsInFilter(shown)
		return found.union(hidden), err
	}
	up := s.upstreamOf(shown.Node)
	traced, err := s.trace(target, picture, up.suspects)
	found = found.union(traced)
	if found == (border{}) && up.mayJump {
		found = judgePixels(picture.size, picture.at)
	}
	return found, err
}

func targetOf(s nodes.Socket) string {
	if s.Output == nil {
		return s.Node.ID
	}
	return graph.Wire{Node: s.Node.ID, Port: s.Output.ID}.String()
}

// seamsInFilter returns the seams that a whole-picture node hides by wrapping round: those of its inputs, and of its image file.
func (s *search) seamsInFilter(filter nodes.Socket) (found border, err error) {
	for _, in := range s.wiring.Of(filter.Node).Inputs {
		var own border
		if from := s.wiring.Source(filter.Node, in.ID); from.Node != nil {
			own, err = s.seamsOf(targetOf(from))
		} else if link := in.Value(filter.Node).Text; in.Kind == spec.KindFile && in.Role != role.FontFile && link != "" {
			own, err = s.seamsInImage(filter, in.Role, nodes.Resolve(s.graph, link))
		}
		if err != nil {
			return found, err
		}
		found = found.union(own)
	}
	return found, nil
}

// seamsInImage judges an image or an SVG by its pixels. It is not enlarged, which would smooth its seam over.
func (s *search) seamsInImage(node nodes.Socket, holds role.Role, path string) (border, error) {
	const largest = 1024
	size := image.Pt(largest/2, largest/2)
	if holds != role.SVGFile {
		info, err := imagefile.Probe(path)
		if err != nil {
			return border{}, graph.Problem{Node: node.Node.ID, Message: err.Error()}
		}
		size = image.Pt(min(info.Width, largest), min(info.Height, largest))
	}
	picture, err := s.draw(s.graph, targetOf(node), size)
	if err != nil {
		return border{}, err
	}
	return judgePixels(picture.size, picture.at), nil
}

// suspectWire comes from a node that may have a seam which does not show in the
// field past the edge: a filter, which wraps, or a generator with tiling off, which a Tile node may repeat.
type suspectWire struct {
	from   nodes.Socket
	reader *graph.Node
	input  string
}

// upstream is what feeds a node, as far back as the nearest filters.
type upstream struct {
	suspects []suspectWire
	// mayJump says that some node is not bound to tile, so the field may repeat and still jump at the border, as fract(uv) does.
	mayJump bool
}

func (s *search) upstreamOf(n *graph.Node) (up upstream) {
	visited := map[*graph.Node]bool{}
	var visit func(n *graph.Node)
	visit = func(n *graph.Node) {
		t := s.wiring.Of(n)
		if t == nil || t.Filter != nil || visited[n] {
			return
		}
		visited[n], up.mayJump = true, up.mayJump || t.Exempt[spec.Seamless] != "" || t.Has(spec.IsCode)
		for _, in := range t.Inputs {
			from := s.wiring.Source(n, in.ID)
			if from.Node == nil {
				continue
			}
			if source := s.wiring.Of(from.Node); source != nil && (source.Filter != nil || tilingIsOff(source, from.Node)) {
				up.suspects = append(up.suspects, suspectWire{from, n, in.ID})
			}
			visit(from.Node)
		}
	}
	visit(n)
	return up
}

// tilingIsOff reports whether a node that usually tiles has been told not to.
func tilingIsOff(t *spec.Node, n *graph.Node) bool {
	in := t.Input("tile")
	return in != nil && in.Kind == spec.KindToggle && in.Default.Bool && !in.Value(n).Bool
}

// trace returns where the seams on some wires show at a target's border. It paints
// each side of those seams in turn, and looks for the two sides next to each other.
// So a seam that is masked, mirrored or faded out by Make Seamless does not count.
func (s *search) trace(target string, plain marginedPicture, wires []suspectWire) (found border, err error) {
	seams := make([]border, len(wires))
	var all border
	for i, w := range wires {
		seams[i], err = s.seamsOf(targetOf(w.from))
		if err != nil {
			return found, err
		}
		all = all.union(seams[i])
	}
	for direction := range all {
		if from, to := all.extent(direction); from == to {
			continue
		}
		var sides [2]pixelSet
		// Whatever lies downstream, one of black and white is likely to show through it.
		for _, m := range []mark{{direction, 0, 0}, {direction, 0, 1}, {direction, 1, 0}, {direction, 1, 1}} {
			marked, err := s.draw(s.withMarks(wires, seams, m), target, plain.size)
			if err != nil {
				return found, err
			}
			sides[m.side].addChanges(plain, marked)
		}
		found = found.union(meetings(&sides[0], &sides[1]))
	}
	return found, nil
}

// mark is a band of flat grey along one side of a seam.
type mark struct {
	direction int
	// side is 0 for the side where the picture starts, and 1 for where it ends.
	side  int
	level float64
}

// markCode gives 1 within a band beside the stretch of a seam, and else 0. Its places are counted from the top left.
const markCode = `vec2 p = fract(vec2(uv.x, -uv.y));
p = mix(p, p.yx, turned);
step(abs(p.x - edge), 0.04) * step(start, p.y) * step(p.y, end)`

// withMarks returns a copy of the graph in which a mark is painted beside the seams on each wire.
func (s *search) withMarks(wires []suspectWire, seams []border, m mark) *graph.Graph {
	g := s.graph
	for i, w := range wires {
		if seams[i] == (border{}) {
			continue
		}
		from, to := seams[i].extent(m.direction)
		band := &graph.Node{ID: fmt.Sprint("band=", i), Type: "code", Params: map[string]graph.Value{
			"inputs": graph.Text("turned, edge, start, end"), "code": graph.Text(markCode),
			"turned": graph.Number(float64(m.direction)), "edge": graph.Number(float64(m.side)), "start": graph.Number(from), "end": graph.Number(to),
		}}
		paint := graph.Number(m.level)
		if s.wiring.Type(w.from) == spec.Color {
			paint = graph.Numbers(m.level, m.level, m.level, m.level)
		}
		painted := &graph.Node{
			ID: fmt.Sprint("painted=", i), Type: "mix", Params: map[string]graph.Value{"b": paint},
			Inputs: map[string]graph.Wire{"a": graph.ParseWire(targetOf(w.from)), "t": {Node: band.ID}},
		}
		reader := g.Node(w.reader.ID).Clone()
		reader.Inputs[w.input] = graph.Wire{Node: painted.ID}
		g = g.With(band).With(painted).With(reader)
	}
	return g
}

// pixelSet holds some of the pixels of a picture, by row and column.
type pixelSet [side][side]bool

// addChanges adds the pixels in which two pictures clearly differ.
func (set *pixelSet) addChanges(a, b marginedPicture) {
	const clearly = 8 // levels of 255
	for y := range side {
		for x := range side {
			set[y][x] = set[y][x] || distance(a.at(x, y), b.at(x, y)) > clearly
		}
	}
}

// has reports whether the set holds a pixel, given across a seam in a direction and along it. The picture wraps round.
func (set *pixelSet) has(direction, across, along int) bool {
	across = (across + side) % side
	if direction == vertical {
		return set[along][across]
	}
	return set[across][along]
}

// meetings returns the stretches along most of which two sets touch each other near the border.
func meetings(a, b *pixelSet) (found border) {
	// reach is how far a warp may have moved a seam from the border.
	const length, reach = side / stretches, side / 16
	touch := func(direction, along int) bool {
		for across := -reach; across < reach; across++ {
			inA := a.has(direction, across, along) || a.has(direction, across+1, along)
			inB := b.has(direction, across, along) || b.has(direction, across+1, along)
			if inA && inB {
				return true
			}
		}
		return false
	}
	for direction := range found {
		for i := range stretches {
			touching := 0
			for along := i * length; along < (i+1)*length; along++ {
				if touch(direction, along) {
					touching++
				}
			}
			found[direction][i] = touching >= length*3/4
		}
	}
	return found
}
