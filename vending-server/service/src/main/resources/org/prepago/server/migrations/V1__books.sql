-- One script serves SQLite and PostgreSQL; Migrations.java fills in the few words on which they differ.
-- Money is in minor units, energy in watt-hours, and times in seconds since 1970 UTC, unless a name says otherwise.
--
-- A table keyed by (change_id, line) is audited: its rows are only ever added, and each stands in the audit entry of
-- its change. A column added to one later must be nullable and come last, so that old entries still match.

CREATE TABLE installation (
  id BIGINT PRIMARY KEY CHECK (id = 1),
  sealed_root ${bytes} NOT NULL
);

CREATE TABLE audit_entries (
  id ${key} NOT NULL UNIQUE,
  number BIGINT UNIQUE,
  leaf ${bytes} NOT NULL,
  mac ${bytes} NOT NULL,
  body TEXT NOT NULL
);

CREATE TABLE audit_checkpoints (
  size BIGINT PRIMARY KEY,
  previous_size BIGINT NOT NULL,
  signed_at BIGINT NOT NULL,
  root ${bytes} NOT NULL,
  signature ${bytes} NOT NULL
);

-- The sequencer's lock, and the roots of the tree's full subtrees.
CREATE TABLE audit_head (
  id BIGINT PRIMARY KEY CHECK (id = 1),
  size BIGINT NOT NULL,
  frontier ${bytes}
);
INSERT INTO audit_head (id, size) VALUES (1, 0);

