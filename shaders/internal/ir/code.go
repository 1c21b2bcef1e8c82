package ir

import (
	"noiseloom/graph"
	"noiseloom/internal/codenode"
)

// operationsPerCost is about what one unit of spec.Node.Cost stands for.
const operationsPerCost = 12

// describeCode gives the field of a Code node its code and cost, or its problem.
func (f *Field) describeCode() {
	lowered, fault := codenode.Lower(f.Node, f.Spec)
	if fault != nil {
		f.Problem = &graph.Problem{
			File: f.instance.program.Graph.Name, Line: max(f.Node.Line, f.Node.Params[fault.Input].Line),
			Node: f.Node.ID, Input: fault.Input, Message: fault.Input + ": " + fault.Err.Error(),
		}
		return
	}
	f.Code, f.Helpers, f.Cost = FragmentOf(lowered.Body), FragmentOf(lowered.Helpers), 1+lowered.Work/operationsPerCost
	f.lookupUses = lowered.Lookups
}
