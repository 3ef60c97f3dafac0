package node_test

import (
	"net"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/node"
)

func TestTheExamplesLoad(t *testing.T) {
	config, err := node.Load("testdata/node.yaml")
	require.NoError(t, err)
	assert.Equal(t, "SwMI 240-1, peers 2, links 2, groups 1, API http://127.0.0.1:8470", config.String())

	shipped, err := filepath.Glob("../../docs/nodes/*.yaml")
	require.NoError(t, err)
	assert.Len(t, shipped, 3)
	for _, path := range shipped {
		config, err := node.Load(path)
		require.NoError(t, err)
		assert.Empty(t, config.Warnings())
	}
}

// manualExample returns the configuration in the manual that has every key.
func manualExample(t testing.TB) string {
	manual, err := os.ReadFile("../../docs/reference/node.md")
	require.NoError(t, err)
	example := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindSubmatch(manual)
	require.NotNil(t, example)
	files := strings.NewReplacer("api.crt", "240-1.crt", "api.key", "240-1.key", "api.token", "token", "ca.crt", "242-1.crt")
	return files.Replace(string(example[1]))
}

func TestTheManualsConfigurationLoads(t *testing.T) {
	config, err := newFolder(t).load(manualExample(t))
	require.NoError(t, err)
	assert.Equal(t, "SwMI 240-1, peers 2, links 4, groups 2, API https://192.0.2.1:8470", config.String())
}

func withLink(keys string) string {
	return "mni: 240-1\npeers:\n  - mni: 242-1\n    links:\n      - {side: user, " + keys + "}\n"
}

func withTLS(certificate, key, ca string) string {
	return withLink("kind: tls, listen: '127.0.0.1:1', certificate: " + certificate + ", key: " + key + ", ca: " + ca)
}

func TestErrorsNameFileLineAndKey(t *testing.T) {
	f := newFolder(t)
	f.write("short", "hunter2")
	const udp, own = "kind: udp, listen: '127.0.0.1:1', remote: '127.0.0.1:2'", "mni: 240-1\n"
	for config, want := range map[string]string{
		"pisn: '1'":                              `1: a node needs the key "mni"`,
		"mni: 0-0":                               "1: mni: 0-0 is no SwMI's identity",
		own + "peer: []":                         `2: unknown key "peer" in a node; did you mean "peers"?`,
		own + "private_operation: x":             "2: private_operation: ",
		own + "peers: [{mni: 240-1}]":            "2: mni: 240-1 is this node itself",
		own + "peers: [{mni: 242-1, links: []}]": "2: links: a peer needs at least one link",
		own + "log: {level: loud}":               `2: level: unknown level "loud"`,
		own + "capture: nowhere/isi.pcapng":      "2: capture: there is no folder nowhere",
		own + "capture: {path: a, max_size: 1}":  "2: max_size: 1 is outside 4 KiB to",
		own + "capture: {path: a, max_size: 1M}": `2: max_size: "1M" is not a size`,
		own + "api: 8470":                        `2: api: "8470" is not HOST:PORT`,
		own + "api: 127.0.0.256:1":               `2: api: "127.0.0.256" is neither an IP address nor a host name`,

		own + "api: {listen: 'localhost:1', token_file: short}":                          "2: token_file: short must hold one token of 16",
		own + "api: {listen: 'localhost:1', token_file: .}":                              "2: token_file: ",
		own + "api: {listen: 'localhost:1', key: 240-1.key}":                             `2: api: TLS needs both "certificate" and "key"`,
		own + "api: {listen: 'localhost:1', certificate: expired.crt, key: expired.key}": "2: certificate: it expired on",

		withLink(udp) + "  - {mni: 242-1}":                             "6: mni: the peer 242-1 is given at node.yaml:3 too",
		withLink(udp) + "    barred_services: [dta]":                   `6: barred_services: unknown word "dta"; did you mean "data"?`,
		withLink(udp) + "      - {side: user, " + udp + "}":            "6: listen: UDP port 1 is given at node.yaml:5 too",
		withLink("kind: e1-stream, listen: ':1'") + "api: 127.0.0.1:1": "6: api: TCP port 1 is given at node.yaml:5 too",
		withLink("kind: osmo-e1d") + "      - {kind: osmo-e1d, side: user}": "6: links: " +
			"line 0 of interface 0 of the daemon is given at node.yaml:5 too",
		withLink("listen: x"):                                             `5: links: a link needs keys with values, and among them "kind"`,
		withLink("kind: upd"):                                             `5: kind: unknown kind of link "upd"; did you mean "udp"?`,
		withLink(udp + ", ca: x"):                                         `5: unknown key "ca" in a link of kind udp`,
		withLink(udp + ", window: 64"):                                    `5: window: `,
		withLink(udp + ", t200: 2ms"):                                     `5: t200: `,
		withLink(udp + ", numbering: logic"):                              `5: numbering: unknown word "logic"; did you mean "logical"?`,
		withLink("kind: udp, listen: ':1', remote: ':2'"):                 `5: remote: ":2" names no host and port to reach`,
		withLink("kind: udp, listen: '[::1]:1', remote: '127.0.0.1:2'"):   "5: remote: it and \"listen\" must both be IPv4",
		withLink("kind: udp, listen: '127.0.0.1:1', remote: 127.0.0.1:1"): "5: remote: it is the address that this link listens on",
		withLink("kind: e1-stream"):                                       `5: links: a link of kind e1-stream needs either "listen" or "dial"`,
		withLink("kind: e1-stream, listen: ':1', from: x"):                `5: from: "x" is not an IP address or a prefix`,

		withTLS("none.crt", "240-1.key", "242-1.crt"): "5: certificate: stat none.crt",
		withTLS("240-1.crt", "242-1.key", "242-1.crt"): "5: certificate: certificate 240-1.crt with key 242-1.key: " +
			"tls: private key does not match",
		withTLS("240-1.crt", "240-1.key", "token"):         "5: ca: CA: token holds no PEM certificate",
		withTLS("242-1.crt", "242-1.key", "242-1.crt"):     "5: certificate: it names [tetra:mni:242-1], and peers will look for tetra:mni:240-1",
		withTLS("expired.crt", "expired.key", "242-1.crt"): "5: certificate: it expired on",
		withTLS("early.crt", "early.key", "242-1.crt"):     "5: certificate: it is not valid until",
		withTLS("client.crt", "client.key", "242-1.crt"):   "5: certificate: this end of the link needs the extended key usage serverAuth",
	} {
		_, err := f.load(config)
		if assert.Error(t, err, config) {
			assert.Contains(t, strings.ReplaceAll(err.Error(), f.path+string(filepath.Separator), ""), "node.yaml:"+want)
			assert.NotContains(t, err.Error(), "hunter2")
		}
	}
}

