package hardware

import (
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/tomlfile"
)

// DefaultClassical names the classical machine that is used unless another is chosen.
const DefaultClassical = "laptop"

// Classical is a classical machine, as four sustained figures for double-precision work.
type Classical struct {
	Name        string `toml:"name"`
	Description string `toml:"description"`
	Source      string `toml:"source"`

	Flops     float64 `toml:"flops"`     // operations a second in dense matrix products
	Bandwidth float64 `toml:"bandwidth"` // bytes a second between memory and processor
	Memory    float64 `toml:"memory"`    // bytes
	LoadRate  float64 `toml:"load_rate"` // bytes a second from storage to memory

	Basis ClassicalBasis `toml:"basis"`

	Warning string `toml:"-"` // about the file that it was read from
}

// ClassicalBasis gives, for each figure of a [Classical], its source or the assumption behind it.
type ClassicalBasis struct {
	Flops     string `toml:"flops"`
	Bandwidth string `toml:"bandwidth"`
	Memory    string `toml:"memory"`
	LoadRate  string `toml:"load_rate"`
}

// ClassicalFigure is one figure of a [Classical], ready to be listed.
type ClassicalFigure struct {
	Key, Unit, Basis string
	Value            float64
}

// Figures lists the machine's figures under their keys in a profile.
func (c Classical) Figures() []ClassicalFigure {
	return []ClassicalFigure{
		{"flops", "flop/s", c.Basis.Flops, c.Flops},
		{"bandwidth", "bytes/s", c.Basis.Bandwidth, c.Bandwidth},
		{"memory", "bytes", c.Basis.Memory, c.Memory},
		{"load_rate", "bytes/s", c.Basis.LoadRate, c.LoadRate},
	}
}

// TOML returns the machine as a profile that [LoadClassical] reads back.
func (c Classical) TOML() string {
	var figures, basis strings.Builder
	for _, f := range c.Figures() {
		fmt.Fprintf(&figures, "%s = %s # %s\n", f.Key, tomlfile.FormatNumber(f.Value), f.Unit)
		fmt.Fprintf(&basis, "%s = %s\n", f.Key, tomlfile.Quote(f.Basis))
	}
	return fmt.Sprintf("name = %s\ndescription = %s\nsource = %s\n\n%s\n[basis]\n%s",
		tomlfile.Quote(c.Name), tomlfile.Quote(c.Description), tomlfile.Quote(c.Source), &figures, &basis)
}

//go:embed classical/*.toml
var classicalFiles embed.FS

// builtInClassical panics on a faulty file, which is a fault of the build and not of any input.
var builtInClassical = sync.OnceValue(func() []Classical {
	paths, _ := fs.Glob(classicalFiles, "classical/*.toml") // only a bad pattern fails
	machines := make([]Classical, len(paths))
	for i, path := range paths {
		var err error
		machines[i], err = readEmbeddedClassical(path)
		if err != nil {
			panic(err)
		}
	}
	slices.SortFunc(machines, func(a, b Classical) int { return cmp.Compare(a.Flops, b.Flops) })
	return machines
})

func readEmbeddedClassical(path string) (Classical, error) {
	raw, err := classicalFiles.ReadFile(path)
	if err != nil {
		return Classical{}, err
	}
	root, err := tomlfile.Parse(path, raw)
	if err != nil {
		return Classical{}, err
	}
	return decodeClassical(root, path)
}

// ClassicalProfiles returns the built-in classical machines, slowest first.
func ClassicalProfiles() []Classical { return slices.Clone(builtInClassical()) }

// LoadClassical returns a built-in machine by its name, or reads a profile
// from a path, which has an extension or a folder. "" means [DefaultClassical].
func LoadClassical(nameOrPath string) (Classical, error) {
	if strings.ContainsAny(nameOrPath, `./\`) {
		return readClassical(nameOrPath)
	}
	var names []string
	for _, machine := range builtInClassical() {
		if machine.Name == cmp.Or(nameOrPath, DefaultClassical) {
			return machine, nil
		}
		names = append(names, machine.Name)
	}
	return Classical{}, fault.Input("unknown classical machine %s; did you mean %q? Choose %s, or the path of a .toml profile",
		quote(nameOrPath), tomlfile.Nearest(nameOrPath, names), strings.Join(names, ", "))
}

func readClassical(path string) (Classical, error) {
	read := readTOML
	if hasExtension(path, ".json") {
		read = readListedClassical
	}
	root, warning, err := read(path)
	if err != nil {
		return Classical{}, err
	}
	c, err := decodeClassical(root, path)
	c.Warning = warning
	return c, err
}

// Outside these limits, a figure was meant in another unit, such as Gflop/s or GB.
const (
	leastClassicalFigure    = 1e5
	greatestClassicalFigure = 1e30
)

func decodeClassical(root *tomlfile.Node, path string) (Classical, error) {
	file := filepath.Base(path)
	stated := "Stated in " + file
	c := Classical{
		Name:   strings.TrimSuffix(file, filepath.Ext(file)),
		Source: stated,
		Basis:  ClassicalBasis{stated, stated, stated, stated},
	}
	if err := root.Decode(&c); err != nil {
		return Classical{}, err
	}
	for _, f := range c.Figures() {
		node := root.Get(f.Key)
		if node == nil {
			return Classical{}, root.Errorf("a classical machine needs %s, in %s", f.Key, f.Unit)
		}
		if f.Value < leastClassicalFigure || f.Value > greatestClassicalFigure {
			return Classical{}, node.Errorf("%s is %g, but must be from %g to %g %s: write 16 billion as 16e9",
				f.Key, f.Value, leastClassicalFigure, greatestClassicalFigure, f.Unit)
		}
	}
	if c.LoadRate > c.Bandwidth {
		return Classical{}, root.Find("load_rate").Errorf(
			"load_rate is %g, above the bandwidth of %g: data cannot be loaded faster than memory takes it", c.LoadRate, c.Bandwidth)
	}
	return c, nil
}
