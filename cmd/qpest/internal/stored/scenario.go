package stored

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/reports"
	"example.com/qpest.git/scenarios"
)

// FolderMember is the member of a result's JSON that says where its scenario was. It is left out if that is ".".
const FolderMember = "scenario_folder"

// FolderNote returns that member for a result that is saved in a folder. It is the scenario's folder as the user gave it,
// so that the two can move together, unless the result is saved outside the working directory, from where that folder could not be found.
func FolderNote(scenarioFolder, resultFolder string) string {
	if !filepath.IsLocal(fromHere(resultFolder)) {
		if absolute, err := filepath.Abs(scenarioFolder); err == nil {
			scenarioFolder = absolute
		}
	}
	return filepath.ToSlash(filepath.Clean(scenarioFolder))
}

// fromHere returns a path from the working directory, if there is one.
func fromHere(path string) string {
	here, _ := os.Getwd() // if either fails, so does Rel
	absolute, _ := filepath.Abs(path)
	way, _ := filepath.Rel(here, absolute)
	return cmp.Or(way, path)
}

// Scenario loads the scenario of a provenance, as if it were saved in a folder. Messages say that it is in the origin.
func Scenario(p reports.Provenance, origin, folder string, overrides []string) (*scenarios.Scenario, error) {
	return scenarios.Parse(filepath.Join(folder, "(scenario in "+filepath.Base(origin)+")"), scenarioText(p), overrides)
}

// Scenario loads the result's scenario, with its files in the given folder or, if that is empty, wherever they are found.
func (r *Result) Scenario(folder string, overrides []string) (*scenarios.Scenario, error) {
	folders := []string{folder}
	if folder == "" {
		folders = r.likelyFolders()
	}
	var firstErr error
	for _, folder := range folders {
		_, err := Scenario(r.Provenance, r.Path, folder, nil)
		if err == nil {
			return Scenario(r.Provenance, r.Path, folder, overrides)
		}
		firstErr = cmp.Or(firstErr, err)
	}
	return nil, fault.Input("%w\nif the study's files are elsewhere, give qpest run or diff the scenario's folder with --scenario-dir", firstErr)
}

// likelyFolders follows the recorded folder from the result's own and from each above it, as one of those was the
// working directory. Failing that, the files may have been copied beside the result, or here. The first release
// recorded no folder, but its warnings name the data as it was opened.
func (r *Result) likelyFolders() (folders []string) {
	recorded, own := filepath.FromSlash(r.folder), filepath.Dir(r.Path)
	if !filepath.IsAbs(recorded) {
		for above, _ := filepath.Abs(own); above != filepath.Dir(above); above = filepath.Dir(above) {
			folders = append(folders, fromHere(filepath.Join(above, recorded)))
		}
	}
	folders = append(folders, filepath.Clean(recorded), own, ".")
	for _, warning := range r.warnings {
		if path, _, found := strings.Cut(warning, ": "); found && r.Provenance.Models == "" {
			folders = append(folders, filepath.Dir(path))
		}
	}
	return folders
}

// Drift names what has changed since a result was stored, besides its scenario, or returns "".
func Drift(then, now reports.Provenance) string {
	var changed []string
	if then.Models == "" {
		// Its one checksum covers the data together with profiles that were part of those models.
		return "the models, and perhaps the data"
	}
	if then.Models != now.Models {
		changed = append(changed, "the models")
	} else if then.Machines != now.Machines {
		changed = append(changed, "a machine's profile")
	}
	if then.Checksum != now.Checksum {
		changed = append(changed, "the data")
	}
	return strings.Join(changed, " and ")
}
