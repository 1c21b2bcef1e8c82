package inspector

import (
	"cmp"
	"slices"

	"noiseloom/app/internal/search"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/internal/pbr"
	"noiseloom/internal/recipe"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// outputControls edit what an Output node is for.
type outputControls struct {
	mapName ui.Select
	// encodings holds a list for each picture that the node stands for.
	encodings []ui.Select
}

// layoutMap lists the maps that an output can give, and says so if it gives none.
func (ins *Inspector) layoutMap(c *column, n *graph.Node, t *spec.Node) {
	if ins.doc.GetsMaterial(n) {
		c.note("It gets a whole material, and so stands for each of its maps.")
		return
	}
	name := boundInput{ins: ins, node: n.ID, in: t.Input("name"), label: "Name"}
	given := ins.doc.MapOf(n.ID)
	if ins.doc.InGroup() {
		given = pbr.MeantBy(name.value().Text)
	}
	_, label, field := c.row()
	c.host.Theme.Text(c.gtx, theme.Body.In(theme.Soft), label, "Map")
	box := &ins.outputControls.mapName
	box.Name = "Map"
	box.Layout(c.gtx, c.host, field, cmp.Or(search.MapLabel(given), "None"), func() (items []ui.MenuItem) {
		for _, m := range pbr.Names() {
			items = append(items, ui.MenuItem{Label: search.MapLabel(m), Key: m, Checked: m == given, Run: func() { name.setOrWarn(graph.Text(m)) }})
		}
		return items
	})
	if box.Area.Hovered() {
		c.host.Hint("Map: what the 3D view, the engine presets and a material's shader take this output for. It follows the name.")
	}
	if given == "" && !ins.doc.InGroup() {
		c.note(graph.Quote(name.value().Text) + " is no map of a material: the 3D view leaves it out, and an export writes it as it is.")
	}
}

// layoutEncodings offers the format and the depth of each picture that an output stands for.
func (ins *Inspector) layoutEncodings(c *column, n *graph.Node) {
	outputs := slices.DeleteFunc(nodes.Outputs(ins.doc.Whole()), func(out nodes.Output) bool { return flat.Path(out.Node)[0] != n.ID })
	if len(ins.outputControls.encodings) != len(outputs) {
		ins.outputControls.encodings = make([]ui.Select, len(outputs))
	}
	c.subheading("Exported as")
	settings := ins.doc.ExportSettings()
	for i, out := range outputs {
		_, label, field := c.row()
		c.host.Theme.Text(c.gtx, theme.Body.In(theme.Soft), label, out.Name)
		box, now := &ins.outputControls.encodings[i], settings.Encoding(out.Name)
		box.Name = "Format of " + out.Name
		box.Layout(c.gtx, c.host, field, now.String(), func() []ui.MenuItem {
			return ui.EncodingMenu(now, func(e recipe.Encoding) { ins.doc.SetExportSettings(ins.doc.ExportSettings().WithEncoding(out.Name, e)) })
		})
		if box.Area.Hovered() {
			c.host.Hint("How " + out.Name + " is written, here and by noiseloom render. Heights and normals gain from 16 bits.")
		}
	}
}
