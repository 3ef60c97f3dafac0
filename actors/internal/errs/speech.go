package errs

import "fmt"

// ErrNoPath is the [ErrNoCall] for speech in an individual call that exists, and is not answered yet.
var ErrNoPath = fmt.Errorf("%w that is answered", ErrNoCall)
