package marketfile

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"

	"example.com/qpest.git/internal/bulk"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/table"
	"example.com/qpest.git/models/market/internal/lexicon"
)

// reader holds what has been read so far of one source.
type reader struct {
	Source
	notes
	options   table.Options
	selection *assetSelection
	window    window
	missing   missingMarks

	panels []*panel
	cells  int
}

// Load reads a market from files as people save them. Data.Reading says what was guessed,
// and Data.Warnings what was dropped or looks wrong. An error names the file, the place and the cause.
func Load(source Source) (*Data, error) { return read(source, table.Open) }

func read(source Source, open func(string, table.Options) (*table.File, error)) (*Data, error) {
	if err := source.validate(); err != nil {
		return nil, err
	}
	files := make([]*table.File, len(source.Files))
	for i, path := range source.Files {
		var err error
		files[i], err = open(path, table.Options{})
		if err != nil {
			return nil, err
		}
	}
	market, err := (&reader{Source: source}).readFiles(files)
	adviser := &adviser{source: source, files: files}
	if err != nil {
		return nil, adviser.complete(err)
	}
	if len(market.Names) == 1 && len(source.Assets) == 0 { // which the analysis will refuse
		if advice := adviser.otherTable(); advice != "" {
			market.Warnings = append(market.Warnings, market.Origin+" gives only one asset. "+advice)
		}
	}
	market.Checksum = checksum(files)
	return market, nil
}

func (r *reader) readFiles(files []*table.File) (*Data, error) {
	var rangeErr, windowErr error
	r.options, rangeErr = r.tableOptions()
	r.window, windowErr = r.parseWindow()
	if err := cmp.Or(rangeErr, windowErr); err != nil {
		return nil, err
	}
	r.Horizon, r.missing, r.selection = max(r.Horizon, 1), parseMissingMarks(r.Reading.Missing), newAssetSelection(r.Assets, r.Exclude)
	var inputs []inputFile
	for i, name := range assetNamesOfFiles(r.Files) {
		blocks, err := r.findBlocks(files[i].With(r.options))
		inputs = append(inputs, inputFile{files[i].With(r.options), name, blocks, err})
	}
	market, err := r.readInputs(inputs)
	if err != nil {
		return nil, withEncodingHint(err, inputs)
	}
	r.leaveOut(mapped(r.Exclude, quote)...)
	market.PeriodsPerYear = cmp.Or(r.Reading.PeriodsPerYear, market.PeriodsPerYear)
	market.Horizon, market.Origin, market.Warnings = r.Horizon, r.origin(), r.allWarnings()
	market.Reading += "; " + r.summary()
	return market, nil
}

func (r *reader) readInputs(inputs []inputFile) (*Data, error) {
	if main := momentsInput(inputs); main >= 0 {
		return r.readMoments(inputs, main)
	}
	for _, s := range inputs {
		if s.err != nil {
			return nil, s.err
		}
		for _, b := range s.blocks {
			name := s.name
			if len(s.blocks) > 1 {
				name = cleanName(b.sheetName)
			}
			if err := r.readHistory(b, name); err != nil {
				return nil, err
			}
		}
	}
	return r.buildHistory()
}

// buildHistory turns the panels of all files into returns.
func (r *reader) buildHistory() (*Data, error) {
	if len(r.panels) == 0 {
		_, err := r.selection.order(nil, r.origin())
		return nil, cmp.Or(err, fault.Input("%s has no column of prices or returns", r.origin()))
	}
	if err := r.resolveDateOrder(); err != nil {
		return nil, err
	}
	if err := r.align(); err != nil {
		return nil, err
	}
	kind, err := r.resolveKind()
	if err != nil {
		return nil, err
	}
	h, err := r.join()
	if err != nil {
		return nil, err
	}
	if len(r.Files) > 1 {
		r.facts = slices.Insert(r.facts, 0, fmt.Sprintf("%d files joined", len(r.Files)))
	}
	r.panels = nil // which frees their values
	return r.marketOf(h, kind)
}

func (r *reader) readHistory(b *block, fileName string) error {
	if r.Kind == Moments {
		return fault.Input(`%s: market.kind is "moments", but there is no column "mean" and no square, symmetric table: `+
			"such a file has the columns asset, mean, optionally price, and then one for each asset", b.grid.Name)
	}
	r.stateFormat(b.grid)
	b.warnOfNextTable()
	panels, err := r.readPanels(b, fileName)
	if err != nil {
		return err
	}
	for _, p := range panels {
		if len(p.names) > 0 && len(p.labels) > 0 {
			p.hints |= lexicon.HintsOfTitle(fileName) &^ (lexicon.SaysLog | lexicon.SaysPercent).Stated() // a name states nothing
			r.panels = append(r.panels, p)
		}
	}
	r.addNotes(b.notes)
	return nil
}

// checksum is the SHA-256 of a single file or, for several, of their digests in turn.
func checksum(files []*table.File) string {
	digest := files[0].Digest()
	if len(files) > 1 {
		var digests []byte
		for _, file := range files {
			digest = file.Digest()
			digests = append(digests, digest[:]...)
		}
		digest = sha256.Sum256(digests)
	}
	return hex.EncodeToString(digest[:])
}

func (r *reader) readPanels(b *block, fileName string) ([]*panel, error) {
	if b.isTransposed {
		p, err := r.readTransposed(b)
		return []*panel{p}, err
	}
	assetColumn, err := b.findAssetColumn()
	if err != nil {
		return nil, err
	}
	if assetColumn != noColumn {
		p, err := r.readLong(b, assetColumn)
		return []*panel{p}, err
	}
	return r.readWide(b, fileName)
}

func (r *reader) stateFormat(grid *table.Grid) {
	if grid.Workbook {
		return
	}
	r.state("%s", grid.Encoding)
	r.state("%s-separated", table.DelimiterName(grid.Delimiter))
	if warning := grid.EncodingWarning(); warning != "" {
		r.warn("%s or set market.encoding", warning)
	}
}

// newMatrix allocates the values of a panel, within the limits.
func (r *reader) newMatrix(origin string, rows, assets int) ([]float64, error) {
	if err := checkSize(origin, rows, assets, r.cells); err != nil {
		return nil, err
	}
	r.cells += rows * assets
	return bulk.Make[float64](rows * assets), nil
}
