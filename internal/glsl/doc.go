// Package glsl reads the subset of GLSL that nodes and artists write, checks
// its types, and prints it again as GLSL, Godot's language, HLSL or WGSL.
package glsl
