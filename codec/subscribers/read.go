package subscribers

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/openisi/isi/codec/text"
	"github.com/openisi/isi/models"
)

// The limits of a file.
const (
	MaxSize = text.MaxSize
	MaxRows = 100_000

	maxLines    = 1_100_000 // a spreadsheet may save all of its 1,048,576 rows, with nothing in them
	maxRow      = 64 << 10  // octets: it may also save all of its 16,384 columns
	maxCell     = 1000      // octets, but for remarks
	maxPreamble = 20        // rows above the header, such as a title
	maxErrors   = 10        // that are reported
)

// Row is what a file says of one subscriber.
type Row struct {
	Line int
	ID   models.ITSI

	header *header
	cells  []string // of the header's columns
	given  int      // the cells that the file has; the rest are filled in as empty
}

// Apply returns a profile with the row's cells in place. What the file has no column for stays as it is.
func (r Row) Apply(p models.Profile) models.Profile {
	_ = r.apply(&p) // Read has tried it
	return p
}

// CheckLength refuses a row that ends early, if that would erase something of a
// profile. Its last cells may be empty on purpose, or may be lost.
func (r Row) CheckLength(p models.Profile) error {
	for _, c := range r.header.columns {
		if emptied := p; c.place >= r.given && c.read("", &emptied) == nil && emptied != p {
			return fmt.Errorf("the row ends before the column %q, which %s has a value for; write the cell, empty if the value is to go",
				c.name, r.ID)
		}
	}
	return nil
}

func (r Row) apply(p *models.Profile) error {
	for i, c := range r.header.columns {
		if err := c.read(r.cells[i], p); err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
	}
	return nil
}

// header is the meaning of each place in a row.
type header struct {
	id      int
	names   []string
	columns []placed // without the identity, remarks and places with no name
}

type placed struct {
	*column
	place int
}

// Read returns all rows of a file, or none. Its error names each line that is wrong, up to ten.
func Read(raw []byte) ([]Row, error) {
	content, err := text.Decode(raw)
	if err != nil {
		return nil, err
	}
	lines := strings.Count(content, "\n")
	if lines > maxLines {
		return nil, fmt.Errorf("the file has more than %d lines; split it", maxLines)
	}
	in, names := findHeader(content)
	if in == nil {
		if _, err := newRecords(content, ',').next(); errors.Is(err, errLongRow) {
			return nil, err
		}
		return nil, fmt.Errorf("line 1: there is no header; the first row must name the columns, one of them %q", idColumn)
	}
	h, err := readHeader(names)
	if err != nil {
		line, _ := in.FieldPos(0)
		return nil, fmt.Errorf("line %d: %w", line, err)
	}
	if lines > MaxRows { // the header has one too
		if err := checkCount(content); err != nil {
			return nil, err
		}
	}
	return readRows(in, &h, content)
}

// checkCount refuses too many rows before any is kept. readRows reports the other faults.
func checkCount(content string) error {
	in, _ := findHeader(content)
	for rows := 0; ; {
		cells, err := in.next()
		if err != nil {
			return nil //nolint:nilerr // the end, or a fault that readRows reports
		}
		if clean(cells) {
			rows++
		}
		if rows > MaxRows {
			line, _ := in.FieldPos(0)
			return fmt.Errorf("line %d: a file may have %d subscribers; split it", line, MaxRows)
		}
	}
}

