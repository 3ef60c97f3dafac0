//go:build unix

package main

import (
	"bufio"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
	registers "github.com/openisi/isi/models/register"
)

func (l *nodeLab) write(name, text string) {
	require.NoError(l.t, os.WriteFile(filepath.Join(l.dir, name), []byte(l.ports.Replace(text)), 0o600))
}

func (l *nodeLab) serveWithData() labProcess {
	l.write("node.yaml", "mni: 240-1\ndata: data\napi: {listen: 127.0.0.1:8470}\ngroups: [{id: 240-1-9000}]\n")
	node := l.start("isi serve node.yaml")
	node.await("started")
	return node
}

func (p labProcess) kill() {
	require.NoError(p.t, p.Process.Kill())
	_, _ = p.Process.Wait() // for the lock on its folder
}

func TestSubscribersAreProvisionedAndKeptThroughCtl(t *testing.T) {
	lab := newNodeLab(t)
	node := lab.serveWithData()
	lab.write("good.csv", "Subscriber;Groups\r\n240-1-1001;240-1-9000\r\n240-1-1002;\r\n")
	lab.write("bad.csv", "subscriber,class\n240-1-1003,1\n240-1-1004,99\n")
	assert.Contains(t, lab.ctl(swedishNode, "import good.csv"), "subscribers imported: 2")
	out, status := lab.run(ctlLine(swedishNode, "import bad.csv"))
	assert.Equal(t, 2, status)
	assert.Regexp(t, `bad.csv: .*line 3: class`, out)
	assert.Contains(t, lab.ctl(swedishNode, "register 240-1-1001 --cell 7"), "registered (240-1-1001, cell 7, full)")
	lab.ctl(swedishNode, "provision 240-1-1001 disabled=traffic withheld=duplex,migration")
	lab.ctl(swedishNode, "unprovision 240-1-1002")
	lab.ctl(swedishNode, "attach 240-1-9000 242-1")
	node.kill()

	node = lab.serveWithData()
	assert.Regexp(t, `(?s)cell +7.*pending +deliver order`, lab.ctl(swedishNode, "subscriber 240-1-1001"))
	_, rows, _ := strings.Cut(lab.ctl(swedishNode, "export"), "\r\n")
	assert.Equal(t, "240-1-1001,,0,240-1-9000,\"duplex, migration\",none,none,,traffic,0,0,0,no,\r\n", rows)
	node.kill()
	kept, err := registers.Open(filepath.Join(lab.dir, "data"))
	require.NoError(t, err)
	group, _ := kept.Group(models.MustParseGTSI("240-1-9000"))
	assert.Contains(t, group.Attached, models.MustParseMNI("242-1"))
	require.NoError(t, kept.Close())

	lab.write("other.yaml", "mni: 242-1\ndata: data\n")
	out, _ = lab.run("isi serve other.yaml")
	assert.Contains(t, out, "has the subscribers of 240-1, and this node is 242-1")
}

var kills = flag.Int("kills", 5, "the number of times that a node is killed under registrations")

func TestAKilledNodeLosesNoAcknowledgedWrite(t *testing.T) {
	lab := newNodeLab(t)
	base := lab.ports.Replace("http://127.0.0.1:8470/v1/")
	client := &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 8}}
	defer client.CloseIdleConnections()
	send := func(method, path, body string) (*http.Response, error) {
		request, err := http.NewRequestWithContext(lab.ctx, method, base+path, strings.NewReader(body))
		if err != nil {
			return nil, err
		}
		request.Header.Set("Content-Type", "application/json")
		return client.Do(request)
	}
	succeeds := func(method, path, body string) bool {
		response, err := send(method, path, body)
		return err == nil && response.Body.Close() == nil && assert.Less(t, response.StatusCode, 300)
	}

	var mu sync.Mutex
	var provisioned, registered []models.ITSI
	for round := range *kills {
		node := lab.serveWithData()
		events, err := send(http.MethodGet, "events", "")
		require.NoError(t, err)
		var wg sync.WaitGroup
		for worker := range 4 {
			wg.Go(func() {
				for n := worker; n < 1<<14; n += 4 {
					id := models.ITSI{MNI: models.MustParseMNI("240-1"), SSI: models.SSI(round<<14 | n)}
					if !succeeds(http.MethodPut, "subscribers/"+id.String(), `{"groups": ["240-1-9000"]}`) {
						return
					}
					mu.Lock()
					provisioned = append(provisioned, id)
					mu.Unlock()
					if !succeeds(http.MethodPost, "terminals/"+id.String()+"/register", fmt.Sprintf(`{"cell": %d}`, n)) {
						return
					}
				}
			})
		}
		// The node dies soon after a random one of its registrations, and the stream ends with it.
		fatal := len(registered) + 1 + rand.IntN(30)
		for lines := bufio.NewScanner(events.Body); lines.Scan(); {
			var m struct {
				Type string
				Data struct{ Subscriber models.ITSI }
			}
			if json.Unmarshal(lines.Bytes(), &m) != nil || m.Type != "registered" {
				continue
			}
			if registered = append(registered, m.Data.Subscriber); len(registered) == fatal {
				time.AfterFunc(rand.N(5*time.Millisecond), func() { _ = node.Process.Kill() })
			}
		}
		require.NoError(t, events.Body.Close())
		_, _ = node.Process.Wait() // for the lock on its folder
		wg.Wait()
		require.GreaterOrEqual(t, len(registered), fatal)
	}

	kept, err := registers.Open(filepath.Join(lab.dir, "data"))
	require.NoError(t, err)
	defer kept.Close() //nolint:errcheck // it was only read
	for _, id := range provisioned {
		_, found := kept.Home(id)
		require.True(t, found, id)
	}
	for _, id := range registered {
		v, found := kept.Visitor(id)
		require.True(t, found, id)
		require.Equal(t, models.Cell(id.SSI%(1<<14)), v.Cell)
	}
	for h := range kept.Homes() {
		_, here := kept.Visitor(h.ID)
		require.Equal(t, h.Serving.Present, here, "half of the registration of %s was kept", h.ID)
	}
	t.Log(len(provisioned), "provisioned and", len(registered), "registered in", *kills, "runs")
}
