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

-- Search and the overview.

-- Imports.

-- Verification from a checkpoint.

-- Rows that a sale writes together.
