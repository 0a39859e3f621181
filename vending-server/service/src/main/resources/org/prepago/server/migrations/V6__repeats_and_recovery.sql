-- Finds the accounts that have a sale in a month that has not come.
CREATE INDEX months_by_month ON months (month);

-- A new deadline for a pending sale that was dated ahead of the clock. The earliest one is in force.
CREATE TABLE pending_restarts (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  sale_id ${key} NOT NULL,
  due BIGINT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};
CREATE INDEX pending_restarts_by_sale ON pending_restarts (sale_id);

-- The seconds that the servers have seen go by, with the clock's jumps left out. Telemetry and kept replies age by it.
CREATE TABLE observed_time (
  id BIGINT PRIMARY KEY CHECK (id = 1),
  seconds BIGINT NOT NULL,
  -- The billing clock when it was last read.
  last_reading BIGINT NOT NULL
);
ALTER TABLE meter_events ADD COLUMN observed_at BIGINT NOT NULL DEFAULT 0;

-- The ISO 8583 purchases that have arrived, by the name that their fields 7 and 11 give them.
CREATE TABLE iso_transmissions (
  terminal_id ${key} NOT NULL,
  name ${key} NOT NULL,
  idempotency_key ${key} NOT NULL,
  -- 1 for a 0200, and 0 for a repeat.
  original BIGINT NOT NULL,
  at BIGINT NOT NULL,
  PRIMARY KEY (terminal_id, name)
) ${clustered};
CREATE INDEX iso_transmissions_by_key ON iso_transmissions (terminal_id, idempotency_key);

-- A receiver is stopped when it answers 410, and resumed by an admin.
CREATE TABLE webhook_states (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  webhook_id ${key} NOT NULL,
  serial BIGINT NOT NULL,
  stopped BIGINT NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (webhook_id, serial)
) ${clustered};

-- What a receiver asked for with Retry-After, by the real clock.
CREATE TABLE webhook_pauses (
  webhook_id ${key} PRIMARY KEY,
  began BIGINT NOT NULL,
  ends BIGINT NOT NULL
) ${clustered};

-- The tables that an EA07 meter needs: 'sample', or the fingerprint of licensed ones. The highest serial is in force.
CREATE TABLE meter_tables (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  meter ${key} NOT NULL REFERENCES meters (number),
  serial BIGINT NOT NULL,
  fingerprint TEXT NOT NULL,
  PRIMARY KEY (change_id, line),
  UNIQUE (meter, serial)
) ${clustered};
CREATE INDEX meter_keys_of_ea07 ON meter_keys (meter, serial) WHERE algorithm = '07';

-- Each server tests a write with a row of its own, which it removes in the same transaction.
DROP TABLE write_probe;
CREATE TABLE write_probe (
  id BIGINT PRIMARY KEY,
  padding ${bytes}
);

-- Each idempotency key that a request other than a sale has used.
CREATE TABLE request_keys (
  caller ${key} NOT NULL,
  idempotency_key ${key} NOT NULL,
  -- Empty, unless the key counts only for one vendor, one meter or one kind of request.
  scope ${key} NOT NULL,
  fingerprint ${bytes} NOT NULL,
  PRIMARY KEY (caller, idempotency_key, scope)
) ${clustered};

-- What those requests were answered, for at least a day. Each is dated by the real clock.
CREATE TABLE kept_replies (
  place ${key} PRIMARY KEY,
  at BIGINT NOT NULL,
  -- What observed_time had counted then.
  observed_at BIGINT NOT NULL,
  sealed ${bytes} NOT NULL
);
CREATE INDEX kept_replies_by_age ON kept_replies (observed_at);

-- Only a reversal writes to these two, so they cost a sale nothing.
CREATE INDEX outbox_revoked ON outbox (meter, id) WHERE revoked = 1;
CREATE INDEX reversals_by_shift ON sale_moves (shift_id) WHERE shift_id IS NOT NULL;
