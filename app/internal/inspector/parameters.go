package inspector

import (
	"image"
	"slices"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// portList holds the controls of the lists of parameters and of outputs, in which one entry at a time shows its details.
type portList struct {
	// open is the node whose details show.
	open                    string
	toggles                 map[string]*ui.Button
	up, down, show, discard ui.Button
}

func (c *column) subheading(title string) {
	c.take(c.gtx.Dp(4))
	c.host.Theme.Text(c.gtx, theme.Strong, c.take(c.gtx.Dp(theme.Control)), title)
}

// layoutParameters lists the parameters of the graph, or of the group that has been entered.
func (ins *Inspector) layoutParameters(c *column) {
	c.subheading("Parameters")
	parameters := ins.doc.Parameters()
	if len(parameters) == 0 {
		c.note("Select a node, and click the small slider at the right of any input. It shows here, and wherever this is used as a node.")
	}
	if !ins.doc.InGroup() && len(parameters)+len(ins.doc.Graph().ValueSets) > 0 {
		ins.layoutValueSets(c)
	}
	var ids []string
	for _, p := range parameters {
		ids = append(ids, p.Node)
	}
	for _, p := range parameters {
		// A button in this list may have removed it.
		if n := ins.doc.Node(p.Node); n != nil {
			in := *ins.doc.TypeOf(n).Input("value")
			in.Doc = p.Input.Doc
			mark := ins.layoutRow(c, boundInput{ins: ins, node: n.ID, in: &in, label: ins.doc.Title(n)})
			ins.layoutDetails(c, mark, n, ins.doc.Title(n), ids)
		}
	}
}

// layoutOutputs lists the outputs of the group that has been entered.
func (ins *Inspector) layoutOutputs(c *column) {
	c.subheading("Outputs")
	var ids []string
	for _, n := range ins.doc.Graph().Nodes {
		if ins.doc.TypeOf(n).Has(spec.IsOutput) {
			ids = append(ids, n.ID)
		}
	}
	if len(ids) == 0 {
		c.note("Add an Output node for each picture that the group should give.")
	}
	for _, id := range ids {
		if n := ins.doc.Node(id); n != nil {
			mark := ins.layoutRow(c, boundInput{ins: ins, node: id, in: ins.doc.TypeOf(n).Input("name"), label: "Output"})
			ins.layoutDetails(c, mark, n, "the output "+ins.doc.Title(n), ids)
		}
	}
}

// layoutDetails draws the arrow before an entry of a list and, if that is open, the entry's other inputs and its buttons.
func (ins *Inspector) layoutDetails(c *column, mark image.Rectangle, n *graph.Node, label string, list []string) {
	l := &ins.ports
	if l.toggles[n.ID] == nil {
		l.toggles[n.ID] = &ui.Button{Emphasis: ui.Quiet}
	}
	toggle, next := l.toggles[n.ID], n.ID
	toggle.Icon, toggle.Hint = theme.ChevronRight, "Details of "+label
	if l.open == n.ID {
		toggle.Icon, next = theme.ChevronDown, ""
	}
	toggle.OnClick = func() {
		l.open = next
		ui.Redraw(c.gtx)
	}
	toggle.Layout(c.gtx, c.host, mark)
	if l.open != n.ID {
		return
	}
	outer, t := c.rest, ins.doc.TypeOf(n)
	c.rest.Min.X += c.gtx.Dp(10)
	for i := range t.Inputs {
		if in := &t.Inputs[i]; t.Has(spec.IsParameter) && in.ID != "value" {
			ins.layoutRow(c, boundInput{ins: ins, node: n.ID, in: in, label: in.Label})
		}
	}
	ins.layoutEntryButtons(c, n, list)
	c.rest.Min.X = outer.Min.X
	left := outer.Min.X + c.gtx.Dp(4)
	theme.Fill(c.gtx, image.Rect(left, outer.Min.Y, left+c.gtx.Dp(2), c.rest.Min.Y-c.gtx.Dp(theme.Gap)), theme.Active)
	c.take(c.gtx.Dp(4))
}

func (ins *Inspector) layoutEntryButtons(c *column, n *graph.Node, list []string) {
	l, at := &ins.ports, slices.Index(list, n.ID)
	l.up.Icon, l.up.Hint, l.up.Disabled = theme.ChevronUp, "Move up", at == 0
	l.up.OnClick = func() { ins.doc.PutBefore(n.ID, list[at-1]) }
	l.down.Icon, l.down.Hint, l.down.Disabled = theme.ChevronDown, "Move down", at == len(list)-1
	l.down.OnClick = func() { ins.doc.PutBefore(list[at+1], n.ID) }
	l.show.Label, l.show.Hint, l.show.OnClick = "Select", "Select its node.", func() { ins.doc.Select(n.ID) }
	l.discard.Label, l.discard.Hint = "Remove", "Remove the parameter. What it feeds keeps its value."
	l.discard.OnClick = func() { ins.doc.RemoveParameter(n.ID) }
	buttons := []*ui.Button{&l.up, &l.down, &l.show}
	if ins.doc.TypeOf(n).Has(spec.IsParameter) {
		buttons = append(buttons, &l.discard)
	}
	r := c.block(c.gtx.Dp(theme.Control))
	ui.CutLeft(&r, c.gtx.Dp(18))
	c.buttons(r, buttons...)
}

// buttons draws some buttons side by side, from the left of r.
func (c *column) buttons(r image.Rectangle, list ...*ui.Button) {
	for _, b := range list {
		b.Layout(c.gtx, c.host, ui.CutLeft(&r, b.Width(c.gtx, c.host)))
		ui.CutLeft(&r, c.gtx.Dp(theme.Gap))
	}
}

// layoutValueSets draws the menu of the graph's named sets of values.
func (ins *Inspector) layoutValueSets(c *column) {
	_, label, field := c.row()
	c.host.Theme.Text(c.gtx, theme.Body.In(theme.Soft), label, "Saved values")
	sets, shown := ins.doc.Graph().ValueSets, "None"
	if i := slices.IndexFunc(sets, ins.doc.HasValues); i >= 0 {
		shown = sets[i].Name
	} else if len(sets) > 0 {
		shown = "Custom"
	}
	ins.valueSets.Name = "Saved values"
	ins.valueSets.Layout(c.gtx, c.host, field, shown, ins.valueSetMenu)
	if ins.valueSets.Area.Hovered() {
		c.host.Hint("Keep the parameters' values under a name, or go back to values that you have kept.")
	}
}

func (ins *Inspector) valueSetMenu() (items []ui.MenuItem) {
	var deletions []ui.MenuItem
	for _, set := range ins.doc.Graph().ValueSets {
		items = append(items, ui.MenuItem{Label: set.Name, Checked: ins.doc.HasValues(set), Run: func() {
			if err := ins.doc.UseValues(set.Name); err != nil {
				ins.host.Warn("The values stay as they were: " + err.Error())
			}
		}})
		deletions = append(deletions, ui.MenuItem{Label: "Delete " + graph.Quote(set.Name), Run: func() { ins.doc.DeleteValues(set.Name) }})
	}
	save := ui.MenuItem{Label: "Save These Values…", Run: func() {
		ins.host.AskName("Save These Values", "A name that is in use gets the new values.", "", "Save", ins.doc.KeepValues)
	}}
	if len(items) == 0 {
		return []ui.MenuItem{save}
	}
	return append(items, ui.MenuItem{}, save, ui.MenuItem{Label: "Delete", Items: deletions})
}
