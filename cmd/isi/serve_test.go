//go:build unix

package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// nodeLab is a folder with the shipped configurations, moved to free ports.
type nodeLab struct {
	t     *testing.T
	ctx   context.Context
	dir   string
	ports *strings.Replacer
}

func newNodeLab(t *testing.T) *nodeLab {
	if _, err := exec.LookPath("sh"); err != nil {
		require.Empty(t, os.Getenv("CI"), "sh is not installed")
		t.Skip("sh is not installed")
	}
	t.Parallel()
	var pairs []string
	var held []io.Closer // until all are chosen, so that they differ
	for _, port := range []string{"7001", "7002", "7101", "7102"} {
		socket, err := net.ListenPacket("udp", "127.0.0.1:0")
		require.NoError(t, err)
		pairs, held = append(pairs, "127.0.0.1:"+port, socket.LocalAddr().String()), append(held, socket)
	}
	for _, port := range []string{"8470", "8471", "8472"} {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		require.NoError(t, err)
		pairs, held = append(pairs, "127.0.0.1:"+port, listener.Addr().String()), append(held, listener)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 90*time.Second)
	t.Cleanup(cancel)
	lab := &nodeLab{t, ctx, t.TempDir(), strings.NewReplacer(pairs...)}
	require.NoError(t, os.MkdirAll(filepath.Join(lab.dir, "docs/nodes"), 0o700))
	for _, name := range []string{"sweden", "norway", "finland"} {
		path := "docs/nodes/" + name + ".yaml"
		require.NoError(t, os.WriteFile(filepath.Join(lab.dir, path), []byte(lab.ports.Replace(lab.read(path))), 0o600))
	}
	for _, socket := range held {
		require.NoError(t, socket.Close())
	}
	return lab
}

func (l *nodeLab) read(path string) string {
	text, err := os.ReadFile("../../" + path)
	require.NoError(l.t, err)
	return string(text)
}

// command prepares a line for the shell, which gives its own process to the program.
func (l *nodeLab) command(line string) *exec.Cmd {
	cmd := exec.CommandContext(l.ctx, "sh", "-c", "exec "+l.ports.Replace(line))
	// The race detector otherwise waits a second at each exit.
	cmd.Dir, cmd.Env = l.dir, append(os.Environ(), "GORACE=atexit_sleep_ms=0", "no_proxy=127.0.0.1")
	return cmd
}

func (l *nodeLab) run(line string) (output string, status int) {
	cmd := l.command(line)
	out, err := cmd.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); !exited {
		require.NoError(l.t, err)
	}
	return string(out), cmd.ProcessState.ExitCode()
}

// The nodes, by the last digit of their API's port.
const swedishNode, norwegianNode, finnishNode = 0, 1, 2

func ctlLine(node int, args string) string {
	return fmt.Sprintf("isi ctl --api 127.0.0.1:847%d %s", node, args)
}

func (l *nodeLab) ctl(node int, args string) string {
	l.t.Helper()
	out, status := l.run(ctlLine(node, args))
	require.Equal(l.t, exitOK, status, "%s: %s", args, out)
	return out
}

type labProcess struct {
	*exec.Cmd
	t     *testing.T
	lines *bufio.Scanner
}

func (l *nodeLab) start(line string) labProcess {
	cmd := l.command(line)
	out, err := cmd.StdoutPipe()
	require.NoError(l.t, err)
	cmd.Stderr = cmd.Stdout
	require.NoError(l.t, cmd.Start())
	l.t.Cleanup(func() { _ = cmd.Wait() }) // the test's context has ended it
	return labProcess{cmd, l.t, bufio.NewScanner(out)}
}

func (l *nodeLab) serve(name string) labProcess {
	return l.start("isi serve docs/nodes/" + name + ".yaml")
}

func (l *nodeLab) events(node int, flags string) labProcess {
	p := l.start(ctlLine(node, "events "+flags))
	p.await("opened")
	return p
}

func (l *nodeLab) linksUp() {
	for node := range 3 {
		l.ctl(node, "wait")
	}
}

// await skips to a line of output that matches.
func (p labProcess) await(pattern string) {
	p.t.Helper()
	var skipped []string
	for want := regexp.MustCompile(pattern); p.lines.Scan(); skipped = append(skipped, p.lines.Text()) {
		if want.Match(p.lines.Bytes()) {
			return
		}
	}
	require.Failf(p.t, "the output ended", "%v never said %s, only:\n%s", p.Args, pattern, strings.Join(skipped, "\n"))
}

