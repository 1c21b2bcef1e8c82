package command

// GestureHelp is one thing that the pointer does on the canvas.
type GestureHelp struct{ To, Do string }

// Gestures lists them, for Help and the manual.
func Gestures() []GestureHelp {
	return []GestureHelp{
		{"Add a node", "Right-click empty canvas, or drag from the library"},
		{"Wire", "Drag from either port"},
		{"Add and wire", "Drop a wire on empty canvas"},
		{"Insert", "Drop a node on a wire, or press Space over one"},
		{"Unplug", "Drag a wire off its input"},
		{"Cut wires", "Ctrl+right-drag across them"},
		{"Reroute", "Double-click a wire"},
		{"Make a named jump", "Right-click a wire"},
		{"Change a number", "Drag its value on the node"},
		{"Select", "Click, Shift+click, drag a box, or use the arrows"},
		{"Move", "Drag a node or a frame's title, or Shift+arrows"},
		{"Resize a frame", "Drag its bottom right corner"},
		{"Preview a node", "Double-click it; again for the output"},
		{"Enter a group", "Click the arrow in its title"},
		{"Commands", "Right-click a node, a wire or a frame's title"},
		{"Pan", "Middle-drag, right-drag or Alt+drag"},
		{"Zoom", "Turn the wheel"},
		{"Abandon a drag", "Esc"},
		{"Reach the controls", "F6 for a panel, Tab within it, Esc to leave"},
		{"Open the menus", "F10, or Shift+F10 for a control's own"},
	}
}
