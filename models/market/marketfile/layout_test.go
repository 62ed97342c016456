package marketfile

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"
)

const longPrices = `symbol,date,price
A,2024-01-12,100
A,2024-01-15,110
A,2024-01-16,99
A,2024-01-17,103.95
B,2024-01-12,50
B,2024-01-15,49
B,2024-01-16,53.9
B,2024-01-17,53.9
`

const (
	yahooA = "Date,Open,Close,Adj Close,Volume\n2024-01-12,7,200,100,900\n2024-01-15,7,220,110,800\n" +
		"2024-01-16,7,99,99,700\n2024-01-17,7,104,103.95,600\n"
	nasdaqB = "Date, Close/Last, Volume, Open\n01/17/2024, $53.9, 900, $7\n01/16/2024, $53.9, 800, $7\n" +
		"01/15/2024, $49, 700, $7\n01/12/2024, $50, 600, $7\n"
	// Rows of a date, then a close and a volume for each asset.
	closesAndVolumes = "2024-01-12,100,900,50,10\n2024-01-15,110,800,49,20\n2024-01-16,99,700,53.9,30\n2024-01-17,103.95,600,53.9,40\n"
	crsp             = `PERMNO,date,SHRCD,TICKER,COMNAM,PRC,VOL,RET,SHROUT
10001,20240112,11,X,X INC,100,5,C,90
10001,20240115,11,X,X INC,-110,5,0.1,90
10001,20240116,11,Y,X INC,99,5,-0.1,90
10001,20240117,11,Y,X INC,103.95,5,0.05,90
10002,20240112,11,Z,Z CO,50,5,-66.0,80
10002,20240115,11,Z,Z CO,49,5,-0.02,80
10002,20240116,11,Z,Z CO,-53.9,5,0.1,80
10002,20240117,11,Z,Z CO,53.9,5,0,80
`
)

var returnsOfA = []float64{0.1, -0.1, 0.05}

func longWith(replacements ...string) files {
	return one(strings.NewReplacer(replacements...).Replace(longPrices))
}

func TestWideLayouts(t *testing.T) {
	checkReadings(t, map[string]readCase{
		"plain":          {files: one(plainPrices)},
		"titles":         {files: one("Prices\nSource,Our bank\nFrom,2024-01-12\nRows,4\n\n" + plainPrices)},
		"comments":       {files: one("# Exported: 2024-11-28, 10:00\n" + plainPrices + "\nCopyright 2024, Our bank\n")},
		"code fence":     {files: one("```csv\n" + plainPrices + "```\n")},
		"units":          {files: plainWith("B\n", "B\n,USD,EUR\n")},
		"groups":         {files: one("Details,Values,\n" + plainPrices)},
		"totals":         {files: one(plainPrices + "Total,412.95,206.8\n"), warning: "line 6 was skipped|Total"},
		"note within":    {files: plainWith("2024-01-16", "Exchange closed\n2024-01-16"), warning: "line 4 was skipped"},
		"page heading":   {files: plainWith("2024-01-16", "\ndate,A,B\n2024-01-16")},
		"margin":         {files: plainWith("date", ",date", "2024", ",2024")},
		"remarks":        {files: plainWith("B\n", "B,Remarks\n", "49\n", "49,checked\n"), warning: `"Remarks" was left out`},
		"pandas index":   {files: plainWith("date", ",date", "2024-01-12", "0,2024-01-12", "2024-01-15", "1,2024-01-15", "2024-01-16", "2,2024-01-16", "2024-01-17", "3,2024-01-17")},
		"R row names":    {files: plainWith("date,", "")},
		"date last":      {files: one("A,B,\n100,50,202401\n110,49,202402\n99,53.9,202403\n103.95,53.9,202404\n")},
		"no dates":       {files: one("A,B\n100,50\n110,49\n99,53.9\n103.95,53.9\n")},
		"labels":         {files: plainWith("date", "when", "2024-01-", "t")},
		"no headings":    {files: plainWith("date,A,B\n", ""), names: "column 2|column 3", warning: "no row of headings"},
		"volume":         {files: one("date,A,Volume,B,B_vol\n" + closesAndVolumes), warning: `"Volume" was left out|"B_vol" was left out`},
		"returns beside": {files: one("date,A,A_ret,B,B_return\n2024-01-12,100,,50,\n2024-01-15,110,9,49,-3\n2024-01-16,99,-11,53.9,9\n2024-01-17,103.95,4,53.9,-1\n"), warning: `"A_ret" was left out`},
		"time in years":  {files: plainWith("date", "time", "2024-01-", "0.")},
		"transposed":     {files: one("ticker,2024-01-12,2024-01-15,2024-01-16,2024-01-17\nA,100,110,99,103.95\nB,50,49,53.9,53.9\n")},
		"two tables":     {files: one(plainPrices + "\nVolumes\ndate,A,B\n2024-01-12,5,6\n2024-01-15,7,8\n"), warning: "line 7|market.table"},
		"second table":   {files: one("Volumes\ndate,A,B\n2024-01-12,5,6\n2024-01-15,7,8\n\n" + plainPrices), source: with(Reading{Table: 2})},
		"header_row":     {files: one("7203,6758\n100,50\n110,49\n99,53.9\n103.95,53.9\n"), source: with(Reading{HeaderRow: 1}), names: "7203|6758"},
		"date_column":    {files: plainWith("date", "n", "2024-01-", ""), source: with(Reading{DateColumn: "n"})},
		"no date column": {files: one("A\n100\n110\n99\n103.95\n"), source: with(Reading{DateColumn: "none"}), names: "A", returns: returnsOfA},
	})
}

