package calendar

import (
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/qpest.git/models/market/internal/lexicon"
)

// dateForm says which orders the three numbers of a date could be in.
type dateForm int

const (
	settledForm   dateForm = iota // year, month, day
	yearLastForm                  // 01/02/2003
	shortYearForm                 // 01/02/03
)

// Stamp is a date as written, with its time of day.
type Stamp struct {
	numbers [3]int
	form    dateForm
	// Dotted marks a date such as 01.02.2003, which custom puts day first.
	Dotted bool
	Clock  Clock
}

// Settled reports whether the order of day, month and year is beyond doubt.
func (s Stamp) Settled() bool { return s.form == settledForm }

// Day returns the date's midnight if its numbers are in the given order, which a settled date ignores.
func (s Stamp) Day(order string) (time.Time, bool) {
	year, month, day := s.numbers[0], s.numbers[1], s.numbers[2]
	switch {
	case s.form == settledForm:
	case order == "dmy":
		year, day = day, year
	case order == "mdy":
		year, month, day = day, year, month
	case s.form == yearLastForm:
		return time.Time{}, false
	}
	if s.form == shortYearForm {
		year = fullYear(year)
	}
	t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	return t, 1 <= month && month <= 12 && t.Day() == day
}

// fullYear places a two-digit year in 1950 to 2049.
func fullYear(year int) int {
	if year < 50 {
		return 2000 + year
	}
	return 1900 + year
}

// commonEra converts the years of Taiwan (113 is 2024) and of Thailand (2567), which no market's history can be confused with.
func commonEra(year int) int {
	switch {
	case year < 150:
		return year + 1911
	case 2450 <= year && year < 2650:
		return year - 543
	}
	return year
}

// IsDate reports whether Parse reads a cell.
func IsDate(cell string) bool {
	_, ok := Parse(cell)
	return ok
}

// Parse reads the shape of a date that cannot be mistaken for a number. Whether the day exists is left to Stamp.Day.
func Parse(cell string) (s Stamp, ok bool) {
	if len(cell) < len("1/1/01") || len(cell) > 80 {
		return Stamp{}, false
	}
	s, ok = parseISO(cell)
	if ok {
		return s, true
	}
	if utf8.RuneCountInString(cell) != len(cell) {
		cell = norm.NFKC.String(cell)
	}
	if !strings.ContainsAny(cell, "0123456789") {
		return Stamp{}, false
	}
	colon := strings.IndexByte(cell, ':')
	if colon < 0 {
		return parseDay(cell)
	}
	hour := len(strings.TrimRightFunc(cell[:colon], unicode.IsDigit))
	date := strings.TrimRight(cell[:hour], "T ,_")
	if last := len(cell) - len(" 2024"); last > colon && cell[last] == ' ' && strings.Trim(cell[last+1:], "0123456789") == "" {
		date, cell = date+cell[last:], cell[:last] // as in Mon Jan 2 16:00:00 EST 2023
	}
	s, ok = parseDay(date)
	if !ok {
		s, ok = ParseCompact(date)
	}
	if ok {
		s.Clock, ok = ParseClock(cell[hour:])
	}
	return s, ok
}

// parseISO is the fast path for 2024-01-31 and 2024-01-31 16:00:00, in which most long histories are dated.
func parseISO(cell string) (s Stamp, ok bool) {
	const form = "0000-00-00 00:00:00"
	if len(cell) != len(time.DateOnly) && len(cell) != len(form) {
		return s, false
	}
	var numbers [6]int
	for i, n := 0, 0; i < len(cell); i++ {
		switch digit := cell[i] - '0'; {
		case form[i] == '0' && digit <= 9:
			numbers[n] = 10*numbers[n] + int(digit)
		case cell[i] == form[i]:
			n++
		default:
			return s, false
		}
	}
	s.numbers = [3]int{commonEra(numbers[0]), numbers[1], numbers[2]}
	s.Clock.Time = time.Duration((numbers[3]*60+numbers[4])*60+numbers[5]) * time.Second
	return s, s.Clock.Time <= 24*time.Hour
}

