package lexicon

import (
	"slices"
	"strings"
	"unicode"
)

// Hints is a set of things that a heading or a title says about the numbers below it.
type Hints uint

// The hints. Each may come from any word, and so from a name such as "Alder Total Return Accumulation".
const (
	SaysReturns Hints = 1 << iota
	SaysLog
	SaysCumulative // returns
	SaysPercent
	SaysBasisPoints
	saysPrices
	hintBits = iota
)

// Stated gives the hints as they are marked where their words can be no part of a name.
func (h Hints) Stated() Hints { return h << hintBits }

// Has reports whether any of the given hints is in the set.
func (h Hints) Has(hints Hints) bool { return h&hints != 0 }

// A stem begins a word or, in a script that has no spaces, stands anywhere in it.
var (
	returnStems = strings.Fields(`return rendite rendement rendiment rendimiento rentabilidad retorno avkastning afkast zwrot getiri
		доходност 收益 報酬 収益 リターン 騰落率 수익률`)
	logStems        = strings.Fields(`logarit logarít stetig логарифм 对数 対数 對數 로그`)
	cumulativeStems = strings.Fields(`cumul kumul acumul accumul накоплен 累计 累积 累計 累積 누적`)
	percentStems    = strings.Fields(`percent prozent procent pourcent porcent процент`)
)

var fillers = NewVocabulary(`in en em daily weekly monthly excess compounded point points`)

// HintsOf reads a heading or a title. A hint is also Stated if its words stand alone, as in "Rendite %" and "A (log)",
// or put a unit beside what it measures, as in "A log return".
func HintsOf(text string) (hints Hints) {
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune("()[]（）\n", r) }) {
		var all []Hints
		words := append(splitWords(part), "")
		for i, word := range words[:len(words)-1] {
			if !fillers.Has(word) {
				all = append(all, hintsOfWord(word, strings.ToLower(words[i+1])))
			}
		}
		isAlone := !slices.Contains(all, 0) && (len(part) != len("LOG") || !IsTicker(part))
		for i, h := range all {
			pair := h | all[min(i+1, len(all)-1)]
			isUnit := pair.Has(SaysReturns) && pair.Has(SaysLog|SaysPercent|SaysBasisPoints) || pair == SaysLog|saysPrices
			hints |= h | when(isUnit || isAlone, pair.Stated())
		}
	}
	return hints &^ when(!hints.Has(SaysReturns), SaysCumulative) // alone, such a word names a class of shares
}

func hintsOfWord(written, next string) (hints Hints) {
	w := strings.ToLower(written)
	for _, prefix := range []string{"log", "ln", "cum"} { // as in logreturn and cumret
		if rest, ok := strings.CutPrefix(w, prefix); ok && (rest == "" || isReturnWord(rest)) && written != "LN" && next != "equity" { // London
			w, hints = rest, hints|when(prefix != "cum", SaysLog)|when(prefix == "cum" && !strings.HasPrefix(next, "div"), SaysCumulative)
		}
	}
	return hints | when(isReturnWord(w) && next != "index", SaysReturns) | when(w == "price" || w == "close", saysPrices) |
		when(hasStem(w, logStems) || w == "continuously", SaysLog) | when(hasStem(w, cumulativeStems), SaysCumulative) |
		// What pandas calls a percent change is a fraction.
		when(w == "%" || (w == "pct" || hasStem(w, percentStems)) && next != "change" && next != "chg", SaysPercent) |
		when(written == "bps" || written == "bp" || w == "basis" && strings.HasPrefix(next, "point"), SaysBasisPoints)
}

// HintsOfTitle reads a title or the name of a file or sheet, where "log" may mean a record and not a logarithm.
func HintsOfTitle(text string) Hints {
	hints := HintsOf(text)
	return hints &^ when(!hints.Has(SaysReturns), SaysLog|SaysLog.Stated())
}

func when(condition bool, hint Hints) Hints {
	if condition {
		return hint
	}
	return 0
}

func isReturnWord(w string) bool {
	return slices.Contains([]string{"ret", "rets", "rtn", "rtns"}, w) || hasStem(w, returnStems)
}

func hasStem(w string, stems []string) bool {
	return slices.ContainsFunc(stems, func(stem string) bool {
		return strings.HasPrefix(w, stem) || stem[0] > unicode.MaxASCII && strings.Contains(w, stem)
	})
}

// splitWords cuts at what is no letter, and inside camelCase. A percent sign is a word, unless it ends a number as in "Top 30%".
func splitWords(text string) []string {
	var spaced strings.Builder
	before := ' '
	for _, r := range text {
		switch {
		case (r == '%' || r == '％') && !unicode.IsDigit(before):
			spaced.WriteString(" % ")
		case !unicode.IsLetter(r):
			spaced.WriteByte(' ')
		case unicode.IsUpper(r) && unicode.IsLower(before):
			spaced.WriteString(" " + string(r))
		default:
			spaced.WriteRune(r)
		}
		before = r
	}
	return strings.Fields(spaced.String())
}

// Moment is what a row or a column beside a covariance holds.
type Moment int

// The moments. Unnamed is for a label that tells nothing.
const (
	Unnamed Moment = iota
	Mean
	Volatility
	Variance
	LastPrice
)

var (
	// Means are the words that alone make a table one of moments.
	Means = NewVocabulary(`mean means mu meanreturn meanreturns expectedreturn expectedreturns expreturn averagereturn avgreturn`)

	meanWords       = NewVocabulary(`mean means mu μ er expected average avg mittelwert erwartungswert moyenne media 平均 均值 평균`)
	volatilityWords = NewVocabulary(`vol vols sd std stdev stddev stdv sigma σ deviation standardabweichung écart 標準偏差 标准差 波动率`)
)

// MomentOf reads the label of a row or a column beside a covariance.
func MomentOf(label string) Moment {
	words := splitWords(label)
	isVolatility := func(w string) bool { return volatilityWords.Has(w) || strings.HasPrefix(Word(w), "volatil") }
	switch w := Word(label); {
	case slices.ContainsFunc(words, isVolatility), isVolatility(label), w == "risk":
		return Volatility
	case w == "var", strings.HasPrefix(w, "varian"):
		return Variance
	case FieldOf(label) <= Price:
		return LastPrice
	case slices.ContainsFunc(words, meanWords.Has), Means.Has(label), strings.EqualFold(strings.Join(words, ""), "er"), HintsOf(label).Has(SaysReturns):
		return Mean
	}
	return Unnamed
}
