package wasmcache

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func init() { Restore() }

// The premises of the argument in the package's comment, on each system.
func TestInitRunsBeforeGraphviz(t *testing.T) {
	const wazero = "github.com/tetratelabs/wazero"
	for _, system := range []string{"linux", "windows", "darwin"} {
		list := func(pkg, format string) []string {
			cmd := exec.Command("go", "list", "-f", format, pkg)
			cmd.Env = append(os.Environ(), "GOOS="+system, "CGO_ENABLED=0")
			out, err := cmd.Output()
			if err != nil {
				t.Fatalf("go list %s: %v", pkg, err)
			}
			return strings.Fields(string(out))
		}
		const imports, dependencies = `{{join .Imports " "}}`, `{{join .Deps " "}}`
		if !slices.Contains(list("github.com/goccy/go-graphviz/internal/wasm", imports), wazero) {
			t.Errorf("%s: go-graphviz does not import %s", system, wazero)
		}
		own := list(".", "{{.ImportPath}} "+imports)
		if own[0] >= wazero {
			t.Errorf("%s does not sort before %s", own[0], wazero)
		}
		allowed := list(wazero, dependencies)
		for _, pkg := range own[1:] {
			if !slices.Contains(allowed, pkg) {
				t.Errorf("%s: wazero does not wait for %s, so this package must not import it", system, pkg)
			}
		}
	}
}
