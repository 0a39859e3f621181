-- What an installation needs to serve a million linked meters.

-- Statuses, and how often meters send them.

-- Meters' certificates.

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

-- Verification from a checkpoint.

-- Rows that a sale writes together.
