-- What changes over the years: who lives where, which meter and tariff they have, and what their months cost.

-- Null stands for the account's own id. A customer and a service point take the id of their first account.
ALTER TABLE accounts ADD COLUMN customer_id ${key};
ALTER TABLE accounts ADD COLUMN service_point_id ${key};
CREATE INDEX accounts_by_customer ON accounts (customer_id) WHERE customer_id IS NOT NULL;
CREATE INDEX accounts_by_service_point ON accounts (service_point_id) WHERE service_point_id IS NOT NULL;

-- customers.account_id is therefore the customer's id. Its address counts only for a service point with no row below.
ALTER TABLE customers ADD COLUMN tax_id TEXT;
ALTER TABLE customers ADD COLUMN reference TEXT;

CREATE TABLE service_points (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  id ${key} NOT NULL REFERENCES accounts (id),
  serial BIGINT NOT NULL,
  address TEXT,
  feeder ${key},
  municipality TEXT,
  PRIMARY KEY (change_id, line),
  UNIQUE (id, serial)
) ${clustered};

-- Where each meter is now. meters.account_id is only the account that it was registered for.
CREATE TABLE meter_states (
  meter ${key} PRIMARY KEY REFERENCES meters (number),
  -- The account that it serves, or served last.
  account_id ${key} NOT NULL REFERENCES accounts (id),
  status ${key} NOT NULL,
  -- As in meters, unless the number was voided and registered again.
  scheme TEXT NOT NULL,
  opening_wh BIGINT NOT NULL
) ${clustered};
INSERT INTO meter_states (meter, account_id, status, scheme, opening_wh)
  SELECT m.number, m.account_id, CASE WHEN r.meter IS NULL THEN 'in-service' ELSE 'in-stock' END, m.scheme, m.opening_wh
  FROM meters m LEFT JOIN meter_replacements r ON r.meter = m.number;
CREATE INDEX meter_states_by_account ON meter_states (account_id);
CREATE INDEX meter_states_by_status ON meter_states (status, meter);

-- Each change of a meter's row in meter_states. Earlier releases wrote meter_replacements, which comes before these.
CREATE TABLE meter_moves (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  meter ${key} NOT NULL REFERENCES meters (number),
  serial BIGINT NOT NULL,
  kind TEXT NOT NULL,
  at BIGINT NOT NULL,
  account_id ${key} NOT NULL REFERENCES accounts (id),
  -- Its place among the moves of that account.
  account_serial BIGINT NOT NULL,
  status TEXT NOT NULL,
  scheme TEXT NOT NULL,
  opening_wh BIGINT NOT NULL,
  was_account ${key} NOT NULL,
  was_status TEXT NOT NULL,
  -- The serials that the meter's events and its outbox had reached.
  last_event BIGINT NOT NULL,
  last_message BIGINT NOT NULL,
  -- 1 if all of its credit up to last_message was refunded, transferred or given up.
  cleared BIGINT NOT NULL,
  successor ${key},
  reason TEXT,
  PRIMARY KEY (change_id, line),
  UNIQUE (meter, serial),
  UNIQUE (account_id, account_serial)
) ${clustered};

-- The highest serial is in force, and an account with no row is open.
CREATE TABLE account_closings (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  account_id ${key} NOT NULL REFERENCES accounts (id),
  serial BIGINT NOT NULL,
  -- closed, void, or open when a move-out is undone.
  status TEXT NOT NULL,
  at BIGINT NOT NULL,
  -- In the tariff's zone.
  on_day ${key} NOT NULL,
  reason TEXT NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (account_id, serial)
) ${clustered};

