package render

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"noiseloom/graph"
	"noiseloom/nodes"
)

// preset is how one engine wants a material's maps.
type preset struct {
	name string
	// packed names the file that holds channels: each an output's name, "smoothness", or a constant.
	packed   string
	channels [4]string
	// downGreen says that the normal's green points down, as in DirectX.
	downGreen bool
}

// Godot's ORMMaterial3D, glTF 2.0 and Unreal's glTF import share one order. Unity's
// is the mask map of its Lit shaders: HDRP reads blue as a detail mask, and URP ignores it.
var presets = []preset{
	{name: "godot", packed: "orm", channels: [4]string{"ao", "roughness", "metallic", "1"}},
	{name: "unity", packed: "mask", channels: [4]string{"metallic", "ao", "0", "smoothness"}},
	{name: "unreal", packed: "orm", channels: [4]string{"ao", "roughness", "metallic", "1"}, downGreen: true},
	{name: "gltf", packed: "orm", channels: [4]string{"ao", "roughness", "metallic", "1"}},
}

// absent holds the value of a channel that the graph has no output for, as in the 3D view.
var absent = map[string]float64{"ao": 1, "roughness": 0.6, "metallic": 0, "smoothness": 0.4, "0": 0, "1": 1}

// Presets lists the engines that a material can be packed for.
func Presets() []string {
	var names []string
	for _, p := range presets {
		names = append(names, p.name)
	}
	return names
}

// pack adds the nodes that arrange the outputs as the job's preset says.
func (s *schedule) pack(outputs []nodes.Output) error {
	i := slices.Index(Presets(), graph.Fold(s.Preset))
	if i < 0 {
		return fmt.Errorf("no preset %s%s; the presets are %s", graph.Quote(s.Preset), graph.Suggest(s.Preset, Presets()), strings.Join(Presets(), ", "))
	}
	p := presets[i]
	s.drawn = s.Graph.Clone()
	wires := map[string]graph.Wire{}
	for _, out := range outputs {
		name := graph.Fold(out.Name)
		_, twice := wires[name]
		if twice {
			return graph.Problem{File: s.Graph.Name, Node: out.Node, Message: "two outputs are named " + graph.Quote(name) + ": give them different names"}
		}
		switch name {
		case "ao", "roughness", "metallic":
			wires[name] = s.copyOf(out.Node)
			continue
		case "normal":
			if p.downGreen {
				out.Node = s.add("math", map[string]graph.Value{
					"op": graph.Text("multiply_add"), "b": graph.Numbers(1, -1, 1), "c": graph.Numbers(0, 1, 0),
				}, map[string]graph.Wire{"a": s.copyOf(out.Node)}).Node
			}
		}
		s.outputs = append(s.outputs, out)
	}
	if rough, has := wires["roughness"]; has {
		wires["smoothness"] = s.add("math", map[string]graph.Value{"op": graph.Text("one_minus")}, map[string]graph.Wire{"a": rough})
	}
	if len(wires) == 0 {
		s.notes = append(s.notes, "there is no roughness, metallic or ao output, so no "+p.packed+" map is written")
		return nil
	}
	params, inputs := map[string]graph.Value{}, map[string]graph.Wire{}
	for c, name := range p.channels {
		if wire, has := wires[name]; has {
			inputs["xyzw"[c:c+1]] = wire
		} else {
			params["xyzw"[c:c+1]] = graph.Number(absent[name])
		}
	}
	s.outputs = append(s.outputs, nodes.Output{Name: p.packed, Node: s.add("combine", params, inputs).Node})
	return nil
}

// copyOf returns a wire that carries what an output node shows.
func (s *schedule) copyOf(output string) graph.Wire {
	n := s.Graph.Node(output)
	params, inputs := map[string]graph.Value{}, map[string]graph.Wire{}
	if v, has := n.Params["color"]; has {
		params["in"] = v
	}
	if w, has := n.Inputs["color"]; has {
		inputs["in"] = w
	}
	return s.add("reroute", params, inputs)
}

// add puts a node into the graph that is drawn. No id from a file can hold "=".
func (s *schedule) add(kind string, params map[string]graph.Value, inputs map[string]graph.Wire) graph.Wire {
	n := &graph.Node{ID: "preset=" + strconv.Itoa(len(s.drawn.Nodes)), Type: kind, Params: params, Inputs: inputs}
	s.drawn.Nodes = append(s.drawn.Nodes, n)
	return graph.Wire{Node: n.ID}
}
