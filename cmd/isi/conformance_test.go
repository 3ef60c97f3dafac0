package main

import (
	"errors"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func standard(t *testing.T, file string) string {
	text, err := os.ReadFile(root + "/../shared/standards/" + file)
	if errors.Is(err, fs.ErrNotExist) {
		t.Skip("the standards are absent")
	}
	require.NoError(t, err)
	return string(text)
}

func conformanceSection(t *testing.T, title string) string {
	page, err := os.ReadFile(root + "/docs/assurance/conformance.md")
	require.NoError(t, err)
	_, rest, found := strings.Cut(string(page), "# "+title)
	require.True(t, found, title)
	section, _, _ := strings.Cut(rest, "\n#")
	return section
}

// clause is a clause's number, such as 4.2.1.
type clause []int

func clauseOf(text string) (c clause) {
	for part := range strings.SplitSeq(text, ".") {
		n, _ := strconv.Atoi(part)
		c = append(c, n)
	}
	return c
}

// compare is 0 if one clause is within the other.
func (c clause) compare(d clause) int {
	n := min(len(c), len(d))
	return slices.Compare(c[:n], d[:n])
}

// A clause is covered, down to the third level, by a row for it, for a part of it or for the clause around it.
func TestConformancePageCoversEveryClause(t *testing.T) {
	heading := regexp.MustCompile(`(?m)^[# *]*([4-7](?:\.\d+){1,2})\.?\s+[A-Za-z]`)
	named := regexp.MustCompile(`(\d+(?:\.\d+)*)(?: to (\d+(?:\.\d+)+))?`)
	for title, file := range map[string]string{
		"EN 300 392-3-13": "en-300-392-3-13-group-call.txt", "TS 100 392-3-10": "ts-100-392-3-10-pss1-over-e1.txt",
		"PAS 0001-10-1": "pas-0001-10-1-tetrapol-isi.txt", "PAS 0001-1-2": "pas-0001-1-2-tetrapol-services.txt",
		"PAS 0001-1-3": "pas-0001-1-3-tetrapol-mechanisms.txt",
	} {
		var spans [][]string
		for _, row := range regexp.MustCompile(`(?m)^\| (\d[^|]*)`).FindAllStringSubmatch(conformanceSection(t, title), -1) {
			spans = append(spans, named.FindAllStringSubmatch(row[1], -1)...)
		}
		headings := heading.FindAllStringSubmatch(standard(t, file), -1)
		require.NotEmpty(t, headings)
		var missing []string
		for _, h := range headings {
			c := clauseOf(h[1])
			if !slices.ContainsFunc(spans, func(s []string) bool {
				return c.compare(clauseOf(s[1])) == 0 || s[2] != "" && c.compare(clauseOf(s[1])) > 0 && c.compare(clauseOf(s[2])) <= 0
			}) {
				missing = append(missing, h[1])
			}
		}
		assert.Empty(t, slices.Compact(slices.Sorted(slices.Values(missing))), title)
	}
}

func TestConformancePageHasEveryRowOfTables13AndA1(t *testing.T) {
	table13, tableA1, _ := strings.Cut(standard(t, "pas-0001-10-1-tetrapol-isi.txt"), "Table A.1:")
	row := regexp.MustCompile(`(?m)^([^\t\n]+?)(?: -)?(?:\t(?:✓|X|N/A))+\t(Basic|Ext|N/A|X)$`)
	for name, text := range map[string]string{"13": table13, "A.1": tableA1} {
		section, rows := conformanceSection(t, "Table "+name), row.FindAllStringSubmatch(text, -1)
		assert.Len(t, rows, strings.Count(section, "\n| table "), name)
		for _, r := range rows {
			listed := strings.Contains(section, "| "+r[1]+" ("+r[2]+") |") // assert.Contains would print the section
			assert.True(t, listed, "table %s: %s", name, r[1])
		}
	}
}