func TestComments(t *testing.T) {
	const matrix = " 100 50\n 110 49\n 99 53.9\n 103.95 53.9\n"
	const octave = "# Created by Octave 7.3.0, Mon Jan 15\n# name: P\n# type: matrix\n# rows: 4\n# columns: 2\n" + matrix
	checkReadings(t, map[string]readCase{
		"Octave":       {files: one(octave), names: "column 1|column 2", warning: "no row of headings"},
		"two matrices": {files: one(octave + "\n\n" + octave), names: "column 1|column 2", warning: "market.table = 2"},
		"NumPy":        {files: one("# made 2024-01-18 by 3 scripts\n# A B\n" + matrix)},
		"MATLAB":       {files: one("% 4 2\nA B\n" + matrix)},
		"over commas":  {files: plainWith("date", "# rows, 4, 2\n# date")},
		"among rows":   {files: plainWith("2024-01-16", "# 2024-01-16,1.5,2.5\n#2024-01-16,1.5,2.5\n// checked\n2024-01-16")},
		"symbols":      {files: longWith("A", "#A", "B", "#B"), names: "#A|#B"},
		"a row number": {files: plainWith("date", "#,date", "2024-01-12", "1,2024-01-12", "2024-01-15", "2,2024-01-15", "2024-01-16", "3,2024-01-16", "2024-01-17", "4,2024-01-17")},
	})
}

func TestDatesAcrossTheTop(t *testing.T) {
	const rows = "\nA,103.95,99,110,100\nB,53.9,53.9,49,50\n"
	for headings, perYear := range map[string]float64{
		"Fund,2024,2023,2022,2021": 1, "Asset class,FY2024,FY2023,FY2022,FY2021": 1, `"",X2024,X2023,X2022,X2021`: 1,
		"Our funds\n\n,2024,2023,2022,2021": 1, "Fund,202402,202401,202312,202311": 12, "Fund,X2024.02,X2024.01,X2023.12,X2023.11": 12,
		"X2024.01.17,X2024.01.16,X2024.01.15,X2024.01.12": 252, "fund,x2024_01_17,x2024_01_16,x2024_01_15,x2024_01_12": 252, "X,X1.17.24,X1.16.24,X1.15.24,X1.12.24": 252,
	} {
		m, err := one(headings + rows).read(Source{})
		if err != nil {
			t.Fatalf("%s: %v", headings, err)
		}
		wantValues(t, headings, append(elements(m.Returns), m.PeriodsPerYear), slices.Concat(plainReturns, []float64{perYear}))
	}
	checkReadings(t, map[string]readCase{"tickers": {files: plainWith("A,B", "1801,1802"), names: "1801|1802"}})
}

