package site_test

import (
	"context"
	"html"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// chartScript plays a reader of a chart. It notes the panel after each move, and
// then follows the link to the row that fired, with its notes in the query.
const chartScript = `<script>
const notes = [], text = (id) => document.getElementById(id).innerText.replace(/\s+/g, " ").trim();
const note = () => notes.push([document.getElementById("position").value, text("event"), text("states")].join(" | "));
const click = (selector) => { document.querySelector(selector).dispatchEvent(new MouseEvent("click", {bubbles: true})); note(); };
const press = (key) => { dispatchEvent(new KeyboardEvent("keydown", {key})); note(); };
note();
press("ArrowLeft");
click("#next");
press("End");
click('#messages [data-keys="5"] text');
document.getElementById("detailed").click();
press("ArrowLeft");
notes.push(text("fired"));
const link = new URL(document.querySelector("#fired a").href);
link.search = new URLSearchParams({notes: notes.join("\n")});
location.href = link;
</script>`

// sheetScript adds to those notes what the sheet has marked.
const sheetScript = `<script>
addEventListener("load", () => {
  const marked = [...document.querySelectorAll(".marked text")].map((text) => text.textContent).join(", ");
  document.body.innerHTML = "<pre></pre>";
  document.querySelector("pre").textContent = new URLSearchParams(location.search).get("notes") + "\n" + marked;
});
</script>`

func TestSteppingThroughAChartInChromium(t *testing.T) {
	browser := findChromium(t)
	dir := t.TempDir()
	require.NoError(t, callerSite(t).Write(dir))
	for file, script := range map[string]string{"scenario-call.html": chartScript, "machine-caller.html": sheetScript} {
		page, err := os.ReadFile(filepath.Join(dir, file))
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(filepath.Join(dir, file), append(page, script...), 0o644))
	}

	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	start := url.URL{Scheme: "file", Path: filepath.ToSlash(filepath.Join(dir, "scenario-call.html"))}
	cmd := exec.CommandContext(ctx, browser, "--headless", "--no-sandbox", "--disable-gpu", "--disable-quic", "--no-first-run",
		"--disable-background-networking", "--disable-component-update", "--disable-sync", "--user-data-dir="+t.TempDir(),
		"--virtual-time-budget=5000", "--dump-dom", start.String())
	var log strings.Builder
	cmd.Stderr = &log
	cmd.WaitDelay = 10 * time.Second
	dom, err := cmd.Output()
	require.NoError(t, err, log.String())

	notes := regexp.MustCompile(`(?s)<pre>(.*)</pre>`).FindSubmatch(dom)
	require.NotNil(t, notes, "the reader did not reach the sheet: %s", &log)
	assert.Equal(t, []string{
		"1 of 8 | 0.0 ms · norway Kari dials | No machine runs.",
		"1 of 8 | 0.0 ms · norway Kari dials | No machine runs.",
		"2 of 8 | 0.0 ms · norway → sweden SETUP [priority 3] | norway caller call 1 WAIT CONNECT",
		"8 of 8 | 6000.0 ms a timeslot is still in use | norway caller call 1 ACTIVE",
		"4 of 8 | 1000.0 ms · norway connected | norway caller call 1 ACTIVE",
		"5 of 10 | 1000.0 ms · norway caller: CONNECT | norway caller call 1 ACTIVE",
		"norway · caller figure 2 WAIT CONNECT, CONNECT cancel T1 send Connect_ind → ACTIVE",
		"CONNECT, cancel T1, Connect_ind, ACTIVE, figure 2",
	}, strings.Split(html.UnescapeString(string(notes[1])), "\n"))
}

func findChromium(t *testing.T) string {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("CI") != "" {
		t.Fatal("chromium is not on PATH, and CI must run this test")
	}
	t.Skip("chromium is not on PATH")
	return ""
}
