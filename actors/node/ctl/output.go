package ctl

import (
	"cmp"
	"fmt"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/openisi/isi/actors/node/internal/api"
	"github.com/openisi/isi/actors/node/internal/jsonform"
)

// show writes items as a table, in which each may take several rows, or as a line of JSON each.
func show[T any](c *console, items []T, heading string, rows func(T) [][]string) error {
	if c.options.JSON {
		for _, item := range items {
			if _, err := fmt.Fprintf(c.out, "%s\n", jsonform.Encode(item)); err != nil {
				return err
			}
		}
		return nil
	}
	table := tabwriter.NewWriter(c.out, 0, 0, 2, ' ', 0)
	if heading != "" {
		fmt.Fprintln(table, heading)
	}
	for _, item := range items {
		for _, row := range rows(item) {
			for i := range row {
				row[i] = cmp.Or(printable(row[i]), "-")
			}
			fmt.Fprintln(table, strings.Join(row, "\t"))
		}
	}
	return table.Flush()
}

// printable replaces control characters, so that text from a node or its peers cannot control the terminal or break a table.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return unicode.ReplacementChar
	}, s)
}

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func join[T fmt.Stringer](items []T) string {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = item.String()
	}
	return strings.Join(words, ", ")
}

// words returns a message as people read it, with its group if it has one.
func words(m api.Message, content fmt.Stringer) string {
	if content == nil {
		return printable(string(m.Type) + " " + string(m.Data))
	}
	if group, ok := api.GroupOf(content); ok {
		return printable(group.String() + " " + content.String())
	}
	return printable(content.String())
}

func (c *console) showMessage(m api.Message, text string) error {
	return show(c, []api.Message{m}, "", func(api.Message) [][]string { return [][]string{{text}} })
}

// done reports a request that has no event to show.
func (c *console) done(operation api.Operation, text string) error {
	type result struct {
		Operation api.Operation
		OK        bool
	}
	return show(c, []result{{operation, true}}, "", func(result) [][]string { return [][]string{{text}} })
}
