package qpest

import (
	"go/build"
	"io/fs"
	"maps"
	"strings"
	"testing"
	"testing/fstest"
)

func TestTheDigestChangesJustWhenFiguresCan(t *testing.T) {
	const code, profile = "models/cost.go", "hardware/profiles/a.toml"
	tree := fstest.MapFS{code: {Data: []byte("package models\nconst c = 4\n")}, profile: {Data: []byte("gate_ns = 50\n")}}
	for _, c := range []struct {
		name, text string
		changes    bool
	}{
		{code, "package models\nconst c = 5\n", true},
		{code, "//go:build amd64\npackage models\nconst c = 4\n", true},
		{profile, "gate_ns = 60\n", true},
		{"errors/new/rule.go", "package rule\n", true},
		{code, "// Package models costs.\r\n//\r\npackage models\r\n\r\n\tconst c = 4\r\n", false},
		{profile, "# From the paper.\ngate_ns = 50\n", false},
		{"models/cost_test.go", "package models\n", false},
		{"models/testdata/counts.csv", "1,2\n", false},
	} {
		edited := maps.Clone(tree)
		edited[c.name] = &fstest.MapFile{Data: []byte(c.text)}
		if got := digest(edited) != digest(tree); got != c.changes {
			t.Errorf("%s as %q: the digest changes = %t, want %t", c.name, c.text, got, c.changes)
		}
	}
}

func TestEveryPackageBehindAFigureIsEmbedded(t *testing.T) {
	seen := map[string]bool{}
	var visit func(folder string)
	visit = func(folder string) {
		if seen[folder] {
			return
		}
		seen[folder] = true
		if _, err := fs.Stat(sources, folder); err != nil {
			t.Errorf("a change to %s would not change the models version: %v", folder, err)
		}
		source, err := build.ImportDir(folder, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, imported := range source.Imports {
			if next, own := strings.CutPrefix(imported, "example.com/qpest.git/"); own {
				visit(next)
			}
		}
	}
	visit("scenarios")
	if !seen["models/market"] {
		t.Errorf("the imports led only to %v", seen)
	}
}
