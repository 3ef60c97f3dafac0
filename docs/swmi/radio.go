package main

import (
	"fmt"
	"log"
	"sync"
)

// radio stands in for the base stations: it logs what they would transmit.
type radio struct {
	name string
	log  *log.Logger

	mu      sync.Mutex // the engine calls the switch side by side for different calls
	awaited map[string]chan struct{}
}

func newRadio(name string, to *log.Logger) *radio {
	return &radio{name: name, log: to, awaited: map[string]chan struct{}{}}
}

func (r *radio) transmit(format string, args ...any) {
	line := fmt.Sprintf(format, args...)
	r.mu.Lock()
	defer r.mu.Unlock()
	r.log.Printf("%s: %s", r.name, line)
	if done, ok := r.awaited[line]; ok {
		close(done)
		delete(r.awaited, line)
	}
}

// next returns a channel that is closed when the line is next transmitted.
func (r *radio) next(line string) <-chan struct{} {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.awaited[line] = make(chan struct{})
	return r.awaited[line]
}
