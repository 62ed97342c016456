package scenarios

import (
	"fmt"
	"math"
	"slices"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/tomlfile"
)

// togetherTable holds swept keys that move in step, and so make one axis.
const togetherTable = "together"

// An axis is one dimension of the grid: one key, or several that move together.
type axis struct {
	columns        []*column
	length, stride int
}

func (a *axis) position(point int) int { return point / a.stride % a.length }

// A column is the values of one swept key. Those of a range are generated once the grid is known to fit.
type column struct {
	key    *key
	place  tomlfile.Place
	values []Value
	steps  *steps
}

func (c *column) length() int {
	if c.steps != nil {
		return c.steps.Steps
	}
	return len(c.values)
}

// An interval is the two ends of a range, and the scale on which it is even.
type interval struct {
	From  float64 `toml:"from"`
	To    float64 `toml:"to"`
	Scale string  `toml:"scale"`
}

// steps is a range of numbers, with both ends included.
type steps struct {
	interval
	Steps int `toml:"steps"`
}

func (s *Scenario) readSweep(table *tomlfile.Node, in folders) error {
	if table.Kind != tomlfile.Table {
		return table.Errorf("%s must be a table, written [%s], not %s", sweepTable, sweepTable, table.Describe())
	}
	for _, node := range table.Items {
		groups := []*tomlfile.Node{node}
		if node.Name != togetherTable {
			if err := s.readAxes(groups, in, nil); err != nil {
				return err
			}
			continue
		}
		if node.Kind == tomlfile.List {
			groups = node.Items
		}
		for _, group := range groups {
			if group.Kind != tomlfile.Table || len(group.Items) == 0 {
				return group.Errorf("write keys that move together under [[%s.%s]]", sweepTable, togetherTable)
			}
			if err := s.readAxes(group.Items, in, &axis{}); err != nil {
				return err
			}
		}
	}
	return nil
}

// readAxes adds each entry to the shared axis or, without one, as an axis of its own.
func (s *Scenario) readAxes(entries []*tomlfile.Node, in folders, shared *axis) error {
	return eachKey(entries, "", func(k *key, node *tomlfile.Node) error {
		if _, earlier := s.column(k); earlier != nil {
			return node.Errorf("%s is already swept on line %d", k.Name, earlier.place.Line)
		}
		c, err := k.readColumn(node, in)
		if err != nil {
			return err
		}
		a := shared
		if a == nil {
			a = &axis{}
		}
		if len(a.columns) == 0 {
			s.axes = append(s.axes, a)
		} else if first := a.columns[0]; first.length() != c.length() {
			return node.Errorf("%s has %d values, but moves together with %s, which has %d", k.Name, c.length(), first.key.Name, first.length())
		}
		a.columns = append(a.columns, c)
		return nil
	})
}

// looksSwept reports whether a node holds several values for the key, and not one.
func (k *key) looksSwept(node *tomlfile.Node) bool {
	if node.Kind == tomlfile.List && len(node.Items) > 0 {
		return !k.takesList || node.Items[0].Kind == tomlfile.List
	}
	return node.Get("from") != nil
}

func (k *key) readColumn(node *tomlfile.Node, in folders) (*column, error) {
	c := &column{key: k, place: node.Place}
	switch {
	case node.Kind == tomlfile.Table && k.Span() != nil:
		var err error
		c.steps, err = k.readSteps(node, in)
		return c, err
	case node.Kind == tomlfile.Table:
		return nil, node.Errorf("%s is not a number, so it is swept by a list of values and not by a range", k.Name)
	case node.Kind != tomlfile.List:
		return nil, node.Errorf("a swept %s must be a list of values or a range, { from = …, to = …, steps = … }, not %s", k.Name, node.Describe())
	case len(node.Items) == 0:
		return nil, node.Errorf("the sweep of %s has no values", k.Name)
	}
	for _, item := range node.Items {
		value, err := k.read(item, in)
		if err != nil {
			return nil, err
		}
		c.values = append(c.values, value)
	}
	return c, nil
}

