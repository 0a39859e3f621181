-- A sale's invoice is found through the sale, which saves every sale the writing of one scattered page.
DROP INDEX invoices_by_account;
CREATE INDEX other_invoices_by_account ON invoices (account_id) WHERE kind <> 'sale';
