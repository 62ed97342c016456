package scenarios

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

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
	var shared *scope
	for i, k := range keys {
		if title, starts := keyGroups[k.name]; starts {
			fmt.Fprintf(&reference, "\n### %s\n\n", title)
			shared = nil
			if k.scope != nil && k.scope == keys[i+1].scope {
				shared = k.scope
				fmt.Fprintf(&reference, "These apply when %s.\n\n", shared)
			}
			reference.WriteString("| Key | Default | Takes | Meaning |\n|---|---|---|---|\n")
		}
		meaning := k.meaning
		if k.scope != nil && k.scope != shared {
			meaning += fmt.Sprintf(". Applies when %s", k.scope)
		}
		if idle := exceptions[k.name]; idle != nil {
			meaning += fmt.Sprintf(". No effect when %s", idle)
		}
		fmt.Fprintf(&reference, "| `%s` | `%s` | %s | %s |\n", k.name, k.fallback().TOML(), k.wants, meaning)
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
