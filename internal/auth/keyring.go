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

// Keyring holds Seatshare's secrets. The first secret signs and seals, and all of them verify and
// open, so a secret is rotated by putting a new one first. It is safe for concurrent use.
//
// Several methods take a purpose, which is a constant that names what a value is used for. Each
// purpose has its own derived key, so a value made for one purpose is invalid for any other.
type Keyring struct {
	secrets []*secret
}

type secret struct {
	// prefix starts every value that the secret seals, so that Open can pick the right secret. It
	// reveals nothing about the secret.
	prefix string
	value  []byte
	// derivedKeys caches the results of deriveKey by label.
	derivedKeys sync.Map
}

// NewKeyring returns a keyring with those secrets, the current one first. It returns an error if
// there is none, or if one is shorter than MinSecretLength.
func NewKeyring(secrets []string) (*Keyring, error) {
	if len(secrets) == 0 {
		return nil, errors.New("a secret is required: make one with `openssl rand -hex 32`")
	}
	if err := checkSecretLengths("secret", secrets); err != nil {
		return nil, err
	}
	k := new(Keyring)
	for _, value := range secrets {
		s := &secret{value: []byte(value)}
		s.prefix = hex.EncodeToString(s.deriveKey("id")[:4]) + "."
		k.secrets = append(k.secrets, s)
	}
	return k, nil
}

func checkSecretLengths(what string, secrets []string) error {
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
	return current.prefix + base64URL.EncodeToString(current.newCipher(purpose).Seal(nil, nil, plain, nil))
}

// Open decrypts a value that Seal returned for the same purpose. It returns an error if the value
// was altered, was sealed for another purpose, or was sealed with a secret that is no longer
// configured.
func (k *Keyring) Open(purpose, sealed string) ([]byte, error) {
	for _, s := range k.secrets {
		encoded, ok := strings.CutPrefix(sealed, s.prefix)
		if !ok {
			continue
		}
		data, err := base64URL.DecodeString(encoded)
		if err != nil {
			return nil, fmt.Errorf("open a sealed %s: %w", purpose, err)
		}
		plain, err := s.newCipher(purpose).Open(nil, nil, data, nil)
		if err != nil {
			return nil, fmt.Errorf("open a sealed %s: %w", purpose, err)
		}
		return plain, nil
	}
	return nil, fmt.Errorf("open a sealed %s: the secret that sealed it is not configured", purpose)
}

// Prefix returns the prefix of the values that the current secret seals. A prefix runs up to and
// including the value's first dot.
func (k *Keyring) Prefix() string { return k.secrets[0].prefix }

// OlderPrefixes returns the prefixes of the values that the older secrets sealed. Such values must
// be sealed again before those secrets are removed.
func (k *Keyring) OlderPrefixes() (prefixes []string) {
	for _, s := range k.secrets[1:] {
		if s.prefix != k.secrets[0].prefix {
			prefixes = append(prefixes, s.prefix)
		}
	}
	return prefixes
}

// deriveKey returns the key for that label. Changing a label invalidates everything that was signed
// or sealed under it.
func (s *secret) deriveKey(label string) []byte {
	cached, _ := s.derivedKeys.Load(label)
	key, ok := cached.([]byte)
	if !ok {
		key = must(hkdf.Key(sha256.New, s.value, nil, "seatshare "+label, sha256.Size))
		s.derivedKeys.Store(label, key)
	}
	return key
}

func (s *secret) newCipher(purpose string) cipher.AEAD {
	return must(cipher.NewGCMWithRandomNonce(must(aes.NewCipher(s.deriveKey("seal " + purpose)))))
}

// must panics on an error. It wraps calls that fail only on a wrong key size, which is constant
// here.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
