package ctl

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/actors/node/internal/api"
	"github.com/openisi/isi/actors/node/internal/client"
	"github.com/openisi/isi/actors/node/internal/jsonform"
)

// show writes the rows as a table or, with --json, each item as a line.
func show[T any](c *console, items []T, rows ...[]string) error {
	out := c.parent.OutOrStdout()
	if c.options.JSON {
		for _, item := range items {
			if _, err := fmt.Fprintf(out, "%s\n", jsonform.Encode(item)); err != nil {
				return err
			}
		}
		return nil
	}
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		for i := range row {
			row[i] = cmp.Or(yamlfile.Printable(row[i]), "-")
		}
		fmt.Fprintln(table, strings.Join(row, "\t"))
	}
	return table.Flush()
}

// showTable is [show] with a row for each item. Tabs divide the heading.
func showTable[T any](c *console, items []T, heading string, row func(T) []string) error {
	rows := [][]string{strings.Split(heading, "\t")}
	for _, item := range items {
		rows = append(rows, row(item))
	}
	return show(c, items, rows...)
}

// list returns a subcommand that shows the answer of an operation as a table.
func list[T any](c *console, operation api.Operation, heading string, row func(T) []string) handler {
	return func(ctx context.Context, _ arguments) error {
		items, err := client.Get[[]T](ctx, c.client, operation, nil)
		if err != nil {
			return err
		}
		return showTable(c, items, heading, row)
	}
}

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func join[T fmt.Stringer](items []T) string {
	return strings.Join(yamlfile.Names(items, T.String), ", ")
}

// words returns a message as people read it, with its group if it has one.
func words(m api.Message, content fmt.Stringer) string {
	if content == nil {
		return string(m.Type) + " " + string(m.Data)
	}
	if group, ok := api.GroupOf(content); ok {
		return group.String() + " " + content.String()
	}
	return content.String()
}

// done reports a request that has no event to show.
func (c *console) done(operation api.Operation, text string) error {
	type result struct {
		Operation api.Operation
		OK        bool
	}
	return show(c, []result{{operation, true}}, []string{text})
}
