// Package lexicon knows what the headings of market data say: which field a column holds, and in what unit.
// It knows only a few languages. Package pattern examines the values, which are the same in any language.
package lexicon

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Word reduces a heading to lower-case letters and digits without accents, so that "Adj. Close*" is "adjclose".
// What follows in brackets is dropped.
func Word(heading string) string {
	if open := strings.IndexAny(heading, "([（"); open > 0 {
		heading = heading[:open]
	}
	if utf8.RuneCountInString(heading) == len(heading) {
		return strings.Map(reduce, heading)
	}
	return norm.NFC.String(strings.Map(reduce, norm.NFKD.String(heading)))
}

func reduce(r rune) rune {
	if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '%' {
		return unicode.ToLower(r)
	}
	return -1
}

// Bracketed returns what a heading such as "Close (AAPL)" holds in its brackets. If more follows them, it is all returned.
func Bracketed(heading string) string {
	open := strings.IndexAny(heading, "([（")
	if open <= 0 {
		return ""
	}
	if inner := strings.Trim(heading[open:], "([（ ）])*"); !strings.ContainsAny(inner, "）])") {
		return inner
	}
	return heading[open:]
}

// Vocabulary ranks words from 1.
type Vocabulary map[string]int

// NewVocabulary ranks words, which spaces separate, in the order given.
func NewVocabulary(words string) Vocabulary {
	v := Vocabulary{}
	for i, w := range strings.Fields(words) {
		v[Word(w)] = i + 1
	}
	return v
}

// Has reports whether a heading is one of the words.
func (v Vocabulary) Has(heading string) bool { return v[Word(heading)] > 0 }

const yearWords = `year years yr fy fiscalyear calendaryear jahr année año anno jaar år rok vuosi год 年 年度 年份 연도`

// The headings of the columns that tell rows apart.
var (
	Dates = NewVocabulary(`date dates datetime timestamp tradedate tradingdate tradingday pricedate asofdate datadate
		observationdate dlycaldt mthcaldt caldt yyyymmdd yyyymm datum fecha dato дата 日付 日期 交易日期 날짜 일자`)
	// Counts head row numbers, but are also tickers or too common to be trusted alone.
	Counts = NewVocabulary(`data time day week month quarter period row index idx obs observation step no nr
		unnamed0 tag woche monat zeit jour semaine mois ` + yearWords)
	Years  = NewVocabulary(yearWords)
	Assets = NewVocabulary(`permno gvkey ticker tickers symbol symbols tic ric asset assets isin cusip sedol wkn
		security securities instrument stock share fund tscode code secid assetid company name id variable series
		тикер 代码 銘柄 종목`)
)

// IsKnown reports whether a heading is any of the words of this package.
func IsKnown(heading string) bool {
	return Dates.Has(heading) || Assets.Has(heading) || FieldOf(heading) != Unknown
}

// IsTicker reports whether a heading has no small letters, and so may be a ticker whatever it spells.
func IsTicker(heading string) bool { return heading == strings.ToUpper(heading) }
