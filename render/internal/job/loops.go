package job

import (
	"image"
	"slices"

	"noiseloom/graph"
	"noiseloom/internal/warning"
	"noiseloom/nodes"
	"noiseloom/render/internal/engine"
	"noiseloom/shaders"
)

// probeLoops notes each Code node that the outputs use whose loops turn out to reach their limit, in the first frame or the last.
func (x *pictureExport) probeLoops() error {
	s := x.schedule
	probed, probes := warning.LoopProbes(s.graph)
	if len(probes) == 0 {
		return nil
	}
	used, size := s.usedNodes(probed), image.Pt(warning.ProbeSide, warning.ProbeSide)
	program := shaders.Compile(probed, nil)
	for _, probe := range probes {
		p := program.Plan([]string{probe.Target}, shaders.Options{Budget: shaders.Balanced(), Whole: size, Resolution: s.job.Size})[0]
		if p.Problem != nil || used != nil && !used[probe.Warning.Node] {
			continue
		}
		for _, frame := range slices.Compact([]int{0, s.job.Frames - 1}) {
			drawn, err := x.engine.Draw(p.Pass, engine.Whole(size, s.time(frame)))
			if err != nil {
				return err
			}
			if slices.Contains(drawn.BottomUp(), 1) {
				x.report.Notes = append(x.report.Notes, probe.Warning.Error())
				break
			}
		}
	}
	return nil
}

// usedNodes returns the ids of the nodes in the schedule's flat graph that its outputs are drawn from, or nil for all.
func (s *schedule) usedNodes(flat *graph.Graph) map[string]bool {
	if s.job.Scene != nil {
		return nil
	}
	used, index, wiring := map[string]bool{}, flat.Index(), nodes.NewWiring(flat)
	var visit func(n *graph.Node)
	visit = func(n *graph.Node) {
		if n != nil && !used[n.ID] {
			used[n.ID] = true
			for _, w := range n.Inputs {
				visit(index[w.Node])
			}
		}
	}
	for _, out := range s.outputs {
		socket, _ := wiring.Target(out.Node)
		visit(socket.Node)
	}
	return used
}
