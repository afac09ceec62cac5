package stripesim

import "slices"

// taxID is one of a customer's tax ids. It is stored with the customer.
type taxID struct {
	header
	Type  string `json:"type"`
	Value string `json:"value"`
}

type taxIDParams struct {
	Type  string `form:"type"`
	Value string `form:"value"`
}

func (s *Simulator) createTaxID(c *customer, p taxIDParams) (any, error) {
	switch {
	case p.Type == "":
		return nil, missingParam("type")
	case p.Value == "":
		return nil, missingParam("value")
	}
	id := &taxID{header: c.newChildHeader("tax_id", "txi", c.now()), Type: p.Type, Value: p.Value}
	c.Private.TaxIDs = slices.Insert(c.Private.TaxIDs, 0, id)
	s.db.save(c)
	return id, nil
}

func listTaxIDs(c *customer, p listParams) (any, error) {
	return paginate(c.Private.TaxIDs, p, func(id *taxID) string { return id.ID }, func(*taxID) bool { return true })
}

func (s *Simulator) deleteTaxID(c *customer, id string) (any, error) {
	i := slices.IndexFunc(c.Private.TaxIDs, func(t *taxID) bool { return t.ID == id })
	if i < 0 {
		return nil, resourceMissing("id", id)
	}
	response := deleted(c.Private.TaxIDs[i])
	c.Private.TaxIDs = slices.Delete(c.Private.TaxIDs, i, i+1)
	s.db.save(c)
	return response, nil
}
