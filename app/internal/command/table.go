package command

import "slices"

// Menus returns the table.
func Menus() []MenuSpec {
	return []MenuSpec{{"File", file()}, {"Edit", edit()}, {"Node", node()}, {"Group", group()}, {"Arrange", arrange()}, {"View", view()}, {"Help", help()}}
}

func keys(list ...KeyChord) []KeyChord { return list }

func words(list ...string) []string { return list }

func hasSelection(e Env) bool { return e.Doc.HasSelection() }

func hasNode(e Env) bool { return e.Doc.Active() != "" }

func hasOutput(e Env) bool {
	return hasNode(e) && len(e.Doc.Geometry(e.Doc.Node(e.Doc.Active())).Outputs) > 0
}

func hasGraph(e Env) bool { return len(e.Doc.Graph().Nodes) > 0 }

func file() [][]Command {
	return [][]Command{{
		{Label: "New", Keys: keys("Ctrl+N"), WhileTyping: true, Doc: "Starts an empty graph.", Run: func(e Env) { e.Files.New() }},
		{Label: "New Material", Keys: keys("Ctrl+Shift+N"), WhileTyping: true, Doc: "Starts a small material with every usual map wired.", Synonyms: words("template", "pbr"), Run: func(e Env) { e.Files.NewMaterial() }},
		{Label: "Open…", Keys: keys("Ctrl+O"), WhileTyping: true, Doc: "Opens a graph file.", Synonyms: words("load"), Run: func(e Env) { e.Files.Open() }},
		{Label: "Open Recent", Recent: true, Doc: "Opens a file that was open before.", Run: func(e Env) { e.Files.Recent() }},
		{Label: "Examples…", Doc: "Shows the gallery of built-in graphs.", Synonyms: words("gallery"), Run: func(e Env) { e.Files.Examples() }},
	}, {
		{Label: "Save", Keys: keys("Ctrl+S"), WhileTyping: true, Doc: "Saves the graph.", Run: func(e Env) { e.Files.Save() }},
		{Label: "Save As…", Keys: keys("Ctrl+Shift+S"), WhileTyping: true, Doc: "Saves the graph under another name.", Run: func(e Env) { e.Files.SaveAs() }},
	}, {
		{Label: "Export…", Keys: keys("Ctrl+Shift+E"), WhileTyping: true, Doc: "Writes pictures or a shader.", Synonyms: words("png", "render", "shader"), Run: func(e Env) { e.Files.Export() }},
		{Label: "Repeat Export", Keys: keys("Ctrl+E"), WhileTyping: true, Doc: "Does the last export again.", Run: func(e Env) { e.Files.RepeatExport() }},
		{
			Label: "Export on Save", Doc: "Exports the graph's pictures again after each save, or stops doing so.", Synonyms: words("automatic", "live link"),
			Checked: func(e Env) bool { return e.Doc.ExportSettings().OnSave }, Run: func(e Env) { e.Files.ToggleExportOnSave() },
		},
	}, {
		{Label: "Quit", Keys: keys("Ctrl+Q"), WhileTyping: true, Doc: "Closes the window, after asking about unsaved work.", Synonyms: words("exit", "close"), Run: func(e Env) { e.Window.Quit() }},
	}}
}

