package check

// Route is where an output goes. [Channel.Carry] and the functions here make
// one. The zero Route accounts for nothing, and is a violation.
type Route struct{ hops []hop }

type hopKind uint8

const (
	hopChannel hopKind = iota
	hopApplication
	hopDiscard
	hopForbidden
)

type hop struct {
	kind    hopKind
	channel *channel
	message id // among the inputs of the channel's process
	reason  string
}

// ToApplication gives an output to the process's application. It has no effect, and a chart shows it as an indication.
func ToApplication() Route { return Route{[]hop{{kind: hopApplication}}} }

// Discard drops an output on purpose. A chart shows it, with the reason.
func Discard(reason string) Route { return Route{[]hop{{kind: hopDiscard, reason: reason}}} }

// Forbidden makes an output a violation: it must not be sent here, or to that receiver.
func Forbidden(reason string) Route { return Route{[]hop{{kind: hopForbidden, reason: reason}}} }

// All sends an output along several routes, in order.
func All(routes ...Route) Route {
	var all Route
	for _, r := range routes {
		if len(r.hops) == 0 {
			return Route{}
		}
		all.hops = append(all.hops, r.hops...)
	}
	return all
}