func TestNamesSurvive(t *testing.T) {
	cases := map[string]readCase{}
	for _, names := range []string{
		"=1+1|@x", "<script>|-2+3", "NA|NULL", "7203|6758", "0005|0700", "LOW|OPEN", "MU|T", "Value|Growth", "Small Value|Low Vol",
		"USD|EUR", "Nestlé|トヨタ", "BRK.B|brk.b", "NAV|ID", "MAY|SUM",
	} {
		a, b, _ := strings.Cut(names, "|")
		cases["wide "+names] = readCase{files: plainWith("A", a, "B", b), names: names}
		cases["numbered "+names] = readCase{files: plainWith("A", a, "B", b, "date", "week", "2024-01-", ""), names: names}
		cases["long "+names] = readCase{files: longWith("A", a, "B", b), names: names}
	}
	cases["cleaned"] = readCase{files: plainWith("A", "\"Ae\u0301\nInc\"", "B", "\x1b[31mB\x1b[0m\x00"), names: "Aé Inc|B"}
	cases["code page"] = readCase{files: plainWith("A", "\xc3\xe0\xe7"), source: with(Reading{Encoding: "cp1251"}), names: "Газ|B"}
	cases["guessed code page"] = readCase{files: plainWith("A", "Nestl\xe9"), names: "Nestlé|B", warning: "market.encoding"}
	checkReadings(t, cases)
}

func TestSeveralFieldsForEachAsset(t *testing.T) {
	checkReadings(t, map[string]readCase{
		"by ticker": {files: one("Ticker,A,A,B,B\nPrice,Close,Volume,Close,Volume\nDate,,,,\n" +
			strings.NewReplacer("-12,", "-12 00:00:00-05:00,", "-15,", "-15 00:00:00-04:00,").Replace(closesAndVolumes))},
		"by field": {files: one("Price,Adj Close,Adj Close,Close,Close\nTicker,A,B,A,B\nDate,,,,\n" +
			"2024-01-12,100,50,1,2\n2024-01-15,110,49,1,2\n2024-01-16,99,53.9,1,2\n2024-01-17,103.95,53.9,1,2\n")},
		"empty adjusted": {files: one("Price,Adj Close,Close,Close\nTicker,B,A,B\nDate,,,\n" +
			"2024-01-12,,100,50\n2024-01-15,,110,49\n2024-01-16,,99,53.9\n2024-01-17,,103.95,53.9\n"), source: Source{Assets: []string{"A", "B"}}},
		"renamed":             {files: plainWith("date,A,B", "Price,Apple,Boeing\nTicker,A,B\nDate,,")},
		"by other name":       {files: plainWith("date,A,B", "Price,A,B\nTicker,X,Y\nDate,,"), source: Source{Assets: []string{"A", "B"}}},
		"tickers like fields": {files: one("Ticker,LOW,LOW,NAV,NAV\nPrice,Close,Volume,Close,Volume\nDate,,,,\n" + closesAndVolumes), names: "LOW|NAV"},
		"tickers like units":  {files: plainWith("date,A,B", "Price,Close,Close\nTicker,ALL,TOP\nDate,,"), names: "ALL|TOP"},
		"spaced rows":         {files: plainWith("date,A,B", ",A,B\n\nDates,PX_LAST,PX_LAST")},
		"merged cells":        {files: one(",A,,B,\nDate,Close,Volume,Close,Volume\n" + closesAndVolumes)},
		"quantmod":            {files: one("Index,A.Adjusted,A.Volume,B.Adjusted,B.Volume\n" + closesAndVolumes)},
		"flattened":           {files: one("Date,Adj Close_A,Volume_A,Adj Close_B,Volume_B\n" + closesAndVolumes)},
		"tuples":              {files: one(`Date,"('Close', 'A')","('Volume', 'A')","('Close', 'B')","('Volume', 'B')"` + "\n" + closesAndVolumes)},
		"unknown fields": {files: one(",A,A,B,B\nDate,mid,size,mid,size\n" + closesAndVolumes),
			source: with(Reading{ValueColumn: "mid"})},
	})
}

func TestOneFileForEachAsset(t *testing.T) {
	checkReadings(t, map[string]readCase{
		"two vendors":  {files: files{"data/A.csv", yahooA, "B.CSV.gz", nasdaqB}},
		"folders":      {files: files{"A/prices.csv", yahooA, "B/prices.csv", nasdaqB}},
		"alone":        {files: files{"A.csv", yahooA}, names: "A", returns: returnsOfA},
		"metadata":     {files: files{"A.csv", "Source,Our bank\n" + yahooA, "B.csv", "Source,Our bank\n" + nasdaqB}},
		"named above":  {files: one("Symbol,A\n" + yahooA), names: "A", returns: returnsOfA},
		"value_column": {files: files{"A.csv", strings.Replace(yahooA, "Adj Close", "Mine", 1)}, source: with(Reading{ValueColumn: "4"}), names: "A", returns: returnsOfA},
		"selected":     {files: files{"B.csv", nasdaqB, "C.csv", "date,close\n1999-01-04,1\n1999-01-05,2\n", "A.csv", yahooA}, source: Source{Assets: []string{"A", "B"}}},
		"a file a year": {files: files{"new.csv", "date,B,A\n2024-01-16,53.9,99\n2024-01-17,53.9,103.95\n", "old.csv", "date,A,B\n2024-01-12,100,50\n2024-01-15,110,49\n"},
			source: Source{Assets: []string{"A", "B"}}},
		"unequal": {files: files{"A.csv", yahooA, "B.csv", strings.Replace(nasdaqB, "01/12/2024", "01/11/2024", 1)},
			returns: plainReturns[2:], warning: "2 of 4 periods were dropped|A (1 row, starts 2024-01-12)|B (1 row, first gap 2024-01-12)"},
	})
}

