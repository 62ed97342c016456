package calendar

import "testing"

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"2024-01-31T09:30:00.5+01:00", "1/2/03 4:05 pm", "Tue, 3rd Jan 2024", "2024年1月2日", "Q1 2024"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		s, ok := Parse(cell)
		if day, exists := s.Day("dmy"); ok && exists {
			again, _ := Parse(day.Format("2006-01-02"))
			if same, _ := again.Day(""); !same.Equal(day) {
				t.Fatalf("%q is %v, which reads back as %v", cell, day, same)
			}
		}
	})
}
