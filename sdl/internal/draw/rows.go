package draw

import (
	"fmt"
	"hash/fnv"
	"slices"
	"strings"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/sdl/internal/svg"
)

// RowKey names a row in pictures and links. It comes from the row's name and not from its position, so it outlasts changes to other rows.
func RowKey(r *fsm.Row) string { return key("r", r.String()) }

// StateKey names a state in links.
func StateKey(s fsm.State) string { return key("s", string(s)) }

func key(prefix, name string) string {
	h := fnv.New64a()
	fmt.Fprint(h, name)
	sum := h.Sum64()
	return fmt.Sprintf("%s%010x", prefix, (sum^sum>>40)&(1<<40-1))
}

func rowKeys(rows []*fsm.Row) []string {
	keys := make([]string, len(rows))
	for i, r := range rows {
		keys[i] = RowKey(r)
	}
	return keys
}

// Cell returns the rows of one state and input, in the order in which they are tried.
func Cell(d *fsm.Description, state fsm.State, input *fsm.Signal) (rows []*fsm.Row) {
	for _, r := range d.Rows {
		if r.State == state && r.Input == input {
			rows = append(rows, r)
		}
	}
	return rows
}

// Drops reports whether a row ignores its input or takes it as a protocol error.
func Drops(r *fsm.Row) bool { return r.Answer == fsm.Ignore || r.Answer == fsm.Unexpected }

const (
	added   svg.Class = "added"
	amended svg.Class = "amended"
)

// origin returns the class that tells a row from those of the standard.
func origin(r *fsm.Row) svg.Class {
	switch {
	case r.Added != "":
		return added
	case r.Amended != "":
		return amended
	}
	return ""
}

// sharedOrigin is for a symbol that leads to several rows: it is added if only added rows need it.
func sharedOrigin(rows []*fsm.Row) svg.Class {
	acting := slices.DeleteFunc(slices.Clone(rows), func(r *fsm.Row) bool { return Drops(r) && r.Source == "" })
	if len(acting) > 0 && !slices.ContainsFunc(acting, func(r *fsm.Row) bool { return r.Added == "" }) {
		return added
	}
	return ""
}

// caption says where a row comes from, and gives its reasons.
func caption(r *fsm.Row, width int) (text svg.Text) {
	explain := func(tag, why string) {
		if why != "" {
			text = slices.Concat(text, svg.Tag.Wrap(tag, width), svg.Small.Wrap(why, width))
		}
	}
	text = svg.Small.Wrap(r.Source, width)
	explain(verdicts[r.Answer], r.Reason)
	explain("Added", r.Added)
	explain("Amended", r.Amended)
	return text
}

var verdicts = map[fsm.Answer]string{fsm.Ignore: "Ignored", fsm.Unexpected: "Protocol error"}

// contentKey is equal for rows that differ in nothing but their input.
func contentKey(rows ...*fsm.Row) string {
	var b strings.Builder
	for _, r := range rows {
		fmt.Fprintf(&b, "%q %q", r.Conditions, []string{r.Answer.String(), string(r.Next), r.Source, r.Added, r.Amended, r.Reason})
		for _, c := range r.Conditions {
			fmt.Fprintf(&b, " %q", c.Question)
		}
		for _, s := range r.Steps {
			fmt.Fprintf(&b, " %d %p %q", s.Action, s.Signal, s.Text)
		}
		b.WriteByte('\n')
	}
	return b.String()
}

// groupBy gathers the items that have equal keys, in the order of first appearance.
func groupBy[T any, K comparable](items []T, key func(T) K) (groups [][]T) {
	index := map[K]int{}
	for _, item := range items {
		k := key(item)
		if _, seen := index[k]; !seen {
			index[k] = len(groups)
			groups = append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], item)
	}
	return groups
}

// moveToEnd returns the items in their order, but with the late ones last.
func moveToEnd[T any](items []T, late func(T) bool) []T {
	var first, last []T
	for _, item := range items {
		if late(item) {
			last = append(last, item)
		} else {
			first = append(first, item)
		}
	}
	return append(first, last...)
}

// inputNames returns the names of the rows' inputs, each once.
func inputNames(rows []*fsm.Row) (names []string) {
	for _, same := range groupBy(rows, func(r *fsm.Row) *fsm.Signal { return r.Input }) {
		names = append(names, same[0].Input.String())
	}
	return names
}
