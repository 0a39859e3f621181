-- The roots of the Merkle tree's large subtrees, from which a proof is put together without reading the log.
-- A node covers the 2^level entries that end with number "size".
CREATE TABLE audit_nodes (
  size BIGINT NOT NULL,
  level BIGINT NOT NULL,
  hash ${bytes} NOT NULL,
  PRIMARY KEY (size, level)
) ${clustered};

-- The entries that were sealed before there were nodes. A proof works out theirs from the leaves.
ALTER TABLE audit_head ADD COLUMN nodes_after BIGINT NOT NULL DEFAULT 0;
UPDATE audit_head SET nodes_after = size;

CREATE TABLE restores (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  -- Seconds since 2020 by the real clock. It is the links' new epoch, and begins each new invoice series.
  stamp BIGINT NOT NULL UNIQUE,
  -- How far the TID clock runs ahead of the billing clock from here on.
  tid_lead_minutes BIGINT NOT NULL,
  backup_made_at BIGINT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

-- A database with a row here is a copy that must not sell: a backup, or what a move to PostgreSQL left behind.
CREATE TABLE parked (
  id BIGINT PRIMARY KEY CHECK (id = 1),
  reason TEXT NOT NULL,
  at BIGINT NOT NULL
);

-- What a server writes to learn whether it can write again.
CREATE TABLE write_probe (
  id BIGINT PRIMARY KEY CHECK (id = 1),
  padding ${bytes}
);
INSERT INTO write_probe (id) VALUES (1);
