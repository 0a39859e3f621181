-- What an installation needs to serve a million linked meters.

-- Statuses, and how often meters send them.

CREATE TABLE report_intervals (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  serial BIGINT NOT NULL UNIQUE,
  seconds BIGINT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

-- The seconds for which the meter may be silent, by the interval that it keeps. 0 once it has left.
ALTER TABLE outbox_heads ADD COLUMN silence BIGINT NOT NULL DEFAULT 0;
UPDATE outbox_heads SET silence = 150 WHERE online_until > 0;
-- No index may name a column that each status changes, or PostgreSQL could not update the row within its page.
DROP INDEX outbox_heads_due;
CREATE INDEX outbox_heads_due ON outbox_heads (meter) WHERE acknowledged < last_number AND silence > 0;

-- The outbox's epoch and last serial, and the credit sold, when a reconciliation last left nothing open. 0 if it did not.
ALTER TABLE reports ADD COLUMN settled_epoch BIGINT NOT NULL DEFAULT 0;
ALTER TABLE reports ADD COLUMN settled_serial BIGINT NOT NULL DEFAULT 0;
ALTER TABLE reports ADD COLUMN settled_sold_mj BIGINT NOT NULL DEFAULT 0;

${onPostgres}
ALTER TABLE reports SET (fillfactor = 80);
ALTER TABLE outbox_heads SET (fillfactor = 80);
${endPostgres}

-- Meters' certificates.

-- The history of how each meter signs in. Its times are the real clock's.
CREATE TABLE certificate_events (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  meter ${key} NOT NULL REFERENCES meters (number),
  serial BIGINT NOT NULL,
  kind ${key} NOT NULL,
  at BIGINT NOT NULL,
  -- The low 64 bits of a certificate's serial number. The high 64 follow from the meter's number.
  certificate BIGINT,
  -- These two are set by the step that brought the certificate, and are all that it takes to make it again.
  expires_at BIGINT,
  public_key ${bytes},
  reason TEXT,
  PRIMARY KEY (change_id, line),
  UNIQUE (meter, serial)
) ${clustered};
CREATE INDEX revocations ON certificate_events (meter, serial) WHERE kind IN ('revoked', 'voided');

-- How each meter signs in now, and how far its renewal has come.
CREATE TABLE meter_sign_ins (
  meter ${key} PRIMARY KEY REFERENCES meters (number),
  means ${key} NOT NULL,
  -- The certificate that it uses, and the one that it is being told to ask for.
  held BIGINT,
  awaited BIGINT,
  ask_at BIGINT,
  asks BIGINT NOT NULL DEFAULT 0,
  -- When brokers last had something to learn of it.
  changed_at BIGINT
) ${clustered};
INSERT INTO meter_sign_ins (meter, means) SELECT number, 'password' FROM meters;
CREATE INDEX sign_ins_by_password ON meter_sign_ins (meter) WHERE means = 'password';
CREATE INDEX sign_ins_revoked ON meter_sign_ins (meter) WHERE means = 'revoked';
CREATE INDEX sign_ins_by_ask ON meter_sign_ins (ask_at) WHERE ask_at IS NOT NULL;
CREATE INDEX sign_ins_by_change ON meter_sign_ins (changed_at) WHERE changed_at IS NOT NULL;

-- Brokers.

-- The outside broker that a meter was given, or has since connected through, as the host and port in profiles.
CREATE TABLE meter_brokers (
  meter ${key} PRIMARY KEY REFERENCES meters (number),
  broker TEXT NOT NULL
) ${clustered};

-- Telemetry, by time.
${onPostgres}
-- The table as it was becomes the first partition, with no rewrite. Each partition has the key (meter, serial) of its own.
ALTER TABLE meter_events RENAME TO meter_events_rest;
ALTER TABLE meter_events_rest ADD COLUMN period BIGINT NOT NULL DEFAULT 0;
-- A server changes the default of period whenever it opens a partition.
CREATE TABLE meter_events (LIKE meter_events_rest INCLUDING DEFAULTS) PARTITION BY LIST (period);
ALTER TABLE meter_events ATTACH PARTITION meter_events_rest FOR VALUES IN (0);
${endPostgres}

-- Search and the overview.
-- What is amiss in the state, in bits: 1 is low, 2 is cut off and 4 is tampered with. 8 means that the state must be read.
ALTER TABLE reports ADD COLUMN standing BIGINT NOT NULL DEFAULT 0;
UPDATE reports SET standing = 8 WHERE state IS NOT NULL;
-- Most statuses change neither column, and so leave this index alone.
CREATE INDEX reports_amiss ON reports (meter) WHERE standing <> 0 OR flags <> '';

-- Imports.

CREATE TABLE meter_imports (
  id ${key} PRIMARY KEY,
  actor TEXT NOT NULL,
  -- The place of its idempotency key, as in kept_replies.
  request TEXT,
  status TEXT NOT NULL,
  meters BIGINT NOT NULL,
  registered BIGINT NOT NULL,
  problem TEXT,
  -- By the real clock, and by observed_time.
  touched_at BIGINT NOT NULL,
  observed_at BIGINT NOT NULL
) ${clustered};
CREATE INDEX meter_imports_by_status ON meter_imports (status);

-- The numbers and service points that imports are about to use.
CREATE TABLE import_claims (
  claim ${key} PRIMARY KEY,
  import_id ${key} NOT NULL,
  slice BIGINT NOT NULL
) ${clustered};
CREATE INDEX import_claims_by_slice ON import_claims (import_id, slice);

-- A few of an import's rows, encrypted; once they are registered, their profiles instead.
CREATE TABLE import_slices (
  import_id ${key} NOT NULL REFERENCES meter_imports (id),
  first_row BIGINT NOT NULL,
  sealed ${bytes} NOT NULL,
  PRIMARY KEY (import_id, first_row)
);

-- Verification from a checkpoint.

-- Rows that a sale writes together.
