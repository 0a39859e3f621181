-- Updating meters' firmware, and what reconciliation must remember to see that an update did harm.

-- The most of its opening credit that the meter has been seen to count.
ALTER TABLE reports ADD COLUMN opening_seen_mj BIGINT NOT NULL DEFAULT 0;
-- Its totals at its last reconciliation.
ALTER TABLE reports ADD COLUMN accepted_mj BIGINT NOT NULL DEFAULT 0;
ALTER TABLE reports ADD COLUMN netted_mj BIGINT NOT NULL DEFAULT 0;
-- The credit that has gone missing: of the tokens that the server delivered, and of all else.
ALTER TABLE reports ADD COLUMN tokens_lost_mj BIGINT NOT NULL DEFAULT 0;
ALTER TABLE reports ADD COLUMN others_lost_mj BIGINT NOT NULL DEFAULT 0;
-- How far the server's time was from a simulated meter's world when it set that meter's clock. Null until it is known.
ALTER TABLE reports ADD COLUMN clock_offset BIGINT DEFAULT 0;

-- A key's row with the highest serial holds. Of those that are trusted, new profiles carry the highest.
CREATE TABLE firmware_keys (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  serial BIGINT NOT NULL UNIQUE,
  public_key ${key} NOT NULL,
  trusted BIGINT NOT NULL,
  at BIGINT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

CREATE TABLE firmware_images (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  version ${key} NOT NULL UNIQUE,
  -- The SHA-256 of the file.
  digest TEXT NOT NULL,
  signer TEXT NOT NULL,
  bytes BIGINT NOT NULL,
  at BIGINT NOT NULL,
  body ${bytes} NOT NULL,
  PRIMARY KEY (change_id, line)
);

CREATE TABLE rollouts (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  serial BIGINT NOT NULL UNIQUE,
  version ${key} NOT NULL REFERENCES firmware_images (version),
  -- Such as "1%,10%,all".
  stages TEXT NOT NULL,
  tolerated BIGINT NOT NULL,
  wait_minutes BIGINT NOT NULL,
  pause_minutes BIGINT NOT NULL,
  at BIGINT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

-- The highest serial is in force.
CREATE TABLE rollout_states (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  rollout_id ${key} NOT NULL,
  serial BIGINT NOT NULL,
  -- running, stopped, finished or incomplete
  status TEXT NOT NULL,
  stage BIGINT NOT NULL,
  -- One more failed meter than this stops it.
  most_failures BIGINT NOT NULL,
  -- By the real clock.
  since BIGINT NOT NULL,
  cause TEXT,
  reason TEXT,
  PRIMARY KEY (change_id, line),
  UNIQUE (rollout_id, serial)
) ${clustered};

-- How far each meter of a rollout has come.
CREATE TABLE meter_updates (
  rollout_id ${key} NOT NULL,
  meter ${key} NOT NULL REFERENCES meters (number),
  state ${key} NOT NULL,
  why TEXT,
  detail TEXT,
  stage BIGINT,
  -- When it last made progress, by the real clock.
  since BIGINT NOT NULL DEFAULT 0,
  received BIGINT NOT NULL DEFAULT 0,
  -- The rounds of blocks, and the orders to install, that brought it no further.
  setbacks BIGINT NOT NULL DEFAULT 0,
  -- The row in commands that told it to install, and how its report stood then.
  install ${key},
  last_event BIGINT NOT NULL DEFAULT 0,
  gaps BIGINT NOT NULL DEFAULT 0,
  missing_before_mj BIGINT NOT NULL DEFAULT 0,
  lost_mj BIGINT NOT NULL DEFAULT 0,
  PRIMARY KEY (meter, rollout_id)
) ${clustered};
CREATE INDEX meter_updates_by_state ON meter_updates (rollout_id, state, meter);
CREATE INDEX meter_updates_installing ON meter_updates (rollout_id) WHERE state = 'installing';
