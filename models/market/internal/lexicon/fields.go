package lexicon

import (
	"slices"
	"strings"
)

// Field is what a column holds, where an asset has several.
type Field int

// The fields up to Return can be read as an asset's values, best first.
const (
	Adjusted Field = iota
	Close
	Price
	Return
	Factor // by which to adjust the prices
	Volume
	Other
	Unknown
)

var fieldWords = [Unknown]string{
	Adjusted: `adjclose adjustedclose adjusted adjc adjprcwd totalreturnindex totreturnindexgrossdvds totreturnindexnetdvds`,
	Close: `close closelast closeprice closingprice closing pxlast pxclose lastprice priceclose prccd clsprc
		schlusskurs schluss zuletzt zamkniecie cloture dernier cierre ultimo chiusura fechamento slotkoers slutkurs
		закрытие 終値 收盘 收盘价 收盤價 종가`,
	Price: `price prices prc dlyprc mthprc last nav settle settlement kurs preis prix cours precio prezzo цена`,
	Return: `ret dlyret mthret return returns totalreturn dailyreturn monthlyreturn retx change% %change pctchange
		pctchg chgpct1d rendite logreturn logreturns logret cumulativereturn cumreturn cumret`,
	Factor: `adjfactor cfacpr ajexdi splitfactor splitcoefficient splitratio 复权因子 調整係数`,
	Volume: `volume volumes pxvolume tradingvolume totalvolume sharestraded turnover volumen wolumen
		volumi stuecke stücke umsatz объем объём 出来高 成交量 거래량`,
	Other: `open high low vol bid ask vwap change chg dividends dividend stocksplits splits capitalgains openint
		openinterest marketcap prevclose openprice highprice lowprice pxopen pxhigh pxlow pxbid pxask
		curmktcap shrout bidlo askhi openprc erster eröffnung eröffn hoch tief otwarcie najwyzszy najnizszy ouverture plushaut plusbas
		apertura maximo minimo abertura 始値 高値 安値 开盘 最高 最低 시가 고가 저가`,
}

// adjustedMarks turn the word for a field into that for its adjusted form. A longer one stands before its own start.
var adjustedMarks = strings.Fields(`splitadjusted adjustment adjusted adj ajustado ajustee ajuste aggiustata rettificata
	bereinigter bereinigt 調整後 調整済 前复权 后复权 复权 수정`)

// Classify tells the field of a heading, and its rank among the words for that field.
func Classify(heading string) (Field, int) {
	if heading == "" {
		return Unknown, 0
	}
	w := Word(heading)
	switch {
	case w == "change" && strings.Contains(heading, "%"):
		w = "change%"
	case slices.Contains(adjustedMarks, Word(Bracketed(heading))):
		w += "adj"
	}
	if f, rank := lookUp(w); f != Unknown || len(w) < len("adjprc") {
		return f, rank
	}
	for _, mark := range adjustedMarks {
		before, after, found := strings.Cut(w, mark)
		if !found {
			continue
		}
		if before == "un" {
			return lookUp(after)
		}
		switch f, rank := lookUp(before + after); {
		case before+after == "factor", f == Factor:
			return Factor, 1
		case f <= Price:
			return Adjusted, int(f) + 1 // after the plainest word, and before the indices of total return
		case f != Unknown:
			return f, rank
		}
	}
	return Unknown, 0
}

type rankedField struct {
	field Field
	rank  int
}

var fieldOfWord = func() map[string]rankedField {
	all := map[string]rankedField{}
	for f, words := range fieldWords {
		for w, rank := range NewVocabulary(words) {
			all[w] = rankedField{Field(f), rank}
		}
	}
	return all
}()

func lookUp(w string) (Field, int) {
	if known, ok := fieldOfWord[w]; ok {
		return known.field, known.rank
	}
	return Unknown, 0
}

// FieldOf tells the field of a heading.
func FieldOf(heading string) Field {
	f, _ := Classify(heading)
	return f
}

// Readable reports whether the field can be an asset's prices or returns.
func (f Field) Readable() bool { return f <= Return }

// AreFields tells headings such as Open, High, Low, Close from tickers, which include LOW and OPEN.
func AreFields(headings []string) bool {
	var seen [Unknown + 1]int
	for _, heading := range headings[:min(len(headings), 20_000)] {
		seen[FieldOf(heading)]++
	}
	closes := seen[Adjusted] + seen[Close]
	readable := closes + seen[Price] + seen[Return]
	known := readable + seen[Factor] + seen[Volume] + seen[Other]
	if closes == 0 && seen[Unknown] > 0 && IsTicker(strings.Join(headings, "")) {
		return false
	}
	return readable > 0 && known > seen[Unknown] || closes > 0 && known > 1 && seen[Unknown] < 100 ||
		known > 2 && seen[Unknown] == 0
}

// Split cuts a heading such as AAPL.Close, "Adj Close_AAPL", "Close (AAPL)" or ('Close', 'AAPL') into its asset and field.
func Split(heading string) (asset, field string) {
	const separators, longest = " ._:|,/-()[]'", 100
	if len(heading) > longest {
		return "", ""
	}
	if inner := Bracketed(heading); inner != "" && FieldOf(heading) != Unknown && FieldOf(inner) == Unknown {
		return inner, strings.TrimSpace(heading[:strings.IndexAny(heading, "([（")])
	}
	for i := 1; i < len(heading)-1; i++ {
		if strings.IndexByte(separators, heading[i]) < 0 {
			continue
		}
		left, right := strings.Trim(heading[:i], separators), strings.Trim(heading[i:], separators)
		for _, cut := range [][2]string{{right, left}, {left, right}} {
			if cut[0] != "" && len(cut[1]) > len(field) && !strings.ContainsAny(cut[1], "([") && FieldOf(cut[1]) != Unknown {
				asset, field = cut[0], cut[1]
			}
		}
	}
	return asset, field
}
