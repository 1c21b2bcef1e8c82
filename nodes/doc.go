// Package nodes is the node library. It says what each type of node takes,
// gives and computes, and checks a graph against that.
package nodes
