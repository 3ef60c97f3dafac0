package subscribers

import (
	"encoding/csv"
	"io"
	"iter"

	"github.com/openisi/isi/models"
)

// Write writes every column of the profiles, in ASCII, as RFC 4180 has it. A cell
// holds only numbers and this package's own words, so none can be a formula.
func Write(w io.Writer, profiles iter.Seq2[models.ITSI, models.Profile]) error {
	out := csv.NewWriter(w)
	out.UseCRLF = true
	cells := []string{idColumn}
	for _, c := range columns {
		cells = append(cells, c.name)
	}
	if err := out.Write(cells); err != nil {
		return err
	}
	for id, p := range profiles {
		cells[0] = writeIdentity(id)
		for i, c := range columns {
			cells[i+1] = c.write(p)
		}
		if err := out.Write(cells); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
