package main

import "github.com/openisi/isi/fsm"

// machines lists every table of the engine, in the order in which it is shown.
func machines() []*fsm.Description {
	return nil
}
