package runner

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/warning"
	"example.com/qpest.git/reports"
	"example.com/qpest.git/scenarios"
)

// mostPreviewed limits the markets that each shard analyses only to collect their warnings.
const mostPreviewed = 200

// metadata is what the outputs need to know besides the rows.
type metadata struct {
	Provenance reports.Provenance `json:"provenance"`
	SweptKeys  []string           `json:"swept_keys"`
	Points     int                `json:"points"`
	Warnings   []string           `json:"warnings"`
	// IdleKeys are those of which Warnings say that they have no effect.
	IdleKeys []string `json:"idle_keys"`
	// Overrides are the run's --set values.
	Overrides []string `json:"overrides"`
	// NeedsFolder says that the scenario reads files, whose paths may start at its folder.
	NeedsFolder bool `json:"needs_folder"`
}

// covers reports whether the metadata already gives a warning that a point has.
func (m *metadata) covers(kind, text string) bool {
	return slices.Contains(m.Warnings, text) || slices.Contains(m.IdleKeys, kind)
}

// A preview is what is learnt before a run from the few points that [scenarios.Scenario.Landmarks] picks to cover
// every market and machine. It depends on nothing else, so it is the same for every shard and every resumed run.
type preview struct {
	scenario  *scenarios.Scenario
	estimator *estimate.Estimator
	// first is the first landmark that can be estimated.
	first          int
	data, machines checksums
	warnings       []string
	swept          [][]scenarios.Value
	// points holds the estimates of the landmarks, so that the run need not repeat them.
	points map[int]estimate.Point
	// report is that of a scenario's only point, if one was asked for. The point's row is taken from it.
	report *estimate.Report
	// paths rewrites the paths in a warning to start at the scenario's folder, so that rows do not depend on where they are run from.
	paths *strings.Replacer
}

// NewEstimator returns one for a command. All its results rest on one version of the data, which the provenance names.
func NewEstimator() *estimate.Estimator { return &estimate.Estimator{ReadOnce: true} }

// A reporter is one of the estimator's ways to report on a study.
type reporter func(*estimate.Study) (*estimate.Report, error)

// newPreview tries a scenario's landmarks, and says how the data was read and what is doubtful about it.
// If none can be estimated, the error is common to all points, and is returned. Once one has been, only the first
// limit of them are estimated. If there is a single point and report is not nil, that estimates it.
func newPreview(ctx context.Context, estimator *estimate.Estimator, scenario *scenarios.Scenario, limit int, report reporter, console *Console) (*preview, error) {
	p := &preview{scenario: scenario, estimator: estimator, first: -1, warnings: scenario.Warnings(), points: map[int]estimate.Point{}}
	p.paths = pathReplacer(scenario)
	defer func() { console.Warn(p.warnings...) }()
	var study estimate.Study
	var firstErr error
	for rank, point := range scenario.Landmarks() {
		p.swept = append(p.swept, scenario.At(point, &study, nil))
		err := fault.Catch(func() error {
			p.fingerprint(&study, console)
			if p.first >= 0 && rank >= limit {
				return nil
			}
			var reportErr error
			if report != nil && scenario.Len() == 1 {
				p.report, reportErr = report(&study)
			}
			return cmp.Or(p.tryLandmark(point, &study), reportErr)
		})
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		firstErr = cmp.Or(firstErr, err)
		if err == nil && p.first < 0 {
			p.first = point
		}
	}
	if p.first < 0 {
		return nil, firstErr
	}
	if firstErr != nil {
		p.warn("Some points cannot be estimated, and their rows say why. One is: " + reasonFor(firstErr))
	}
	return p, nil
}

// tryLandmark estimates a landmark. Its warnings about files are given at once; the others wait for the end of the run.
func (p *preview) tryLandmark(point int, study *estimate.Study) error {
	answer, err := p.estimate(point, study)
	if err != nil {
		warnings, _ := p.estimator.Warnings(study) // it fails only as Point did
		for _, text := range warnings {
			p.warn(p.paths.Replace(text))
		}
		return err
	}
	for w := range warning.Unpack(answer.Warnings) {
		if w.Kind.OfFile() {
			p.warn(w.Text)
		}
	}
	p.points[point] = answer
	return nil
}

// estimate estimates any point of the scenario. It may run on many goroutines.
func (p *preview) estimate(point int, study *estimate.Study) (estimate.Point, error) {
	if answer, found := p.points[point]; found {
		return answer, nil
	}
	var answer estimate.Point
	var err error
	if p.report != nil {
		answer = p.report.Point
	} else {
		answer, err = p.estimator.Point(study)
	}
	answer.Warnings = p.paths.Replace(answer.Warnings)
	return answer, err
}

func pathReplacer(scenario *scenarios.Scenario) *strings.Replacer {
	paths := scenario.Inputs()
	slices.SortFunc(paths, func(a, b string) int { return len(b) - len(a) }) // one may start with another
	var pairs []string
	folder := filepath.Dir(scenario.Path())
	for _, path := range paths {
		if filepath.IsAbs(path) && !strings.HasPrefix(path, folder+string(filepath.Separator)) {
			continue // it was written so
		}
		// A bare word, such as "prices", could also be one of the warning's own.
		if shown := relativePath(folder, path); shown != path && strings.ContainsAny(path, `./\`) {
			pairs = append(pairs, path, shown)
		}
	}
	return strings.NewReplacer(pairs...)
}

// fingerprint records the data and the machines of a study, and says how the data was read, the first time that it can be.
// What cannot be read is left to the point's row.
func (p *preview) fingerprint(study *estimate.Study, console *Console) {
	p.data.add(fmt.Sprintf("%q", study.Market.Source.Files), func() (string, error) {
		if len(study.Market.Source.Files) == 0 {
			return checksum(""), nil
		}
		if analysis, err := p.estimator.Analyze(study); err == nil {
			console.Reading(analysis.Market)
		}
		return p.estimator.DataChecksum(study)
	})
	p.machines.add(fmt.Sprintf("%q %q", study.Hardware.Spec.Profile, study.Classical), func() (string, error) {
		withoutData := *study
		withoutData.Market.Source.Files = nil
		return p.estimator.Fingerprint(&withoutData)
	})
}

func (p *preview) warn(text string) {
	if !slices.Contains(p.warnings, text) {
		p.warnings = append(p.warnings, text)
	}
}

func (p *preview) metadata(build Build) metadata {
	var study estimate.Study
	p.scenario.At(p.first, &study, nil)
	return metadata{
		Provenance: reports.Provenance{
			Version: build.Version, Models: build.Models, Scenario: p.scenario.Resolved(),
			Checksum: p.data.sum(), Machines: p.machines.sum(), Seed: study.Simulator.Seed,
		},
		SweptKeys: p.scenario.SweptKeys(), Points: p.scenario.Len(), Warnings: p.warnings, IdleKeys: p.scenario.IdleKeys(),
		NeedsFolder: len(p.scenario.Inputs()) > 0,
	}
}

// Provenance returns what a run of the scenario would record, or the error that all its points have.
func Provenance(ctx context.Context, estimator *estimate.Estimator, scenario *scenarios.Scenario, build Build) (reports.Provenance, error) {
	p, err := newPreview(ctx, estimator, scenario, 0, nil, &Console{Err: io.Discard})
	if err != nil {
		return reports.Provenance{}, err
	}
	return p.metadata(build).Provenance, nil
}
