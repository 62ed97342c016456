package marketfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"unicode/utf8"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/table"
	"example.com/qpest.git/models/market/internal/calendar"
)

// remedy is a value of a key under which refused files might be read.
type remedy struct{ key, value string }

const mostTried, mostTrialBytes = 6, 200 << 20 // a second or two

// remedies gives a key each of the first few values.
func remedies(key string, values ...string) []remedy {
	return mapped(values[:min(len(values), mostTried)], func(value string) remedy { return remedy{key, value} })
}

var otherDelimiters = remedies("delimiter", "comma", "semicolon", "tab", "space", "pipe")

// apply sets the key, and returns the advice to do so. That is empty if the user has set the key already.
func (m remedy) apply(r *Reading) string {
	field := map[string]*string{
		"asset_column": &r.AssetColumn, "date_column": &r.DateColumn, "delimiter": &r.Delimiter, "layout": &r.Layout,
		"range": &r.Range, "sheet": &r.Sheet, "skip_rows": &r.SkipRows,
	}[m.key]
	switch {
	case m.key == "table" && r.Table == 0:
		r.Table, _ = strconv.Atoi(m.value)
		return "set market.table = " + m.value
	case field == nil || *field != "" || m.value == "":
		return ""
	}
	*field = m.value
	return fmt.Sprintf("set market.%s = %q", m.key, m.value)
}

// fixableError is a refusal that some setting might fix. Its advice is added by an adviser, which tries each
// remedy on the files; fault.Suggest is for advice that needs no trial.
type fixableError struct {
	error
	remedies  []remedy
	otherwise string // what to do if none of them works
	// inRightTable marks a fault of one cell among good ones, for which another table is no remedy.
	inRightTable bool
}

func (e fixableError) Unwrap() error { return e.error }

func fixable(refusal error, remedies []remedy, otherwise string) error {
	return fixableError{refusal, remedies, otherwise, false}
}

// adviser tries remedies on the files of a source.
type adviser struct {
	source Source
	files  []*table.File
	bytes  int // read so far
}

// complete adds to a refusal one of its remedies or, failing that, another choice of table.
func (a *adviser) complete(err error) error {
	var refusal fixableError
	if errors.As(err, &refusal) {
		advice := a.best(refusal.remedies)
		err = fault.Input("%w: %s", err, cmp.Or(advice, refusal.otherwise))
		if advice != "" || refusal.inRightTable {
			return err
		}
	}
	if advice := a.otherTable(); advice != "" {
		return fault.Input("%w. %s", err, advice)
	}
	return err
}

// best returns the advice that gives the largest market, among those that give one beyond doubt.
func (a *adviser) best(remedies []remedy) (text string) {
	most := 0
	for _, remedy := range remedies {
		r := &reader{Source: a.source}
		advice := remedy.apply(&r.Reading)
		for _, file := range a.files {
			a.bytes += file.Size() * oneIf(advice != "")
		}
		if advice == "" || a.bytes > mostTrialBytes {
			continue
		}
		if m, err := r.readFiles(a.files); err == nil && !r.doubtful && len(m.Names) > 1 && r.cells > most {
			text, most = fmt.Sprintf("%s, which gives %s (%s)", advice, plural(len(m.Names), "asset"), listFirst(m.Names, 3)), r.cells
		}
	}
	return text
}

// otherTable tries the keys that choose a table. The wide layout reads any columns as assets, so its success would prove nothing.
func (a *adviser) otherTable() string {
	var sheets, ranges []string
	file := a.files[0].With(table.Options{Encoding: a.source.Reading.Encoding, Delimiter: a.source.Reading.Delimiter, Preview: true})
	for i, sheet := range file.Sheets {
		if sheet.Hidden || len(sheets) == mostTried {
			continue
		}
		if grid, err := file.Grid(i); err == nil {
			sheets, ranges = append(sheets, sheet.Name), append(ranges, datedRanges(grid, human.When(len(file.Sheets) > 1, sheet.Name+"!"))...)
		}
	}
	advice := a.best(slices.Concat(remedies("sheet", sheets...), remedies("table", "2", "3", "4"),
		remedies("range", ranges...), remedies("layout", layoutLong, layoutTransposed)))
	return human.When(advice != "", "If that is not the table you mean, "+advice)
}

// datedRanges finds the first dates that stand one below another, and gives the columns whose headings adjoin theirs:
// whole, and from the headings down. Neither range has a last row, so no fault is hidden by losing dates.
func datedRanges(grid *table.Grid, prefix string) []string {
	for row := 1; row+minPatternRows <= min(grid.Len(), maxPreamble); row++ {
		left := slices.IndexFunc(grid.Cells(row), calendar.IsDate)
		if left < 0 || !calendar.IsDate(grid.Cell(row+1, left)) || !calendar.IsDate(grid.Cell(row+2, left)) {
			continue
		}
		headings, right := grid.Cells(row-1), left
		for at(headings, left-1) != "" {
			left--
		}
		for at(headings, right+1) != "" {
			right++
		}
		first, last := prefix+grid.ColumnLetters(left), ":"+grid.ColumnLetters(right)
		return []string{first + last, first + strconv.Itoa(grid.Line(row-1)) + last}
	}
	return nil
}

// withEncodingHint adds the likely cause to a refusal that quotes text from a file whose encoding was guessed.
func withEncodingHint(err error, inputs []inputFile) error {
	for _, s := range inputs {
		for _, b := range s.blocks {
			if b.grid.EncodingWarning() != "" && utf8.RuneCountInString(err.Error()) < len(err.Error()) {
				return fault.Input("%w (%s was read as %s; if its text looks wrong, set market.encoding)", err, b.grid.Name, b.grid.Encoding)
			}
		}
	}
	return err
}
