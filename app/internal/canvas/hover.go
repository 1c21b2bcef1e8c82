package canvas

import (
	"fmt"
	"strings"

	"gioui.org/io/pointer"

	"noiseloom/app/internal/document"
	"noiseloom/nodes/spec"
)

// hover lights what is under the pointer, and explains it in the status line.
func (p *painter) hover(t hit) {
	p.hovered = t
	switch t.kind {
	case onPort:
		p.cursor, p.hint = pointer.CursorCrosshair, describe(t.port)
	case onNode:
		p.hint = p.explain(t.port.box)
	case onEnterButton:
		p.cursor, p.hint = pointer.CursorPointer, "Click to enter "+t.port.box.title+". Tab does the same for the selected node."
	case onValue:
		p.cursor, p.hint = pointer.CursorColResize, t.port.box.title+": drag to change the value. Shift for fine steps."
	case onWire:
		p.hint = fmt.Sprintf("A %s, from %s to %s. Space puts a node into it, and a double click a reroute.", flowName(t.wire.from.flow()), t.wire.from.box.title, t.wire.to.box.title)
	case onFrameTitle:
		p.cursor, p.hint = pointer.CursorGrab, "Drag to move the frame with its nodes. Double-click to rename it."
		if document.IsNote(p.frames[t.frame]) {
			p.hint = "Drag to move the note. Double-click to write in it."
		}
	case onFrameCorner:
		p.cursor, p.hint = pointer.CursorSouthEastResize, "Drag to resize the frame."
	default:
		p.hint = "Space adds a node. Drag to select, middle-drag or Alt+drag to pan."
	}
}

func (p *painter) explain(b *nodeBox) string {
	var faults []string
	for _, problem := range p.canvas.doc.Problems(b.node.ID) {
		faults = append(faults, problem.Message)
	}
	if failure := p.canvas.thumbs.failures(p.canvas.doc)[b.node.ID]; failure != "" && faults == nil {
		faults = []string{failure}
	}
	for _, warning := range p.canvas.doc.Warnings(b.node.ID) {
		faults = append(faults, warning.Message)
	}
	switch cost := p.canvas.costs.explain(b.node.ID); {
	case faults != nil:
		p.canvas.host.Tip(strings.Join(faults, "\n"))
		return b.title + ": " + strings.Join(faults, "; ")
	case cost != "":
		return b.title + " takes " + cost
	case b.spec == nil:
		return b.title
	case b.geometry.Jump:
		return b.title + ": a named jump. Each input that reads it has a tag. F2 renames it, and without a name it is a plain reroute."
	case p.outdated(b):
		return b.title + ": the library has a newer version. Select the node to update it."
	case p.canvas.doc.Previewed() == b.node.ID:
		return b.title + " is in the preview. Double-click to return to the output."
	}
	return b.title + ": " + b.spec.Doc + " Double-click to preview it."
}

func flowName(f document.Flow) string {
	if name := document.KindName(f.Kind); name != "" {
		return name
	}
	switch f.Type {
	case spec.Float:
		return "number"
	case spec.Color:
		return "color"
	}
	return "vector"
}

func describe(p portRef) string {
	about := p.info()
	if about.Unknown {
		return about.Label + ": a port that this version does not know."
	}
	kind := flowName(p.flow())
	if about.Type == spec.Any && p.flow().Kind == spec.KindValue {
		kind = "any type"
	}
	if about.Sampled {
		kind += ", read where the node chooses"
	}
	if about.Doc == "" {
		return fmt.Sprintf("%s (%s)", about.Label, kind)
	}
	return fmt.Sprintf("%s (%s): %s", about.Label, kind, about.Doc)
}
