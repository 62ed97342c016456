package reports

import (
	"html"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func fileURL(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

// browse opens a page in Chromium, with no network and a profile of its own, and returns what that prints.
func browse(t *testing.T, page string, arguments ...string) string {
	t.Helper()
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("Chromium is not installed")
	}
	folder := t.TempDir()
	path := filepath.Join(folder, "page.html")
	check(t, os.WriteFile(path, []byte(page), 0o600))
	arguments = append(arguments, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir="+filepath.Join(folder, "profile"))
	if os.Geteuid() == 0 {
		arguments = append(arguments, "--no-sandbox") // it does not start as root otherwise
	}
	output, err := exec.CommandContext(t.Context(), chromium, append(arguments, fileURL(path))...).Output()
	check(t, err)
	return string(output)
}

// crowdedStudy has all that a front page can hold.
func crowdedStudy(t *testing.T) *Document {
	return study(t, example("cases.toml"), "goal.deadline_s=1", "market.size=500", "simulator.check=true",
		`uncertainty.hardware.time_scale={from=0.1, to=10, scale="log"}`)
}

// measure lists what is wrong with the page in a frame. The page itself may run no script.
const measure = `<script>onload = () => {
  const view = frames[0], page = view.document, faults = [];
  if (page.documentElement.scrollWidth > view.innerWidth) faults.push("the page is " + page.documentElement.scrollWidth + " wide");
  for (const e of page.querySelectorAll("td, li, p, .times span")) {
    const text = page.createRange();
    text.selectNodeContents(e);
    const lines = new Set([...text.getClientRects()].map(r => r.top)).size;
    if (lines > 2 && e.textContent.length / lines < 12) faults.push("squeezed: " + e.textContent);
  }
  for (const axis of page.querySelectorAll(".axis")) {
    const boxes = [...axis.children].map(e => e.getBoundingClientRect());
    if (boxes.some((b, i) => b.left < 0 || b.right > view.innerWidth || i > 0 && b.left < boxes[i-1].right)) faults.push("labels clash: " + axis.textContent);
  }
  document.body.textContent = page.querySelectorAll("td").length + " cells;" + faults.join(";");
}</script>`

func TestPageFitsAPhone(t *testing.T) {
	page := html.EscapeString(written(t, crowdedStudy(t).WriteHTML))
	dom := browse(t, `<meta charset="utf-8">`+measure+`<iframe width="360" height="700" srcdoc="`+page+`"></iframe>`, "--dump-dom")
	found := regexp.MustCompile(`<body>\d{3,} cells;(.*)</body>`).FindStringSubmatch(dom)
	if found == nil {
		t.Fatalf("the page was not measured: %.500s", dom)
	}
	if found[1] != "" {
		t.Errorf("at 360 pixels:\n%s", strings.ReplaceAll(found[1], ";", "\n"))
	}
}

func TestFirstPrintedPageIsTheWholeFront(t *testing.T) {
	pdftotext, err := exec.LookPath("pdftotext")
	if err != nil {
		t.Skip("pdftotext is not installed")
	}
	pdf := filepath.Join(t.TempDir(), "page.pdf")
	browse(t, written(t, crowdedStudy(t).WriteHTML), "--no-pdf-header-footer", "--print-to-pdf="+pdf)
	text, err := exec.CommandContext(t.Context(), pdftotext, "-l", "2", pdf, "-").Output()
	check(t, err)
	first, second, _ := strings.Cut(string(text), "\f")
	wantText(t, first, "Best design known", "Floor for any design", "How long each case takes", "What would have to change", "favours it")
	if found := jargon.FindString(first); found != "" {
		t.Errorf("the first page holds %q:\n%s", found, first)
	}
	if !strings.HasPrefix(second, "Cases") {
		t.Errorf("the second page starts with %.200q, want the cases", second)
	}
}
