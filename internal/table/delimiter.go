package table

import (
	"fmt"
	"strings"
)

// delimiters are in order of preference: a comma or a space may also stand inside a number.
var delimiters = []struct {
	char byte
	name string
}{{'\t', "tab"}, {';', "semicolon"}, {'|', "pipe"}, {',', "comma"}, {' ', "space"}}

// DelimiterName returns the word for a delimiter, as Options takes it.
func DelimiterName(char byte) string {
	for _, d := range delimiters {
		if d.char == char {
			return d.name
		}
	}
	return string(char)
}

func parseDelimiter(word string) (byte, error) {
	for _, d := range delimiters {
		if d.name == word {
			return d.char, nil
		}
	}
	switch {
	case word == `\t`:
		return '\t', nil
	case len(word) == 1 && word[0] <= '~' && !strings.ContainsAny(word, "\"\r\n.+-eE0123456789"):
		return word[0], nil
	}
	return 0, fmt.Errorf(`the delimiter %q is not "comma", "semicolon", "tab", "space", "pipe" or one punctuation mark`, word)
}

// guessDelimiter picks the character that cuts the first lines into the most cells that could be values.
func guessDelimiter(text string) byte {
	const sampleLines, sampleWidth = 200, 1024
	var sample []string
	for line := range strings.Lines(text) {
		line = strings.TrimRight(line[:min(len(line), sampleWidth)], "\r\n")
		if line != "" && commentMark(line, ',') == 0 {
			sample = append(sample, line)
		}
		if len(sample) == sampleLines {
			break
		}
	}
	if len(sample) == 0 {
		return ','
	}
	if declared, ok := strings.CutPrefix(strings.Trim(sample[0], `"`), "sep="); ok && declared != "" {
		if char, err := parseDelimiter(declared[:1]); err == nil {
			return char
		}
	}
	best, bestScore := byte(','), 0
	for _, d := range delimiters {
		if d.char == ' ' && bestScore >= len(sample)/2 && bestScore > 0 {
			break
		}
		score := 0
		for _, line := range sample {
			score += scoreSplit(line, d.char)
		}
		if score > bestScore {
			best, bestScore = d.char, score
		}
	}
	return best
}

// scoreSplit counts the cells with digits, less those that still hold another delimiter.
func scoreSplit(line string, delimiter byte) int {
	score, cells := 0, 0
	for cursor := (Cursor{text: line, delimiter: delimiter}); cursor.More(); cells++ {
		switch cell := cursor.Next(); {
		case !strings.ContainsAny(cell, "0123456789"):
		case strings.ContainsAny(cell, "\t;|\"") || strings.HasSuffix(cell, ","):
			score -= 2
		default:
			score++
		}
	}
	if cells < 2 {
		return 0
	}
	return score
}
