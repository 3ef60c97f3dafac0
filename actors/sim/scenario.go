package sim

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/actors/sim/internal/terminals"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The limits of a scenario, beside those of any file.
const (
	maxSwMIs        = 40
	maxName         = 32
	maxItems        = 5000 // steps, expectations, or answers of one kind
	maxTime         = 2 * time.Hour
	maxLinksPerPair = 8
	maxLinks        = 1000         // in all
	maxRepeats      = 10_000       // calls, packets and connections that "count" asks for, in all steps together
	maxPatterns     = 3 * maxItems // lines of all expectations together
	maxLinkDelay    = time.Second
	maxLinkJitter   = 100 * time.Millisecond
	maxFrames       = 100_000 // of speech, in all steps together
)

// Scenario is a set of SwMIs, what their applications do, and what must come of
// it. It can be run any number of times, also at the same time.
type Scenario struct {
	name, title string
	swmis       []*swmi
	pabxs       []*pabxConfig
	links       []link
	groups      []register.Group
	subscribers []register.Home
	steps       []step
	until       models.Optional[time.Duration]
	expectations
	messaged []models.GTSI // the groups that get messages
	radio    terminals.Config

	// While it is read.
	named                     []models.GTSI // the groups that steps may name
	frames, repeats, patterns int
}

// swmi is a SwMI as the file describes it.
type swmi struct {
	name    string
	mni     models.MNI
	number  models.PISN
	policy  models.Policy
	private string                              // its private operation
	plan    models.Optional[models.AddressPlan] // of a TETRAPOL system
	scripts map[*questionKind]*[]answer

	technology models.Technology
	transcoder bool
	priorities models.PriorityTable
	cells      []models.CellPlan
	coverages  []models.ChannelClaim // the claims that it makes for the calls of groups
	emergency  models.EmergencyPlan
	messaging  models.MessagingPlan
}

func (m *swmi) String() string { return m.name }

// Name returns the name of the scenario's file, without directory and extension.
func (s *Scenario) Name() string { return s.name }

// Title returns the scenario's title or, without one, its name.
func (s *Scenario) Title() string { return cmp.Or(s.title, s.name) }

// Load reads a scenario from a file. An error names the file, the line and the key.
func Load(path string) (*Scenario, error) {
	root, err := y.Read(path)
	if err != nil {
		return nil, err
	}
	return read(path, root)
}

// Parse is [Load] for a file that is in memory.
func Parse(name string, source []byte) (*Scenario, error) {
	root, err := y.Parse(name, source)
	if err != nil {
		return nil, err
	}
	return read(name, root)
}

func read(path string, root y.Value) (*Scenario, error) {
	s := &Scenario{name: strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))}
	keys := []y.Key{
		y.May("title", y.String(&s.title)),
		y.Must("swmis", y.Entries(maxSwMIs, s.readSwMI).Then(s.joinSwMIs)),
		y.May("links", y.List(maxItems, s.readLink)),
		y.May("groups", s.readGroups),
		y.May("subscribers", y.Slice(&s.subscribers, maxItems, s.subscriber)),
		y.May("pabxs", y.Entries(maxSwMIs, s.readPABX)),
		y.May("cell_broadcasts", y.Map(&s.radio.Broadcasts, models.MaxCells, s.place, broadcast)),
		y.May("repeaters", y.Entries(maxTerminals, y.Reader(s.checkName).Then(s.readRepeater))),
		y.May("terminals", y.Entries(maxTerminals, y.Reader(s.checkName).Then(s.readTerminal))),
		y.May("until", y.Optional(&s.until, moment)),
		y.May("steps", y.List(maxItems, s.readStep)),
	}
	if err := root.Fields("a scenario", append(keys, s.expectationKeys()...)...); err != nil {
		return nil, err
	}
	slices.SortStableFunc(s.steps, func(a, b step) int { return cmp.Compare(a.at, b.at) })
	return s, nil
}

func moment(to *time.Duration) y.Reader { return y.Duration(to, 0, maxTime) }

// joinSwMIs gives each pair the link that it has by default.
func (s *Scenario) joinSwMIs(all y.Value) error {
	if len(s.swmis) == 0 {
		return all.Errorf("name at least one SwMI")
	}
	for i, a := range s.swmis {
		for _, b := range s.swmis[i+1:] {
			s.links = append(s.links, link{pair: pair{a, b}, implied: true})
		}
	}
	return nil
}