func TestLongLayouts(t *testing.T) {
	checkReadings(t, map[string]readCase{
		"tidy":             {files: one(longPrices)},
		"unknown headings": {files: longWith("symbol,date,price", "what,when,level")},
		"numbered":         {files: longWith("date", "week", "2024-01-", "")},
		"volumes":          {files: longWith("date,", "date,volume,", "-12,", "-12,5,", "-15,", "-15,6,", "-16,", "-16,7,", "-17,", "-17,8,")},
		"another spelling": {files: longWith("A,2024-01-12", "a.,2024-01-12"), warning: `"a." was taken as another spelling of "A"`},
		"row twice":        {files: one(longPrices + "B,2024-01-15,49\n"), warning: "line 10|repeated for B"},
		"CRSP":             {files: one(crsp), names: "10001|10002", warning: "are returns|1 of 4 periods"},
		"CRSP prices":      {files: one(crsp), source: Source{Kind: Prices}, names: "10001|10002"},
		"asset_column": {files: longWith("symbol", "symbol,code", "A,", "X,A,", "B,", "Y,B,"),
			source: with(Reading{AssetColumn: "code"})},
	})
}

func TestParquetIndexLabelsTheRows(t *testing.T) {
	type wide struct {
		A, B   float64
		Record int64
		Day    string `parquet:"__index_level_0__"`
	}
	type long struct {
		Sector string
		Close  float64
		Day    string `parquet:"__index_level_0__"`
		Name   string `parquet:"__index_level_1__"`
	}
	var wideRows []wide
	var longRows []long
	for _, d := range days {
		wideRows = append(wideRows, wide{d.a, d.b, int64(500 + d.index*7%11), d.iso()})
		longRows = append(longRows, long{"Tech", d.a, d.iso(), "A"}, long{"Retail", d.b, d.iso(), "B"})
	}
	var one, other bytes.Buffer
	if err := errors.Join(parquet.Write(&one, wideRows, parquet.KeyValueMetadata("pandas", `{"index_columns": ["Record"]}`)), parquet.Write(&other, longRows)); err != nil {
		t.Fatal(err)
	}
	checkReadings(t, map[string]readCase{"wide": ofTwo(files{"in.parquet", one.String()}, ""), "long": ofTwo(files{"in.parquet", other.String()}, "")})
}

func TestWorkbooks(t *testing.T) {
	const bloomberg = "Start Date,45302\nEnd Date,45308\nPeriod,D\n\n,A,,B,\n,Last Price,Volume,Last Price,Volume\n" +
		"Dates,PX_LAST,PX_VOLUME,PX_LAST,PX_VOLUME\n45302,#N/A N/A,#N/A N/A,50,1\n45303,100,9,50,1\n45306,110,9,49,1\n" +
		"45307,99,9,53.9,1\n45308,103.95,9,53.9,1"
	const paired = "A,,,B\nDate,PX_LAST,,Date,PX_LAST\n45303,100,,45302,50\n45306,110,,45303,50\n45307,99,,45306,49\n" +
		"45308,103.95,,45307,53.9\n,,,45308,53.9"
	other := strings.Replace(plainPrices, "A,B", "X,Y", 1)
	checkReadings(t, map[string]readCase{
		"Bloomberg":         {files: workbook("Sheet1", bloomberg), warning: "1 of 4 periods|A (1 row"},
		"dates beside each": {files: workbook("Sheet1", paired), warning: "1 of 4 periods|A (1 row"},
		"after notes":       {files: workbook("Notes", "Read me", "Summary", "name,low,high\nA,99,110\nB,49,54", "Data", plainPrices)},
		"by name":           {files: workbook("Old", other, "New", plainPrices), source: with(Reading{Sheet: "new"})},
		"by number":         {files: workbook("Old", other, "New", plainPrices), source: with(Reading{Sheet: "2"})},
		"sheet each":        {files: workbook("A", yahooA, "Notes", "Read me", "B", nasdaqB)},
		"serials and text":  {files: append(workbook("S", "Date,A\n45303,100\n45306,110\n45307,99\n45308,103.95"), "B.csv", nasdaqB)},
	})
}

