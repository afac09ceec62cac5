package throttle

import (
	"fmt"
	"net/http"
	"net/netip"
	"slices"
	"strings"
)

// Proxies are the networks whose X-Forwarded-For is believed.
type Proxies []netip.Prefix

// ParseProxies reads addresses and networks, such as 10.0.0.7 and 10.0.0.0/8.
func ParseProxies(list []string) (proxies Proxies, err error) {
	for _, text := range list {
		network, err := netip.ParsePrefix(text)
		if address, notOne := netip.ParseAddr(text); notOne == nil {
			network, err = address.Unmap().Prefix(address.Unmap().BitLen())
		}
		if err != nil {
			return nil, fmt.Errorf("%q is neither an IP address nor a network such as 10.0.0.0/8", text)
		}
		proxies = append(proxies, network)
	}
	return proxies, nil
}

// ClientAddress returns the address that a request counts against: the nearest hop that is no trusted
// proxy, since whatever stands before that one is the sender's own word. For IPv6 it is the /64,
// all of which one subscriber holds.
func (p Proxies) ClientAddress(r *http.Request) netip.Addr {
	sender := parseHop(r.RemoteAddr)
	for _, text := range slices.Backward(strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")) {
		hop := parseHop(strings.TrimSpace(text))
		if !hop.IsValid() || !slices.ContainsFunc(p, func(network netip.Prefix) bool { return network.Contains(sender) }) {
			break
		}
		sender = hop
	}
	if sender.Is6() {
		return netip.PrefixFrom(sender, 64).Masked().Addr()
	}
	return sender
}

// parseHop reads an address with or without a port.
func parseHop(text string) netip.Addr {
	address, _ := netip.ParseAddr(text)
	if withPort, err := netip.ParseAddrPort(text); err == nil {
		address = withPort.Addr()
	}
	return address.Unmap().WithZone("")
}