func (s *Scenario) readSwMI(v y.Value) error {
	m := &swmi{name: v.Key(), scripts: map[*questionKind]*[]answer{}}
	if !isName(m.name) {
		return v.Errorf("a SwMI's name is a letter and then letters, digits, - and _, %d at most", maxName)
	}
	m.messaging.InMemory = true // no SwMI of a scenario has a data folder
	keys := []y.Key{
		y.Must("mni", y.Text(&m.mni)),
		y.May("pisn", y.Text(&m.number)),
		y.May("policy", y.Policy(&m.policy)),
		y.May("tetrapol", m.addressPlan),
		y.May("private_operation", y.String(&m.private).Then(m.checkPrivateOperation)),
		y.May("technology", y.Word(&m.technology)),
		y.May("transcoder", y.Bool(&m.transcoder)),
		y.May("priorities", y.PriorityTable(&m.priorities)),
		y.May("cells", y.Cells(&m.cells)),
		y.May("coverages", y.Slice(&m.coverages, maxItems, coverageClaim)),
		y.May("emergency", y.Emergency(&m.emergency)),
		y.May("messaging", y.Messaging(&m.messaging, &m.mni)),
	}
	for _, kind := range questionKinds {
		m.scripts[kind] = new([]answer)
		keys = append(keys, y.May(kind.script, y.Slice(m.scripts[kind], maxItems, kind.readAnswer)))
	}
	if err := v.Fields("a SwMI", keys...); err != nil {
		return err
	}
	if m.mni == 0 {
		return v.At("mni").Errorf("0-0 is not the MNI of a SwMI")
	}
	if other := s.home(m.mni); other != nil {
		return v.At("mni").Errorf("%s is the MNI of %s too", m.mni, other.name)
	}
	if m.plan.Present {
		m.technology = cmp.Or(m.technology, models.TETRAPOL)
	}
	m.technology = cmp.Or(m.technology, models.TETRA)
	s.swmis = append(s.swmis, m)
	return nil
}

// checkPrivateOperation lets an engine check the value. An engine has no goroutine until it has a link, so it need not be closed.
func (m *swmi) checkPrivateOperation(v y.Value) error {
	_, err := actors.New(actors.Config{MNI: cmp.Or(m.mni, 1), PrivateOperation: m.private})
	return v.Wrap(err)
}

func isName(name string) bool {
	runes := []rune(name)
	return len(runes) > 0 && len(runes) <= maxName && unicode.IsLetter(runes[0]) && !slices.ContainsFunc(runes, func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) && r != '-' && r != '_'
	})
}

// home returns the SwMI that has an MNI, or nil.
func (s *Scenario) home(mni models.MNI) *swmi {
	if i := slices.IndexFunc(s.swmis, func(m *swmi) bool { return m.mni == mni }); i >= 0 {
		return s.swmis[i]
	}
	return nil
}

// swmi reads a SwMI's name, or its MNI.
func (s *Scenario) swmi(to **swmi) y.Reader {
	return func(v y.Value) error {
		text, _ := v.Text()
		if mni, err := models.ParseMNI(text); err == nil && s.home(mni) != nil {
			*to = s.home(mni)
			return nil
		}
		return y.Pick(to, "SwMI", s.swmis, (*swmi).String)(v)
	}
}

// mni is swmi, for its MNI.
func (s *Scenario) mni(to *models.MNI) y.Reader {
	return y.Convert(to, s.swmi, func(m *swmi) models.MNI { return m.mni })
}

// lifelines returns the names of the SwMIs, and then those of the PABXs.
func (s *Scenario) lifelines() []string {
	return append(y.Names(s.swmis, (*swmi).String), y.Names(s.pabxs, (*pabxConfig).String)...)
}

func (s *Scenario) readGroups(all y.Value) error {
	var places []y.Value
	err := y.Groups(s.mni, func(g register.Group, v y.Value) error {
		if s.home(g.ID.MNI) == nil && !g.ID.IsFederal() {
			return v.At("id").Errorf("no SwMI has the MNI %s, so group %s has no home", g.ID.MNI, g.ID)
		}
		s.groups = append(s.groups, g)
		s.named = append(s.named, g.ID)
		places = append(places, v)
		return nil
	})(all)
	for _, v := range places {
		for _, key := range []string{"linked_to", "forward_to"} {
			if target, given := v.Get(key); given && err == nil {
				err = s.group(new(models.GTSI))(target)
			}
		}
	}
	return err
}

// group reads the identity of a group that the file has defined or called.
func (s *Scenario) group(to *models.GTSI) y.Reader {
	return y.Text(to).Then(func(v y.Value) error {
		if _, ofCell := to.EmergencyCell(); ofCell || slices.Contains(s.named, *to) {
			return nil
		}
		return v.Errorf("undefined group %s; %s", *to, y.Suggest(to.String(), y.Names(s.named, models.GTSI.String)))
	})
}

// addressPlan reads the plan of a SwMI that is a TETRAPOL system. Its MNI has been read.
func (m *swmi) addressPlan(v y.Value) error {
	m.plan = models.Some(models.AddressPlan{MNI: m.mni})
	return y.AddressPlan(&m.plan.Value)(v)
}
