package node

import (
	"fmt"
	"os"

	"github.com/openisi/isi/models/register"
)

func checkFolder(path string) error {
	if info, err := os.Stat(path); err == nil && !info.IsDir() {
		return fmt.Errorf("%s is not a folder", path)
	}
	return nil
}

// openRegister opens the data folder, if there is one, and puts the configuration's
// groups in. They keep the SwMIs that have attached to them in earlier runs.
func (n *Node) openRegister(config *Config) (err error) {
	place := config.file.At("data").Place()
	if config.data != "" {
		n.records, err = register.Open(config.data)
	} else {
		n.records = register.New()
	}
	if err != nil {
		return fmt.Errorf("%s: data: %w", place, err)
	}
	if err := register.Bind(n.records, config.engine.MNI); err != nil {
		return fmt.Errorf("%s: data: %s: %w", place, config.data, err)
	}
	return n.records.Update(func(tx *register.Tx) error {
		for _, group := range config.groups {
			kept, _ := tx.Group(group.ID)
			group.Attached = append(kept.Attached, group.Attached...)
			if !group.LinkedTo.Present && !group.ForwardTo.Present {
				group.LinkedTo = kept.LinkedTo // its control may have been transferred
			}
			if err := tx.PutGroup(group); err != nil {
				return err
			}
		}
		return nil
	})
}
