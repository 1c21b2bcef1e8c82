package port

import (
	"fmt"

	"noiseloom/nodes/spec"
)

// CurveAt returns the statements that return the height of a curve input at some variable.
func CurveAt(v spec.Variant, id, x string) string {
	rows := v.Rows(id)
	code := fmt.Sprintf("vec3 left = %s_0;\nvec3 right = %[1]s_%d;\n", id, min(1, rows-1))
	for i := 2; i < rows; i++ {
		code += fmt.Sprintf("left = %[1]s >= %[2]s_%[3]d.x ? %[2]s_%[3]d : left;\nright = %[1]s >= %[2]s_%[3]d.x ? %[2]s_%[4]d : right;\n", x, id, i-1, i)
	}
	return code + "float t = linear_step(left.x, right.x, " + x + `);
return mix(left.y, right.y, t * t * (3.0 - 2.0 * t)) + (right.x - left.x) * t * (1.0 - t) * (left.z * (1.0 - t) - right.z * t);`
}