// readRange decodes a range into target, of which r is a part. The ends are read as the key's own values, such as "8%".
func readRange[T interval | steps](k *key, node *tomlfile.Node, in folders, target *T, r *interval) error {
	r.Scale = "linear"
	plain := *node
	plain.Items = slices.Clone(node.Items)
	for i, item := range plain.Items {
		if item.Name != "from" && item.Name != "to" {
			continue
		}
		value, err := k.read(item, in)
		if err != nil {
			return err
		}
		if value.kind == NumberKind {
			plain.Items[i] = &tomlfile.Node{Place: item.Place, Name: item.Name, Path: item.Path, Kind: tomlfile.Number, Number: value.number}
		}
	}
	if err := plain.Decode(target); err != nil {
		return err
	}
	for _, end := range []string{"from", "to"} {
		if node.Get(end) == nil {
			return node.Errorf("the range of %s has no %q", k.Name, end)
		}
	}
	switch {
	case r.Scale != "linear" && r.Scale != "log":
		return node.Find("scale").Errorf(`the scale of %s must be "linear" or "log", not %q`, k.Name, r.Scale)
	case r.Scale == "log" && min(r.From, r.To) <= 0:
		return node.Errorf("a log range of %s needs both ends above 0", k.Name)
	}
	return nil
}

func (k *key) readSteps(node *tomlfile.Node, in folders) (*steps, error) {
	r := new(steps)
	if err := readRange(k, node, in, r, &r.interval); err != nil {
		return nil, err
	}
	if node.Get("steps") == nil {
		if !k.Span().Whole || r.Scale != "linear" {
			return nil, node.Errorf(`the range of %s has no "steps", the number of values`, k.Name)
		}
		r.Steps = int(min(math.Abs(r.To-r.From)+1, tomlfile.MaxCount))
	}
	if r.Steps < 1 || r.Steps == 1 && r.From != r.To {
		return nil, node.Find("steps").Errorf("the range of %s needs at least 2 steps to reach both its ends, not %d", k.Name, r.Steps)
	}
	return r, nil
}

func (r *steps) values(whole bool) []Value {
	values := make([]Value, r.Steps)
	low, high := min(r.From, r.To), max(r.From, r.To)
	for i := 1; i < r.Steps-1; i++ {
		done, left := float64(i), float64(r.Steps-1-i)
		x := (left*r.From + done*r.To) / (done + left)
		if r.Scale == "log" {
			x = math.Pow(10, (left*math.Log10(r.From)+done*math.Log10(r.To))/(done+left))
		} else if math.Abs(x) < 1e-14*(high-low) {
			x = 0
		}
		x = human.Tidy(x)
		if whole {
			x = math.Round(x)
		}
		values[i] = Number(min(max(x, low), high))
	}
	values[0], values[r.Steps-1] = Number(r.From), Number(r.To)
	return values
}

// layOut counts the grid, refuses one that is too large, and generates the ranges.
func (s *Scenario) layOut() error {
	points := float64(len(s.cases))
	for _, a := range s.axes {
		a.length = a.columns[0].length()
		points *= float64(a.length)
	}
	if points > MaxPoints {
		return s.axes[0].columns[0].place.Errorf("the sweep has %s points, over the limit of %d; use fewer values or axes", tomlfile.FormatNumber(points), MaxPoints)
	}
	s.points = int(points)
	stride := s.points / len(s.cases)
	for _, a := range s.axes {
		stride /= a.length
		a.stride = stride
		for _, c := range a.columns {
			if c.steps == nil {
				continue
			}
			if a.length > MaxSteps {
				return c.place.Errorf("the range of %s has %d steps, over the limit of %d", c.key.Name, a.length, MaxSteps)
			}
			c.values = c.steps.values(c.key.Span().Whole)
			if c.key.Span().Whole && repeats(c.values) {
				s.warnings = append(s.warnings, fmt.Sprintf("The range of %s repeats values, as they are rounded to whole numbers.", c.key.Name))
			}
		}
	}
	return nil
}

func repeats(sorted []Value) bool {
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1] {
			return true
		}
	}
	return false
}

// sweep makes c the axis of its key. It keeps the key's place in the grid, and among the keys
// that it moves with if it has as many values as they do.
func (s *Scenario) sweep(c *column) {
	a, old := s.column(c.key)
	if a == nil {
		s.axes = append(s.axes, &axis{columns: []*column{c}})
		return
	}
	i := slices.Index(a.columns, old)
	if len(a.columns) == 1 || c.length() == old.length() {
		a.columns[i] = c
		return
	}
	a.columns = slices.Delete(a.columns, i, i+1)
	s.axes = slices.Insert(s.axes, slices.Index(s.axes, a)+1, &axis{columns: []*column{c}})
}
