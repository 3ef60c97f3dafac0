package node

import (
	"fmt"
	"os"

	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models/register"
)

type dataConfig struct{ folder, place string }

func (r *reader) dataSettings(d *dataConfig) y.Reader {
	return func(v y.Value) error {
		d.place = v.Place()
		return r.path(&d.folder, func(path string) error {
			if info, err := os.Stat(path); err == nil && !info.IsDir() {
				return fmt.Errorf("%s is not a folder", path)
			}
			return nil
		})(v)
	}
}

// openRegister opens the data folder, if there is one, and puts the configuration's
// groups in. They keep the SwMIs that have attached to them in earlier runs.
func (n *Node) openRegister(config *Config) (err error) {
	data, durable := config.data.Get()
	if durable {
		n.records, err = register.Open(data.folder)
	} else {
		n.records = register.New()
	}
	if err != nil {
		return fmt.Errorf("%s: data: %w", data.place, err)
	}
	for h := range n.records.Homes() {
		if h.ID.MNI != config.engine.MNI {
			return fmt.Errorf("%s: data: %s has the subscribers of %s, and this node is %s", data.place, data.folder, h.ID.MNI, config.engine.MNI)
		}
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
