// Package subscribers reads and writes subscribers' profiles as CSV, the way spreadsheets save and open it.
//
// It imports only models and codec/text.
package subscribers

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/openisi/isi/models"
)

// column is one field of a profile. Its read gets a trimmed cell, which may be empty.
type column struct {
	name  string
	read  func(cell string, p *models.Profile) error
	write func(p models.Profile) string
}

const idColumn = "subscriber"

var columns = []column{
	{
		"serial",
		func(cell string, p *models.Profile) error { return word(trimDecimal(cell), &p.Serial) },
		func(p models.Profile) string { return unlessZero(p.Serial) },
	},
	number("class", models.MaxRegistrationClass, func(p *models.Profile) *models.RegistrationClass { return &p.Class }),
	{"groups", readGroups, writeGroups},
	named("withheld", func(p *models.Profile) *models.Services { return &p.Withheld }),
	named("bar incoming", func(p *models.Profile) *models.Barring { return &p.BarIncoming }),
	named("bar outgoing", func(p *models.Profile) *models.Barring { return &p.BarOutgoing }),
	{"forward to", readForwarding, writeForwarding},
	{"disabled", readDisabling, func(p models.Profile) string { return p.Disabled.String() }},
	number("organisation", math.MaxUint8, func(p *models.Profile) *models.Organisation { return &p.Organisation }),
	number("fleet", math.MaxUint8, func(p *models.Profile) *models.Fleet { return &p.Fleet }),
	number("priority", models.MaxUserPriority, func(p *models.Profile) *models.UserPriority { return &p.Priority }),
	{"dispatcher", readDispatcher, func(p models.Profile) string { return map[bool]string{false: "no", true: "yes"}[p.Dispatcher] }},
	named("rights", func(p *models.Profile) *models.Rights { return &p.Rights }),
}

// remarks are the columns that people keep for themselves. Any other unknown column may be a typing mistake, and is refused.
var remarks = []string{"name", "note", "notes", "comment", "comments", "remark", "remarks"}

func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '-' || r == '_' || unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

// textValue is a pointer to a value that is written as text.
type textValue[T any] interface {
	*T
	fmt.Stringer
	UnmarshalText([]byte) error
}

// named is a column of values that have names, in which an empty cell is zero.
func named[T any, P textValue[T]](name string, field func(*models.Profile) P) column {
	read := func(cell string, p *models.Profile) error { return word(cell, field(p)) }
	return column{name, read, func(p models.Profile) string { return field(&p).String() }}
}

func word[T any, P textValue[T]](cell string, to P) error {
	if cell == "" {
		*to = *new(T)
		return nil
	}
	return to.UnmarshalText([]byte(cell))
}

// trimDecimal takes off the ".0" that data frames give to a column with gaps. An exponent has lost digits, and stays an error.
func trimDecimal(cell string) string {
	if digits, cut := strings.CutSuffix(cell, ".0"); cut && digits != "" {
		return digits
	}
	return cell
}

func unlessZero(s models.Serial) string {
	if s == 0 {
		return ""
	}
	return s.String()
}

// number is a column of small whole numbers, in which an empty cell is zero.
func number[T ~uint8](name string, most T, field func(*models.Profile) *T) column {
	read := func(cell string, p *models.Profile) error {
		n, err := strconv.ParseUint("0"+trimDecimal(cell), 10, 8)
		*field(p) = T(n)
		if err != nil || T(n) > most {
			return fmt.Errorf("bad %s %q; write 0 to %d", name, cell, most)
		}
		return nil
	}
	return column{name, read, func(p models.Profile) string { return strconv.Itoa(int(*field(&p))) }}
}

// readDispatcher also takes the words that a spreadsheet writes for a tick box.
func readDispatcher(cell string, p *models.Profile) error {
	switch strings.ToLower(cell) {
	case "yes", "true":
		p.Dispatcher = true
	case "no", "false", "":
		p.Dispatcher = false
	default:
		return fmt.Errorf("bad value %q; write yes or no", cell)
	}
	return nil
}

// readDisabling changes nothing for an empty cell, so that a stolen terminal is enabled only by an explicit "no".
func readDisabling(cell string, p *models.Profile) error {
	if cell == "" {
		return nil
	}
	return word(cell, &p.Disabled)
}

func readGroups(cell string, p *models.Profile) error {
	p.Groups = models.List[models.GTSI]{}
	if cell == "" {
		return nil
	}
	isSeparator := func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) }
	items := strings.FieldsFunc(markAndSpace.ReplaceAllString(cell, mark), isSeparator)
	if len(items) > models.MaxGroupsOfSubscriber {
		return fmt.Errorf("%d groups, and a terminal holds %d", len(items), models.MaxGroupsOfSubscriber)
	}
	for _, item := range items {
		group, err := readIdentity(item, models.ParseGTSI)
		if err != nil {
			return err
		} else if p.Groups.Contains(group) {
			return fmt.Errorf("%s is there twice", group)
		}
		p.Groups = p.Groups.Append(group)
	}
	return nil
}

func writeGroups(p models.Profile) string {
	var items []string
	for group := range p.Groups.All() {
		items = append(items, writeIdentity(models.ITSI(group)))
	}
	return strings.Join(items, " ")
}

func readForwarding(cell string, p *models.Profile) (err error) {
	p.ForwardTo = models.Optional[models.ITSI]{Present: cell != ""}
	if cell != "" {
		p.ForwardTo.Value, err = readIdentity(cell, models.ParseITSI)
	}
	return err
}

func writeForwarding(p models.Profile) string {
	if to, forwarded := p.ForwardTo.Get(); forwarded {
		return writeIdentity(to)
	}
	return ""
}

// mark goes before an identity such as 240-1-12, which a spreadsheet would take for a date.
// The usual guards will not do: an apostrophe shows in the cell, and ="…" is a formula.
const mark = "TSI"

var markAndSpace = regexp.MustCompile(`(?i)` + mark + `\s*`)

const lastDay = 31

func looksLikeDate(id models.ITSI) bool {
	return id.MNI.MNC() <= lastDay && (id.MNI.MCC() <= lastDay || id.SSI <= lastDay)
}

func writeIdentity(id models.ITSI) string {
	if looksLikeDate(id) {
		return mark + " " + id.String()
	}
	return id.String()
}

// dashes are what word processors put for a hyphen.
var dashes = strings.NewReplacer("\u2010", "-", "\u2011", "-", "\u2012", "-", "\u2013", "-", "\u2212", "-")

func readIdentity[T models.ITSI | models.GTSI](cell string, parse func(string) (T, error)) (T, error) {
	marked := len(cell) > len(mark) && strings.EqualFold(cell[:len(mark)], mark)
	if marked {
		cell = cell[len(mark):]
	}
	id, err := parse(dashes.Replace(cell))
	// A date that starts with its year still reads right. One that starts with its day or month may have been turned round.
	if tsi := models.ITSI(id); err == nil && !marked && looksLikeDate(tsi) && tsi.MNI.MCC() <= lastDay {
		err = fmt.Errorf("%q may be what a spreadsheet has made of a date; if it is right, write %q", cell, writeIdentity(tsi))
	} else if err != nil && strings.Count(cell, "/")+strings.Count(cell, ".") == 2 {
		err = fmt.Errorf("%w; a spreadsheet leaves it alone after %q", err, mark+" ")
	}
	return id, err
}
