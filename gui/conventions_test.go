package gui

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/pomelo/pomelo/"

func TestWhoDependsOnWhat(t *testing.T) {
	out, err := exec.Command("go", "list", "-f", `{{.ImportPath}}|{{join .Imports " "}}|{{join .Deps " "}}`, "../...").Output()
	if err != nil {
		t.Fatal(err)
	}
	var graphviz, fyne []string
	for line := range strings.Lines(string(out)) {
		fields := strings.Split(strings.TrimPrefix(line, module), "|")
		pkg, imports, dependencies := fields[0], fields[1], fields[2]
		if strings.Contains(imports, "goccy/go-graphviz") {
			graphviz = append(graphviz, pkg)
		}
		if strings.Contains(imports, "fyne.io/") {
			fyne = append(fyne, pkg)
		}
		pure := slices.ContainsFunc([]string{"machine", "gui/internal/picture", "gui/internal/paint", "gui/internal/player"},
			func(folder string) bool { return strings.HasPrefix(pkg, folder) })
		if pure && strings.Contains(dependencies, "goccy/go-graphviz") {
			t.Errorf("%s depends on go-graphviz", pkg)
		}
	}
	if !slices.Equal(graphviz, []string{"gui/internal/graphviz"}) || !slices.Equal(fyne, []string{"gui", "gui/internal/widgets"}) {
		t.Errorf("%v import go-graphviz, and %v import Fyne", graphviz, fyne)
	}
}

// The header of an if or a switch may declare variables for it, and has no other effect.
func TestHeadersOnlyDeclare(t *testing.T) {
	files, headers := token.NewFileSet(), 0
	check := func(node ast.Node) bool {
		var header ast.Stmt
		switch s := node.(type) {
		case *ast.IfStmt:
			header = s.Init
		case *ast.SwitchStmt:
			header = s.Init
		}
		if assignment, ok := header.(*ast.AssignStmt); ok && assignment.Tok == token.DEFINE {
			headers++
		} else if header != nil {
			t.Errorf("%v: give this a line of its own", files.Position(header.Pos()))
		}
		return true
	}
	err := filepath.WalkDir("..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err == nil {
			ast.Inspect(file, check)
		}
		return err
	})
	if err != nil || headers == 0 {
		t.Fatalf("saw %d headers, %v", headers, err)
	}
}