-- It has the id of the change that closed its account.
CREATE TABLE final_statements (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  meter ${key},
  bought_wh BIGINT NOT NULL,
  billed BIGINT NOT NULL,
  -- Null if the meter was not read.
  remaining_wh BIGINT,
  owed_wh BIGINT NOT NULL,
  cleared BIGINT NOT NULL,
  refunded_wh BIGINT NOT NULL,
  refund BIGINT NOT NULL,
  deposit BIGINT NOT NULL,
  credit BIGINT NOT NULL,
  debt BIGINT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

CREATE TABLE credit_payouts (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  account_id ${key} NOT NULL REFERENCES accounts (id),
  at BIGINT NOT NULL,
  paid BIGINT NOT NULL,
  set_off BIGINT NOT NULL,
  reference TEXT,
  PRIMARY KEY (change_id, line)
) ${clustered};

-- Null stands for the account that the meter was registered for.
ALTER TABLE free_credits ADD COLUMN account_id ${key};

-- A month is on the row with the highest serial among those that have begun, or else on accounts.tariff.
CREATE TABLE account_tariffs (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  account_id ${key} NOT NULL REFERENCES accounts (id),
  serial BIGINT NOT NULL,
  -- Null if it holds from the start.
  from_month ${key},
  tariff ${key} NOT NULL,
  -- A JSON object.
  inputs TEXT NOT NULL,
  reason TEXT,
  PRIMARY KEY (change_id, line),
  UNIQUE (account_id, serial)
) ${clustered};
CREATE INDEX account_tariffs_by_tariff ON account_tariffs (tariff, account_id);
DROP INDEX accounts_by_tariff;
CREATE INDEX accounts_by_tariff ON accounts (tariff, id);

-- An account's own inputs, as a JSON object. They are part of the digest, which so names all that prices a month.
ALTER TABLE tariff_texts ADD COLUMN inputs TEXT;

-- Who issues the invoices.
CREATE TABLE utilities (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  serial BIGINT NOT NULL UNIQUE,
  at BIGINT NOT NULL,
  name TEXT NOT NULL,
  tax_id TEXT NOT NULL,
  address TEXT,
  PRIMARY KEY (change_id, line)
) ${clustered};

-- The rows of utilities, customers, service_points and vendor_terms that were in force, or 0 where there was none.
-- An earlier invoice has nulls, and the audit log tells which rows it had.
ALTER TABLE invoices ADD COLUMN utility_serial BIGINT;
ALTER TABLE invoices ADD COLUMN customer_serial BIGINT;
ALTER TABLE invoices ADD COLUMN point_serial BIGINT;
ALTER TABLE invoices ADD COLUMN vendor_serial BIGINT;
-- For an adjustment: the tariff that it brought its month to.
ALTER TABLE invoices ADD COLUMN tariff_digest ${key};
-- For an adjustment: the serials of the sales that it corrects, with spaces between them.
ALTER TABLE invoices ADD COLUMN corrected_sales TEXT;
-- What the account still owed, if the tariff recovers debt from tenders and there was any.
ALTER TABLE sales ADD COLUMN debt_left BIGINT;
-- Where a change's money counts. Each change that posts to the ledger or issues an invoice has one row, here or below.
CREATE TABLE bookings (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  -- That of the audit entry.
  kind TEXT NOT NULL,
  -- When it was made, in days since 1970 by the tariff's zone.
  day BIGINT NOT NULL,
  -- The month whose reports have it. That is for_month, unless for_month was closed.
  month ${key} NOT NULL,
  for_month ${key} NOT NULL,
  -- Both are null for a vendor's own money.
  account_id ${key},
  tariff ${key},
  corrects ${key},
  PRIMARY KEY (change_id, line)
) ${clustered};
CREATE INDEX bookings_by_month ON bookings (month, day, change_id);

-- The same for the changes made before this migration. All but sales need a tariff's zone, so the server fills them in.
CREATE TABLE earlier_bookings (
  change_id ${key} PRIMARY KEY,
  kind TEXT,
  day BIGINT,
  month ${key},
  account_id ${key},
  tariff ${key},
  corrects ${key}
) ${clustered};
INSERT INTO earlier_bookings (change_id, kind, day, month, account_id, tariff)
  SELECT s.change_id, 'sale', (s.at + s.utc_offset) / 86400, s.month, a.id, a.tariff
  FROM sales s JOIN accounts a ON a.id = s.account_id;
INSERT INTO earlier_bookings (change_id)
  SELECT change_id FROM ledger_entries UNION SELECT change_id FROM invoices UNION SELECT change_id FROM free_credits
  EXCEPT SELECT change_id FROM sales;
CREATE INDEX earlier_bookings_by_month ON earlier_bookings (month, day, change_id);

-- A closing covers its month and every earlier one that was still open.
CREATE TABLE month_closings (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  month ${key} NOT NULL UNIQUE,
  at BIGINT NOT NULL,
  actor TEXT NOT NULL,
  -- How many bookings those months had, and the sum of their days. Verification finds any that came later by these.
  bookings BIGINT NOT NULL,
  days BIGINT NOT NULL,
  -- The serial of the account codes in force, or 0.
  codes BIGINT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

-- What the regulator's report said of contracts in a month when it was closed, since these can be back-dated.
CREATE TABLE closed_counts (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  month ${key} NOT NULL,
  tariff ${key} NOT NULL,
  measure ${key} NOT NULL,
  n BIGINT NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (month, tariff, measure)
) ${clustered};

-- What a closed month posted to each ledger account, so that a trial balance need not read its entries again.
CREATE TABLE ledger_totals (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  month ${key} NOT NULL,
  account ${key} NOT NULL,
  currency TEXT NOT NULL,
  debits BIGINT NOT NULL,
  credits BIGINT NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (month, account, currency)
) ${clustered};

CREATE TABLE account_codes (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  serial BIGINT NOT NULL UNIQUE,
  -- A JSON object: the whole list.
  codes TEXT NOT NULL,
  PRIMARY KEY (change_id, line)
);

CREATE TABLE exposure_endings (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  sale_id ${key} NOT NULL UNIQUE,
  -- settled or written-off
  kind TEXT NOT NULL,
  amount BIGINT NOT NULL,
  at BIGINT NOT NULL,
  actor TEXT NOT NULL,
  reason TEXT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

CREATE TABLE flag_acknowledgements (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  meter ${key} NOT NULL REFERENCES meters (number),
  serial BIGINT NOT NULL,
  flag ${key} NOT NULL,
  -- What had raised the flag. The acknowledgement holds for nothing else.
  cause TEXT NOT NULL,
  at BIGINT NOT NULL,
  actor TEXT NOT NULL,
  -- Null ends an earlier acknowledgement.
  reason TEXT,
  PRIMARY KEY (change_id, line),
  UNIQUE (meter, serial)
) ${clustered};

-- Each time that a month was re-priced: the prices that it was left on, and what that billed.
CREATE TABLE repricings (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  account_id ${key} NOT NULL REFERENCES accounts (id),
  serial BIGINT NOT NULL,
  month ${key} NOT NULL,
  tariff_digest ${key} NOT NULL,
  version_from TEXT NOT NULL,
  -- The serial of the month's last sale at that time, or 0.
  last_sale BIGINT NOT NULL,
  cause TEXT NOT NULL,
  cause_id ${key} NOT NULL,
  -- Above zero if the customer owes it.
  amount BIGINT NOT NULL,
  -- The part of the amount that is minimums of idle months.
  arrears BIGINT NOT NULL,
  -- The invoice's number. Null if the new prices gave the same bill.
  invoice TEXT,
  reason TEXT,
  -- The day that chose the version, if a moved sale opened the month.
  opened_on TEXT,
  PRIMARY KEY (change_id, line),
  UNIQUE (account_id, serial)
) ${clustered};
CREATE INDEX repricings_by_cause ON repricings (cause_id, account_id, month);

-- A sale counts in the month of its last row here, or else in sales.month.
CREATE TABLE month_changes (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  sale_id ${key} NOT NULL,
  serial BIGINT NOT NULL,
  month ${key} NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (sale_id, serial)
) ${clustered};

-- Energy that was refunded from a month whose statement is posted, and so is still in that month's total.
CREATE TABLE posted_refunds (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  account_id ${key} NOT NULL REFERENCES accounts (id),
  month ${key} NOT NULL,
  energy_wh BIGINT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};
CREATE INDEX posted_refunds_by_month ON posted_refunds (account_id, month);

CREATE TABLE tariff_corrections (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  tariff ${key} NOT NULL,
  serial BIGINT NOT NULL,
  digest ${key} NOT NULL,
  reason TEXT NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (tariff, serial)
) ${clustered};

CREATE TABLE correction_endings (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  correction_id ${key} NOT NULL UNIQUE,
  skipped BIGINT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

-- How far each correction has come, with its running totals. A dry run has a row for a week, and no other trace.
CREATE TABLE correction_runs (
  id ${key} PRIMARY KEY,
  tariff ${key} NOT NULL,
  reason TEXT NOT NULL,
  at BIGINT NOT NULL,
  dry_run BIGINT NOT NULL,
  -- The first account of the next batch. Null once it is done.
  next_account ${key},
  currency TEXT NOT NULL,
  accounts BIGINT NOT NULL,
  credited BIGINT NOT NULL,
  charged BIGINT NOT NULL,
  skipped BIGINT NOT NULL,
  trial_text TEXT
);

-- The highest serial is in force, and a cashier with no row may work.
CREATE TABLE cashier_states (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  vendor_id ${key} NOT NULL REFERENCES vendors (id),
  cashier ${key} NOT NULL,
  serial BIGINT NOT NULL,
  disabled BIGINT NOT NULL,
  reason TEXT,
  PRIMARY KEY (change_id, line),
  UNIQUE (vendor_id, cashier, serial)
) ${clustered};

-- A later row for the same head meter and time takes an earlier one's place.
CREATE TABLE head_readings (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  feeder ${key} NOT NULL,
  serial BIGINT NOT NULL,
  head_meter TEXT NOT NULL,
  at BIGINT NOT NULL,
  -- Null withdraws the reading.
  register_wh BIGINT,
  -- The last that were given hold for all of that head meter's readings.
  multiplier BIGINT,
  rolls_over_wh BIGINT,
  reason TEXT,
  PRIMARY KEY (change_id, line),
  UNIQUE (feeder, serial)
) ${clustered};
CREATE INDEX service_points_by_feeder ON service_points (feeder) WHERE feeder IS NOT NULL;

-- 1 if this row withdraws the tariff, whose last text the digest then names.
ALTER TABLE tariff_updates ADD COLUMN withdrawn BIGINT;

-- The money that a user may credit in a month: a JSON object, by currency.
ALTER TABLE users ADD COLUMN credit_limits TEXT;

CREATE TABLE money_credits (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  serial BIGINT NOT NULL UNIQUE,
  account_id ${key} NOT NULL REFERENCES accounts (id),
  at BIGINT NOT NULL,
  currency TEXT NOT NULL,
  amount BIGINT NOT NULL,
  -- Whose limit it counts against, and for which month.
  user_id ${key} NOT NULL,
  month ${key} NOT NULL,
  reason TEXT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};
CREATE INDEX money_credits_by_account ON money_credits (account_id, serial);
CREATE INDEX money_credits_by_user ON money_credits (user_id, month);

CREATE TABLE money_credit_reversals (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  credit_id ${key} NOT NULL UNIQUE,
  at BIGINT NOT NULL,
  user_id ${key} NOT NULL,
  -- The part that had been spent, and so became a debt.
  spent BIGINT NOT NULL,
  reason TEXT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

-- The utility's own STS supply groups. A code's row with the highest serial holds.
CREATE TABLE supply_groups (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  code BIGINT NOT NULL,
  serial BIGINT NOT NULL,
  name TEXT NOT NULL,
  tariff_index BIGINT NOT NULL,
  algorithm TEXT NOT NULL,
  -- That of its current key.
  revision BIGINT NOT NULL,
  -- Of those that are not retired, the highest is the default.
  preference BIGINT NOT NULL,
  retired BIGINT NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (code, serial)
) ${clustered};

-- Which vending keys are a group's. Of two with one revision, the later holds.
CREATE TABLE supply_group_keys (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  code BIGINT NOT NULL,
  vending_key BIGINT NOT NULL UNIQUE REFERENCES vending_keys (serial),
  revision BIGINT NOT NULL,
  base_year BIGINT NOT NULL,
  expiry BIGINT NOT NULL,
  dkga TEXT NOT NULL,
  check_value TEXT NOT NULL,
  made_here BIGINT NOT NULL,
  at BIGINT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

-- The group that an order's meters join.
ALTER TABLE key_changes ADD COLUMN supply_group BIGINT;

-- The meters that an order left alone: they had their group's current key, or it does not suit them.
CREATE TABLE key_change_skips (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  key_change ${key} NOT NULL,
  meter ${key} NOT NULL REFERENCES meters (number),
  had_key BIGINT NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (key_change, meter)
) ${clustered};

-- The prices under which a month-end statement was posted. They are null in older rows, which had those of their sales.
ALTER TABLE statements ADD COLUMN tariff_digest ${key};
ALTER TABLE statements ADD COLUMN version_from TEXT;

-- An account's joining and leaving prepaid service. may_leave_from ends an imposed stay.
CREATE TABLE enrolments (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  account_id ${key} NOT NULL REFERENCES accounts (id),
  serial BIGINT NOT NULL,
  kind TEXT NOT NULL,
  tariff TEXT NOT NULL,
  from_month TEXT NOT NULL,
  may_leave_from TEXT,
  reason TEXT,
  PRIMARY KEY (change_id, line),
  UNIQUE (account_id, serial)
) ${clustered};

-- A meter's total register at a month's end. The highest serial stands, and a null register withdraws it.
CREATE TABLE typed_readings (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  account_id ${key} NOT NULL REFERENCES accounts (id),
  serial BIGINT NOT NULL,
  meter ${key} NOT NULL REFERENCES meters (number),
  month ${key} NOT NULL,
  register_wh BIGINT,
  reason TEXT,
  PRIMARY KEY (change_id, line),
  UNIQUE (account_id, serial)
) ${clustered};

-- Energy that a meter registered wrongly. Unless it came to nothing, the same change has its invoice.
CREATE TABLE recovery_cases (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  account_id ${key} NOT NULL REFERENCES accounts (id),
  first_month ${key} NOT NULL,
  last_month ${key} NOT NULL,
  method TEXT NOT NULL,
  energy_wh BIGINT NOT NULL,
  currency TEXT NOT NULL,
  amount BIGINT NOT NULL,
  reason TEXT NOT NULL,
  report TEXT,
  PRIMARY KEY (change_id, line)
) ${clustered};
CREATE INDEX recovery_cases_by_account ON recovery_cases (account_id);

-- Interest to the end of a month. Its amount is on the invoice of the same change.
CREATE TABLE interest_charges (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  account_id ${key} NOT NULL REFERENCES accounts (id),
  month ${key} NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};
CREATE INDEX interest_charges_by_account ON interest_charges (account_id);

-- The reversal of a case or of interest, whose own invoice gives the charge back.
CREATE TABLE cancelled_charges (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  charge_id ${key} NOT NULL UNIQUE,
  reason TEXT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

-- The salt of each personal text's hash in the audit log. It goes when the text is erased. Earlier texts have none.
CREATE TABLE salts (
  of_change ${key} NOT NULL,
  of_line BIGINT NOT NULL,
  field ${key} NOT NULL,
  salt ${bytes} NOT NULL,
  PRIMARY KEY (of_change, of_line, field)
) ${clustered};

CREATE TABLE erasures (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  customer_id ${key} NOT NULL,
  at BIGINT NOT NULL,
  actor TEXT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

-- Each text that was erased from an audited row: the hash that the row's entry has, and what now stands in its place.
CREATE TABLE erased_texts (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  of_change ${key} NOT NULL,
  of_line BIGINT NOT NULL,
  field ${key} NOT NULL,
  digest TEXT NOT NULL,
  replacement TEXT,
  PRIMARY KEY (change_id, line),
  UNIQUE (of_change, of_line, field)
) ${clustered};

-- The keyed request, by its place in kept_replies, that made each change with a personal text.
CREATE TABLE personal_requests (
  of_change ${key} PRIMARY KEY,
  place ${key} NOT NULL
) ${clustered};

ALTER TABLE notifications ADD COLUMN account_id ${key};
