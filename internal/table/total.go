package table

import (
	"slices"
	"strings"
	"unicode"
)

var totalLabels = strings.Fields(`total totals grandtotal subtotal sum average avg mean median min max minimum maximum
	stdev std stddev count summe gesamt insgesamt mittelwert totale totaal totalt totalgénéral somme moyenne suma soma somma summa
	promedio média razem celkem összesen yhteensä toplam σύνολο итого итог всего сумма среднее разом
	合計 総計 總計 小計 合计 总计 小计 平均 합계 총계 평균`)

// IsTotal reports whether a row's label, such as "Total" or "Average:", says that it sums up the other rows.
func IsTotal(label string) bool {
	const longest = 40
	if len(label) > longest {
		return false
	}
	label, _, _ = strings.Cut(label, "(")
	return slices.Contains(totalLabels, strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, label))
}
