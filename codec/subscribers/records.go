package subscribers

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"
)

var errLongRow = fmt.Errorf("the row is longer than %d KiB, or a quote is not closed", maxRow>>10)

// records reads CSV, and gives up on a row that is too long: the library would hold 40 octets for each of its separators.
type records struct {
	*csv.Reader
	content string
	given   int // how much of the content the library has had
	limit   int // and may have for the present row
}

func newRecords(content string, separator rune) *records {
	r := &records{content: content}
	r.Reader = csv.NewReader(readerFunc(r.readContent))
	r.Comma = separator
	r.FieldsPerRecord = -1
	r.TrimLeadingSpace = separator != '\t'
	r.ReuseRecord = true
	return r
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func (r *records) readContent(p []byte) (int, error) {
	if r.given == len(r.content) {
		return 0, io.EOF
	} else if r.given >= r.limit {
		return 0, errLongRow
	}
	n := copy(p, r.content[r.given:min(r.limit, len(r.content))])
	r.given += n
	return n, nil
}

// next returns the cells of a row, which last until the next call. An error other than io.EOF names the line.
func (r *records) next() ([]string, error) {
	start := len(r.content) - len(strings.TrimLeft(r.content[r.InputOffset():], "\n"))
	r.limit = start + maxRow
	cells, err := r.Read()
	if bad, ok := errors.AsType[*csv.ParseError](err); ok {
		return cells, fmt.Errorf("line %d: %w", bad.StartLine, bad.Err)
	} else if errors.Is(err, errLongRow) {
		return nil, fmt.Errorf("line %d: %w", 1+strings.Count(r.content[:start], "\n"), err)
	}
	return cells, err
}
