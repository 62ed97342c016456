package runner

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"example.com/qpest.git/cmd/qpest/internal/outfile"
	"example.com/qpest.git/cmd/qpest/internal/stored"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/sweep"
	"example.com/qpest.git/internal/tomlfile"
	"example.com/qpest.git/reports"
)

// Merge is one call of qpest merge.
type Merge struct {
	Destination
	Parts []string
	Build Build
	// Folder is the scenario's, if it is no longer where the shards say.
	Folder string
}

// Run checks that the parts are the whole of one sweep, and writes it as an unsharded run would.
func (m *Merge) Run(ctx context.Context) error {
	if err := m.checkTypes(); err != nil {
		return err
	}
	parts, err := orderedParts(m.Parts)
	if err != nil {
		return err
	}
	first := parts[0]
	if len(m.Files) == 0 {
		m.Format = cmp.Or(m.Format, first.format)
	}
	out, err := m.open(ctx, m.guard(parts), "")
	if err != nil {
		return err
	}
	defer out.discard()
	out.metadata, out.scenarioFolder = first.metadata, m.scenarioFolder(first)
	m.Console.Warn(first.Warnings...)
	sameModels := first.Identity.sameModels(m.Build)
	if m.wantsDocument() || m.needsReport(first.Points) && sameModels {
		out.source, err = m.preview(ctx, first)
		if err != nil {
			return err
		}
	}
	if err := out.start(sweep.Span{End: first.Points}, nil, false); err != nil {
		return err
	}
	if !sameModels {
		out.otherModels = true
		m.warnOfOtherModels(first.Identity.Build, out.document)
	}
	bar := NewProgress(m.Console.Err, "merging")
	defer bar.Clear()
	for _, p := range parts {
		if err := p.copyTo(ctx, out, bar); err != nil {
			return err
		}
	}
	bar.Clear()
	if err := out.commit(ctx); err != nil {
		return err
	}
	return out.printSummary()
}

func (p *part) copyTo(ctx context.Context, out *outputs, bar *Progress) error {
	const batchRows = 256
	file, err := os.Open(p.path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	span := p.Shard.Span(p.Points)
	if span.Len() == 0 {
		return nil
	}
	rows, err := newRowReader(p.format, file)
	if err != nil {
		return fmt.Errorf("%s: %w", p.path, err)
	}
	for first := span.First; first < span.End && err == nil; first += batchRows {
		err = cmp.Or(ctx.Err(), out.copyRows(sweep.Span{First: first, End: min(first+batchRows, span.End)}, rows))
		bar.Set(out.fractionDone(first))
	}
	return err
}

// warnOfOtherModels also says so in the document, if there is one, as that holds figures of both.
func (m *Merge) warnOfOtherModels(earlier Build, document *reports.Document) {
	m.Console.Note("the rows are kept as other models (%s) made them; to bring them up to date, run the sweep again", earlier)
	if document != nil {
		document.Warnings = append(document.Warnings, fmt.Sprintf("The rows of the sweep are from other models (%s) than the "+
			"point that is shown in full (%s), so their figures may differ. Run the sweep again to have one set of models.", earlier, m.Build))
	}
}

// scenarioFolder is where the paths of a part's scenario start.
func (m *Merge) scenarioFolder(p *part) string {
	return cmp.Or(m.Folder, resolvePath(filepath.Dir(p.path), p.Folder))
}

// guard protects the parts, and the files that their scenario names. Merging to rows needs no data, so that may have
// moved. A file that is not where the shards say is protected by its name, wherever the outputs go.
func (m *Merge) guard(parts []*part) outfile.Guard {
	protected := slices.Clone(m.Parts)
	for _, p := range parts {
		for _, name := range p.namedFiles() {
			path := resolvePath(m.scenarioFolder(p), name)
			protected = append(protected, path, resolvePath(resolvePath(filepath.Dir(p.path), p.Folder), name))
			if isRegular(path) {
				continue
			}
			for _, output := range m.Files {
				if filepath.Base(output) == filepath.Base(path) && isRegular(output) {
					protected = append(protected, output)
				}
			}
		}
	}
	slices.Sort(protected)
	return outfile.Protect(slices.Compact(protected)...)
}

// namedFiles falls back, for a record of format 1, on every text in the scenario. Loading it would need the files.
func (p *part) namedFiles() []string {
	if p.Files != nil {
		return p.Files
	}
	var texts []string
	var visit func(*tomlfile.Node)
	visit = func(node *tomlfile.Node) {
		if node.Kind == tomlfile.String {
			texts = append(texts, node.Text)
		}
		for _, item := range node.Items {
			visit(item)
		}
	}
	if root, err := tomlfile.Parse(p.path, []byte(p.Provenance.Scenario)); err == nil {
		visit(root)
	}
	return texts
}

// preview prepares to show a point in full, which takes the same data as the shards had.
func (m *Merge) preview(ctx context.Context, p *part) (*preview, error) {
	scenario, err := stored.Scenario(p.Provenance, "the shards", m.scenarioFolder(p), nil)
	if err != nil {
		return nil, fault.Input("%w\na full report needs the data: name the scenario's folder with --scenario-dir", err)
	}
	// The shards have given these notes and warnings, with the paths as they had them.
	preview, err := newPreview(ctx, NewEstimator(), scenario, 0, nil, &Console{Err: io.Discard})
	if err != nil {
		return nil, err
	}
	// Other models may compute the provenance's checksums differently, so the checksums of the files are compared instead.
	now := preview.metadata(m.Build).Provenance
	same := now.Checksum == p.Provenance.Checksum && now.Machines == p.Provenance.Machines
	if !p.Identity.sameModels(m.Build) {
		inputs, err := checksumInputs(scenario, p.Provenance)
		same = inputs == p.Identity.Inputs
		if err != nil {
			return nil, err
		}
	}
	if !same {
		return nil, fault.Input("%s changed since the shards were run, so they can be merged only to .csv or .json", otherInputs)
	}
	return preview, nil
}
