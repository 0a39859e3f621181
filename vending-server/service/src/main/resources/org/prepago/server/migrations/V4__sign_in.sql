-- Signing in to the web console. A login is a user's id, or "cashier@terminal". Times are by the real clock.

CREATE TABLE passwords (
  change_id ${key} NOT NULL,
  line BIGINT NOT NULL,
  login ${key} NOT NULL,
  serial BIGINT NOT NULL,
  -- A salt and its Argon2id hash, sealed. Null takes the password away.
  sealed ${bytes},
  PRIMARY KEY (change_id, line),
  UNIQUE (login, serial)
) ${clustered};

-- Each link that was issued, and each session that began.
CREATE TABLE sign_ins (
  change_id ${key} NOT NULL,
  line BIGINT NOT NULL,
  login ${key} NOT NULL,
  kind TEXT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};

-- The links and sessions that can be used now, by the hashes of their secrets.
CREATE TABLE passes (
  hash ${bytes} PRIMARY KEY,
  login ${key} NOT NULL,
  kind TEXT NOT NULL,
  began BIGINT NOT NULL,
  expires BIGINT NOT NULL
) ${clustered};

-- Recent tries at a password, for a login or for a network address.
CREATE TABLE password_tries (
  subject ${key} PRIMARY KEY,
  tries BIGINT NOT NULL,
  expires BIGINT NOT NULL
) ${clustered};
