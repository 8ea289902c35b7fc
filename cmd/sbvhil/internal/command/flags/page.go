package flags

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/hold"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/livepage"
	"github.com/sbvhil/sbvhil/reports"
)

// Page says whether a command serves its live page, and where.
type Page struct {
	wanted bool
	listen string
}

// AddPageFlags adds --ui and --ui-listen.
func (f *Page) AddPageFlags(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.wanted, "ui", false, "serve a live page for a browser, and print its address")
	cmd.Flags().StringVar(&f.listen, "ui-listen", "", "serve the live page at this `ADDRESS`: a port, HOST, or HOST:PORT; 0.0.0.0 lets a tablet reach it (default: a free port on 127.0.0.1)")
}

// WantsPage tells whether either flag was given.
func (f *Page) WantsPage() bool { return f.wanted || f.listen != "" }

// WithPage does the command's work while the page is served. The page is nil if none was asked for.
// Its Stop button ends the command's context, as Ctrl-C does.
func (f *Page) WithPage(cmd *cobra.Command, lang reports.Language, work func(*livepage.Page) error) error {
	if !f.WantsPage() {
		return work(nil)
	}
	ctx, stop := context.WithCancelCause(cmd.Context())
	defer stop(nil)
	page, err := livepage.Open(livepage.Options{Listen: f.address(), Language: lang, Stop: func() { stop(errors.New("the live page's Stop button was pressed")) }})
	if err != nil {
		return fmt.Errorf("the live page cannot be served: %w; name another address with --ui-listen HOST:PORT", err)
	}
	terminal := livepage.Terminal{Out: cmd.OutOrStdout()}
	if hold.IsTerminal(cmd.InOrStdin()) {
		terminal.In = cmd.InOrStdin()
	}
	defer page.Close(ctx, terminal)
	for _, address := range page.Addresses() {
		fmt.Fprintln(terminal.Out, "Live page:", address)
	}
	context.AfterFunc(ctx, page.Stopping)
	cmd.SetContext(ctx)
	return work(page)
}

// address stays on loopback unless a host is named.
func (f *Page) address() string {
	host, port, err := net.SplitHostPort(f.listen)
	if _, notNumber := strconv.Atoi(f.listen); notNumber == nil {
		port = f.listen
	} else if err != nil {
		host = strings.Trim(f.listen, "[]")
	}
	return net.JoinHostPort(cmp.Or(host, "127.0.0.1"), cmp.Or(port, "0"))
}