func TestWarnings(t *testing.T) {
	config, err := newFolder(t).load(withTLS("ending.crt", "ending.key", "242-1.crt") +
		"groups: [{id: 240-1-1, attached: [240-1, 242-1, 244-1]}]")
	require.NoError(t, err)
	require.Len(t, config.Warnings(), 2)
	assert.Contains(t, config.Warnings()[0], "node.yaml:5: certificate: it expires on")
	assert.Contains(t, config.Warnings()[1], "node.yaml:6: groups: 244-1 is attached to 240-1-1 but is not a peer")
}

func TestAnAPIBeyondLoopbackNeedsTLSAndAToken(t *testing.T) {
	f := newFolder(t)
	const tls, token = ", certificate: 240-1.crt, key: 240-1.key", ", token_file: token"
	for host, loopback := range map[string]bool{
		"127.0.0.1": true, "127.9.9.9": true, "[::1]": true, "LocalHost": true,
		"": false, "0.0.0.0": false, "[::]": false, "192.0.2.1": false,
		"isi.example": false, "localhost.example": false, "127.0.0.1.example": false,
	} {
		listen := "'" + host + ":8470'"
		for _, settings := range []string{
			listen, "{listen: " + listen + "}", "{listen: " + listen + tls + "}", "{listen: " + listen + token + "}",
		} {
			_, err := f.load("mni: 240-1\napi: " + settings)
			if loopback {
				require.NoError(t, err)
			} else {
				require.ErrorContains(t, err, "is not a loopback address, so the API needs TLS and a token", settings)
			}
		}
		_, err := f.load("mni: 240-1\napi: {listen: " + listen + tls + token + "}")
		require.NoError(t, err)
	}
}

func TestLoadingTouchesNothing(t *testing.T) {
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	f := newFolder(t)
	_, err = f.load("mni: 240-1\ncapture: isi.pcapng\napi: " + taken.Addr().String())
	require.NoError(t, err)
	assert.NoFileExists(t, f.file("isi.pcapng"))
	assert.NoError(t, taken.Close())
}

func FuzzConfig(f *testing.F) {
	// A seed for each key of the top level: a fuzzer takes long to shrink a large one, and most of its changes hit a comment.
	manual := regexp.MustCompile(` *#.*`).ReplaceAllString(manualExample(f), "")
	for _, section := range regexp.MustCompile(`(?m)^\w.*\n(?: .*\n|\n)*`).FindAllString(manual, -1) {
		f.Add("mni: 240-1\n" + section)
	}
	f.Add(withTLS("240-1.crt", "240-1.key", "242-1.crt"))
	f.Add(withLink("kind: udp, listen: ':1', remote: 'a.b:2'"))
	files := newFolder(f)
	// The files that a configuration names stay within the test's folder.
	outside := regexp.MustCompile(`(^|[^0-9])/|\.\.|\\|\x00`)
	f.Fuzz(func(t *testing.T, text string) {
		if outside.MatchString(text) {
			return
		}
		config, err := folder{t, files.path}.load(text)
		if err != nil {
			assert.True(t, strings.HasPrefix(err.Error(), files.file("node.yaml")+":"), err.Error())
		} else if _, address, plain := strings.Cut(config.String(), "API http://"); plain {
			host, _, err := net.SplitHostPort(address)
			require.NoError(t, err)
			host, _, _ = strings.Cut(host, "%")
			assert.True(t, net.ParseIP(host).IsLoopback(), address)
		}
	})
}
