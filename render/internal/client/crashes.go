package client

import (
	"maps"

	"noiseloom/graph"
	"noiseloom/nodes"
)

// maxCrashes is how often one node may bring the renderer down before it is left out.
const maxCrashes = 3

// crashRecord counts the crashes while one node, with the same settings, was being drawn.
type crashRecord struct {
	node  *graph.Node
	count int
}

// recordCrash counts a renderer's death against the node that it was drawing. It reports
// whether there was one that is not barred already, so that a restart may go better.
func (c *Client) recordCrash() bool {
	for _, s := range c.slots {
		if s.sentGraph == nil || s.doneSerial == s.sentSerial {
			continue
		}
		if n := nodes.Expand(s.sentGraph).Node(c.drawing); n != nil {
			if old := c.crashes[n.ID]; old == nil || !old.node.DrawsLike(n) {
				c.crashes[n.ID] = &crashRecord{node: n}
			}
			c.crashes[n.ID].count++
			return c.crashes[n.ID].count <= maxCrashes
		}
	}
	return false
}

// forgetChanceCrashes clears the nodes that are not barred, once every request
// is answered: they have been drawn since, so the crashes were not their doing.
func (c *Client) forgetChanceCrashes() {
	if len(c.crashes) > 0 && !c.busy() {
		maps.DeleteFunc(c.crashes, func(_ string, r *crashRecord) bool { return r.count < maxCrashes })
	}
}

// suspects returns the nodes of a graph to leave out, each with the reason, and
// whether any other of its nodes has been present at a crash.
func (c *Client) suspects(g *graph.Graph) (barred map[string]string, others bool) {
	barred = map[string]string{}
	for id, record := range c.crashes {
		switch n := nodes.Expand(g).Node(id); {
		case n == nil || !n.DrawsLike(record.node):
		case record.count >= maxCrashes:
			barred[id] = "it keeps crashing or hanging the graphics driver, so it is left out until you change it"
		default:
			others = true
		}
	}
	return barred, others
}