// dateParts is a date cut into its numbers and its month.
type dateParts struct {
	numbers      [3]int
	widths       [3]int // in digits
	count, month int
	monthFirst   bool
	quarter      bool
	era          int  // the year before the first of a Japanese era
	maybeWeekday bool // the month, as "mar" is in Spanish
	separator    rune // the first after a number
}

func parseDay(text string) (Stamp, bool) {
	p, ok := splitDate(text)
	n, w := p.numbers, p.widths
	settled := func(year, month, day int) (Stamp, bool) { return Stamp{numbers: [3]int{year, month, day}}, true }
	switch {
	case !ok, p.era > 0 && p.count < 3:
	case p.month > 0:
		return p.withMonthName()
	case p.count == 2:
		if w[1] == 4 {
			n[0], n[1], w[0], w[1] = n[1], n[0], w[1], w[0]
		}
		if p.quarter {
			n[1] = 3*n[1] - 2
		}
		if w[0] == 4 && w[1] <= 2 && (p.quarter || !strings.ContainsRune("., ", p.separator)) {
			return settled(n[0], n[1], 1)
		}
	case p.count < 3 || w[1] > 2 || p.separator == ',' || p.quarter:
	case p.era > 0 && w[0] <= 2 && w[2] <= 2:
		return settled(p.era+n[0], n[1], n[2])
	case (w[0] == 4 || w[0] == 3 && n[0] < 150 && p.separator != ' ') && w[2] <= 2:
		return settled(commonEra(n[0]), n[1], n[2])
	case w[0] <= 2 && w[2] == 4:
		n[2] = commonEra(n[2])
		return Stamp{numbers: n, form: yearLastForm, Dotted: p.separator == '.'}, true
	case w[0] <= 2 && w[2] <= 2:
		return Stamp{numbers: n, form: shortYearForm, Dotted: p.separator == '.'}, true
	}
	return Stamp{}, false
}

func (p dateParts) withMonthName() (Stamp, bool) {
	year, day := 1, 0 // indices of the numbers
	if p.count == 1 || p.widths[0] == 4 {
		year, day = 0, 1
	}
	if p.count == 1 {
		p.numbers[day] = 1
	}
	if p.widths[year] == 2 && (p.count == 2 || p.monthFirst) {
		p.numbers[year], p.widths[year] = fullYear(p.numbers[year]), 4
	}
	return Stamp{numbers: [3]int{commonEra(p.numbers[year]), p.month, p.numbers[day]}}, p.count < 3 && p.widths[year] == 4 && p.widths[day] <= 2
}

func splitDate(text string) (p dateParts, ok bool) {
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case '0' <= r && r <= '9':
			if p.count == len(p.numbers) {
				return p, false
			}
			for size = 0; size < len(text) && '0' <= text[size] && text[size] <= '9'; size++ {
				p.numbers[p.count] = p.numbers[p.count]*10 + int(text[size]-'0')
			}
			p.widths[p.count] = size
			p.count++
		case strings.ContainsRune("-/., '年月日년월일", r):
			if p.count == 1 && p.separator == 0 {
				p.separator = r
			}
		case unicode.IsLetter(r):
			size = len(text) - len(strings.TrimLeftFunc(text, unicode.IsLetter))
			if !p.addWord(lexicon.Word(text[:size])) {
				return p, false
			}
		default:
			return p, false
		}
		text = text[size:]
	}
	return p, p.count > 0
}

var japaneseEras = map[string]int{"r": 2018, "令和": 2018, "h": 1988, "平成": 1988}

func (p *dateParts) addWord(w string) bool {
	if era := japaneseEras[w]; era > 0 && p.count == 0 {
		p.era = era
		return true
	}
	if fillers[w] > 0 {
		p.quarter = p.quarter || w == "q"
		return true
	}
	if len(w) < 2 {
		return false
	}
	local := localNames()
	if month := local.months[w]; month > 0 && (p.month == 0 || p.maybeWeekday) {
		p.month, p.monthFirst, p.maybeWeekday = month, p.count == 0, local.weekdays[w]
		return true
	}
	return local.weekdays[w]
}