func (p labProcess) stop(signal syscall.Signal) int {
	require.NoError(p.t, p.Process.Signal(signal))
	return p.status()
}

func (p labProcess) status() int {
	_ = p.Wait() // the status tells
	return p.ProcessState.ExitCode()
}

func TestThreeNodesOutliveTheDeathOfTheControllingOne(t *testing.T) {
	lab := newNodeLab(t)
	sweden, norway := lab.serve("sweden"), lab.serve("norway")
	lab.serve("finland")
	lab.linksUp()
	norwegian, finnish := lab.events(norwegianNode, "--json --speech"), lab.events(finnishNode, "--json --speech")
	hold := func(node int, caller string, hearer labProcess) {
		lab.ctl(node, "call 240-1-9000 "+caller)
		hearer.await(`"type":"connected".*` + caller)
		lab.ctl(node, "speak 240-1-9000 --frames 3")
		for range 3 {
			hearer.await(`"type":"speech"`)
		}
	}
	hold(norwegianNode, "242-1-1001", finnish)

	assert.Equal(t, -1, sweden.stop(syscall.SIGKILL))
	killed := time.Now()
	sweden = lab.serve("sweden")
	norwegian.await(`"type":"released".*"lost":true`)
	finnish.await(`"type":"released".*"lost":true`)
	t.Logf("both peers had given the call up %v after the kill", time.Since(killed))
	lab.linksUp()
	hold(finnishNode, "244-1-2001", norwegian)

	assert.Equal(t, exitOK, norway.stop(syscall.SIGINT))
	norwegian.await(`"type":"released".*"whole":false,"lost":false`)
	norwegian.await(`"type":"closed"`)
	assert.Equal(t, exitOK, norwegian.status())
	assert.Equal(t, exitOK, sweden.stop(syscall.SIGTERM))
	finnish.await(`"type":"released".*"whole":true,"lost":false`)
}

// In the manual, "..." stands for anything, and a command may print more than is shown.
func TestTheWalkThrough(t *testing.T) {
	lab := newNodeLab(t)
	var jobs []labProcess
	for _, block := range regexp.MustCompile("(?s)```console(\n.*?)```").FindAllStringSubmatch(lab.read("docs/start/three-nodes.md"), -1) {
		for _, step := range strings.Split(block[1], "\n$ ")[1:] {
			line, shown, _ := strings.Cut(step, "\n")
			if background, ok := strings.CutSuffix(line, "&"); ok {
				jobs = append(jobs, lab.start(background))
				continue
			}
			if line == "kill %1 %2 %3" {
				for _, job := range jobs {
					assert.Equal(t, exitOK, job.stop(syscall.SIGTERM))
				}
				continue
			}
			out, status := lab.run(line)
			assert.Equal(t, strings.Contains(shown, "isi: "), status != exitOK, "%s: %s", line, out)
			for want := range strings.Lines(lab.ports.Replace(shown)) {
				pattern := strings.ReplaceAll(regexp.QuoteMeta(strings.TrimSpace(want)), `\.\.\.`, ".*")
				assert.Regexp(t, "(?m)^"+pattern+"$", out, line)
			}
		}
	}
	assert.Len(t, jobs, 3)
}

func TestTheManualsApplicationInPython(t *testing.T) {
	if _, err := exec.LookPath("python3"); err != nil {
		t.Skip("python3 is not installed")
	}
	lab := newNodeLab(t)
	source := regexp.MustCompile("(?s)```python\n(.*?)```").FindStringSubmatch(lab.read("docs/reference/http-api.md"))
	require.NotNil(t, source)
	require.NoError(t, os.WriteFile(filepath.Join(lab.dir, "swmi.py"), []byte(lab.ports.Replace(source[1])), 0o600))
	lab.serve("sweden")
	lab.serve("norway")
	lab.serve("finland")
	lab.linksUp()
	finnish := lab.events(finnishNode, "--json --speech")
	application := lab.start("python3 swmi.py")
	finnish.await(`"type":"speech".*"frame":"00c0ffee"`)
	application.await("^released$")
	assert.Equal(t, exitOK, application.status())
}
