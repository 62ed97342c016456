package calendar

import (
	"maps"
	"strings"
	"sync"
	"time"

	"github.com/goodsign/monday"

	"example.com/qpest.git/models/market/internal/lexicon"
)

// names are the words that may stand in a date.
type names struct {
	months   map[string]int
	weekdays map[string]bool
}

// fillers join the parts of a date, as in "3rd of May", "3 de mayo de 2024" and "2024M05".
var fillers = lexicon.NewVocabulary(`q m st nd rd th er of de del г r tues thur thurs`)

// localNames is built when a cell first needs it, from the library's locales with English first.
// A language is left out if it gives another month to a word that is taken: listopad is October only in Croatian.
var localNames = sync.OnceValue(func() names {
	all := names{months: map[string]int{"mrz": 3}, weekdays: map[string]bool{}} // as Excel writes März
	for _, locale := range monday.ListLocales() {
		months, clashes := monthsOf(locale), false
		for name, month := range months {
			clashes = clashes || all.months[name] != 0 && all.months[name] != month
		}
		if !clashes {
			maps.Copy(all.months, months)
		}
		for _, day := range append(monday.GetShortDays(locale), monday.GetLongDays(locale)...) {
			all.weekdays[lexicon.Word(day)] = true
		}
	}
	return all
})

// monthsOf lists a language's months: long and short, alone and declined as after a day, and cut to four letters.
func monthsOf(locale monday.Locale) map[string]int {
	months, long, short := map[string]int{}, monday.GetLongMonths(locale), monday.GetShortMonths(locale)
	for month := 1; month <= 12; month++ {
		// Only Format declines a name. It is slow, so one call gives both lengths.
		declined := monday.Format(time.Date(2000, time.Month(month), 1, 0, 0, 0, 0, time.UTC), "2|January|Jan", locale)
		for _, form := range append(strings.Split(declined, "|")[1:], long[month-1], short[month-1]) {
			if name := []rune(lexicon.Word(form)); len(name) >= 3 {
				months[string(name)], months[string(name[:min(len(name), 4)])] = month, month
			}
		}
	}
	return months
}
