package qpest

import (
	"cmp"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// releaseAPI has a line for all that a program could rely on in the last release, b0e1dd4.
// To renew it, run this test in a release's checkout with QPEST_UPDATE_API=1.
const releaseAPI = "testdata/release-api.txt"

// This does the work of apidiff, which takes a type that moved to another package, and left an alias, for a break.
func TestProgramsOfTheLastReleaseStillCompile(t *testing.T) {
	if os.Getenv("QPEST_UPDATE_API") != "" {
		if err := os.WriteFile(releaseAPI, []byte(strings.Join(listAPI(t, nil), "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	text, err := os.ReadFile(releaseAPI)
	if err != nil {
		t.Fatal(err)
	}
	released := strings.Split(strings.TrimSpace(strings.ReplaceAll(string(text), "\r", "")), "\n")
	current := listAPI(t, released)
	for _, line := range released {
		if _, found := slices.BinarySearch(current, line); !found {
			t.Errorf("this no longer holds: %s", line)
		}
	}
}

// publicPackages reads the compiled form of each package that a program can import.
func publicPackages(t *testing.T) (public []*types.Package) {
	listed, err := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}}\t{{.Export}}\t{{.DepOnly}} {{.Name}} {{len .GoFiles}}", "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	compiled := map[string]string{}
	reader := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) })
	hidden := regexp.MustCompile(`/internal[/\t]|\t(true |false main |false \w+ 0$)`)
	for line := range strings.SplitSeq(strings.TrimSpace(string(listed)), "\n") {
		fields := strings.Split(line, "\t")
		compiled[fields[0]] = fields[1]
		if hidden.MatchString(fields[0] + "\t" + fields[2]) {
			continue
		}
		p, err := reader.Import(fields[0])
		if err != nil {
			t.Fatal(err)
		}
		public = append(public, p)
	}
	return public
}

// An apiLister writes each type under the name that the release gave it, wherever it is now defined.
type apiLister struct {
	module string
	names  map[*types.TypeName]string
	listed map[*types.TypeName]bool
	lines  []string
}

func listAPI(t *testing.T, released []string) []string {
	l := apiLister{module: "example.com/qpest.git", names: map[*types.TypeName]string{}, listed: map[*types.TypeName]bool{}}
	objects := map[string]types.Object{}
	for _, p := range publicPackages(t) {
		for _, name := range p.Scope().Names() {
			if token.IsExported(name) {
				objects["."+strings.TrimPrefix(p.Path(), l.module)+"."+name] = p.Scope().Lookup(name)
			}
		}
	}
	for name, object := range objects {
		_, isType := object.(*types.TypeName)
		if named, ok := types.Unalias(object.Type()).(*types.Named); isType && ok {
			if _, known := slices.BinarySearch(released, "type "+name+" = "+name); known || released == nil && named.Obj() == object {
				l.names[named.Obj()] = name
			}
		}
	}
	for name, object := range objects {
		switch object := object.(type) {
		case *types.Const:
			l.add("const %s %s = %s", name, l.spell(object.Type()), object.Val().ExactString())
		case *types.TypeName:
			l.add("type %s = %s", name, l.spell(object.Type()))
		case *types.Func:
			l.add("func %s %s", name, l.spell(object.Type()))
		default:
			l.add("var %s %s", name, l.spell(object.Type()))
		}
	}
	slices.Sort(l.lines)
	return slices.Compact(l.lines)
}

func (l *apiLister) add(format string, args ...any) {
	l.lines = append(l.lines, fmt.Sprintf(format, args...))
}

// spell writes a type without aliases or names of parameters, and lists the members of any of ours that it meets.
func (l *apiLister) spell(of types.Type) string {
	var parts []string
	switch t := types.Unalias(of).(type) {
	case *types.Named:
		if t.Obj().Pkg() == nil || !strings.HasPrefix(t.Obj().Pkg().Path(), l.module) {
			return t.String()
		}
		// A program can use a type that it cannot name, so only the members of such a type matter, and not its package.
		name := cmp.Or(l.names[t.Obj()], t.Obj().Name())
		if !l.listed[t.Obj()] {
			l.listed[t.Obj()] = true
			l.addMembers(name, t)
		}
		return name
	case *types.Pointer:
		return "*" + l.spell(t.Elem())
	case *types.Slice:
		return "[]" + l.spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), l.spell(t.Elem()))
	case *types.Map:
		return "map[" + l.spell(t.Key()) + "]" + l.spell(t.Elem())
	case *types.Signature:
		return fmt.Sprint(l.spell(t.Params()), map[bool]string{true: "..."}[t.Variadic()], " ", l.spell(t.Results()))
	case *types.Tuple:
		for v := range t.Variables() {
			parts = append(parts, l.spell(v.Type()))
		}
		return "(" + strings.Join(parts, ", ") + ")"
	case *types.Interface:
		for m := range t.Methods() {
			parts = append(parts, m.Name()+l.spell(m.Type()))
		}
		return "interface{" + strings.Join(parts, "; ") + "}"
	}
	return types.Unalias(of).String()
}

func (l *apiLister) addMembers(name string, t *types.Named) {
	if types.Comparable(t) {
		l.add("comparable %s", name)
	}
	if s, isStruct := t.Underlying().(*types.Struct); isStruct {
		l.addFields(name, s)
	} else {
		l.add("underlying %s %s", name, l.spell(t.Underlying()))
	}
	for prefix, receiver := range map[string]types.Type{"": t, "*": types.NewPointer(t)} {
		for m := range types.NewMethodSet(receiver).Methods() {
			if m.Obj().Exported() {
				l.add("method %s%s.%s %s", prefix, name, m.Obj().Name(), l.spell(m.Type()))
			}
		}
	}
}

// addFields includes those that an embedded struct promotes.
func (l *apiLister) addFields(name string, s *types.Struct) {
	for field := range s.Fields() {
		if field.Exported() {
			l.add("field %s.%s %s", name, field.Name(), l.spell(field.Type()))
		}
		if inner, isStruct := field.Type().Underlying().(*types.Struct); field.Embedded() && isStruct {
			l.addFields(name, inner)
		}
	}
}