func TestUnclearLayoutsAreRefused(t *testing.T) {
	checkRefusals(t, map[string]refusal{
		"empty":            {files: one(""), message: "in.csv|empty"},
		"headings alone":   {files: one("date,A,B\n"), message: "too few rows"},
		"prose":            {files: one("Dear reader,\nthere is\nnothing here\n"), message: "no table"},
		"no close":         {files: one("Date,Open,High,Low,Volume\n" + closesAndVolumes), message: `market.value_column|"Open"`},
		"only volumes":     {files: longWith("price", "volume"), message: "market.value_column"},
		"no dates":         {files: one("symbol,price\nA,1.5\nA,1.6\nB,2.5\nB,2.6\n"), message: "market.date_column"},
		"extra cell":       {files: one(numbered(30, 2, wave) + "\n30,1,100.5,99"), message: "line 32|more cells"},
		"extra cell early": {files: plainWith("110", "1,110"), message: "line 3|more cells"},
		"join undated":     {files: files{"a.csv", plainPrices, "b.csv", "C,D\n5.5,6\n5.6,6.1\n5.7,6\n"}, message: "b.csv has no dates"},
		"unknown column":   {one(plainPrices), with(Reading{DateColumn: "day"}), `market.date_column is "day"|"date", "A", "B"`},
		"unknown table":    {one(plainPrices), with(Reading{Table: 3}), "market.table is 3|1 table"},
		"unknown sheet":    {workbook("S", plainPrices), with(Reading{Sheet: "T"}), `market.sheet|"S"`},
		"unknown layout":   {one(plainPrices), with(Reading{Layout: "tall"}), `market.layout is "tall"|"long"`},
	})
}

func TestFieldsInAnUnknownLanguage(t *testing.T) {
	volume := func(row int) float64 { return float64(1e6 + row%2*1e6) }
	bars := one(numbered(40, 5, func(row, field int) float64 {
		return []float64{wave(row, 0) + 0.1, wave(row, 0) + 0.5, wave(row, 0) - 0.5, wave(row, 0), volume(row)}[field]
	}))
	checkRefusals(t, map[string]refusal{
		"returns": {files: one(numbered(40, 3, func(row, asset int) float64 { return wave(row, asset) - float64(100*(asset/2)) })), message: "S2 is negative in|market.exclude"},
	})
	for reading, assets := range map[Reading]int{{ValueColumn: "S3"}: 1, {Layout: "wide"}: 5, {}: 5} {
		if m, err := bars.read(with(reading)); err != nil || len(m.Names) != assets {
			t.Errorf("with %+v: got %+v, %v; want %d assets", reading, m, err, assets)
		}
	}
}

func TestAssetsThatRiseTogetherAreNotAHighAndALow(t *testing.T) {
	funds := one(numbered(400, 4, func(row, asset int) float64 { return float64(row+20*asset) + wave(row, asset) }))
	if m, err := funds.read(Source{}); err != nil || len(m.Names) != 4 {
		t.Errorf("got %+v, %v; want 4 assets", m, err)
	}
}

func TestReadingSaysWhatWasGuessed(t *testing.T) {
	m, err := files{"A.csv", "Datum;Schlusskurs;Volumen\n17.01.2024;1.003,5;5\n16.01.2024;999,5;6\n15.01.2024;998;7\n"}.read(Source{})
	if err != nil {
		t.Fatal(err)
	}
	wantParts(t, m.Reading, `prices of 1 asset, 2 periods from 15.01.2024 to 17.01.2024|semicolon|"Schlusskurs"|decimal comma|dmy|newest first`)
	wantValues(t, "prices", elements(m.Prices), []float64{998, 999.5, 1003.5})
}

func TestSerialsAreShownAsDates(t *testing.T) {
	m, err := one("Date,A\n45292,100\n45293,110\n45294.5,99\n").read(Source{})
	if err != nil {
		t.Fatal(err)
	}
	wantParts(t, m.Reading, "from 2024-01-01 to 2024-01-03 12:00:00")
}
