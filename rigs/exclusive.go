package rigs

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/rigs/internal/lock"
)

func (f *File) lock(ctx context.Context, options Options) (*lock.Set, error) {
	var resources []lock.Resource
	for _, s := range f.layout.stations() {
		if f.passive && f.Simulated() && s.Driver == Modbus && strings.HasPrefix(strings.ToLower(s.URL), "tcp:") {
			continue // a simulator takes many clients, and without another there would be no trains to observe
		}
		for _, key := range s.lockKeys(ctx) {
			resources = append(resources, lock.Resource{Key: key, Label: fmt.Sprintf("device %q (%s)", s.name, s.where())})
		}
	}
	if options.Wait {
		return lock.Await(ctx, resources, func(busy *lock.BusyError) { fmt.Fprintf(options.Out, "Waiting, because %v\n", busy) })
	}
	locks, err := lock.Take(resources)
	if _, busy := errors.AsType[*lock.BusyError](err); busy {
		return nil, fmt.Errorf("%w; --wait waits for it", err)
	}
	return locks, err
}

// lockKeys leaves out the unit: a bus has one master, and many TCP devices answer to every unit.
func (s station) lockKeys(ctx context.Context) []string {
	if s.Driver == Operator {
		return nil
	}
	if s.Driver.isOwn() {
		return []string{s.ownEquipment()}
	}
	if s.Driver == GPIO {
		// A pin's name does not tell its chip, so the chips of one computer are locked together.
		return []string{"gpio"}
	}
	endpoint, _ := modbus.ParseURL(s.URL) // checked by Load
	keys := []string{endpoint.String()}
	if endpoint.Transport == modbus.RTU {
		// A fixed link is locked too, since the adapter behind it may come back under another name.
		if path, _, _ := strings.Cut(s.URL[strings.Index(s.URL, "://")+len("://"):], "?"); strings.HasPrefix(path, "/") && path != endpoint.Address {
			keys = append(keys, "rtu://"+path)
		}
		return keys
	}
	host, port, _ := net.SplitHostPort(endpoint.Address)
	ctx, cancel := context.WithTimeout(ctx, 2*time.Second)
	defer cancel()
	addresses, _ := net.DefaultResolver.LookupNetIP(ctx, "ip", host) // a name that fails here fails again, and is reported, on connecting
	for _, address := range addresses {
		if address = address.Unmap(); address.IsUnspecified() || address == netip.IPv6Loopback() {
			address = netip.AddrFrom4([4]byte{127, 0, 0, 1})
		}
		endpoint.Address = net.JoinHostPort(address.String(), port)
		keys = append(keys, endpoint.String())
	}
	return keys
}