func readRows(in *records, h *header, content string) ([]Row, error) {
	var rows []Row
	var errs []error
	lines := map[models.ITSI]int{}
	for len(errs) < maxErrors {
		cells, err := in.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, errors.Join(append(errs, err)...)
		}
		if !clean(cells) {
			continue
		}
		row := Row{header: h}
		row.Line, _ = in.FieldPos(0)
		switch err = row.read(cells); {
		case len(cells) < len(h.names) && int(in.InputOffset()) == len(content) && !strings.HasSuffix(content, "\n"):
			err = errors.New("the file ends in the middle of the row")
		case err == nil && lines[row.ID] != 0:
			err = fmt.Errorf("%s is on line %d too", row.ID, lines[row.ID])
		}
		if err != nil {
			errs = append(errs, fmt.Errorf("line %d: %w", row.Line, err))
			continue
		}
		rows = append(rows, row)
		lines[row.ID] = row.Line
	}
	if errs != nil {
		return nil, errors.Join(errs...)
	}
	return rows, nil
}

// findHeader returns the header, and a reader of what follows it. The separator is the one that gives it most cells.
func findHeader(content string) (best *records, names []string) {
	for _, separator := range ",;\t|" {
		in := newRecords(content, separator)
		for range maxPreamble + 1 {
			cells, err := in.next()
			clean(cells)
			if err == nil && slices.ContainsFunc(cells, func(name string) bool { return fold(name) == idColumn }) {
				if len(cells) > len(names) {
					best, names = in, slices.Clone(cells)
				}
				break
			}
			if errors.Is(err, errLongRow) || slices.ContainsFunc(cells, isIdentity) { // a subscriber's row must not be skipped as preamble
				break
			}
		}
	}
	return best, names
}

func isIdentity(cell string) bool {
	if cell == "" {
		return false
	}
	_, err := readIdentity(cell, models.ParseITSI)
	return err == nil
}

// clean takes off the spaces around cells, and the guards that keep them as text. It reports whether anything is left.
func clean(cells []string) (filled bool) {
	for i, cell := range cells {
		if cell == "" {
			continue
		}
		cell = strings.TrimSpace(cell)
		if inner, ok := strings.CutPrefix(cell, `="`); ok && strings.HasSuffix(inner, `"`) {
			cell = strings.TrimSuffix(inner, `"`)
		}
		cells[i] = strings.TrimSpace(strings.TrimPrefix(cell, "'"))
		filled = filled || cells[i] != ""
	}
	return filled
}

func readHeader(names []string) (header, error) {
	h := header{names: make([]string, len(names))}
	for place, name := range names {
		if name == "" {
			continue
		}
		folded := fold(name)
		i := slices.IndexFunc(columns, func(c column) bool { return fold(c.name) == folded })
		switch {
		case folded == "" || slices.Contains(remarks, folded):
		case slices.Contains(h.names, folded):
			return h, fmt.Errorf("there are two columns %q", name)
		case folded == idColumn:
			h.id = place
		case i >= 0:
			h.columns = append(h.columns, placed{&columns[i], place})
		default:
			known := []string{idColumn}
			for _, c := range columns {
				known = append(known, c.name)
			}
			return h, fmt.Errorf("unknown column %.40q; use %s, or for your own remarks %s",
				name, strings.Join(known, ", "), strings.Join(remarks, ", "))
		}
		h.names[place] = folded
	}
	return h, nil
}

func (r *Row) read(cells []string) (err error) {
	names := r.header.names
	for i, cell := range cells {
		switch {
		case cell == "":
		case i >= len(names) || names[i] == "":
			return fmt.Errorf("%.40q is in column %d, which has no name; a cell with a separator in it needs quotes", cell, i+1)
		case len(cell) > maxCell && !slices.Contains(remarks, names[i]):
			return fmt.Errorf("column %d has more than %d characters", i+1, maxCell)
		}
	}
	// Some spreadsheets leave out the empty cells at the end of a row.
	cell := func(place int) string {
		if place < len(cells) {
			return cells[place]
		}
		return ""
	}
	r.given = len(cells)
	r.cells = make([]string, len(r.header.columns))
	for i, c := range r.header.columns {
		r.cells[i] = cell(c.place)
	}
	r.ID, err = readIdentity(cell(r.header.id), models.ParseITSI)
	if err != nil {
		return err
	}
	return r.apply(&models.Profile{})
}
