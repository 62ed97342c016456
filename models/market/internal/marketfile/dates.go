package marketfile

import (
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// dateForm says which orders the three numbers of a date could be in.
type dateForm int

const (
	settledForm   dateForm = iota // year, month, day
	yearLastForm                  // 01/02/2003
	shortYearForm                 // 01/02/03
)

// stamp is a date as written, with its time of day.
type stamp struct {
	numbers       [3]int
	form          dateForm
	dotted        bool // 01.02.2003, which custom puts day first
	clock, offset time.Duration
}

func stampOf(t time.Time) stamp {
	return stamp{numbers: [3]int{t.Year(), int(t.Month()), t.Day()}, clock: t.Sub(t.Truncate(24 * time.Hour))}
}

// day returns the date's midnight if its numbers are in the given order, which a settled date ignores.
func (s stamp) day(order string) (time.Time, bool) {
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

func isDate(cell string) bool {
	_, ok := parseDate(cell)
	return ok
}

// parseDate reads the shape of a date that cannot be mistaken for a number. Whether the day exists is left to stamp.day.
func parseDate(cell string) (s stamp, ok bool) {
	if len(cell) < len("1/1/01") || len(cell) > 64 {
		return stamp{}, false
	}
	if utf8.RuneCountInString(cell) != len(cell) {
		cell = norm.NFKC.String(cell)
	}
	colon := strings.IndexByte(cell, ':')
	if colon < 0 {
		return parseDay(cell)
	}
	hour := len(strings.TrimRightFunc(cell[:colon], unicode.IsDigit))
	date := strings.TrimRight(cell[:hour], "T ,_")
	if s, ok = parseDay(date); !ok {
		s, ok = parseCompactDate(date)
	}
	if ok {
		s.clock, s.offset, ok = parseClock(cell[hour:])
	}
	return s, ok
}

var clockPattern = regexp.MustCompile(
	`^(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?(?i:([ap])\.?m\.?)? ?(?:[A-Z]{1,4})? ?(?:([-+])(\d\d):?(\d\d)?)?$`)

func parseClock(text string) (clock, offset time.Duration, ok bool) {
	if text == "00:00:00" {
		return 0, 0, true
	}
	match := clockPattern.FindStringSubmatch(text)
	if match == nil {
		return 0, 0, false
	}
	part := func(i int, unit time.Duration) time.Duration {
		value, _ := strconv.ParseFloat(match[i], 64) // an absent part is zero
		return time.Duration(value * float64(unit))
	}
	clock = part(1, time.Hour)
	if match[4] != "" {
		clock %= 12 * time.Hour
		if strings.EqualFold(match[4], "p") {
			clock += 12 * time.Hour
		}
	}
	clock += part(2, time.Minute) + part(3, time.Second)
	if offset = part(6, time.Hour) + part(7, time.Minute); match[5] == "-" {
		offset = -offset
	}
	return clock, offset, clock <= 24*time.Hour
}

// parseCompactDate reads YYYYMMDD or YYYYMM.
func parseCompactDate(cell string) (stamp, bool) {
	n, err := strconv.Atoi(strings.TrimSuffix(cell, ".0"))
	if err != nil {
		return stamp{}, false
	}
	if n < 1_000_000 {
		n = n*100 + 1
	}
	s := stamp{numbers: [3]int{n / 10_000, n / 100 % 100, n % 100}}
	_, exists := s.day("")
	return s, exists && 1700 <= s.numbers[0] && s.numbers[0] <= 2200
}

// dateParts is a date cut into its numbers and its month.
type dateParts struct {
	numbers      [3]int
	widths       [3]int // in digits
	count, month int
	monthFirst   bool
	quarter      bool
	separator    rune // the first after a number
}

func parseDay(text string) (stamp, bool) {
	p, ok := splitDate(text)
	n, w := p.numbers, p.widths
	settled := func(year, month, day int) (stamp, bool) { return stamp{numbers: [3]int{year, month, day}}, true }
	switch {
	case !ok:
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
	case w[0] == 4 && w[2] <= 2:
		return settled(n[0], n[1], n[2])
	case w[0] <= 2 && w[2] == 4:
		return stamp{numbers: n, form: yearLastForm, dotted: p.separator == '.'}, true
	case w[0] <= 2 && w[2] <= 2:
		return stamp{numbers: n, form: shortYearForm, dotted: p.separator == '.'}, true
	}
	return stamp{}, false
}

func (p dateParts) withMonthName() (stamp, bool) {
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
	return stamp{numbers: [3]int{p.numbers[year], p.month, p.numbers[day]}}, p.count < 3 && p.widths[year] == 4 && p.widths[day] <= 2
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
			if !p.addWord(word(text[:size])) {
				return p, false
			}
		default:
			return p, false
		}
		text = text[size:]
	}
	return p, p.count > 0
}

func (p *dateParts) addWord(w string) bool {
	if month := monthNames[w]; month > 0 && p.month == 0 {
		p.month, p.monthFirst = month, p.count == 0
		return true
	}
	p.quarter = p.quarter || w == "q"
	return dateFillers[w] > 0
}

var dateFillers = newVocabulary(`q m st nd rd th of de mon tue tues wed thu thur thurs fri sat sun
	monday tuesday wednesday thursday friday saturday sunday`)

// monthNames is in English, German, French, Spanish, Italian, Portuguese and Dutch.
var monthNames = func() map[string]int {
	months := map[string]int{}
	for i, names := range []string{
		"jan january januar janv janvier ene enero gen gennaio janeiro januari",
		"feb february februar fev fevr fevrier febrero febbraio fevereiro februari",
		"mar march marz mrz mars marzo marco mrt maart",
		"apr april avr avril abr abril aprile",
		"may mai mayo mag maggio maio mei",
		"jun june juni juin junio giu giugno junho",
		"jul july juli juil juillet julio lug luglio julho",
		"aug august aout ago agosto augustus",
		"sep sept september septembre septiembre set settembre setembro",
		"oct october okt oktober octobre octubre ott ottobre out outubro",
		"nov november novembre noviembre novembro",
		"dec december dez dezember decembre dic diciembre dicembre dezembro",
	} {
		for name := range strings.FieldsSeq(names) {
			months[name] = i + 1
		}
	}
	return months
}()
