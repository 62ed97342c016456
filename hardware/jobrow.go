package hardware

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"example.com/qpest.git/internal/table"
	"example.com/qpest.git/internal/tomlfile"
)

// jobRow is the row of a table, or the point of a result, that is being read.
type jobRow struct {
	Job
	errorBudget float64
	choice      machineChoice

	folder   string
	defaults JobDefaults
	machines map[machineChoice]*Machine
}

type machineChoice struct {
	profile, profileFile, code, factory, schedule string
	reactionNs                                    float64
}

func newJobRow(path string, defaults JobDefaults) *jobRow {
	return &jobRow{folder: filepath.Dir(path), defaults: defaults, machines: map[machineChoice]*Machine{}}
}

func (r *jobRow) clear() {
	r.Job, r.errorBudget, r.choice = Job{}, r.defaults.ErrorBudget, machineChoice{}
}

// jobColumn is an input column: a number within a rule, or a text.
type jobColumn struct {
	name    string
	allowed numberRange
	number  *float64
	text    *string
	// label marks the user's own text, which is kept exactly.
	label bool
}

// columns binds each input column to its place in r.
func (r *jobRow) columns() []jobColumn {
	return []jobColumn{
		{name: "id", text: &r.ID, label: true},
		{name: "group", text: &r.Group, label: true},
		{name: "qubits", allowed: aPositiveCount, number: &r.Counts.Qubits},
		{name: "t", allowed: aCount, number: &r.Counts.T},
		{name: "rotations", allowed: aCount, number: &r.Counts.Rotations},
		{name: "rotation_depth", allowed: aCount, number: &r.Counts.RotationDepth},
		{name: "ccz", allowed: aCount, number: &r.Counts.Toffoli},
		{name: "toffoli_depth", allowed: aCount, number: &r.Counts.ToffoliDepth},
		{name: "measurements", allowed: aCount, number: &r.Counts.Measurements},
		{name: "profile", text: &r.choice.profile, label: true},
		{name: "qec", text: &r.choice.code},
		{name: "factory", text: &r.choice.factory},
		{name: "error_budget", allowed: aProbability, number: &r.errorBudget},
		{name: "depth_factor", allowed: aSlowdown, number: &r.Slowdown},
		{name: "max_factories", allowed: aPositiveCount, number: &r.Caps.MaxFactories},
		{name: "max_duration_ns", allowed: aDeadline, number: &r.Caps.MaxDurationNs},
		{name: "max_qubits", allowed: aPositiveCount, number: &r.Caps.MaxQubits},
		{name: "schedule", text: &r.choice.schedule},
		{name: "reaction_ns", allowed: aTime, number: &r.choice.reactionNs},
		{name: "lookup_ccz", allowed: aCount, number: &r.Counts.LookupToffoli},
		{name: "widest_layer", allowed: aCount, number: &r.Counts.WidestToffoliLayer},
		{name: "wait_ns", allowed: aWait, number: &r.Counts.WaitNs},
		{name: "profile_file", text: &r.choice.profileFile, label: true},
	}
}

var columnAliases = map[string]string{"toffoli": "ccz", "lookup_toffoli": "lookup_ccz", "code": "qec"}

// skippedColumns are remarks, and results, so that a table of results can be estimated again.
var skippedColumns = []string{
	"note", "notes", "comment", "comments", "remarks",
	"feasible", "reason", "layout_qubits", "min_depth", "depth", "t_states", "t_per_rotation", "distance", "factories",
	"qubits_per_factory", "factory_ns", "rounds", "algorithm_qubits", "factory_qubits", "physical_qubits", "runtime_ns", "state", "states",
}

func columnName(heading string) string {
	name := strings.Join(strings.Fields(strings.ToLower(strings.ReplaceAll(heading, "-", " "))), "_")
	return cmp.Or(columnAliases[name], name)
}

