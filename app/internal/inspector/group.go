package inspector

import (
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// GroupLibrary is the artist's library, as far as the panel has buttons for it. They act on the document's group at hand.
type GroupLibrary interface {
	SaveToLibrary()
	// HasNewer reports whether the file that a group was copied from has changed since.
	HasNewer(group *graph.Group) bool
	Update()
}

// groupControls edit a group as a whole, from outside or from inside.
type groupControls struct {
	label, doc          ui.TextField
	enter, save, update ui.Button
}

// layoutInstance draws what a node that uses a group has above its inputs.
func (ins *Inspector) layoutInstance(c *column, n *graph.Node, t *spec.Node) {
	enter := &ins.groupControls.enter
	enter.Label, enter.Hint = "Enter", "Show the nodes inside. Tab does the same."
	// The rest of this frame's page is still of this level.
	enter.OnClick = func() { ins.host.AtEnd(func() { ins.doc.Enter(n.ID); ins.host.Invalidate() }) }
	ins.layoutLibraryButtons(c, t, enter)
}

// layoutLibraryButtons draws the buttons that concern the library after some others, and says if that has a newer version.
func (ins *Inspector) layoutLibraryButtons(c *column, t *spec.Node, buttons ...*ui.Button) {
	g := &ins.groupControls
	if ins.Groups != nil && t.Category == spec.Groups {
		g.save.Label, g.save.Hint, g.save.OnClick = "Save to Library…", "Keep this group for other graphs.", ins.Groups.SaveToLibrary
		buttons = append(buttons, &g.save)
	}
	if len(buttons) > 0 {
		c.buttons(c.block(c.gtx.Dp(theme.Control)), buttons...)
	}
	if ins.Groups != nil && ins.Groups.HasNewer(t.Group) {
		r := c.block(c.gtx.Dp(theme.Control))
		g.update.Label, g.update.Emphasis, g.update.OnClick = "Update", ui.Primary, ins.Groups.Update
		g.update.Hint = "Replace the group, and any edits made to it here, with the library's. Undo takes it back."
		g.update.Layout(c.gtx, c.host, ui.CutRight(&r, g.update.Width(c.gtx, c.host)))
		c.host.Theme.Text(c.gtx, theme.Small.In(theme.Good), r, "The library has a newer version.")
	}
	c.take(c.gtx.Dp(4))
}

// layoutGroup is the page of the group that has been entered.
func (ins *Inspector) layoutGroup(c *column) {
	levels, controls := ins.doc.Levels(), &ins.groupControls
	t := levels[len(levels)-1].Type
	c.heading(theme.CategoryColor(t.Category), t.Label, "Group", "Its parameters and outputs are the ports of each node that uses it.")
	for _, p := range ins.doc.Problems("") {
		c.problem(p.Message)
	}
	ins.layoutLibraryButtons(c, t)
	controls.label.OnCommit = func(text string) { ins.doc.DescribeGroup(text, ins.doc.Graph().Doc) }
	c.textRow(&controls.label, "Group name", t.Label)
	controls.doc.OnCommit = func(text string) { ins.doc.DescribeGroup("", text) }
	controls.doc.Placeholder = "What it is for"
	c.textRow(&controls.doc, "Description", t.Group.Doc)
	ins.layoutParameters(c)
	ins.layoutOutputs(c)
}

func (c *column) textRow(f *ui.TextField, name, text string) {
	_, label, field := c.row()
	c.host.Theme.Text(c.gtx, theme.Body.In(theme.Soft), label, name)
	f.Name = name
	f.Show(c.host, text)
	f.Layout(c.gtx, c.host, field)
}
