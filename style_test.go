package qpest

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"testing"
)

// hiddenAssignments returns the lines on which the header of an if or switch changes an existing variable.
// A reader takes such a header for a test, and misses the change. Declaring a variable there with := is fine.
func hiddenAssignments(t *testing.T, path string, source any) (lines []int) {
	t.Helper()
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, source, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	for node := range ast.Preorder(file) {
		var header ast.Stmt
		switch node := node.(type) {
		case *ast.IfStmt:
			header = node.Init
		case *ast.SwitchStmt:
			header = node.Init
		case *ast.TypeSwitchStmt:
			header = node.Init
		}
		assignment, assigns := header.(*ast.AssignStmt)
		if _, increments := header.(*ast.IncDecStmt); increments || assigns && assignment.Tok != token.DEFINE {
			lines = append(lines, files.Position(header.Pos()).Line)
		}
	}
	return lines
}

func TestNoHeaderHidesAnAssignment(t *testing.T) {
	const sample = `package p; func f() {
		if x = 1; ok {} else if y := 1; ok {}
		if y := 1; ok {} else if x += y; ok {}
		switch x++; {}
		switch x = 1; y := z.(type) {}
		switch y := 1; y {}
	}`
	if got, want := hiddenAssignments(t, "sample.go", sample), []int{2, 3, 4, 5}; !slices.Equal(got, want) {
		t.Fatalf("the sample has them on the lines %v, want %v", got, want)
	}
	err := filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		if path == ".git" && entry.IsDir() {
			return fs.SkipDir
		}
		if filepath.Ext(path) == ".go" {
			for _, line := range hiddenAssignments(t, path, nil) {
				t.Errorf("%s:%d: move this assignment out of the header, to a line of its own", path, line)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
