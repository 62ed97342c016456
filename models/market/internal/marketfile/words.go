package marketfile

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// word reduces a heading to lower-case letters and digits without accents, so that "Adj. Close*" is "adjclose".
// What follows in brackets is a unit, and is dropped.
func word(heading string) string {
	if open := strings.IndexAny(heading, "(["); open > 0 {
		heading = heading[:open]
	}
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '%' {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(heading)))
}

// vocabulary ranks words from 1, in the order given.
type vocabulary map[string]int

func newVocabulary(words string) vocabulary {
	v := vocabulary{}
	for i, w := range strings.Fields(words) {
		v[word(w)] = i + 1
	}
	return v
}

func (v vocabulary) has(heading string) bool { return v[word(heading)] > 0 }

var (
	dateWords = newVocabulary(`date dates datetime timestamp tradedate tradingdate tradingday pricedate asofdate datadate
		observationdate dlycaldt mthcaldt caldt yyyymmdd yyyymm datum fecha dato дата 日付 日期 交易日期 날짜 일자`)
	// countWords head row numbers, but are also tickers or too common to be trusted alone.
	countWords = newVocabulary(`data time day week month quarter year period row index idx obs observation step no nr
		unnamed0 tag woche monat jahr zeit jour semaine mois`)
	assetWords = newVocabulary(`permno gvkey ticker tickers symbol symbols tic ric asset assets isin cusip sedol wkn
		security securities instrument stock share fund tscode code secid assetid company name id variable series
		тикер 代码 銘柄 종목`)
	meanWords = newVocabulary(`mean means mu meanreturn meanreturns expectedreturn expectedreturns expreturn
		averagereturn avgreturn`)
)

// field is what a column holds, where an asset has several. Those up to fieldReturn can be read, best first.
type field int

const (
	fieldAdjusted field = iota
	fieldClose
	fieldPrice
	fieldReturn
	fieldVolume
	fieldOther
	fieldUnknown
)

var fieldWords = [fieldUnknown]vocabulary{
	fieldAdjusted: newVocabulary(`adjclose adjustedclose closeadj closeadjusted adjusted adjclosingprice adjustedclosingprice
		adjcloseprice adjustedcloseprice adjprice adjustedprice adjprc totalreturnindex totreturnindexgrossdvds
		totreturnindexnetdvds 調整後終値`),
	fieldClose: newVocabulary(`close closelast closeprice closingprice closing pxlast pxclose lastprice priceclose prccd
		schlusskurs schluss zuletzt zamkniecie cloture dernier cierre ultimo chiusura fechamento slotkoers slutkurs
		закрытие 終値 收盘 收盘价 종가`),
	fieldPrice:  newVocabulary(`price prices prc dlyprc mthprc last nav settle settlement kurs preis prix cours precio prezzo цена`),
	fieldReturn: newVocabulary(`ret dlyret mthret return returns totalreturn dailyreturn monthlyreturn retx change% %change pctchange pctchg chgpct1d rendite`),
	fieldVolume: newVocabulary(`volume volumes adjvolume pxvolume tradingvolume totalvolume sharestraded turnover volumen wolumen
		volumi stuecke stücke umsatz объем объём 出来高 成交量 거래량`),
	fieldOther: newVocabulary(`open high low vol bid ask vwap change chg dividends dividend stocksplits splits capitalgains openint
		openinterest marketcap prevclose adjopen adjhigh adjlow openprice highprice lowprice pxopen pxhigh pxlow pxbid pxask
		curmktcap shrout bidlo askhi openprc erster eröffnung eröffn hoch tief otwarcie najwyzszy najnizszy ouverture plushaut plusbas
		apertura maximo minimo abertura 始値 高値 安値 开盘 最高 最低 시가 고가 저가`),
}

// classify tells the field of a heading, and its rank among the words for that field.
func classify(heading string) (field, int) {
	w := word(heading)
	if w == "change" && strings.Contains(heading, "%") {
		w = "change%"
	}
	for f, words := range fieldWords {
		if rank := words[w]; rank > 0 {
			return field(f), rank
		}
	}
	return fieldUnknown, 0
}

func fieldOf(heading string) field {
	f, _ := classify(heading)
	return f
}

func (f field) readable() bool { return f <= fieldReturn }

// isCRSPPrice recognises the price column in which a minus sign marks the midpoint of bid and ask.
func isCRSPPrice(heading string) bool { return word(heading) == "prc" }

// isMissing recognises the usual marks for a missing value.
func isMissing(cell string) bool {
	if cell == "" {
		return true
	}
	if len(cell) > 40 {
		return false
	}
	lower := strings.ToLower(cell)
	return slices.Contains(missingWords, lower) || strings.HasPrefix(lower, "#n/a") || strings.HasPrefix(lower, "$$er") ||
		cell[0] == '#' && strings.ContainsAny(cell[len(cell)-1:], "!?") || strings.Trim(cell, "-–—.?$ ") == ""
}

var missingWords = strings.Fields(`na n/a n.a. n.a nan -nan null (null) none nil missing <na> #na #nv nd n/d n.d. k.a. \n`)
