package actors

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"slices"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// Config describes an engine. Only MNI is needed.
type Config struct {
	MNI models.MNI
	// Technology is TETRA by default.
	Technology models.Technology
	// TETRAPeers names the peers of a TETRAPOL SwMI that are TETRA networks, each with
	// its priority table. The engine is the gateway to them. Its other peers are TETRAPOL networks.
	TETRAPeers map[models.MNI]models.PriorityTable
	// Number is this SwMI's number in PSS1 messages. The default is the digits of its MNI.
	Number models.PISN
	// PrivateOperation is the object identifier of the ROSE operation that carries
	// the PDUs with no standard layout. Peers must agree on it. The default,
	// "1.3.6.1.4.1.32473.392.0", is under the number reserved for examples.
	PrivateOperation string

	Policy      models.Policy
	Application Application
	// Cells are those whose channels the engine is to allocate: see [Engine.Cells].
	Cells []models.CellPlan

	// Messaging has the lists, ports and dispatchers of [Engine.Messaging].
	Messaging models.MessagingPlan
	// Emergency says what [Engine.Emergencies] makes of an emergency call.
	Emergency models.EmergencyPlan

	Register *register.Register // an empty one by default
	Log      *slog.Logger       // none by default
	Trace    trace.Func

	// Clock and Scheduler are real time and a pool of workers by default.
	Clock     Clock
	Scheduler Scheduler
}

// check returns what is wrong with a configuration that has its Number and Technology.
func (c *Config) check() error {
	if _, err := models.NewMNI(c.MNI.MCC(), c.MNI.MNC()); err != nil || c.MNI == 0 {
		return errs.Invalid("Config.MNI must name this SwMI")
	}
	if c.Technology > models.TETRAPOL {
		return errs.Invalid("Config.Technology is %s", c.Technology)
	}
	_, numberErr := models.ParsePISN(string(c.Number))
	_, operationErr := privateOperation(c.PrivateOperation)
	in := func(field string, err error) error {
		if err == nil {
			return nil
		}
		return errs.Invalid("%s: %w", field, err)
	}
	return cmp.Or(
		in("policy", c.Policy.Validate()),
		in("Config.Number", numberErr),
		in("Config.PrivateOperation", operationErr),
		in("Config.TETRAPeers", c.checkGateway()),
		in("Config.Messaging", c.Messaging.Validate(c.MNI)),
		in("Config.Emergency", c.Emergency.Validate()))
}

func (c *Config) checkGateway() error {
	if len(c.TETRAPeers) > 0 && c.Technology != models.TETRAPOL {
		return errors.New("only a TETRAPOL SwMI is a gateway")
	}
	for _, peer := range slices.Sorted(maps.Keys(c.TETRAPeers)) {
		if peer == c.MNI {
			return fmt.Errorf("%s is this SwMI", peer)
		}
		if err := c.TETRAPeers[peer].Validate(); err != nil {
			return fmt.Errorf("%s: %w", peer, err)
		}
	}
	return nil
}

func privateOperation(oid string) (rose.Code, error) {
	if oid == "" {
		return rose.PrivateIsiMessage, nil
	}
	code, err := rose.ParseOID(oid)
	if code == rose.TetraIsiMessage {
		return "", fmt.Errorf("%s is tetraIsiMessage, under which a peer would misread the PDUs", oid)
	}
	return code, err
}

// setDefaults fills in what a valid configuration leaves out.
func (c *Config) setDefaults() {
	c.TETRAPeers = maps.Clone(c.TETRAPeers)
	c.Messaging = c.Messaging.WithDefaults()
	c.Policy = c.Policy.WithDefaults()
	c.Log = cmp.Or(c.Log, slog.New(slog.DiscardHandler)).With("swmi", c.MNI)
	if c.Register == nil {
		c.Register = register.New()
	}
	if c.Clock == nil {
		c.Clock = RealClock{}
	}
	if c.Scheduler == nil {
		c.Scheduler = newPool()
	}
}
