package runner

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/reports"
	"example.com/qpest.git/scenarios"
)

// Build names a qpest. Its figures depend on Models alone.
type Build struct {
	Version string `json:"version"`
	// Models is empty in what was stored before it was recorded.
	Models string `json:"models"`
}

// buildOf returns the qpest that made a result.
func buildOf(p reports.Provenance) Build { return Build{p.Version, p.Models} }

func (b Build) String() string {
	return fmt.Sprintf("qpest %s, models %s", b.Version, cmp.Or(b.Models, "not recorded"))
}

// sameModels reports whether rows of two builds may be in one sweep. If neither recorded its models, their versions must match.
func (b Build) sameModels(other Build) bool {
	return b.Models == other.Models && (b.Models != "" || b.Version == other.Version)
}

// An identity tells one sweep from another. Scenario and Inputs are checksums, which compare only under the same models.
type identity struct {
	Build
	Scenario string `json:"scenario"`
	Inputs   string `json:"inputs"`
}

func identify(scenario *scenarios.Scenario, p reports.Provenance) (identity, error) {
	inputs, err := checksumInputs(scenario, p)
	return identity{buildOf(p), checksum(p.Scenario), inputs}, err
}

const (
	otherScenario = "the scenario or its --set values"
	otherInputs   = "the data or a hardware profile"
)

// difference names what differs between two sweeps, or returns "".
func (id identity) difference(other identity) string {
	switch {
	case !id.sameModels(other.Build):
		return fmt.Sprintf("the models (%s; %s)", id.Build, other.Build)
	case id.Scenario != other.Scenario:
		return otherScenario
	case id.Inputs != other.Inputs:
		return otherInputs
	}
	return ""
}

// checksumInputs covers every file that the points read, even one that no landmark can read. A pipe has been read
// already, and is covered by the provenance. Given a stored provenance, any qpest finds the stored checksum again.
func checksumInputs(scenario *scenarios.Scenario, p reports.Provenance) (string, error) {
	sums := []string{p.Checksum + p.Machines}
	for _, path := range scenario.Inputs() {
		if !isRegular(path) {
			continue
		}
		file, err := os.Open(path)
		if err != nil {
			return "", fault.Input("%w", err)
		}
		sum := sha256.New()
		_, err = io.Copy(sum, file)
		if err := cmp.Or(err, file.Close()); err != nil {
			return "", err
		}
		sums = append(sums, hex.EncodeToString(sum.Sum(nil)))
	}
	return checksum(strings.Join(sums, "\n")), nil
}

func isRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func checksum(text string) string {
	sum := sha256.Sum256([]byte(text))
	return hex.EncodeToString(sum[:])
}

// checksums gathers those of several things, in the order in which they are met.
type checksums struct {
	names map[string]bool
	sums  []string
}

// add asks for the checksum of a name until it gets one.
func (c *checksums) add(name string, find func() (string, error)) {
	if c.names[name] {
		return
	}
	sum, err := find()
	if err != nil {
		return
	}
	if c.names == nil {
		c.names = map[string]bool{}
	}
	c.names[name] = true
	if !slices.Contains(c.sums, sum) {
		c.sums = append(c.sums, sum)
	}
}

func (c *checksums) sum() string {
	if len(c.sums) == 1 {
		return c.sums[0]
	}
	return checksum(strings.Join(c.sums, "\n"))
}
