package tomlfile

import "strings"

// An outline is what a quick scan finds of a text. It is made before the library runs,
// whose cost grows faster than the nesting, and as the keys times the length of their tables' names.
type outline struct {
	// lines has that of each table header and each key, in the order of the text, which is also the order of
	// toml.MetaData.Keys: the library keeps only the last line of a key that repeats. The last line of the text ends it.
	lines []int
	// tooDeep is the first line that nests too deeply, or zero.
	tooDeep int
	// longestName is the length of the longest key or header, and longestAt its line.
	longestName, longestAt int
}

func scan(text string) (o outline) {
	line, depth, dots := 1, 0, 0
	inValue, start := false, 0
	endName := func(at int) {
		if at-start > o.longestName {
			o.longestName, o.longestAt = at-start, line
		}
	}
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '#':
			for i+1 < len(text) && text[i+1] != '\n' {
				i++
			}
		case '"', '\'':
			end := stringEnd(text, i)
			line += strings.Count(text[i:end], "\n")
			i = end - 1
		case '=':
			endName(i)
			o.lines = append(o.lines, line)
			inValue, dots = true, 0
		case '[', '{':
			if depth == 0 && !inValue {
				o.lines = append(o.lines, line)
			}
			depth, start = depth+1, i
		case ']', '}':
			if !inValue {
				endName(i)
			}
			depth = max(depth-1, 0)
		case '.':
			dots++
		case ',':
			dots, start = 0, i
		case '\n':
			line, start = line+1, i
			inValue, dots = inValue && depth > 0, 0
		}
		if depth > MaxDepth || dots > MaxDepth {
			return outline{tooDeep: line}
		}
	}
	o.lines = append(o.lines, line)
	return o
}

// stringEnd returns the index after the string that opens at start.
func stringEnd(text string, start int) int {
	quote := text[start]
	closer := text[start : start+1]
	if triple := strings.Repeat(closer, 3); strings.HasPrefix(text[start:], triple) {
		closer = triple
	}
	for i := start + len(closer); i < len(text); i++ {
		switch {
		case quote == '"' && text[i] == '\\':
			i++
		case len(closer) == 1 && text[i] == '\n':
			return i
		case strings.HasPrefix(text[i:], closer):
			// A multi-line string may end in quotes of its own.
			end := i + len(closer)
			for len(closer) == 3 && end < len(text) && text[end] == quote {
				end++
			}
			return end
		}
	}
	return len(text)
}
