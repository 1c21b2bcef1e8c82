package gpu

import (
	"strings"
	"testing"
)

func TestAdviceOnDriversFitsTheSystem(t *testing.T) {
	for system, want := range map[string]string{"linux": "libgl1-mesa-dri", "windows": "opengl32.dll", "darwin": "Mac"} {
		if advice := driverAdvice(system); !strings.Contains(advice, want) || strings.Contains(advice, "Debian") != (system == "linux") {
			t.Errorf("%s: %s", system, advice)
		}
	}
}
