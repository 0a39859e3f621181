-- What an installation needs to serve a million linked meters.

-- Statuses, and how often meters send them.

CREATE TABLE report_intervals (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  serial BIGINT NOT NULL UNIQUE,
  seconds BIGINT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

-- A meter's presence moves to its report, so that a status changes one row. No index may name these columns, or
-- PostgreSQL could not update that row within its page.
ALTER TABLE reports ADD COLUMN online_until BIGINT NOT NULL DEFAULT 0;
-- The seconds for which the meter may be silent, by the interval that it keeps. 0 once it has left.
ALTER TABLE reports ADD COLUMN silence BIGINT NOT NULL DEFAULT 0;
UPDATE reports SET silence = 150, online_until = (SELECT online_until FROM outbox_heads h WHERE h.meter = reports.meter)
  WHERE meter IN (SELECT meter FROM outbox_heads WHERE online_until > 0);
DROP INDEX outbox_heads_due;
-- 1 from a meter's first status until it leaves.
ALTER TABLE outbox_heads RENAME COLUMN online_until TO listening;
UPDATE outbox_heads SET listening = 1 WHERE listening > 0;
CREATE INDEX outbox_heads_due ON outbox_heads (meter) WHERE acknowledged < last_number AND listening > 0;

-- The outbox's epoch and last serial, and the credit sold, when a reconciliation last left nothing open. 0 if it did not.
ALTER TABLE reports ADD COLUMN settled_epoch BIGINT NOT NULL DEFAULT 0;
ALTER TABLE reports ADD COLUMN settled_serial BIGINT NOT NULL DEFAULT 0;
ALTER TABLE reports ADD COLUMN settled_sold_mj BIGINT NOT NULL DEFAULT 0;

${onPostgres}
ALTER TABLE reports SET (fillfactor = 80);
ALTER TABLE outbox_heads SET (fillfactor = 90);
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

-- The ids of the accounts, customers and service points that have changed since their words were stored.
CREATE TABLE search_queue (id ${key} NOT NULL);
INSERT INTO search_queue SELECT id FROM accounts;
CREATE INDEX search_queue_by_id ON search_queue (id);

CREATE TABLE search_texts (
  -- On SQLite, only an INTEGER key keeps its value in a copy, as the index of trigrams needs.
${onSqlite}
  id INTEGER PRIMARY KEY,
${endSqlite}
${onPostgres}
  id BIGINT PRIMARY KEY,
${endPostgres}
  account_id ${key} NOT NULL UNIQUE,
  status TEXT NOT NULL,
  -- 1 if a meter serves it.
  served BIGINT NOT NULL,
  -- Its meters' numbers, its customer and its service point, without capitals or accents.
  words ${key} NOT NULL
);
CREATE INDEX search_texts_not_served ON search_texts (account_id) WHERE served = 0;

${onSqlite}
CREATE VIRTUAL TABLE search_trigrams USING fts5 (
  words, content = 'search_texts', content_rowid = 'id', tokenize = 'trigram case_sensitive 1', detail = none, columnsize = 0
);
-- Erased words must leave the index itself, and not only be marked there.
INSERT INTO search_trigrams (search_trigrams, rank) VALUES ('secure-delete', 1);
CREATE TRIGGER search_text_added AFTER INSERT ON search_texts BEGIN
  INSERT INTO search_trigrams (rowid, words) VALUES (NEW.id, NEW.words);
END;
CREATE TRIGGER search_text_removed AFTER DELETE ON search_texts BEGIN
  INSERT INTO search_trigrams (search_trigrams, rowid, words) VALUES ('delete', OLD.id, OLD.words);
END;
CREATE TRIGGER accounts_to_search AFTER INSERT ON accounts BEGIN INSERT INTO search_queue VALUES (NEW.id); END;
CREATE TRIGGER service_points_to_search AFTER INSERT ON service_points BEGIN INSERT INTO search_queue VALUES (NEW.id); END;
CREATE TRIGGER customers_to_search AFTER INSERT ON customers BEGIN INSERT INTO search_queue VALUES (NEW.account_id); END;
CREATE TRIGGER account_closings_to_search AFTER INSERT ON account_closings BEGIN INSERT INTO search_queue VALUES (NEW.account_id); END;
CREATE TRIGGER meter_states_to_search AFTER INSERT ON meter_states BEGIN INSERT INTO search_queue VALUES (NEW.account_id); END;
CREATE TRIGGER meter_moves_to_search AFTER UPDATE ON meter_states BEGIN
  INSERT INTO search_queue VALUES (OLD.account_id), (NEW.account_id);
END;
${endSqlite}

${onPostgres}
-- This needs no extension. Its cost keeps the planner from calling it for every row.
CREATE FUNCTION trigrams_of(words TEXT) RETURNS TEXT[] LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE COST 5000 AS $$
  SELECT ARRAY(
    SELECT substr(word, generate_series(1, length(word) - 2), 3)
    FROM unnest(string_to_array(translate(words, E'\t\n', '  '), ' ')) word)
$$;
CREATE INDEX search_trigrams ON search_texts USING gin (trigrams_of(words));
-- It has no key, and logical replication would otherwise refuse its deletions.
ALTER TABLE search_queue REPLICA IDENTITY FULL;
CREATE FUNCTION queue_id() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO search_queue VALUES (NEW.id);
  RETURN NULL;
END $$;
CREATE FUNCTION queue_account_id() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO search_queue VALUES (NEW.account_id);
  IF TG_OP = 'UPDATE' THEN INSERT INTO search_queue VALUES (OLD.account_id); END IF;
  RETURN NULL;
END $$;
CREATE TRIGGER to_search AFTER INSERT ON accounts FOR EACH ROW EXECUTE FUNCTION queue_id();
CREATE TRIGGER to_search AFTER INSERT ON service_points FOR EACH ROW EXECUTE FUNCTION queue_id();
CREATE TRIGGER to_search AFTER INSERT ON customers FOR EACH ROW EXECUTE FUNCTION queue_account_id();
CREATE TRIGGER to_search AFTER INSERT ON account_closings FOR EACH ROW EXECUTE FUNCTION queue_account_id();
CREATE TRIGGER to_search AFTER INSERT OR UPDATE ON meter_states FOR EACH ROW EXECUTE FUNCTION queue_account_id();
${endPostgres}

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

-- The last meter that an order for the whole fleet has looked at, until it has looked at them all.
CREATE TABLE key_change_listings (
  key_change ${key} PRIMARY KEY,
  after_meter ${key} NOT NULL
) ${clustered};
CREATE TABLE rollout_listings (
  rollout_id ${key} PRIMARY KEY,
  after_meter ${key} NOT NULL
) ${clustered};

-- Verification from a checkpoint.

-- Rows that a sale writes together.
${onSqlite}
-- A meter's messages stand together here, so an index of those under way cost each sale a page, and saved little.
DROP INDEX outbox_unsettled;
CREATE INDEX outbox_held_or_refused ON outbox (meter, number) WHERE state IN ('held', 'refused');
${endSqlite}
${onPostgres}
-- Room on each page, so that a sale's update stays beside the row that it replaces, and changes no index.
ALTER TABLE key_states SET (fillfactor = 90);
ALTER TABLE months SET (fillfactor = 90);
${endPostgres}
