package apitest

import (
	"flag"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the list of exported names")

// publicPackages returns the module's packages that another module can import.
func publicPackages(t *testing.T) (packages []*types.Package) {
	out, err := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Name}} {{.Export}}", "noiseloom/...").Output()
	if err != nil {
		t.Fatal(err)
	}
	compiled, public := map[string]string{}, []string{}
	for line := range strings.Lines(string(out)) {
		words := strings.SplitN(strings.TrimSuffix(line, "\n"), " ", 3)
		path, name := words[0], words[1]
		compiled[path] = words[2]
		if folders := strings.Split(path, "/"); folders[0] == "noiseloom" && !slices.Contains(folders, "internal") && name != "main" {
			public = append(public, path)
		}
	}
	imports := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) })
	for _, path := range public {
		p, err := imports.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		packages = append(packages, p)
	}
	return packages
}

// members returns the exported fields and methods of a type, or of the type that it is an alias of.
func members(t types.Type) (names []string) {
	if fields, is := t.Underlying().(*types.Struct); is {
		for field := range fields.Fields() {
			names = append(names, field.Name())
		}
	}
	if !types.IsInterface(t) {
		t = types.NewPointer(t)
	}
	for method := range types.NewMethodSet(t).Methods() {
		names = append(names, method.Obj().Name())
	}
	return slices.DeleteFunc(names, func(name string) bool { return !token.IsExported(name) })
}

func TestEveryExportedNameIsListed(t *testing.T) {
	var names []string
	for _, p := range publicPackages(t) {
		for _, name := range slices.DeleteFunc(p.Scope().Names(), func(name string) bool { return !token.IsExported(name) }) {
			full := strings.TrimPrefix(p.Path(), "noiseloom/") + "." + name
			names = append(names, full)
			if declared, is := p.Scope().Lookup(name).(*types.TypeName); is {
				for _, member := range members(declared.Type()) {
					names = append(names, full+"."+member)
				}
			}
		}
	}
	slices.Sort(names)

	const path = "testdata/exported.txt"
	if *update {
		if err := os.WriteFile(path, []byte(strings.Join(names, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	listed := strings.Fields(string(text))
	for _, name := range names {
		if !slices.Contains(listed, name) {
			t.Errorf("%s is newly exported. If other programs need it, and it can stay for good, list it with make api", name)
		}
	}
	for _, name := range listed {
		if !slices.Contains(names, name) {
			t.Errorf("%s is gone. If it was never released, strike it off with make api", name)
		}
	}
}
