// Package shaders compiles a graph: into passes for the renderer, and into one
// shader for each export target. It does not use OpenGL.
//
// Each output in use becomes a field, a function of a place. The planner cuts
// the fields into passes; an export is the plan with no cuts.
package shaders
