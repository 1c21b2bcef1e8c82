// Package look numbers the looks that the library has had. A saved graph must
// draw what it drew, so a node whose picture has changed is a function of a
// Version, and the library is made once for each.
package look

// Version is the version of the file format whose pictures a node draws.
type Version int

// The versions. A node's ports and its GLSL field are the same in all of them.
const (
	V1 Version = iota + 1
	V2

	// Latest is the look of new graphs.
	Latest = V2
)
