package groupcall

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm"
)

// path is a line of annex-a.tsv, the model-transcribed SDL of annex A.
type path struct{ machine, source, state, input, condition, outputs, next string }

func annexA(t *testing.T) (paths []path) {
	text, err := os.ReadFile("testdata/annex-a.tsv")
	require.NoError(t, err)
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		f := strings.Split(line, "\t")
		paths = append(paths, path{strings.ToLower(f[0]), "figure " + f[1], f[2], f[3], f[4], f[5], f[6]})
	}
	require.Len(t, paths, 132)
	return paths
}

func pathOf(r *fsm.Row) path {
	var outputs []string
	for _, s := range r.Outputs() {
		outputs = append(outputs, s.String())
	}
	next := string(r.Next)
	if r.Next == r.State {
		next = "-"
	}
	return path{r.Machine, r.Source, string(r.State), r.Input.String(), r.Condition(), strings.Join(outputs, ", "), next}
}

// Each path of annex A is a row, an amended row or a listed omission. Each row that cites the annex is a path of the annex.
func TestTablesMirrorAnnexA(t *testing.T) {
	var drawn []*fsm.Row
	for _, d := range standard.asDrawn().Descriptions()[:3] {
		drawn = append(drawn, d.Rows...)
	}
	omitted, amended := Omitted(), 0

	for _, p := range annexA(t) {
		if i := slices.IndexFunc(omitted, func(o Omission) bool {
			return o.Machine == p.machine && string(o.State) == p.state && o.Input == p.input && o.Source == p.source
		}); i >= 0 {
			assert.NotEmpty(t, omitted[i].Reason)
			omitted = slices.Delete(omitted, i, i+1)
			continue
		}
		i := slices.IndexFunc(drawn, func(r *fsm.Row) bool {
			q := pathOf(r)
			return q.machine == p.machine && q.state == p.state && q.input == p.input && q.condition == p.condition
		})
		if !assert.GreaterOrEqual(t, i, 0, "no row for %v", p) {
			continue
		}
		if drawn[i].Amended == "" {
			assert.Equal(t, p, pathOf(drawn[i]))
		} else {
			assert.NotEqual(t, p, pathOf(drawn[i]), "marked as amended, yet as drawn")
			amended++
		}
		drawn = slices.Delete(drawn, i, i+1)
	}

	assert.Empty(t, drawn, "rows that annex A lacks must be marked as added")
	assert.Empty(t, omitted, "omissions that are not in annex A")
	assert.Equal(t, 3, amended)
}
