package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// Names that a user types: of machines, states, models and formats.

func namesOf[T any](items []T, name func(T) string) []string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = name(item)
	}
	return names
}

// pickByName finds an item whatever the letter case. A hyphen or underscore may
// stand for a space, which spares the quotes around "WAIT CONNECT".
func pickByName[T any](what, typed string, items []T, name func(T) string) (item T, err error) {
	fold := func(s string) string { return strings.NewReplacer("-", " ", "_", " ").Replace(strings.ToLower(s)) }
	names := namesOf(items, name)
	folded := namesOf(names, fold)
	if i := slices.Index(folded, fold(typed)); i >= 0 {
		return items[i], nil
	}
	meant := names[slices.Index(folded, nearest(folded, fold(typed)))]
	return item, fmt.Errorf("unknown %s %q; did you mean %q? The %ss are %s", what, typed, meant, what, strings.Join(names, ", "))
}

// nearest prefers a name that contains what was typed, and then the fewest edits.
func nearest(known []string, typed string) string {
	typed = strings.ToLower(typed)
	if i := slices.IndexFunc(known, func(name string) bool { return strings.Contains(name, typed) }); i >= 0 {
		return known[i]
	}
	edits := func(name string) int {
		row := make([]int, len(name)+1)
		for j := range row {
			row[j] = j
		}
		for i := range len(typed) {
			diagonal := row[0]
			row[0]++
			for j := range len(name) {
				if typed[i] != name[j] {
					diagonal++
				}
				diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
			}
		}
		return row[len(name)]
	}
	return slices.MinFunc(known, func(a, b string) int { return edits(a) - edits(b) })
}

// offer returns the words that a shell may complete typed to.
func offer(words []string, typed string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !strings.HasPrefix(word, typed) })
}

// completeFlag has a shell complete a flag's value to the words that fit the arguments so far.
func completeFlag(cmd *cobra.Command, flag string, words func(args []string) []string) {
	complete := func(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		return offer(words(args), typed), cobra.ShellCompDirectiveNoFileComp
	}
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, complete))
}
