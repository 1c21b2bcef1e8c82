package files

import (
	_ "embed"

	"noiseloom/app/internal/ui"
	"noiseloom/graph"
)

// firstExample is the material that the editor opens while it has no last file.
const firstExample = examplePrefix + "old-paving"

//go:embed template.loom
var materialTemplate []byte

// Start opens the file at path, or for "" the last file, and offers to recover
// unsaved work. If the file at path cannot be opened, a dialog over an empty
// graph says why, and Start returns the reason too.
func (c *Controller) Start(path string) error {
	// The dialog that is opened last is shown first.
	c.reportDamagedSettings()
	c.OfferRecovery()
	if path == "" {
		return c.resume()
	}
	err := c.load(path)
	if err != nil {
		c.New()
	}
	return err
}

// resume opens the last file. Without one that opens, it shows an example's material.
func (c *Controller) resume() error {
	var problems graph.Problems
	if len(c.settings.Recent) > 0 {
		last := readGraph(c.settings.Recent[0])
		if last.graph != nil {
			return c.load(c.settings.Recent[0])
		}
		problems = last.problems
	}
	err := c.load(firstExample)
	c.ShowMaterial()
	if len(problems) > 0 {
		c.host.Warn("The last file was not opened: " + problems[0].Error())
	}
	return err
}

func (c *Controller) reportDamagedSettings() {
	damage := c.settings.Damage()
	if damage == nil {
		return
	}
	setAside := func() {
		aside, err := c.settings.SetAside()
		if err != nil {
			c.host.Fail("The settings were not replaced", err, "")
			return
		}
		c.host.Say("The old settings are in " + aside + ".")
	}
	c.host.Ask("The settings cannot be read",
		ui.Sentence(damage)+"\n\nUntil the file is mended, the editor uses the defaults, without your library folders, and saves nothing over it. Start Afresh keeps it under another name.",
		ui.DialogChoice{Label: "Start Afresh", Run: setAside}, ui.DialogChoice{Label: "Leave the File"})
}

// NewMaterial starts a small material that has every usual map, to change into one's own.
func (c *Controller) NewMaterial() {
	c.confirmDiscard(func() {
		g, _ := graph.Parse("", materialTemplate) // a test holds it to be sound
		c.doc.Reset(g, "")
		c.documentReplaced(untitled, "")
		c.ShowMaterial()
	})
}