func edit() [][]Command {
	return [][]Command{{
		{
			Label: "Undo", Keys: keys("Ctrl+Z"), Doc: "Takes back the last edit.", Run: func(e Env) { e.Doc.Undo() },
			Subject: func(e Env) string { return e.Doc.UndoLabel() }, Enabled: func(e Env) bool { return e.Doc.UndoLabel() != "" },
		},
		{
			Label: "Redo", Keys: keys("Ctrl+Shift+Z", "Ctrl+Y"), Doc: "Repeats the edit that was taken back.", Run: func(e Env) { e.Doc.Redo() },
			Subject: func(e Env) string { return e.Doc.RedoLabel() }, Enabled: func(e Env) bool { return e.Doc.RedoLabel() != "" },
		},
	}, {
		{
			Label: "Cut", Keys: keys("Ctrl+X"), Doc: "Moves the selection to the clipboard.", OnSelection: true, Enabled: hasSelection,
			Run: func(e Env) {
				e.Canvas.Copy()
				e.Doc.SetSelection(e.Doc.WithFrameContents())
				e.Doc.Delete()
			},
		},
		{Label: "Copy", Keys: keys("Ctrl+C"), Doc: "Puts the selection on the clipboard, as text.", OnSelection: true, Enabled: hasSelection, Run: func(e Env) { e.Canvas.Copy() }},
		{Label: "Paste", Keys: keys("Ctrl+V"), Doc: "Adds the nodes or the picture on the clipboard under the pointer.", Run: func(e Env) { e.Canvas.Paste() }},
		{Label: "Duplicate", Keys: keys("Ctrl+D", "Shift+D"), Doc: "Adds a copy of the selection, fed by the same wires.", Synonyms: words("clone"), OnSelection: true, Enabled: hasSelection, Run: func(e Env) { e.Canvas.Duplicate() }},
	}, {
		{Label: "Delete", Keys: keys("Delete", "Backspace"), Doc: "Removes the selection and its wires.", Synonyms: words("remove"), OnSelection: true, Enabled: hasSelection, Run: func(e Env) { e.Doc.Delete() }},
		{Label: "Dissolve", Keys: keys("Ctrl+Delete", "Ctrl+Backspace"), Doc: "Removes the selection and joins the wires across the gap.", Synonyms: words("delete and reconnect"), OnSelection: true, Enabled: hasNode, Run: func(e Env) { e.Doc.Dissolve() }},
	}, {
		{Label: "Find Node…", Keys: keys("Ctrl+F"), Doc: "Goes to a node, a frame or a note by its name, also within groups.", Synonyms: words("go to", "locate"), Enabled: hasGraph, Run: func(e Env) { e.Canvas.Find() }},
		{Label: "Select All", Keys: keys("Ctrl+A"), Doc: "Selects every node and frame.", Run: func(e Env) { e.Doc.SelectAll() }},
		{Label: "Select None", Keys: keys("Esc"), Doc: "Clears the selection, so that the inspector shows the graph's settings.", Synonyms: words("deselect", "graph size"), Enabled: hasSelection, Run: func(e Env) { e.Doc.Select() }},
	}}
}

func node() [][]Command {
	return [][]Command{{
		{Label: "Add Node…", Keys: keys("Space", "Shift+A"), Doc: "Finds a node by name and adds it under the pointer.", Synonyms: words("search", "create"), Run: func(e Env) { e.Canvas.Search() }},
		{Label: "Add Note", Keys: keys("Shift+N"), Doc: "Puts a note under the pointer.", Synonyms: words("comment", "sticky"), Run: func(e Env) { e.Canvas.AddNote() }},
		{Label: "Wire To…", Keys: keys("W"), Doc: "Finds an input by name, and wires the selected node to it.", Synonyms: words("connect", "link"), OnSelection: true, Enabled: hasOutput, Run: func(e Env) { e.Canvas.WireTo() }},
	}, {
		{
			Label: "Preview Node", Keys: keys("Shift+V"), Doc: "Shows the selected node in the preview, or returns to the output.", Synonyms: words("viewer", "solo"), OnSelection: true,
			Enabled: func(e Env) bool { return hasNode(e) || e.Doc.Previewed() != "" },
			Checked: func(e Env) bool { return hasNode(e) && e.Doc.Previewed() == e.Doc.Active() },
			Run:     func(e Env) { e.Doc.TogglePreview(e.Doc.Active()) },
		},
		{
			Label: "Bypass", Keys: keys("M"), Doc: "Makes the selected nodes hand on their input unchanged, or work again.", Synonyms: words("mute", "disable"), OnSelection: true, Enabled: hasNode,
			Checked: func(e Env) bool { return hasNode(e) && e.Doc.Node(e.Doc.Active()).Bypass },
			Run:     func(e Env) { e.Doc.ToggleBypass() },
		},
		{Label: "Rename", Keys: keys("F2"), Doc: "Gives the selected node or frame a title. That of an output or a parameter is its name.", Synonyms: words("label", "title"), OnSelection: true, Enabled: hasSelection, Run: func(e Env) { e.Canvas.Rename() }},
		{
			Label: "Put in a Frame", Keys: keys("Ctrl+J"), Doc: "Puts a titled frame round the selection.", Synonyms: words("backdrop"), OnSelection: true, Enabled: hasSelection,
			Run: func(e Env) {
				e.Doc.FrameSelection()
				e.Canvas.Rename()
			},
		},
	}, {
		{Label: "Variations…", Keys: keys("V"), Doc: "Shows the graph with other seeds and nudged parameters.", Synonyms: words("explore", "randomize"), Enabled: hasGraph, Run: func(e Env) { e.Window.Variations() }},
	}}
}

