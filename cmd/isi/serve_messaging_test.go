//go:build unix

package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Until the last run the application takes only some of the messages, and no DFN.
func TestAKilledNodeLosesNoConfirmedMessage(t *testing.T) {
	const runs, burst = 3, 40
	lab := newNodeLab(t)
	client := &http.Client{Transport: &http.Transport{}}
	defer client.CloseIdleConnections()
	send := func(method, path, body string) (*http.Response, error) {
		request, err := http.NewRequestWithContext(lab.ctx, method, lab.ports.Replace("http://127.0.0.1:8470/v1/")+path, strings.NewReader(body))
		if err != nil {
			return nil, err
		}
		request.Header.Set("Content-Type", "application/json")
		return client.Do(request)
	}
	succeeds := func(method, path, body string) bool {
		response, err := send(method, path, body)
		return err == nil && response.Body.Close() == nil && assert.Less(t, response.StatusCode, 300, path)
	}

	confirmed, settled := map[int]bool{}, map[int]string{}
	open := func() (n int) {
		for reference := range confirmed {
			if settled[reference] == "" {
				n++
			}
		}
		return n
	}
	for run := range runs {
		node, last := lab.serveWithData(), run == runs-1
		if run == 0 {
			for user := 1; user <= 3; user++ {
				require.True(t, succeeds(http.MethodPut, fmt.Sprint("subscribers/240-1-", user), "{}"))
			}
			lab.ctl(swedishNode, "register 240-1-1")
			lab.ctl(swedishNode, "register 240-1-2")
		}
		stream, err := send(http.MethodPost, "application", `{"questions": ["distribution"]}`)
		require.NoError(t, err)
		require.True(t, succeeds(http.MethodPost, "messaging/retry", "{}"))
		var wg sync.WaitGroup
		if last {
			require.Positive(t, open(), "nothing was in flight")
			t.Log(open(), "of", len(confirmed), "confirmed messages were open at the last start")
		} else {
			wg.Go(func() {
				const form = `{"from": {"id": "240-1-1"}, "to": [{"id": "240-1-%d"}], "reference": %d, "text": "6869"}`
				for n := run * burst; n < (run+1)*burst && succeeds(http.MethodPost, "messaging/messages", fmt.Sprintf(form, 2+n%2, n)); {
					n++
				}
			})
		}
		fatal, withheld := len(confirmed)+10+rand.IntN(burst/2), 0
		kill := sync.OnceFunc(func() { time.AfterFunc(rand.N(2*time.Millisecond), func() { _ = node.Process.Kill() }) })
		for lines := bufio.NewScanner(stream.Body); lines.Scan(); {
			var m struct {
				Type, ID string
				Data     struct {
					Reference int
					Confirmed bool
					Envelope  struct {
						Notice  string
						Message struct {
							Reference int
							Text      string
						}
					}
				}
			}
			if json.Unmarshal(lines.Bytes(), &m) != nil {
				continue // the kill has cut it short
			}
			switch e := m.Data.Envelope; {
			case m.Type == "submitted":
				confirmed[m.Data.Reference] = m.Data.Confirmed
			case m.Type != "distribution":
				require.NotEqual(t, "submit_failed", m.Type, lines.Text())
			case last || e.Notice == "message" && e.Message.Reference%4 == 0:
				require.Equal(t, e.Notice == "message", e.Message.Text == "6869", lines.Text())
				settled[e.Message.Reference] = e.Notice
				succeeds(http.MethodPost, "distributions/"+m.ID+"/acknowledge", "{}")
			case e.Notice == "delivery failure":
				withheld++
			}
			if last && open() == 0 || !last && len(confirmed) >= fatal && withheld > 0 {
				kill()
			}
		}
		require.NoError(t, stream.Body.Close())
		_, _ = node.Process.Wait() // for the lock on its folder
		wg.Wait()
	}
	for reference, secured := range confirmed {
		require.True(t, secured)
		require.Equal(t, []string{"message", "delivery failure"}[reference%2], settled[reference], "reference %d", reference)
	}
}
