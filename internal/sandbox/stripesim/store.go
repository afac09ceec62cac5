package stripesim

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
)

// kinds makes an empty object of each kind, to load into.
var kinds = map[string]func() object{
	"billing_portal.configuration": func() object { return new(portalConfiguration) },
	"billing_portal.session":       func() object { return new(portalSession) },
	"checkout.session":             func() object { return new(checkoutSession) },
	"customer":                     func() object { return new(customer) },
	"event":                        func() object { return new(event) },
	"invoice":                      func() object { return new(invoice) },
	"invoiceitem":                  func() object { return new(invoiceItem) },
	"payment_intent":               func() object { return new(paymentIntent) },
	"payment_method":               func() object { return new(paymentMethod) },
	"price":                        func() object { return new(price) },
	"product":                      func() object { return new(product) },
	"replay":                       func() object { return new(replay) },
	"subscription":                 func() object { return new(subscription) },
}

// store holds the objects in memory, and journals them to a file: one line a transaction, so that a
// kill loses a whole transaction or none of it.
type store struct {
	objects map[string]object
	// shelves list objects from the oldest: by type, and by type and customer.
	shelves map[shelf][]object
	touched []string
	journal *os.File
}

type shelf struct {
	kind     reflect.Type
	customer ref
}

// entry is an object's new value. One without a value removes it.
type entry struct {
	ID    string          `json:"id"`
	Kind  string          `json:"kind,omitempty"`
	Value json.RawMessage `json:"value,omitempty"`
}

func openStore(path string) (*store, error) {
	db := &store{objects: map[string]object{}, shelves: map[shelf][]object{}}
	if path == "" {
		return db, nil
	}
	journal, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if err := db.load(journal); err != nil {
		return nil, fmt.Errorf("%s is damaged; remove it to start afresh: %w", path, err)
	}
	return db, db.compact(path)
}

func (db *store) load(journal []byte) error {
	latest := map[string]entry{}
	var order []string
	for line := range bytes.Lines(journal) {
		if !bytes.HasSuffix(line, []byte("\n")) {
			break // A kill cut the last write short, so it was never acknowledged.
		}
		var entries []entry
		if err := json.Unmarshal(line, &entries); err != nil {
			return err
		}
		for _, e := range entries {
			if _, seen := latest[e.ID]; !seen {
				order = append(order, e.ID)
			}
			latest[e.ID] = e
		}
	}
	for _, id := range order {
		e := latest[id]
		if e.Value == nil {
			continue
		}
		empty, known := kinds[e.Kind]
		if !known {
			return fmt.Errorf("unknown kind of object %q", e.Kind)
		}
		o := empty()
		if err := json.Unmarshal(e.Value, o); err != nil {
			return err
		}
		if r, ok := o.(*replay); !ok || !r.lapsed() {
			db.save(o)
		}
	}
	return nil
}

// compact replaces the journal with one that holds only what was just loaded.
func (db *store) compact(path string) (err error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
		return err
	}
	if db.journal, err = os.OpenFile(path+".new", os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600); err != nil {
		return err
	}
	if err = db.commit(); err == nil {
		err = os.Rename(db.journal.Name(), path)
	}
	if err != nil {
		return errors.Join(err, db.close())
	}
	return nil
}

// save adds an object, or notes that it has changed. Its value is taken at the commit.
func (db *store) save(o object) {
	id := o.head().ID
	if db.objects[id] == nil {
		db.objects[id] = o
		for _, sh := range shelvesOf(o) {
			db.shelves[sh] = append(db.shelves[sh], o)
		}
	}
	db.touched = append(db.touched, id)
}

func (db *store) remove(o object) {
	delete(db.objects, o.head().ID)
	for _, sh := range shelvesOf(o) {
		db.shelves[sh] = slices.DeleteFunc(db.shelves[sh], func(other object) bool { return other == o })
	}
	db.touched = append(db.touched, o.head().ID)
}

func shelvesOf(o object) []shelf {
	kind := reflect.TypeOf(o)
	return slices.Compact([]shelf{{kind, ""}, {kind, o.head().Customer}})
}

func (db *store) commit() error {
	touched := db.touched
	db.touched = nil
	if db.journal == nil || len(touched) == 0 {
		return nil
	}
	var entries []entry
	written := map[string]bool{}
	for _, id := range touched {
		if written[id] {
			continue
		}
		written[id] = true
		e := entry{ID: id}
		if o := db.objects[id]; o != nil {
			value, err := json.Marshal(o)
			if err != nil {
				return err
			}
			e.Kind, e.Value = o.head().Object, value
		}
		entries = append(entries, e)
	}
	return json.NewEncoder(db.journal).Encode(entries)
}

func (db *store) close() error {
	if db.journal == nil {
		return nil
	}
	if err := db.journal.Close(); !errors.Is(err, os.ErrClosed) {
		return err
	}
	return nil
}

// get returns the object with that id, or nil if there is none of that type.
func get[T object, ID ~string](db *store, id ID) T {
	o, _ := db.objects[string(id)].(T)
	return o
}

// all lists a type's objects from the oldest: one customer's, or with no customer everybody's.
func all[T object](db *store, customer ref) []T {
	shelved := db.shelves[shelf{reflect.TypeFor[T](), customer}]
	objects := make([]T, 0, len(shelved))
	for _, o := range shelved {
		if typed, ok := o.(T); ok {
			objects = append(objects, typed)
		}
	}
	return objects
}
