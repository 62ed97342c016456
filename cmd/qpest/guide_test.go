package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/internal/testutil"
	"example.com/qpest.git/scenarios"
)

// codeBlock matches a fenced block: its language, the words after that, and its lines.
var codeBlock = regexp.MustCompile("(?ms)^```(\\w+) ?([^\n]*)\n(.*?)^```$")

// TestTheGuideIsCurrent follows each page as a reader would. The words after a block's language say what to do with it:
//
//	sh                     run each line that calls qpest
//	toml NAME [after OLD]  save it, perhaps below a copy of an earlier file
//	text output [A, B]     it shows the last command's output, or the entries of it that start with A and B
func TestTheGuideIsCurrent(t *testing.T) {
	for _, page := range []string{"README.md", "docs/tutorial.md"} {
		t.Run(page, func(t *testing.T) {
			path, err := filepath.Abs("../../" + page)
			must(t, err)
			written := testutil.ReadPage(t, path)
			t.Chdir(t.TempDir())
			must(t, os.CopyFS("scenarios/examples", scenarios.Examples()))
			write(t, "prices.csv", read(t, "scenarios/examples/synthetic_prices.csv"))
			switch current := follow(t, written); {
			case current == written:
			case os.Getenv("QPEST_UPDATE_DOCS") == "":
				t.Errorf("%s is out of date; run this test with QPEST_UPDATE_DOCS=1", page)
			default:
				write(t, path, current)
			}
		})
	}
}

// follow returns the page with the output that its commands give.
func follow(t *testing.T, page string) string {
	t.Helper()
	var last result
	return codeBlock.ReplaceAllStringFunc(page, func(block string) string {
		parts := codeBlock.FindStringSubmatch(block)
		language, direction, body := parts[1], parts[2], parts[3]
		switch labels, isOutput := strings.CutPrefix(direction, "output"); {
		case language == "sh":
			for line := range strings.Lines(strings.ReplaceAll(body, "go run ./cmd/qpest ", "qpest ")) {
				if arguments, ok := strings.CutPrefix(line, "qpest "); ok {
					last = expect(t, 0, arguments)
				}
			}
		case language == "toml":
			name, earlier, found := strings.Cut(direction, " after ")
			if found {
				body = read(t, earlier) + body
			}
			write(t, name, body)
		case isOutput:
			return "```text " + direction + "\n" + excerpt(t, last, strings.TrimSpace(labels)) + "```"
		}
		return block
	})
}

// excerpt takes, for each label, the first line that starts with it and the lines that continue it.
func excerpt(t *testing.T, printed result, labels string) (shown string) {
	t.Helper()
	if labels == "" {
		return printed.out
	}
	lines := slices.Collect(strings.Lines(printed.out + "\n" + printed.err))
	for label := range strings.SplitSeq(labels, ", ") {
		start := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, label) })
		if start < 0 {
			t.Fatalf("no line starts with %q in:\n%s", label, printed.out)
		}
		end := start + 1
		// The opening paragraph runs to its empty line, and any other entry goes on where lines are indented.
		isProse := start == 0 && !strings.Contains(lines[0], "  ")
		for end < len(lines) && (strings.HasPrefix(lines[end], " ") || isProse && lines[end-1] != "\n") {
			end++
		}
		shown += strings.Join(lines[start:end], "")
	}
	return shown
}

func TestTheLibraryPageIsCurrent(t *testing.T) {
	_, example, _ := strings.Cut(testutil.ReadPage(t, "../../estimate/library_example_test.go"), "\n\n")
	testutil.CheckGenerated(t, "../../docs/library.md", "\n```go\n"+example+"```\n")
}

func TestEveryLinkOfTheManualLeadsSomewhere(t *testing.T) {
	pages, err := filepath.Glob("../../docs/*.md")
	must(t, err)
	readme := testutil.ReadPage(t, "../../README.md")
	link := regexp.MustCompile(`\]\(([\w./-]*)(?:#([\w-]+))?\)`)
	for _, page := range append(pages, "../../README.md") {
		if name := filepath.Base(page); name != "README.md" && !strings.Contains(readme, "(docs/"+name+")") {
			t.Errorf("README.md does not list %s", name)
		}
		for _, match := range link.FindAllStringSubmatch(codeBlock.ReplaceAllString(testutil.ReadPage(t, page), ""), -1) {
			target := page
			if match[1] != "" {
				target = filepath.Join(filepath.Dir(page), match[1])
			}
			if _, err := os.Stat(target); err != nil || match[2] != "" && !slices.Contains(anchors(testutil.ReadPage(t, target)), match[2]) {
				t.Errorf("%s has a link to nowhere: %s", page, match[0])
			}
		}
	}
}

var notInAnchor = regexp.MustCompile(`[^\pL\d _-]`)

func anchors(page string) (names []string) {
	for line := range strings.Lines(page) {
		if strings.HasPrefix(line, "#") {
			names = append(names, strings.ReplaceAll(strings.TrimSpace(notInAnchor.ReplaceAllString(strings.ToLower(line), "")), " ", "-"))
		}
	}
	return names
}
