-- What an installation needs to serve a million linked meters.

-- Statuses, and how often meters send them.

-- Meters' certificates.

-- Brokers.

-- Telemetry, by time.

-- Search and the overview.

-- Imports.

-- Verification from a checkpoint.

-- Rows that a sale writes together.
