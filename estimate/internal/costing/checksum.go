package costing

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"

	"example.com/qpest.git/hardware"
)

// DataChecksum is that of the study's market files, and empty if it has none.
func (e *Engine) DataChecksum(study *Study) (string, error) {
	if len(study.Market.Source.Files) == 0 {
		return "", nil
	}
	data, err := e.data(&study.Market.Source)
	if err != nil {
		return "", err
	}
	return data.Checksum, nil
}

// Fingerprint is a checksum of the data and machine profiles that the study reads.
func (e *Engine) Fingerprint(study *Study) (string, error) {
	sum := sha256.New()
	data, err := e.DataChecksum(study)
	if err != nil {
		return "", err
	}
	if data != "" {
		fmt.Fprintln(sum, data)
	}
	// The overrides are in the scenario, and may be impossible at some points of a sweep.
	quantum, err := hardware.New(hardware.Spec{Profile: study.Hardware.Spec.Profile})
	if err != nil {
		return "", err
	}
	classical, err := e.classicalMachine(study)
	if err != nil {
		return "", err
	}
	fmt.Fprintln(sum, quantum.Profile().TOML(), classical.TOML())
	return hex.EncodeToString(sum.Sum(nil)), nil
}
