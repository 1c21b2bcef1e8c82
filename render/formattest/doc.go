// Package formattest holds exported files to outside readers: OpenImageIO for
// pictures, and Khronos' validator for glTF. scripts/checkers.sh installs that.
package formattest
