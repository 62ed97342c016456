package marketfile

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"time"
)

// day is one row of a made-up market of three assets, which the tests write as different people would.
type day struct {
	index   int
	date    time.Time
	a, b, c float64
	// The simple returns since the row before: NaN in the first.
	ra, rb, rc float64
}

func (d day) iso() string { return d.date.Format(time.DateOnly) }

const sampleDays = 30

// days are the weekdays from 11 March 2024, with prices to the cent that move about 1.5% a day.
var days = func() []day {
	random := rand.New(rand.NewPCG(1, 2))
	step := func(price float64) float64 { return math.Round(100*price*(1+0.015*random.NormFloat64())) / 100 }
	all := []day{{0, time.Date(2024, 3, 11, 0, 0, 0, 0, time.UTC), 47.48, 125.58, 18.96, math.NaN(), math.NaN(), math.NaN()}}
	for before := all[0]; len(all) < sampleDays; before = all[len(all)-1] {
		d := day{index: len(all), date: before.date.AddDate(0, 0, 1), a: step(before.a), b: step(before.b), c: step(before.c)}
		if d.date.Weekday() == time.Saturday {
			d.date = d.date.AddDate(0, 0, 2)
		}
		d.ra, d.rb, d.rc = d.a/before.a-1, d.b/before.b-1, d.c/before.c-1
		all = append(all, d)
	}
	return all
}()

type cells = []any

// written gives a heading, then a line for each day for which row gives cells. NaN is left empty.
func written(heading string, row func(d day) cells) string {
	lines := []string{heading}
	for _, d := range days {
		var line []string
		for _, cell := range row(d) {
			line = append(line, strings.ReplaceAll(fmt.Sprint(cell), "NaN", ""))
		}
		if line != nil {
			lines = append(lines, strings.Join(line, ","))
		}
	}
	return strings.Join(lines, "\n") + "\n"
}

// returnsOf lists the sample's returns for its first few assets.
func returnsOf(assets int) (returns []float64) {
	for _, d := range days[1:] {
		returns = append(returns, []float64{d.ra, d.rb, d.rc}[:assets]...)
	}
	return returns
}

// ofTwo and ofThree are readings that must give the sample's first two assets, or all three.
func ofTwo(f files, warning string) readCase {
	return readCase{files: f, returns: returnsOf(2), warning: warning}
}

func ofThree(f files, warning string) readCase {
	return readCase{files: f, names: "A|B|C", returns: returnsOf(3), warning: warning}
}

func (r readCase) named(names string) readCase {
	r.names = names
	return r
}

func (r readCase) given(source Source) readCase {
	r.source = source
	return r
}

func (r readCase) skipping(periods int) readCase {
	r.returns = r.returns[periods*len(r.returns)/(sampleDays-1):]
	return r
}

// apart writes A and B to a file each.
func apart(heading string, row func(d day, price float64) cells) files {
	return files{
		"A.csv", written(heading, func(d day) cells { return row(d, d.a) }),
		"B.csv", written(heading, func(d day) cells { return row(d, d.b) }),
	}
}

// stamped writes A and B to a file each, with their own ways of telling the time.
func stamped(first, second func(d day) any) files {
	return files{
		"a.csv", written("when,A", func(d day) cells { return cells{first(d), d.a} }),
		"b.csv", written("when,B", func(d day) cells { return cells{second(d), d.b} }),
	}
}

func newestOnTop(content string) string {
	lines := strings.Split(strings.TrimSpace(content), "\n")
	for i, j := 1, len(lines)-1; i < j; i, j = i+1, j-1 {
		lines[i], lines[j] = lines[j], lines[i]
	}
	return strings.Join(lines, "\n")
}

func cents(value float64) string { return fmt.Sprintf("%.2f", value) }