func hasGroup(e Env) bool { return len(e.Doc.SelectedGroups()) > 0 }

func hasGroupAtHand(e Env) bool { return e.Doc.GroupAtHand() != nil }

func enterOrLeave(e Env) {
	if n := e.Doc.Node(e.Doc.Active()); slices.Contains(e.Doc.SelectedGroups(), n) {
		e.Doc.Enter(n.ID)
	} else {
		e.Doc.Leave()
	}
}

func group() [][]Command {
	return [][]Command{{
		{Label: "Make Group", Keys: keys("Ctrl+G"), Doc: "Makes one node of the selection, with a port for each wire that crosses.", Synonyms: words("subgraph", "collapse"), OnSelection: true, Enabled: hasSelection, Run: func(e Env) { e.Groups.Group() }},
		{Label: "Ungroup", Keys: keys("Ctrl+Shift+G"), Doc: "Puts a group's nodes in its place.", Synonyms: words("explode", "expand"), OnSelection: true, Enabled: hasGroup, Run: func(e Env) { e.Groups.Ungroup() }},
		{Label: "Make Unique", Doc: "Gives the selected node its own copy of its group, so that an edit changes no other.", Synonyms: words("single user", "detach"), OnSelection: true, Enabled: hasGroup, Run: func(e Env) { e.Groups.MakeUnique() }},
	}, {
		{Label: "Enter or Leave Group", Keys: keys("Tab"), Doc: "Shows the inside of the selected group. With none selected, goes back out.", Synonyms: words("open group", "edit group"), OnSelection: true, Enabled: hasGroupAtHand, Run: enterOrLeave},
		{Label: "Leave Group", Keys: keys("Shift+Tab"), Doc: "Goes back out, whatever is selected.", Synonyms: words("parent", "up"), Enabled: func(e Env) bool { return e.Doc.InGroup() }, Run: func(e Env) { e.Doc.Leave() }},
	}, {
		{Label: "Save to Library…", Keys: keys("Ctrl+Shift+L"), Doc: "Writes the selected group, or the one that is entered, to your library.", Synonyms: words("asset", "reuse"), OnSelection: true, Enabled: hasGroupAtHand, Run: func(e Env) { e.Groups.SaveToLibrary() }},
		{Label: "Update from Library", Doc: "Takes the library's newer version of the selected group, or with no selection of every group.", OnSelection: true, Enabled: func(e Env) bool { return e.Groups.Outdated() }, Run: func(e Env) { e.Groups.Update() }},
		{Label: "Library Folders…", Doc: "Chooses the folders whose graphs are listed as nodes.", Synonyms: words("settings", "paths"), Run: func(e Env) { e.Groups.Folders() }},
	}}
}

