package actors

import (
	"log/slog"

	"github.com/openisi/isi/actors/trace"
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
