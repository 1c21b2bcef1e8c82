package inspector

import (
	"strings"

	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// boundInput is one input of one node. It reads the document afresh each time, so a
// popup may keep it.
type boundInput struct {
	ins        *Inspector
	node       string
	in         *spec.Input
	label      string
	portToggle bool
	// exposable keeps room for the button that makes the input a parameter.
	exposable bool
}

func (p boundInput) owner() *graph.Node {
	if n := p.ins.doc.Node(p.node); n != nil {
		return n
	}
	return &graph.Node{}
}

func (p boundInput) value() graph.Value { return p.in.Value(p.owner()) }

// isSet reports whether the node holds a constant for the input.
func (p boundInput) isSet() bool {
	_, ok := p.owner().Params[p.in.ID]
	return ok
}

func (p boundInput) problems() []string { return p.messagesIn(p.ins.doc.Problems(p.node)) }

func (p boundInput) warnings() []string { return p.messagesIn(p.ins.doc.Warnings(p.node)) }

// messagesIn picks this input's messages out of its node's.
func (p boundInput) messagesIn(ofNode graph.Problems) (messages []string) {
	for _, problem := range ofNode {
		if problem.Input == p.in.ID {
			messages = append(messages, strings.TrimPrefix(problem.Message, p.in.ID+": "))
		}
	}
	return messages
}

// isName reports whether the input is the name of an output or a parameter.
func (p boundInput) isName() bool {
	return p.in.ID == "name" && p.ins.doc.TypeOf(p.owner()).Has(spec.IsOutput|spec.IsParameter)
}

func (p boundInput) set(v graph.Value) error {
	clean, err := p.in.Clean(v)
	switch {
	case err != nil:
		return err
	case p.isName() && clean.Text == "" && p.ins.doc.CheckName(p.node, "") != nil:
		return p.ins.doc.CheckName(p.node, "")
	case p.isName():
		return p.ins.doc.SetName(p.node, clean.Text)
	}
	p.ins.doc.SetParam(p.node, p.in.ID, clean)
	return nil
}

// setOrWarn is like set, but shows a refusal in the status line instead of returning it.
func (p boundInput) setOrWarn(v graph.Value) {
	if err := p.set(v); err != nil {
		p.ins.host.Warn(p.label + " stays as it was: " + err.Error() + ".")
	}
}

func (p boundInput) reset() {
	if p.isName() {
		p.setOrWarn(p.in.Default)
	} else {
		p.ins.doc.ResetParam(p.node, p.in.ID)
	}
}

// canExpose reports whether the input can be made a parameter now.
func (p boundInput) canExpose() bool {
	_, wired := p.owner().Inputs[p.in.ID]
	return p.exposable && !wired && p.in.Accepts(p.in.Kind)
}

func (p boundInput) expose() {
	name, err := p.ins.doc.Expose(p.node, p.in.ID)
	if err != nil {
		p.ins.host.Warn("No parameter was made: " + err.Error() + ".")
		return
	}
	p.ins.host.Say(p.label + " is now the parameter " + graph.Quote(name) + ". With nothing selected, the inspector lists them all.")
}

func (p boundInput) undoGroup() ui.UndoGroup { return p.ins.undoGroup("Change " + p.label) }

func (ins *Inspector) undoGroup(label string) ui.UndoGroup {
	return ui.UndoGroup{
		Begin: func() { ins.doc.Begin(label) },
		End: func(keep bool) {
			if keep {
				ins.doc.Commit()
			} else {
				ins.doc.Cancel()
			}
		},
	}
}

// menu is what the right button offers on the parameter's label and controls.
func (p boundInput) menu() []ui.MenuItem {
	reset := ui.MenuItem{Label: "Reset to Default", Disabled: !p.isSet(), Run: p.reset}
	if p.in.Follows != "" {
		reset.Label = "Follow " + coordinate(p.in)
	} else if p.in.Kind <= spec.KindChoice {
		reset.Key = p.in.Default.Brief()
	}
	items := []ui.MenuItem{reset}
	if wire, wired := p.owner().Inputs[p.in.ID]; wired {
		return append(items, ui.MenuItem{Label: "Unplug", Key: wire.String(), Run: func() { p.ins.doc.Unplug(p.node, p.in.ID) }})
	}
	if p.canExpose() {
		items = append(items, ui.MenuItem{Label: "Make a Parameter", Run: p.expose})
	}
	if p.in.Type == spec.Any {
		items = append(append(items, ui.MenuItem{}), p.typeMenu()...)
	}
	return items
}

// typeMenu switches an input that takes any type between them.
func (p boundInput) typeMenu() []ui.MenuItem {
	c, now := spec.Vector(p.value())
	item := func(label string, t spec.Type, v graph.Value) ui.MenuItem {
		return ui.MenuItem{Label: label, Checked: t == now, Run: func() {
			if t != now {
				p.setOrWarn(v)
			}
		}}
	}
	return []ui.MenuItem{
		item("Number", spec.Float, graph.Number(c[0])),
		item("Vector", spec.Vec2, graph.Numbers(c[0], c[1])),
		item("Colour", spec.Color, spec.ColorValue(c)),
	}
}

// numberModel describes one number of the parameter.
func (p boundInput) numberModel(value float64, with func(x float64) graph.Value) ui.NumberModel {
	return ui.NumberModel{
		Name: p.label, Value: value, Slider: p.in.Slider, Bar: true, Whole: p.in.Whole || p.in.Kind != spec.KindValue,
		Set: func(x float64) error { return p.set(with(x)) }, Undo: p.undoGroup(), Menu: p.menu,
	}
}

// explain says what the parameter is, and how to work its control, while that is under the pointer.
func (p boundInput) explain(hot bool, how string) {
	if hot {
		p.ins.host.Hint(p.label + ": " + p.in.Doc + " " + how)
	}
}

const howToSlide = "Drag, or click to type. Shift for fine steps."