CREATE TABLE sandbox_times (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  serial BIGINT NOT NULL UNIQUE,
  at BIGINT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

CREATE TABLE master_key_rotations (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  at BIGINT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

CREATE TABLE vendors (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  id ${key} NOT NULL UNIQUE,
  -- Null for the built-in vendor, which has no float and sells in any currency.
  currency TEXT,
  PRIMARY KEY (change_id, line)
) ${clustered};

-- In this table and others with a serial, the row with the highest one is in force.
CREATE TABLE vendor_terms (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  vendor_id ${key} NOT NULL REFERENCES vendors (id),
  serial BIGINT NOT NULL,
  name TEXT NOT NULL,
  credit_limit BIGINT NOT NULL,
  commission_ppm BIGINT NOT NULL,
  suspended BIGINT NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (vendor_id, serial)
) ${clustered};

CREATE TABLE vendor_payments (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  vendor_id ${key} NOT NULL REFERENCES vendors (id),
  kind TEXT NOT NULL,
  amount BIGINT NOT NULL,
  at BIGINT NOT NULL,
  reference TEXT,
  idempotency_key ${key} NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (vendor_id, idempotency_key)
) ${clustered};

-- The only running balances. Verification holds them against the ledger.
CREATE TABLE floats (
  vendor_id ${key} PRIMARY KEY REFERENCES vendors (id),
  balance BIGINT NOT NULL,
  commission BIGINT NOT NULL
) ${clustered};

CREATE TABLE terminals (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  id ${key} NOT NULL UNIQUE,
  vendor_id ${key} NOT NULL REFERENCES vendors (id),
  PRIMARY KEY (change_id, line)
) ${clustered};

CREATE TABLE terminal_terms (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  terminal_id ${key} NOT NULL REFERENCES terminals (id),
  serial BIGINT NOT NULL,
  confirms_later BIGINT NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (terminal_id, serial)
) ${clustered};

CREATE TABLE cashiers (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  vendor_id ${key} NOT NULL REFERENCES vendors (id),
  id ${key} NOT NULL,
  name TEXT NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (vendor_id, id)
) ${clustered};

CREATE TABLE shifts (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  terminal_id ${key} NOT NULL REFERENCES terminals (id),
  serial BIGINT NOT NULL,
  cashier ${key} NOT NULL,
  at BIGINT NOT NULL,
  opening_cash BIGINT NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (terminal_id, serial)
) ${clustered};

CREATE TABLE shift_closings (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  shift_id ${key} NOT NULL UNIQUE,
  at BIGINT NOT NULL,
  counted_cash BIGINT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

CREATE TABLE users (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  id ${key} NOT NULL,
  serial BIGINT NOT NULL,
  role TEXT NOT NULL,
  free_limit_wh BIGINT NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (id, serial)
) ${clustered};

CREATE TABLE api_keys (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  id ${key} NOT NULL UNIQUE,
  role TEXT NOT NULL,
  -- A terminal's id if the role is terminal, and otherwise a user's.
  holder ${key} NOT NULL,
  hash ${bytes} NOT NULL UNIQUE,
  PRIMARY KEY (change_id, line)
) ${clustered};
CREATE INDEX api_keys_by_holder ON api_keys (holder);

CREATE TABLE key_revocations (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  key_id ${key} NOT NULL UNIQUE REFERENCES api_keys (id),
  PRIMARY KEY (change_id, line)
) ${clustered};

CREATE TABLE invoice_counters (
  terminal_id ${key} PRIMARY KEY REFERENCES terminals (id),
  series ${key} NOT NULL UNIQUE,
  last_number BIGINT NOT NULL
) ${clustered};

CREATE TABLE tariff_texts (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  digest ${key} NOT NULL UNIQUE,
  tariff ${key} NOT NULL,
  body TEXT NOT NULL,
  PRIMARY KEY (change_id, line)
);

CREATE TABLE tariff_updates (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  tariff ${key} NOT NULL,
  serial BIGINT NOT NULL,
  digest ${key} NOT NULL REFERENCES tariff_texts (digest),
  PRIMARY KEY (change_id, line),
  UNIQUE (tariff, serial)
) ${clustered};

CREATE TABLE accounts (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  id ${key} NOT NULL UNIQUE,
  tariff ${key} NOT NULL,
  opened_at BIGINT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};
CREATE INDEX accounts_by_tariff ON accounts (tariff);

CREATE TABLE customers (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  account_id ${key} NOT NULL REFERENCES accounts (id),
  serial BIGINT NOT NULL,
  name TEXT,
  address TEXT,
  phone TEXT,
  language TEXT NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (account_id, serial)
) ${clustered};

CREATE TABLE selling_blocks (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  account_id ${key} NOT NULL REFERENCES accounts (id),
  serial BIGINT NOT NULL,
  -- Null lifts the block.
  reason TEXT,
  PRIMARY KEY (change_id, line),
  UNIQUE (account_id, serial)
) ${clustered};

CREATE TABLE meters (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  number ${key} NOT NULL UNIQUE,
  account_id ${key} NOT NULL REFERENCES accounts (id),
  scheme TEXT NOT NULL,
  -- Credit that the meter had accepted before it was registered here.
  opening_wh BIGINT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

CREATE TABLE vending_keys (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  serial BIGINT NOT NULL UNIQUE,
  sealed ${bytes} NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

CREATE TABLE key_changes (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  at BIGINT NOT NULL,
  vending_key BIGINT NOT NULL REFERENCES vending_keys (serial),
  base_year BIGINT,
  idempotency_key ${key} UNIQUE,
  request TEXT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

-- The meters that a key change has yet to reach. It resumes from here.
CREATE TABLE key_change_queue (
  key_change ${key} NOT NULL,
  meter ${key} NOT NULL REFERENCES meters (number),
  PRIMARY KEY (meter, key_change)
) ${clustered};

CREATE TABLE meter_keys (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  meter ${key} NOT NULL REFERENCES meters (number),
  serial BIGINT NOT NULL,
  sealed ${bytes} NOT NULL,
  key_change ${key},
  -- STS
  algorithm TEXT,
  key_type BIGINT,
  supply_group BIGINT,
  tariff_index BIGINT,
  revision BIGINT,
  base_year BIGINT,
  expiry BIGINT,
  -- OpenPAYGO
  token_digits BIGINT,
  unit_wh BIGINT,
  PRIMARY KEY (change_id, line),
  UNIQUE (meter, serial)
) ${clustered};
CREATE INDEX meter_keys_by_change ON meter_keys (key_change) WHERE key_change IS NOT NULL;

-- An identifier is an STS TID or an OpenPAYGO count.
CREATE TABLE key_states (
  meter ${key} PRIMARY KEY REFERENCES meters (number),
  key_serial BIGINT NOT NULL,
  last_identifier BIGINT NOT NULL,
  highest_identifier BIGINT NOT NULL,
  taken_identifier BIGINT NOT NULL,
  stage TEXT NOT NULL
) ${clustered};

CREATE TABLE tokens (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  meter ${key} NOT NULL,
  kind TEXT NOT NULL,
  key_serial BIGINT NOT NULL,
  identifier BIGINT,
  -- Watt-hours of credit, or watts of a limit, or a key change's section.
  amount BIGINT NOT NULL,
  sealed ${bytes} NOT NULL,
  -- For credit that was issued again: the token that was sold.
  replaces ${key},
  PRIMARY KEY (change_id, line)
) ${clustered};
CREATE INDEX tokens_by_original ON tokens (replaces) WHERE replaces IS NOT NULL;

-- What a customer types for a key change or a command, in order.
CREATE TABLE typing_steps (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  token ${key} NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

CREATE TABLE commands (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  meter ${key} NOT NULL REFERENCES meters (number),
  kind TEXT NOT NULL,
  arguments TEXT NOT NULL,
  reason TEXT,
  idempotency_key ${key},
  -- An encoded Command, unless the change issued a token or sends nothing.
  body ${bytes},
  PRIMARY KEY (change_id, line)
) ${clustered};
CREATE UNIQUE INDEX commands_by_key ON commands (meter, idempotency_key) WHERE idempotency_key IS NOT NULL;

CREATE TABLE months (
  account_id ${key} NOT NULL REFERENCES accounts (id),
  month ${key} NOT NULL,
  tariff_digest ${key} NOT NULL,
  version_from TEXT NOT NULL,
  energy_wh BIGINT NOT NULL,
  -- A JSON object: what each item has billed.
  billed TEXT NOT NULL,
  last_sale BIGINT NOT NULL,
  PRIMARY KEY (account_id, month)
) ${clustered};

-- A sale's id is its change's, and so is its invoice's.
CREATE TABLE sales (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  terminal_id ${key} NOT NULL,
  idempotency_key ${key} NOT NULL,
  request TEXT NOT NULL,
  account_id ${key} NOT NULL,
  serial BIGINT NOT NULL,
  meter ${key} NOT NULL,
  at BIGINT NOT NULL,
  utc_offset BIGINT NOT NULL,
  month ${key} NOT NULL,
  tariff_digest ${key} NOT NULL,
  version_from TEXT NOT NULL,
  energy_wh BIGINT NOT NULL,
  month_energy_wh BIGINT NOT NULL,
  fixed BIGINT NOT NULL,
  change_due BIGINT NOT NULL,
  arrears BIGINT NOT NULL,
  vendor_id ${key} NOT NULL,
  commission BIGINT NOT NULL,
  -- 1 if it asked to be confirmed later.
  pending BIGINT NOT NULL,
  shift_id ${key},
  edge_message TEXT,
  edge_next_step BIGINT,
  warning TEXT,
  -- The change whose typing_steps ride on this sale.
  typing_steps ${key},
  PRIMARY KEY (change_id, line),
  UNIQUE (terminal_id, idempotency_key),
  UNIQUE (account_id, serial)
) ${clustered};
CREATE INDEX sales_by_vendor ON sales (vendor_id, at);
CREATE INDEX sales_by_shift ON sales (shift_id) WHERE shift_id IS NOT NULL;

-- The sales that have yet to be confirmed or reversed.
CREATE TABLE pending_sales (
  sale_id ${key} PRIMARY KEY,
  due BIGINT NOT NULL
) ${clustered};

-- A reversal's credit note has the id of its change.
CREATE TABLE sale_moves (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  sale_id ${key} NOT NULL,
  status TEXT NOT NULL,
  at BIGINT NOT NULL,
  vendor_id ${key} NOT NULL,
  -- 1 if it was still pending, and so the vendor answers for its token.
  was_pending BIGINT NOT NULL,
  shift_id ${key},
  reason TEXT,
  PRIMARY KEY (change_id, line),
  UNIQUE (sale_id, status)
) ${clustered};
CREATE INDEX reversals_by_vendor ON sale_moves (vendor_id, at) WHERE status = 'reversed';

-- Keys whose reversal came before any purchase.
CREATE TABLE blocked_keys (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  terminal_id ${key} NOT NULL REFERENCES terminals (id),
  idempotency_key ${key} NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (terminal_id, idempotency_key)
) ${clustered};

-- Tokens that a meter took although their sale was reversed.
CREATE TABLE taken_tokens (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  sale_id ${key} NOT NULL,
  token ${key} NOT NULL,
  energy_wh BIGINT NOT NULL,
  charged_back BIGINT NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (sale_id, token)
) ${clustered};

CREATE TABLE receipt_prints (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  sale_id ${key} NOT NULL,
  serial BIGINT NOT NULL,
  format TEXT NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (sale_id, serial)
) ${clustered};

CREATE TABLE free_credits (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  user_id ${key} NOT NULL,
  month ${key} NOT NULL,
  meter ${key} NOT NULL,
  energy_wh BIGINT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};
CREATE INDEX free_credits_by_user ON free_credits (user_id, month);

CREATE TABLE debts (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  account_id ${key} NOT NULL REFERENCES accounts (id),
  kind TEXT NOT NULL,
  amount BIGINT NOT NULL,
  at BIGINT NOT NULL,
  reason TEXT,
  idempotency_key ${key} NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (account_id, idempotency_key)
) ${clustered};

CREATE TABLE invoices (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  series ${key} NOT NULL,
  number BIGINT NOT NULL,
  currency TEXT NOT NULL,
  total BIGINT NOT NULL,
  -- sale, credit-note, adjustment or debt
  kind TEXT NOT NULL,
  account_id ${key} NOT NULL,
  month ${key} NOT NULL,
  at BIGINT NOT NULL,
  energy_wh BIGINT NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (series, number)
) ${clustered};
CREATE INDEX invoices_by_account ON invoices (account_id, month);

CREATE TABLE invoice_lines (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  item TEXT NOT NULL,
  category TEXT NOT NULL,
  amount BIGINT NOT NULL,
  -- 1 for an item of the postpaid bill, and 0 for one that stands apart, such as a per-sale fee.
  monthly BIGINT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

-- Debits are positive.
CREATE TABLE ledger_entries (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  account ${key} NOT NULL,
  currency TEXT NOT NULL,
  amount BIGINT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};
CREATE INDEX customers_ledger ON ledger_entries (account) WHERE account BETWEEN 'customer-' AND 'customer.';

CREATE TABLE statements (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  account_id ${key} NOT NULL REFERENCES accounts (id),
  month ${key} NOT NULL,
  used_wh BIGINT NOT NULL,
  credit BIGINT NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (account_id, month)
) ${clustered};

-- The downward half of a meter's link.
CREATE TABLE outbox_heads (
  meter ${key} PRIMARY KEY REFERENCES meters (number),
  epoch BIGINT NOT NULL,
  last_number BIGINT NOT NULL,
  acknowledged BIGINT NOT NULL,
  last_serial BIGINT NOT NULL,
  sold_wh BIGINT NOT NULL,
  delivered_wh BIGINT NOT NULL,
  -- The part of sold_wh that was reversed, and that the meter has not taken.
  revoked_wh BIGINT NOT NULL,
  -- Until when the meter counts as online, by the real clock.
  online_until BIGINT NOT NULL
) ${clustered};
CREATE INDEX outbox_heads_due ON outbox_heads (online_until) WHERE acknowledged < last_number AND online_until > 0;

CREATE TABLE outbox (
  meter ${key} NOT NULL,
  serial BIGINT NOT NULL,
  -- The row in tokens or in commands, as "change_id.line".
  id ${key} NOT NULL,
  kind TEXT NOT NULL,
  key_serial BIGINT,
  identifier BIGINT,
  energy_wh BIGINT NOT NULL,
  number BIGINT NOT NULL,
  state TEXT NOT NULL,
  offers BIGINT NOT NULL,
  typed BIGINT NOT NULL,
  revoked BIGINT NOT NULL,
  result TEXT,
  PRIMARY KEY (meter, serial)
) ${clustered};
CREATE INDEX outbox_unsettled ON outbox (meter, number) WHERE state IN ('held', 'sent', 'deferred', 'refused');

-- The upward half.
CREATE TABLE reports (
  meter ${key} PRIMARY KEY REFERENCES meters (number),
  greetings BIGINT NOT NULL,
  session BIGINT NOT NULL,
  generation BIGINT NOT NULL,
  status_serial BIGINT NOT NULL,
  event_epoch BIGINT NOT NULL,
  event_number BIGINT NOT NULL,
  events_stored BIGINT NOT NULL,
  events_lost BIGINT NOT NULL,
  highest_consumed_mj BIGINT NOT NULL,
  flags TEXT NOT NULL,
  reported_at BIGINT,
  -- An encoded MeterState.
  state ${bytes}
) ${clustered};

CREATE TABLE meter_events (
  meter ${key} NOT NULL,
  serial BIGINT NOT NULL,
  kind TEXT NOT NULL,
  received_at BIGINT NOT NULL,
  -- An encoded Event.
  body ${bytes} NOT NULL,
  PRIMARY KEY (meter, serial)
);

CREATE TABLE webhooks (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  url TEXT NOT NULL,
  events TEXT NOT NULL,
  sealed_secret ${bytes} NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

CREATE TABLE webhook_removals (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  webhook_id ${key} NOT NULL UNIQUE,
  PRIMARY KEY (change_id, line)
) ${clustered};

-- The webhooks' outbox. A row goes once its receiver has taken it.
CREATE TABLE notifications (
  id ${key} PRIMARY KEY,
  webhook_id ${key} NOT NULL,
  sealed_body ${bytes} NOT NULL,
  attempts BIGINT NOT NULL,
  -- By the real clock. Null once it has been given up.
  due BIGINT,
  last_fault TEXT
);
CREATE INDEX notifications_due ON notifications (webhook_id, due);
