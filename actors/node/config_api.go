package node

import (
	"strings"

	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/actors/node/internal/api"
	"github.com/openisi/isi/transport/mtls"
)

type apiConfig struct {
	place              string
	listen             address
	security           api.Security
	limits             api.Limits
	requireApplication bool
	transcoder         bool
}

func (a apiConfig) url(address string) string {
	if a.security.Certificate != nil {
		return "https://" + address
	}
	return "http://" + address
}

// apiSettings reads an address, or a mapping that has one.
func (r *reader) apiSettings(a *apiConfig) y.Reader {
	return func(v y.Value) error {
		a.limits = api.DefaultLimits()
		if err := r.listen("TCP", &a.listen).OrMapping(func(v y.Value) error { return r.apiKeys(v, a) })(v); err != nil {
			return err
		}
		listen := v
		if v.IsMapping() {
			listen = v.At("listen")
		}
		a.place = listen.Place()
		if strings.EqualFold(a.listen.host, "localhost") {
			a.listen.host = "127.0.0.1" // so that no resolver decides what it means
		}
		if !api.IsLoopback(a.listen.host) && (a.security.Certificate == nil || a.security.Token == "") {
			return listen.Errorf(`%s is not a loopback address, so the API needs TLS and a token: `+
				`give it "certificate", "key" and "token_file"`, a.listen)
		}
		return nil
	}
}

func (r *reader) apiKeys(v y.Value, a *apiConfig) error {
	var certificate, key string
	err := v.Fields("the API",
		y.Must("listen", r.listen("TCP", &a.listen)),
		y.May("certificate", r.input(&certificate)),
		y.May("key", r.input(&key)),
		y.May("token_file", r.token(&a.security.Token)),
		y.May("require_application", y.Bool(&a.requireApplication)),
		y.May("transcoder", y.Bool(&a.transcoder)),
		y.May("limits", y.Mapping("the API's limits",
			y.May("request_size", size(&a.limits.Request, 1<<10, 16<<20)),
			y.May("observers", y.Int(&a.limits.Streams, 1, maxConnections/2)),
			y.May("backlog", y.Int(&a.limits.Backlog, 16, 1<<16)),
			y.May("questions", y.Int(&a.limits.Questions, 1, 1<<14)),
		)),
	)
	if err != nil || certificate == "" && key == "" {
		return err
	}
	if certificate == "" || key == "" {
		return v.Errorf(`TLS needs both "certificate" and "key"`)
	}
	pair, err := mtls.LoadKeyPair(certificate, key)
	if err != nil {
		return v.At("certificate").Wrap(err)
	}
	a.security.Certificate = &pair
	return r.checkValidity(v.At("certificate"), pair)
}

func (r *reader) token(to *api.Token) y.Reader {
	var path string
	return r.input(&path).Then(func(v y.Value) (err error) {
		*to, err = api.ReadToken(path)
		return v.Wrap(err)
	})
}
