package models

import (
	"errors"
	"math"
	"strings"
	"testing"

	"example.com/qpest.git/internal/fault"
)

func TestADesignWithoutAModelIsRefused(t *testing.T) {
	for want, design := range map[string]Design{
		`route ""`:         {},
		`route "best"`:     {Route: BestRoute, Memory: QROM},
		`memory ""`:        {Route: Density},
		`memory "QROM"`:    {Route: Density, Memory: "QROM"},
		`readout "Risk"`:   {Route: Walk, Memory: QROM, Readout: "Risk"},
		`encoding "dense"`: {Route: Block, Memory: QROM, Encoding: "dense"},
		`solver "best"`:    {Route: Block, Memory: QROM, Solver: BestSolver},
		`solver "hhl"`:     {Route: Walk, Memory: QROM, Solver: "hhl"},
	} {
		if err := design.Validate(); !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want an input error with %s", design, err, want)
		}
		err := fault.Catch(func() error { For(design); return nil })
		if p, ok := errors.AsType[*fault.Panic](err); !ok || !strings.Contains(p.Cause, want) {
			t.Errorf("%+v: For gave %v", design, err)
		}
	}
}

func TestABadClassicalTaskHasNoRival(t *testing.T) {
	for want, spoil := range map[string]func(*ClassicalTask){
		"market":         func(task *ClassicalTask) { task.Market = nil },
		"accuracy is 0":  func(task *ClassicalTask) { task.Accuracy = 0 },
		`readout "Risk"`: func(task *ClassicalTask) { task.Readout = "Risk" },
		"Flops:NaN":      func(task *ClassicalTask) { task.Machine.Flops = math.NaN() },
		"LoadRate:-1":    func(task *ClassicalTask) { task.Machine.LoadRate = -1 },
	} {
		task := plainTask(100, 1000)
		spoil(&task)
		if err := task.Validate(); !fault.IsInput(err) || task.Quantities() != nil {
			t.Errorf("%s: got %v, want an input error and no quantities", want, err)
		}
		for _, rival := range task.Cost().Rivals {
			if rival.Contends() || !strings.Contains(rival.Obstacle, want) {
				t.Errorf("%s has the obstacle %q, want %q", rival.Name, rival.Obstacle, want)
			}
		}
	}
}

func TestEditingABreakdownLeavesTheModelAlone(t *testing.T) {
	model := For(Design{Route: Density, Memory: Ideal})
	list := append(model.Quantities(&testSizes), Quantity{Name: "t_per_rotation"}, Quantity{Name: "switch_cycles"})
	model.Breakdown(list)[0].Assumptions[0] = "edited"
	if got := model.Breakdown(list)[0].Assumptions[0]; got == "edited" {
		t.Error("a later breakdown has the edit")
	}
}
