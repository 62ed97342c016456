package calendar

import (
	"maps"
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
	months := map[string]int{}
	for month := time.January; month <= time.December; month++ {
		for _, layout := range []string{"January", "Jan", "2 January", "2 Jan"} {
			name := []rune(lexicon.Word(monday.Format(time.Date(2000, month, 1, 0, 0, 0, 0, time.UTC), layout, locale)))
			if layout[0] == '2' && len(name) > 0 {
				name = name[1:]
			}
			if len(name) >= 3 {
				months[string(name)], months[string(name[:min(len(name), 4)])] = int(month), int(month)
			}
		}
	}
	return months
}
