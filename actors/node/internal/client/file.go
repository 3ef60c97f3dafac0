package client

import (
	"bytes"
	"context"
	"io"
	"net/http"

	"github.com/openisi/isi/actors/internal/requests"
	"github.com/openisi/isi/actors/node/internal/api"
	"github.com/openisi/isi/actors/node/internal/jsonform"
)

// Upload makes a request whose body is a CSV file, and returns its answer.
func Upload[Out any](ctx context.Context, c *Client, operation api.Operation, file []byte) (out Out, err error) {
	ctx, cancel := context.WithTimeout(ctx, answerTime)
	defer cancel()
	request, err := c.request(ctx, operation, jsonform.Encode(requests.None{}))
	if err != nil {
		return out, err
	}
	request.Header.Set("Content-Type", api.MediaCSV)
	request.Body = io.NopCloser(bytes.NewReader(file))
	request.GetBody = nil
	request.ContentLength = int64(len(file))
	answer, err := c.readAnswer(request)
	if err == nil {
		err = jsonform.Decode(answer, &out)
	}
	return out, err
}

// Download makes a request whose answer is a file, and returns all of that or an error.
func Download(ctx context.Context, c *Client, operation api.Operation) ([]byte, error) {
	const maxFile = 1 << 30
	ctx, cancel := context.WithTimeout(ctx, answerTime)
	defer cancel()
	body, err := c.send(ctx, operation, jsonform.Encode(requests.None{}))
	if err != nil {
		return nil, err
	}
	defer body.Close() //nolint:errcheck // it was only read
	file, err := io.ReadAll(http.MaxBytesReader(nil, body, maxFile))
	return file, c.unreachable(err)
}
