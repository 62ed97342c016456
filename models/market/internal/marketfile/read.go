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

// Limits on a market, beside those of package table.
const (
	maxAssets  = 1_000_000
	maxPeriods = 5_000_000
)

// reader holds what has been read so far of one request.
type reader struct {
	Request
	notes
	selection selection
	missing   missingMarks

	panels []*panel
	cells  int
}

// Read reads the files of a request.
func Read(request Request) (*Market, error) { return read(request, table.Open) }

func read(request Request, open func(string, table.Options) (*table.File, error)) (*Market, error) {
	if err := request.validate(); err != nil {
		return nil, err
	}
	files := make([]*table.File, len(request.Files))
	for i, path := range request.Files {
		var err error
		if files[i], err = open(path, table.Options{}); err != nil {
			return nil, err
		}
	}
	market, err := readFiles(request, files)
	if err != nil {
		return nil, advise(err, request, files)
	}
	market.Checksum = checksum(files)
	return market, nil
}

func readFiles(request Request, files []*table.File) (*Market, error) {
	r := &reader{Request: request, missing: parseMissingMarks(request.Missing)}
	r.Horizon = max(r.Horizon, 1)
	options, err := r.tableOptions()
	if err != nil {
		return nil, err
	}
	if r.selection, err = newSelection(r.Assets); err != nil {
		return nil, err
	}
	sources := make([]source, len(files))
	for i, name := range assetNamesOfFiles(r.Files) {
		sources[i] = r.findTables(files[i].With(options), name)
	}
	market, err := r.readSources(sources)
	if err != nil {
		return nil, blameEncoding(err, sources)
	}
	market.PeriodsPerYear = cmp.Or(r.PeriodsPerYear, market.PeriodsPerYear)
	market.Origin, market.Warnings = r.origin(), r.allWarnings()
	market.Reading += "; " + r.line()
	return market, nil
}

func (r *reader) readSources(sources []source) (*Market, error) {
	if main := mainOfMoments(sources); main >= 0 {
		return r.readMoments(sources, main)
	}
	for _, s := range sources {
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
	return r.marketFromPanels()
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
			p.hints |= lexicon.HintsOfTitle(fileName)
			r.panels = append(r.panels, p)
		}
	}
	r.absorb(b.notes)
	return nil
}

// checksum is the SHA-256 of a lone file or, for several, of their digests in turn.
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

func (r *reader) origin() string { return list(r.Files, 3) }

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

// checkSize refuses a matrix that is too large, counting the cells that other files have taken.
func checkSize(origin string, rows, assets, taken int) error {
	var excess string
	switch {
	case assets > maxAssets:
		excess = fmt.Sprintf("%s assets, and the limit is %s", count(assets), count(maxAssets))
	case rows > maxPeriods:
		excess = fmt.Sprintf("%s periods, and the limit is %s", count(rows), count(maxPeriods))
	case int64(rows)*int64(assets) > int64(table.MaxCells-taken):
		excess = fmt.Sprintf("%s rows of %s assets, and the limit is %s values in all",
			count(rows), count(assets), count(table.MaxCells))
	default:
		return nil
	}
	return fault.Input("%s has %s: use fewer dates, or select with market.assets", origin, excess)
}

// newMatrix allocates the values of a panel, within the limits.
func (r *reader) newMatrix(origin string, rows, assets int) ([]float64, error) {
	if err := checkSize(origin, rows, assets, r.cells); err != nil {
		return nil, err
	}
	r.cells += rows * assets
	return bulk.Make[float64](rows * assets), nil
}

func (r *reader) marketFromPanels() (*Market, error) {
	if len(r.panels) == 0 {
		if _, err := r.selection.order(nil, r.origin()); err != nil {
			return nil, err
		}
		return nil, fault.Input("%s has no column of prices or returns", r.origin())
	}
	if err := r.settleDates(); err != nil {
		return nil, err
	}
	if err := r.align(); err != nil {
		return nil, err
	}
	kind, err := r.settleKind()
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
	r.panels = nil
	return r.marketFromHistory(h, kind)
}
