package api

import (
	"net"
	"net/http"
	"strings"
)

// CtlAgent is the User-Agent of "isi ctl".
const CtlAgent = "isi-ctl"

// program tells the API's clients apart. A connection cannot do so, because many clients open one for each request.
type program struct{ host, agent string }

func programOf(r *http.Request) program {
	host, _, _ := net.SplitHostPort(r.RemoteAddr)
	return program{host, r.UserAgent()}
}

func (p program) isCurl() bool { return strings.HasPrefix(p.agent, "curl/") }

// makes reports whether a request of the sender is from the application that has attached as p.
// An application that reads its stream through curl or a bare socket may make its requests with any library.
func (p program) makes(sender program) bool {
	switch {
	case p == sender:
		return true
	case p.host != sender.host, sender.agent == CtlAgent, sender.isCurl():
		return false
	}
	return p.agent == "" || p.isCurl()
}
