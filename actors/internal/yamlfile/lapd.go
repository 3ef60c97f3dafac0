package yamlfile

import (
	"time"

	"github.com/openisi/isi/models"
)

// LAPD returns the keys that set a link's data link, within the limits of [models.LAPD.Validate].
func LAPD(to *models.LAPD) []Key {
	return []Key{
		May("t200", Duration(&to.T200, 100*time.Millisecond, time.Minute)),
		May("t203", Duration(&to.T203, 100*time.Millisecond, time.Hour)),
		May("n200", Int(&to.N200, 1, 100)),
		May("window", Int(&to.Window, 1, 63)),
	}
}
