// Package sim runs several engines in one thread, on a virtual clock. A minute
// of calls takes milliseconds, and the same seed gives the same trace.
//
// A [World] is for testing an application in Go. A [Scenario] is a file that
// scripts the applications and says what must come of it; docs/scenarios.md has the format.
//
// The package drives engines through their public API alone. Beside that it
// imports transport, the codecs, fsm and models.
package sim
