package command

import "noiseloom/app/internal/document"

func arrange() [][]Command {
	return [][]Command{{
		{
			Label: "Lay Out Graph", Keys: keys("Ctrl+L"), Doc: "Arranges the nodes in columns. Frames keep their nodes.", Synonyms: words("arrange", "tidy", "layout"), Enabled: hasGraph,
			Run: func(e Env) {
				e.Doc.LayOut()
				e.Canvas.FitAll()
			},
		},
		{Label: "Jump Long Wires", Doc: "Draws each long wire as a tag with its source's name.", Synonyms: words("named reroute", "portal", "wireless"), Enabled: hasGraph, Run: func(e Env) { e.Canvas.JumpLongWires() }},
	}, {
		align("Left", "left edges", document.Across, 0),
		align("Centers", "middles, one above another", document.Across, 0.5),
		align("Right", "right edges", document.Across, 1),
		align("Top", "top edges", document.Down, 0, "Q"),
		align("Middles", "middles, side by side", document.Down, 0.5),
		align("Bottom", "bottom edges", document.Down, 1),
	}, {
		space("Across", "from left to right", document.Across, "Shift+Q"),
		space("Down", "from top to bottom", document.Down),
	}}
}

func hasNodes(e Env) bool { return len(e.Doc.Selected()) > 1 }

func align(side, what string, axis document.Axis, share float64, keys ...KeyChord) Command {
	return Command{Label: "Align " + side, Keys: keys, Doc: "Lines the selected nodes up by their " + what + ".", Enabled: hasNodes, Run: func(e Env) { e.Doc.Align(axis, share) }}
}

func space(way, what string, axis document.Axis, keys ...KeyChord) Command {
	return Command{
		Label: "Space " + way, Keys: keys, Doc: "Leaves equal gaps between the selected nodes, " + what + ".", Synonyms: words("distribute"),
		Enabled: hasNodes, Run: func(e Env) { e.Doc.Space(axis) },
	}
}
