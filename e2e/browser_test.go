package e2e

import (
	"context"
	"os/exec"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// A tab is a page in Chromium, which can reach no network. The test fails if the
// page tries to, or writes to the console, or opens a dialog.
type tab struct {
	t   testing.TB
	ctx context.Context
}

func openReport(tb testing.TB, out string) tab {
	tb.Helper()
	file := tb.TempDir() + "/report.html"
	cli(tb, "report", out, "-o", file)
	b := tab{tb, startChromium(tb)}
	var (
		mu         sync.Mutex
		complaints []any
	)
	err := chromedp.Listen(b.ctx, func(event any) {
		mu.Lock()
		defer mu.Unlock()
		switch e := event.(type) {
		case *network.EventRequestWillBeSent:
			if url := e.Request.URL; url != "file://"+file && !strings.HasPrefix(url, "data:") {
				complaints = append(complaints, url)
			}
		case *log.EventEntryAdded:
			complaints = append(complaints, e.Entry.Text)
		case *runtime.EventExceptionThrown:
			complaints = append(complaints, *e.ExceptionDetails)
		case *runtime.EventConsoleAPICalled, *page.EventJavascriptDialogOpening:
			complaints = append(complaints, e)
		}
	})
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() {
		mu.Lock()
		defer mu.Unlock()
		for _, complaint := range complaints {
			tb.Errorf("the page caused %+v", complaint)
		}
	})
	b.do(chromedp.Navigate("file://" + file))
	return b
}

func startChromium(tb testing.TB) context.Context {
	tb.Helper()
	path, err := exec.LookPath("chromium")
	if err != nil {
		missing(tb, err)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	tb.Cleanup(cancel)
	// The defaults switch off background networking and sync, and make a new profile.
	ctx, cancel = chromedp.NewExecAllocator(ctx, append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"))...)
	tb.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	tb.Cleanup(cancel)
	return ctx
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.t.Fatal(err)
	}
}

// eval returns the value of a JavaScript expression, as a string.
func (b tab) eval(expression string) string {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	if err != nil {
		b.t.Fatalf("%s: %v", expression, err)
	}
	return value
}

// lines maps each element e that a selector finds to a line, by an expression.
func (b tab) lines(selector, expression string) string {
	b.t.Helper()
	return b.eval("[...document.querySelectorAll(`" + selector + "`)].map(e => " + expression + ").join('\\n')")
}

// cells returns table rows in the form of duck.text.
func (b tab) cells(selector string) string {
	b.t.Helper()
	return b.lines(selector, "[...e.cells].map(cell => cell.textContent.trim()).join('|')")
}

func (b tab) expect(what, got, want string) {
	b.t.Helper()
	if got != want {
		b.t.Errorf("%s: the page has\n%.2000s\nwant\n%.2000s", what, got, want)
	}
}
