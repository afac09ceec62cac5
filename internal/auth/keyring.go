// Package auth tells who is calling, and signs and seals what Seatshare hands out or stores.
package auth

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/hkdf"
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"errors"
	"fmt"
	"strings"
	"sync"
)

// MinSecretLength is the fewest characters that a secret may have.
const MinSecretLength = 32

var base64URL = base64.RawURLEncoding.Strict()

// Keyring holds the service's secrets. The first signs and seals, and all of them verify and open,
// so a secret is rotated by putting a new one first. It is safe for concurrent use.
//
// A purpose is a constant that names one use. What was made for one is worthless for another.
type Keyring struct {
	secrets []*secret
}

type secret struct {
	// prefix starts every value that the secret seals. It tells nothing about the secret.
	prefix  string
	value   []byte
	subkeys sync.Map // by use
}

// NewKeyring returns a keyring of at least one secret.
func NewKeyring(secrets []string) (*Keyring, error) {
	if len(secrets) == 0 {
		return nil, errors.New("a secret is required: make one with `openssl rand -hex 32`")
	}
	if err := checkLengths("secret", secrets); err != nil {
		return nil, err
	}
	k := new(Keyring)
	for _, value := range secrets {
		s := &secret{value: []byte(value)}
		s.prefix = hex.EncodeToString(s.subkey("id")[:4]) + "."
		k.secrets = append(k.secrets, s)
	}
	return k, nil
}

func checkLengths(what string, secrets []string) error {
	for i, value := range secrets {
		if len(value) < MinSecretLength {
			return fmt.Errorf("%s %d has %d characters and needs at least %d", what, i+1, len(value), MinSecretLength)
		}
	}
	return nil
}

// Seal encrypts and authenticates plain. The result is URL-safe and differs on every call.
func (k *Keyring) Seal(purpose string, plain []byte) string {
	current := k.secrets[0]
	return current.prefix + base64URL.EncodeToString(current.cipher(purpose).Seal(nil, nil, plain, nil))
}

// Open returns what was sealed for that purpose.
func (k *Keyring) Open(purpose, sealed string) ([]byte, error) {
	for _, s := range k.secrets {
		encoded, ok := strings.CutPrefix(sealed, s.prefix)
		if !ok {
			continue
		}
		data, err := base64URL.DecodeString(encoded)
		if err == nil {
			data, err = s.cipher(purpose).Open(nil, nil, data, nil)
		}
		if err != nil {
			return nil, fmt.Errorf("open a sealed %s: %w", purpose, err)
		}
		return data, nil
	}
	return nil, fmt.Errorf("open a sealed %s: the secret that sealed it is not configured", purpose)
}

// Prefix is how a value that is sealed now starts, up to its first dot.
func (k *Keyring) Prefix() string { return k.secrets[0].prefix }

// OlderPrefixes lists how values start, up to their first dot, that must be sealed again before the
// older secrets go.
func (k *Keyring) OlderPrefixes() (prefixes []string) {
	for _, s := range k.secrets[1:] {
		if s.prefix != k.secrets[0].prefix {
			prefixes = append(prefixes, s.prefix)
		}
	}
	return prefixes
}

func (s *secret) subkey(use string) []byte {
	cached, _ := s.subkeys.Load(use)
	key, ok := cached.([]byte)
	if !ok {
		key = must(hkdf.Key(sha256.New, s.value, nil, "seatshare "+use, sha256.Size))
		s.subkeys.Store(use, key)
	}
	return key
}

func (s *secret) cipher(purpose string) cipher.AEAD {
	return must(cipher.NewGCMWithRandomNonce(must(aes.NewCipher(s.subkey("seal " + purpose)))))
}

// must is for calls that fail only on a wrong key size, which is constant here.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
