package hardware

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"example.com/qpest.git/hardware/internal/qec"
	"example.com/qpest.git/internal/tomlfile"
	"example.com/qpest.git/models/symbolic"
)

// Code is an error-correcting code. At distance d and physical error rate p, a tile fails in
// one cycle with probability Prefactor · d^DistancePower · (p/Threshold)^((d+1)/2).
type Code struct {
	Name          string  `toml:"name"`
	Prefactor     float64 `toml:"prefactor"`
	Threshold     float64 `toml:"threshold"`
	DistancePower float64 `toml:"distance_power"`
	CycleNs       string  `toml:"cycle_ns"`     // a formula over d and the profile's times
	TileQubits    string  `toml:"tile_qubits"`  // a formula over d
	MaxDistance   int     `toml:"max_distance"` // 0 for no limit

	layout *tileLayout // nil for fastBlock
}

// tileLayout is how a code arranges logical qubits. One formula gives the number of tiles, and is printed for it.
type tileLayout struct {
	formula symbolic.Expr
	tiles   func(logicalQubits float64) float64
}

func newTileLayout(text string) *tileLayout {
	formula := symbolic.MustParse(text, nil)
	tiles, err := functionOf("logical_qubits", formula)
	if err != nil {
		panic(err) // the formulas are written in this package
	}
	return &tileLayout{formula, tiles}
}

// fastBlock is the layout of Beverland et al. for lattice surgery, in which every qubit lies beside a routing tile.
var fastBlock = newTileLayout("2*logical_qubits + ceil(sqrt(8*logical_qubits)) + 1")

func (c *Code) tileLayout() *tileLayout { return cmp.Or(c.layout, fastBlock) }

// TilesFormula gives the tiles of a circuit, routing included, over the symbol logical_qubits. [Machine.Layout] evaluates it.
func (c Code) TilesFormula() symbolic.Expr { return c.tileLayout().formula }

// String returns the code's name.
func (c Code) String() string { return c.Name }

func (c Code) tileError(errorRate, d float64) float64 {
	return c.Prefactor * math.Pow(d, c.DistancePower) * math.Pow(errorRate/c.Threshold, (d+1)/2)
}

const (
	surfaceCode = "surface_code"
	floquetCode = "floquet_code"
)

// Codes lists the values that [Spec.Code] can take on a built-in profile.
func Codes() []string { return []string{surfaceCode, floquetCode} }

// builtinCode returns a code of Beverland et al.; known is false for any other name.
func builtinCode(name string, majorana bool) (code Code, known bool, err error) {
	switch strings.ToLower(strings.NewReplacer("_", "", "-", "").Replace(name)) {
	case "surfacecode":
		if majorana {
			return Code{Name: surfaceCode, Prefactor: 0.08, Threshold: 0.0015, CycleNs: "20 * measurement_ns * d", TileQubits: "2 * d^2"}, true, nil
		}
		return Code{Name: surfaceCode, Prefactor: 0.03, Threshold: 0.01, CycleNs: "(4 * gate_ns + 2 * measurement_ns) * d", TileQubits: "2 * d^2"}, true, nil
	case "floquetcode":
		if !majorana {
			return Code{}, true, fmt.Errorf("%s needs Majorana qubits, such as qubit_maj_ns_e4; gate-based qubits use %s", floquetCode, surfaceCode)
		}
		return Code{Name: floquetCode, Prefactor: 0.07, Threshold: 0.01, CycleNs: "3 * measurement_ns * d", TileQubits: "4 * d^2 + 8 * (d - 1)"}, true, nil
	}
	return Code{}, false, nil
}

// filledFrom fills what a user left out of c from a built-in code.
func (c Code) filledFrom(base Code) Code {
	return Code{
		Name:          base.Name,
		Prefactor:     cmp.Or(c.Prefactor, base.Prefactor),
		Threshold:     cmp.Or(c.Threshold, base.Threshold),
		DistancePower: cmp.Or(c.DistancePower, base.DistancePower),
		CycleNs:       cmp.Or(c.CycleNs, base.CycleNs),
		TileQubits:    cmp.Or(c.TileQubits, base.TileQubits),
		MaxDistance:   cmp.Or(c.MaxDistance, base.MaxDistance),
		layout:        base.layout,
	}
}

func (c Code) complete() bool {
	return c.Prefactor > 0 && c.Threshold > 0 && c.CycleNs != "" && c.TileQubits != ""
}

// formulaNames binds the names that a code's formulas may use: ours, and those of Microsoft's estimator.
func (p Profile) formulaNames() map[string]symbolic.Expr {
	d := symbolic.Symbol("d")
	names := map[string]symbolic.Expr{"d": d, "codeDistance": d, "eccDistance": d}
	bind := func(ns float64, ours, microsofts string) {
		names[ours], names[microsofts] = symbolic.Number(ns), symbolic.Number(ns)
	}
	bind(p.MeasurementNs, "measurement_ns", "oneQubitMeasurementTime")
	if p.Majorana {
		bind(p.JointMeasurementNs, "joint_measurement_ns", "twoQubitJointMeasurementTime")
	} else {
		bind(p.GateNs, "gate_ns", "twoQubitGateTime")
		bind(p.OneQubitGateNs, "one_qubit_gate_ns", "oneQubitGateTime")
	}
	return names
}

// longestFormula bounds the work of tabulating a code, which runs its formulas at up to 5,000 distances.
const longestFormula = 1000

// formula compiles text into a function of the distance.
func (p Profile) formula(text string) (func(d float64) float64, error) {
	if len(text) > longestFormula {
		return nil, fmt.Errorf("formula %s has %d characters; the limit is %d", quote(text), len(text), longestFormula)
	}
	parsed, err := symbolic.Parse(text, nil)
	if err != nil {
		return nil, err
	}
	names := p.formulaNames()
	for _, name := range parsed.Symbols() {
		if _, known := names[name]; !known {
			return nil, fmt.Errorf("formula %s: these qubits have no %s; use %s", quote(text), tomlfile.Excerpt(name), strings.Join(slices.Sorted(maps.Keys(names)), ", "))
		}
	}
	return functionOf("d", parsed.Substitute(names))
}

// functionOf compiles an expression in one symbol.
func functionOf(symbol string, e symbolic.Expr) (func(float64) float64, error) {
	program, err := symbolic.Compile([]string{symbol}, []symbolic.Equation{{Name: "value", Expr: e}})
	if err != nil {
		return nil, err
	}
	result, _ := program.Slot("value")
	return func(x float64) float64 {
		var buffer [16]float64
		registers := program.Registers(buffer[:])
		registers[0] = x
		program.Run(registers)
		return registers[result]
	}, nil
}

// codeTable tabulates the profile's code by distance.
func (p Profile) codeTable() (*qec.CodeTable, error) {
	code := p.Code
	cycleNs, err := p.formula(code.CycleNs)
	if err != nil {
		return nil, err
	}
	tileQubits, err := p.formula(code.TileQubits)
	if err != nil {
		return nil, err
	}
	return qec.NewCodeTable(func(distance int) qec.Tile {
		d := float64(distance)
		return qec.Tile{
			Distance: distance,
			Error:    code.tileError(p.ErrorRate, d),
			Qubits:   roundUp(tileQubits(d)),
			CycleNs:  cycleNs(d),
		}
	})
}
