//go:build !linux

package shell

import "time"

// wakeAfter is needed only on Linux.
func wakeAfter(time.Duration) {}