// columnNamed returns the column under a heading. One that is skipped has neither number nor text.
func columnNamed(columns []jobColumn, heading string) (jobColumn, error) {
	name := columnName(heading)
	if i := slices.IndexFunc(columns, func(c jobColumn) bool { return c.name == name }); i >= 0 {
		return columns[i], nil
	}
	if name == "" || slices.Contains(skippedColumns, name) {
		return jobColumn{name: name}, nil
	}
	var names []string
	for _, column := range columns {
		names = append(names, column.name)
	}
	return jobColumn{}, fmt.Errorf("unknown column %s%s; the columns are %s", quote(heading), suggestion(name, names), strings.Join(names, ", "))
}

// complete checks the row, and gives it its budget and machine.
func (r *jobRow) complete(line int) error {
	if r.Counts.Qubits == 0 {
		return errors.New("column qubits is empty")
	}
	if err := r.Counts.checkDepths(); err != nil {
		return err
	}
	r.Line, r.Budget = line, EvenBudget(r.errorBudget, r.Counts)
	r.Machine = r.machines[r.choice]
	if r.Machine != nil {
		return nil
	}
	spec := r.defaults.Spec
	spec.Code, spec.Factory = cmp.Or(r.choice.code, spec.Code), cmp.Or(r.choice.factory, spec.Factory)
	spec.Schedule, spec.ReactionNs = cmp.Or(r.choice.schedule, spec.Schedule), cmp.Or(r.choice.reactionNs, spec.ReactionNs)
	var err error
	spec.Profile, err = r.profile()
	if err != nil {
		return err
	}
	r.Machine, err = New(spec)
	r.machines[r.choice] = r.Machine
	return err
}

// profile finds the name or path that the row means. Results give a profile from a file by its own name,
// which then stands for the row's profile_file, or else for the default file, if that has the same name.
func (r *jobRow) profile() (string, error) {
	name, file := strings.TrimSpace(r.choice.profile), r.choice.profileFile
	besideTable := func(path string) string {
		if isProfileFile(path) && !filepath.IsAbs(path) {
			return filepath.Join(r.folder, path)
		}
		return path
	}
	switch {
	case name != "" && file != "":
		file = besideTable(file)
	case name == "" || isProfileFile(name):
		return cmp.Or(besideTable(cmp.Or(name, file)), r.defaults.Profile), nil
	case isProfileFile(r.defaults.Profile) && !slices.Contains(profileNames(), name):
		file = r.defaults.Profile
	default:
		return name, nil
	}
	p, err := loadProfile(file)
	if !table.SameText(p.Name, name) {
		if isProfileFile(name) {
			return besideTable(name), nil
		}
		return name, err
	}
	return file, err
}

// points reads the JSON that qpest physical writes.
func (r *jsonReader) points(list *tomlfile.Node, row *jobRow) (JobFile, error) {
	if list.Kind != tomlfile.List || len(list.Items) == 0 {
		return JobFile{}, errorAt(list, "expected a list of at least one point")
	}
	known, columns := row.columns(), map[string]jobColumn{}
	jobs := make([]Job, 0, len(list.Items))
	for _, point := range list.Items {
		row.clear()
		for _, v := range point.Items {
			column, seen := columns[v.Name]
			if !seen {
				var err error
				column, err = columnNamed(known, v.Name)
				if err != nil {
					return JobFile{}, errorAt(v, "%v", err)
				}
				columns[v.Name] = column
			}
			if v.Kind != tomlfile.Null && column.number != nil {
				*column.number = r.number(v, column.allowed)
			} else if v.Kind != tomlfile.Null && column.text != nil {
				*column.text = r.text(v)
			}
		}
		if err := row.complete(point.Line); err != nil {
			r.fail(point, "%v", err)
		}
		if r.err != nil {
			return JobFile{}, r.err
		}
		jobs = append(jobs, row.Job)
	}
	return JobFile{jobs, r.warnings}, nil
}
