// Package sim runs several engines in one thread, on a virtual clock. A minute
// of calls takes milliseconds, and the same seed gives the same trace.
//
// A [World] is for testing an application in Go. A [Scenario] is a file that
// scripts the applications and says what must happen. docs/reference/steps.md lists its steps.
//
// The package drives engines through their public API alone. Beside that it
// imports transport, the codecs, fsm, models, and the declarations of requests.
package sim
