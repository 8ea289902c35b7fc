package livepage

import (
	"cmp"
	"crypto/rand"
	"crypto/subtle"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

// gate lets in only requests that know the token, and were meant for this address by this page.
// Without the checks of Host and Origin, any web site that the engineer has open could aim requests at it.
type gate struct {
	token string
	// named is the host as the user wrote it, and bound what came of it.
	named string
	bound *net.TCPAddr
}

func newGate(listen string, listener net.Listener) gate {
	named, _, _ := net.SplitHostPort(listen) // it was listened on
	return gate{token: rand.Text(), named: named, bound: listener.Addr().(*net.TCPAddr)}
}

func (g gate) addresses() (urls []string) {
	hosts := []net.IP{g.bound.IP}
	if g.bound.IP.IsUnspecified() {
		hosts = []net.IP{net.IPv4(127, 0, 0, 1)}
		own, _ := net.InterfaceAddrs() // without them, loopback still works
		for _, address := range own {
			if network, ok := address.(*net.IPNet); ok && network.IP.To4() != nil && !network.IP.IsLoopback() {
				hosts = append(hosts, network.IP)
			}
		}
	}
	for _, host := range hosts {
		urls = append(urls, fmt.Sprintf("http://%s/?token=%s", &net.TCPAddr{IP: host, Port: g.bound.Port}, g.token))
	}
	return urls
}

// policy keeps the page from loading or sending anything elsewhere. Inline code is allowed
// because report.html consists of it, also when the page has kept a copy of that.
const policy = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:; object-src blob:; " +
	"connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

func (g gate) guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-store")
		w.Header().Set("Content-Security-Policy", policy)
		w.Header().Set("Referrer-Policy", "same-origin")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		switch origin := r.Header.Values("Origin"); {
		case !g.isOwn(r):
			http.Error(w, "This page does not answer under that name. Open the address that sbvhil printed.", http.StatusForbidden)
		case len(origin) > 0 && !slices.Equal(origin, []string{"http://" + r.Host}):
			http.Error(w, "Requests from other pages are refused.", http.StatusForbidden)
		case subtle.ConstantTimeCompare([]byte(r.URL.Query().Get("token")), []byte(g.token)) != 1:
			http.Error(w, "The token is missing or wrong. Open the whole address that sbvhil printed.", http.StatusForbidden)
		default:
			const longestBody = 16 << 10
			r.Body = http.MaxBytesReader(w, r.Body, longestBody)
			next.ServeHTTP(w, r)
		}
	})
}

// isOwn tells whether the request names the address that it came in on.
func (g gate) isOwn(r *http.Request) bool {
	local, _ := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	asked := url.URL{Host: r.Host}
	if local == nil || cmp.Or(asked.Port(), "80") != strconv.Itoa(local.Port) {
		return false
	}
	if ip := net.ParseIP(asked.Hostname()); ip != nil {
		return ip.Equal(local.IP)
	}
	name := asked.Hostname()
	return name != "" && strings.EqualFold(name, g.named) || strings.EqualFold(name, "localhost") && local.IP.IsLoopback()
}
