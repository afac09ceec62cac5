package throttle

import (
	"fmt"
	"net/http"
	"net/netip"
	"slices"
	"strings"
)

// Proxies are the networks of the proxies whose X-Forwarded-For header is trusted.
type Proxies []netip.Prefix

// ParseProxies parses a list of IP addresses and networks, such as 10.0.0.7 and 10.0.0.0/8.
func ParseProxies(list []string) (proxies Proxies, err error) {
	for _, text := range list {
		network, err := parseNetwork(text)
		if err != nil {
			return nil, fmt.Errorf("%q is neither an IP address nor a network such as 10.0.0.0/8", text)
		}
		proxies = append(proxies, network)
	}
	return proxies, nil
}

// parseNetwork parses a network, or a single address as the network that contains only it.
func parseNetwork(text string) (netip.Prefix, error) {
	address, err := netip.ParseAddr(text)
	if err != nil {
		return netip.ParsePrefix(text)
	}
	address = address.Unmap()
	return address.Prefix(address.BitLen())
}

func (p Proxies) contains(address netip.Addr) bool {
	return slices.ContainsFunc(p, func(network netip.Prefix) bool { return network.Contains(address) })
}

// ClientAddress returns the address to rate limit a request by: the nearest hop that is not a
// trusted proxy. Earlier entries in X-Forwarded-For are ignored, because that hop could have forged
// them. For IPv6 it returns the /64 network, because one subscriber holds all of its addresses.
func (p Proxies) ClientAddress(r *http.Request) netip.Addr {
	sender := parseHop(r.RemoteAddr)
	forwardedFor := strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")
	for _, text := range slices.Backward(forwardedFor) {
		hop := parseHop(strings.TrimSpace(text))
		if !hop.IsValid() || !p.contains(sender) {
			break
		}
		sender = hop
	}
	if sender.Is6() {
		return netip.PrefixFrom(sender, 64).Masked().Addr()
	}
	return sender
}

// parseHop parses an IP address with or without a port. It returns the zero Addr for anything else.
func parseHop(text string) netip.Addr {
	address, _ := netip.ParseAddr(text)
	if withPort, err := netip.ParseAddrPort(text); err == nil {
		address = withPort.Addr()
	}
	return address.Unmap().WithZone("")
}
