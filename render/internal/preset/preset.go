// Package preset arranges a material's maps as a game engine wants them, by
// adding nodes to a copy of the graph.
package preset

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/material"
	"noiseloom/internal/pbr"
	"noiseloom/nodes"
)

// convention is how one engine wants a material's maps.
type convention struct {
	name string
	// packedName names the file that holds several maps, one in each of its channels.
	packedName string
	channels   [4]packedChannel
	// greenDown says that the normal's green points down, as in DirectX.
	greenDown bool
	// advice is what the artist must do in the engine, which no file can say for itself.
	advice string
}

// packedChannel is what one channel of a packed file holds: a map, one minus a map, or else a constant.
type packedChannel struct {
	mapName  string
	inverted bool
	constant float64
}

var (
	// orm is the order that Godot's ORMMaterial3D, glTF 2.0 and Unreal's glTF import share.
	orm = [4]packedChannel{{mapName: "ao"}, {mapName: "roughness"}, {mapName: "metallic"}, {constant: 1}}
	// unityMask is the mask map of Unity's Lit shaders. HDRP reads blue as a detail mask, and URP ignores it.
	unityMask = [4]packedChannel{{mapName: "metallic"}, {mapName: "ao"}, {constant: 0}, {mapName: "roughness", inverted: true}}
)

var conventions = []convention{
	{name: "godot", packedName: "orm", channels: orm},
	{name: "unity", packedName: "mask", channels: unityMask, advice: `in Unity's import settings, turn "sRGB (Color Texture)" off for the mask, ` +
		`the height and any other map that is not a colour, and set the normal map's Texture Type to "Normal map"`},
	{name: "unreal", packedName: "orm", channels: orm, greenDown: true},
	{name: "gltf", packedName: "orm", channels: orm},
}

// Names lists the engines that a material can be packed for.
func Names() []string {
	var names []string
	for _, c := range conventions {
		names = append(names, c.name)
	}
	return names
}

// Packed is a material as an engine wants it.
type Packed struct {
	// Graph is the material's graph with the preset's nodes added, and Outputs are its nodes to write.
	Graph   *graph.Graph
	Outputs []nodes.Output
	// Sources names the outputs that went into the packed file, which Pack puts last in Outputs.
	Sources []string
	// Notes are for the artist.
	Notes []string
}

// Pack arranges some of a graph's outputs as the preset with a name says.
func Pack(name string, g *graph.Graph, outputs []nodes.Output) (*Packed, error) {
	i := slices.Index(Names(), graph.Fold(name))
	if i < 0 {
		return nil, fmt.Errorf("no preset %s%s; the presets are %s", graph.Quote(name), graph.Suggest(name, Names()), strings.Join(Names(), ", "))
	}
	c := conventions[i]
	p, err := c.pack(g, outputs)
	if err != nil {
		return nil, err
	}
	given := material.MapsOf(g)
	for _, out := range outputs {
		if given[out.Node] == "" {
			p.Notes = append(p.Notes, "the preset has no place for the output "+graph.Quote(out.Name)+", which is written as it is: the maps are "+strings.Join(pbr.Names(), ", "))
		}
	}
	if p.Sources == nil {
		p.Notes = append(p.Notes, "there is no roughness, metallic or ao output, so no "+c.packedName+" map is written")
	}
	if c.advice != "" {
		p.Notes = append(p.Notes, c.advice)
	}
	return p, nil
}

// pack arranges some of a graph's outputs. Those that are no map stay as they are.
func (c convention) pack(g *graph.Graph, outputs []nodes.Output) (*Packed, error) {
	g = nodes.Expand(g)
	p := &Packed{Graph: material.WithGreenUp(g).Clone()}
	toPack, given := map[string]graph.Wire{}, material.MapsOf(g)
	for _, out := range outputs {
		mapName := given[out.Node]
		if _, twice := toPack[mapName]; twice {
			return nil, graph.Problem{File: g.Name, Node: out.Node, Message: "two outputs are named " + graph.Quote(mapName) + ": give them different names"}
		}
		if c.packs(mapName) {
			toPack[mapName], p.Sources = p.valueOf(out.Node), append(p.Sources, out.Name)
			continue
		}
		if mapName == "normal" && !material.FollowsGreen(g) && material.GreenDown(g, out.Node) {
			p.Notes = append(p.Notes, "this graph keeps version 1's look, in which a preset takes the normals' green for up, so it comes out the wrong way: "+
				"set the Normal Map's format to OpenGL")
		}
		if mapName == "normal" && c.greenDown {
			normals := p.valueOf(out.Node)
			out.Node = p.newID()
			p.Graph.Nodes = append(p.Graph.Nodes, material.FlipGreen(out.Node, normals))
		}
		p.Outputs = append(p.Outputs, out)
	}
	if len(toPack) > 0 {
		p.Outputs = append(p.Outputs, nodes.Output{Name: c.packedName, Node: p.combine(c.channels, toPack).Node})
	}
	return p, nil
}

// packs reports whether a map goes into the packed file, and not into one of its own.
func (c convention) packs(mapName string) bool {
	return mapName != "" && slices.ContainsFunc(c.channels[:], func(ch packedChannel) bool { return ch.mapName == mapName })
}

// combine adds the node that holds the packed channels. A map that the graph lacks has its default, as in the 3D view.
func (p *Packed) combine(channels [4]packedChannel, maps map[string]graph.Wire) graph.Wire {
	params, inputs := map[string]graph.Value{}, map[string]graph.Wire{}
	for i, ch := range channels {
		port := "xyzw"[i : i+1]
		wire, wired := maps[ch.mapName]
		value := ch.constant
		if m, found := pbr.Find(ch.mapName); found {
			value = m.Default[0]
		}
		switch {
		case wired && ch.inverted:
			inputs[port] = p.add("math", map[string]graph.Value{"op": graph.Text("one_minus")}, map[string]graph.Wire{"a": wire})
		case wired:
			inputs[port] = wire
		case ch.inverted:
			params[port] = graph.Number(1 - value)
		default:
			params[port] = graph.Number(value)
		}
	}
	return p.add("combine", params, inputs)
}

// valueOf adds a node that carries what an Output node shows, since that has no port to wire from.
func (p *Packed) valueOf(output string) graph.Wire {
	n := p.Graph.Node(output)
	params, inputs := map[string]graph.Value{}, map[string]graph.Wire{}
	if v, has := n.Params["color"]; has {
		params["in"] = v
	}
	if w, has := n.Inputs["color"]; has {
		inputs["in"] = w
	}
	return p.add("reroute", params, inputs)
}

// newID returns the id for the next node to add. It holds "=", which none from a file can.
func (p *Packed) newID() string { return "preset=" + strconv.Itoa(len(p.Graph.Nodes)) }

// add puts a node into the graph.
func (p *Packed) add(nodeType string, params map[string]graph.Value, inputs map[string]graph.Wire) graph.Wire {
	n := &graph.Node{ID: p.newID(), Type: nodeType, Params: params, Inputs: inputs}
	p.Graph.Nodes = append(p.Graph.Nodes, n)
	return graph.Wire{Node: n.ID}
}
