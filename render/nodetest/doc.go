// Package nodetest holds the tests that draw the node library: each reference
// noise against a calculation on the CPU, each node's meaning, and the rules
// that every node keeps.
package nodetest
