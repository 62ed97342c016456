package scenarios

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"example.com/qpest.git/internal/keys"
	"example.com/qpest.git/internal/testutil"
)

// keyGroups starts a section of the reference at each of these keys.
var keyGroups = map[string]string{
	"market.file": "The market", "market.encoding": "Reading a file", "market.factors": "The factor model", "market.kappa": "An assumed market",
	"portfolio.target_return": "The portfolio", "algorithm.route": "The algorithm", "budget.error": "The error budget",
	"hardware.profile": "The machines and the goal", "simulator.evolution": "The simulator", "uncertainty.draws": "The draws",
}

func TestKeyReferenceIsCurrent(t *testing.T) {
	var reference strings.Builder
	var shared *keys.Scope
	for i, k := range allKeys {
		if title, starts := keyGroups[k.Name]; starts {
			fmt.Fprintf(&reference, "\n### %s\n\n", title)
			shared = nil
			if k.Scope != nil && k.Scope == allKeys[i+1].Scope {
				shared = k.Scope
				fmt.Fprintf(&reference, "These apply when %s.\n\n", shared)
			}
			reference.WriteString("| Key | Default | Takes | Meaning |\n|---|---|---|---|\n")
		}
		meaning := k.Meaning
		if k.Scope != nil && k.Scope != shared {
			meaning += fmt.Sprintf(". Applies when %s", k.Scope)
		}
		if idle := k.Except; idle != nil {
			meaning += fmt.Sprintf(". No effect when %s", idle)
		}
		fmt.Fprintf(&reference, "| `%s` | `%s` | %s | %s |\n", k.Name, k.defaultValue.TOML(), k.Wants(), meaning)
	}
	testutil.CheckGenerated(t, "../docs/scenarios.md", reference.String())
}

func TestScenariosInTheManualLoad(t *testing.T) {
	for _, page := range []string{"../docs/scenarios.md", "../docs/sweeps.md"} {
		blocks := regexp.MustCompile("(?s)```toml\n(.*?)```").FindAllStringSubmatch(testutil.ReadPage(t, page), -1)
		if len(blocks) == 0 {
			t.Errorf("%s shows no scenario", page)
		}
		for _, block := range blocks {
			if _, err := parse(block[1], "market.file=examples/synthetic_prices.csv"); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}