func view() [][]Command {
	const step = 1.25
	return [][]Command{{
		{Label: "Fit Selection", Keys: keys("F"), Doc: "Brings the selection into view.", Synonyms: words("frame", "focus"), Run: func(e Env) { e.Canvas.FitSelection() }},
		{Label: "Fit Graph", Keys: keys("Home"), Doc: "Brings the whole graph into view.", Synonyms: words("frame all"), Run: func(e Env) { e.Canvas.FitAll() }},
		{Label: "Zoom In", Keys: keys("+", "="), Doc: "Makes the nodes larger.", Run: func(e Env) { e.Canvas.ZoomBy(step) }},
		{Label: "Zoom Out", Keys: keys("-"), Doc: "Makes the nodes smaller.", Run: func(e Env) { e.Canvas.ZoomBy(1 / step) }},
		{Label: "Actual Size", Keys: keys("0"), Doc: "Sets the zoom to 100%.", Run: func(e Env) { e.Canvas.ActualSize() }},
	}, {
		tab(0, "2D Preview", "1", "Shows the picture flat."),
		tab(1, "Tiled Preview", "2", "Shows three by three copies."),
		tab(2, "3D Preview", "3", "Shows the material on a lit shape."),
		tab(3, "Shader Code", "4", "Shows the shader that an export would write."),
		{
			Label: "Pin the Picture", Keys: keys("Shift+P"), Doc: "Keeps the preview's picture, to wipe against later ones, or lets it go.", Synonyms: words("compare", "snapshot", "before and after"),
			Checked: func(e Env) bool { return e.Window.Pinned() }, Run: func(e Env) { e.Window.TogglePin() },
		},
		{Label: "Play or Pause", Keys: keys("P"), Doc: "Runs or stops the time of an animated graph.", Synonyms: words("animate"), Run: func(e Env) { e.Window.TogglePlay() }},
	}, {
		{
			Label: "Node Costs", Keys: keys("C"), Doc: "Shows or hides each node's share of the time that the graph takes to draw.", Synonyms: words("profile", "performance", "slow"),
			Checked: func(e Env) bool { return e.Window.Option(CostsShown) }, Run: func(e Env) { e.Window.Toggle(CostsShown) },
		},
		option(MinimapShown, "Minimap", "Shows or hides the map of the whole graph, which appears while some of it is out of view."),
		option(LibraryShown, "Library Panel", "Shows or hides the list of nodes.", "T"),
		option(SideShown, "Preview and Inspector", "Shows or hides the panels at the right.", "N"),
		option(TwoFingerPan, "Two Fingers Pan", "Makes scrolling pan the canvas, and zoom only with Ctrl: for a touchpad."),
	}}
}

func tab(index int, label string, key KeyChord, doc string) Command {
	return Command{
		Label: label, Keys: keys(key), Doc: doc,
		Checked: func(e Env) bool { return e.Window.Tab() == index }, Run: func(e Env) { e.Window.ShowTab(index) },
	}
}

func option(o ViewOption, label, doc string, keys ...KeyChord) Command {
	return Command{
		Label: label, Keys: keys, Doc: doc,
		Checked: func(e Env) bool { return e.Window.Option(o) }, Run: func(e Env) { e.Window.Toggle(o) },
	}
}

func help() [][]Command {
	return [][]Command{{
		{Label: "Find a Command…", Keys: keys("Ctrl+K"), Doc: "Lists every command with its key.", Synonyms: words("palette"), Run: func(e Env) { e.Window.Palette() }},
		{Label: "Keys and Gestures", Keys: keys("F1"), Doc: "Shows what the pointer and the keys do.", Synonyms: words("shortcuts", "help"), Run: func(e Env) { e.Window.Keys() }},
	}, {
		{Label: "About Noiseloom", Doc: "Shows what draws the pictures.", Synonyms: words("renderer", "opengl"), Run: func(e Env) { e.Window.About() }},
	}}
}
