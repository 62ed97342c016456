package marketfile

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/qpest.git/internal/bulk"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/table"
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

	panels  []*panel
	cells   int
	moments *Market
}

// Read reads the files of a request.
func Read(request Request) (*Market, error) { return read(request, table.Open) }

func read(request Request, open func(string, table.Options) (*table.File, error)) (*Market, error) {
	if err := request.validate(); err != nil {
		return nil, err
	}
	r := &reader{Request: request, missing: parseMissingMarks(request.Missing)}
	r.Horizon = max(r.Horizon, 1)
	var err error
	if r.selection, err = newSelection(r.Assets); err != nil {
		return nil, err
	}
	files := make([]*table.File, len(r.Files))
	for i, fileName := range assetNamesOfFiles(r.Files) {
		if files[i], err = open(r.Files[i], table.Options{Encoding: r.Encoding, Delimiter: r.Delimiter}); err != nil {
			return nil, err
		}
		if err := r.readFile(files[i], fileName); err != nil {
			return nil, err
		}
	}
	market := r.moments
	if market == nil {
		if market, err = r.marketFromPanels(); err != nil {
			return nil, err
		}
	}
	market.PeriodsPerYear = cmp.Or(r.PeriodsPerYear, market.PeriodsPerYear)
	market.Origin, market.Checksum = r.origin(), checksum(files)
	market.Reading += "; " + list(r.facts, maxFacts)
	market.Warnings = r.allWarnings()
	return market, nil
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

// readFile reads the first sheet with a table. If that is of one asset, so may the other sheets be.
func (r *reader) readFile(file *table.File, fileName string) error {
	if file.Compressed {
		r.state("gzip")
	}
	sheets, err := r.candidateSheets(file)
	if err != nil {
		return err
	}
	first, position, err := r.firstBlock(file, sheets)
	if err != nil {
		return err
	}
	blocks := []*block{first}
	if first.holdsOneAsset() {
		for _, sheet := range sheets[position+1:] {
			b, err := r.locate(file, sheet)
			if err != nil && !errors.Is(err, errNoTable) {
				return err
			}
			if err == nil && b.holdsOneAsset() {
				blocks = append(blocks, b)
			}
		}
	}
	switch {
	case len(blocks) > 1:
		r.state("a sheet for each asset")
	case first.grid.Workbook:
		r.state("sheet %s (%d of %d)", quote(first.sheetName), sheets[position]+1, len(file.Sheets))
	}
	for _, b := range blocks {
		if len(blocks) > 1 {
			fileName = cleanName(b.sheetName)
		}
		if err := r.readBlock(b, fileName); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) candidateSheets(file *table.File) ([]int, error) {
	var visible []int
	var names []string
	for i, sheet := range file.Sheets {
		if sheet.Name == "" || r.Sheet != "" && strings.EqualFold(strings.TrimSpace(sheet.Name), r.Sheet) {
			return []int{i}, nil
		}
		if !sheet.Hidden {
			visible = append(visible, i)
		}
		names = append(names, quote(sheet.Name))
	}
	if number, err := strconv.Atoi(r.Sheet); err == nil && 1 <= number && number <= len(names) {
		return []int{number - 1}, nil
	}
	if r.Sheet != "" || len(visible) == 0 {
		return nil, fault.Input("%s: set market.sheet to one of its sheets, %s, not %q", file.Path, list(names, 10), r.Sheet)
	}
	return visible, nil
}

// firstBlock prefers a sheet with dates or moments to an earlier one with other numbers, such as a summary.
func (r *reader) firstBlock(file *table.File, sheets []int) (found *block, position int, err error) {
	for i, sheet := range sheets {
		b, failure := r.locate(file, sheet)
		switch {
		case errors.Is(failure, errNoTable):
			err = failure
		case failure != nil:
			return nil, 0, failure
		case b.style == byDate || b.style == byNumber || b.rowsAreAssets():
			return b, i, nil
		case found == nil:
			found, position = b, i
		}
	}
	if found != nil {
		return found, position, nil
	}
	return nil, 0, err
}

func (r *reader) readBlock(b *block, fileName string) error {
	r.stateFormat(b.grid)
	r.absorb(b.notes)
	b.notes = notes{}
	defer func() { r.absorb(b.notes) }()
	if b.isMoments {
		var err error
		r.moments, err = r.readMoments(b)
		return err
	}
	if r.Kind == Moments {
		return fault.Input(`%s: market.kind is "moments", but there is no column "mean": `+
			"such a file has the columns asset, mean, optionally price, and then one for each asset", b.grid.Name)
	}
	panels, err := r.readPanels(b, fileName)
	if err != nil {
		return err
	}
	for _, p := range panels {
		if len(p.names) > 0 && len(p.labels) > 0 {
			r.panels = append(r.panels, p)
		}
	}
	return nil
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
	kind, err := r.settleKind()
	if err != nil {
		return nil, err
	}
	if err := r.settleDates(); err != nil {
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
