-- Contracts and replaced meters. Days are ISO dates in Ecuador's zone, and a customer is the utility's own reference.

CREATE TABLE contract_requests (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  kind TEXT NOT NULL,
  customer ${key} NOT NULL,
  made_on ${key} NOT NULL,
  -- Null for a new customer, whose request has no deadline.
  due_on ${key},
  contract_id ${key},
  PRIMARY KEY (change_id, line)
) ${clustered};
CREATE INDEX contract_requests_by_customer ON contract_requests (customer);

CREATE TABLE contract_answers (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  request_id ${key} NOT NULL UNIQUE,
  answered_on ${key} NOT NULL,
  -- Null if it was accepted.
  ground TEXT,
  reason TEXT,
  PRIMARY KEY (change_id, line)
) ${clustered};

CREATE TABLE contracts (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  customer ${key} NOT NULL,
  account_id ${key} NOT NULL UNIQUE REFERENCES accounts (id),
  signed_on ${key} NOT NULL,
  request_id ${key} UNIQUE,
  -- Null unless prepaid was imposed.
  imposed_for TEXT,
  evidence TEXT,
  waiver BIGINT NOT NULL,
  customer_pays BIGINT NOT NULL,
  installation_cost BIGINT NOT NULL,
  deposit_before BIGINT NOT NULL,
  deposit BIGINT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};
CREATE INDEX contracts_by_customer ON contracts (customer);

CREATE TABLE contract_closings (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  contract_id ${key} NOT NULL UNIQUE,
  account_id ${key} NOT NULL UNIQUE,
  closed_on ${key} NOT NULL,
  -- Null if the supply ended, and did not go back to postpaid.
  request_id ${key},
  installation_cost BIGINT NOT NULL,
  reason TEXT,
  PRIMARY KEY (change_id, line)
) ${clustered};

CREATE TABLE meter_replacements (
  change_id ${key} NOT NULL, line BIGINT NOT NULL,
  meter ${key} NOT NULL UNIQUE REFERENCES meters (number),
  successor ${key} NOT NULL UNIQUE REFERENCES meters (number),
  account_id ${key} NOT NULL REFERENCES accounts (id),
  at BIGINT NOT NULL,
  moved_wh BIGINT NOT NULL,
  reason TEXT NOT NULL,
  PRIMARY KEY (change_id, line)
) ${clustered};
CREATE INDEX meter_replacements_by_account ON meter_replacements (account_id);
CREATE INDEX meters_by_account ON meters (account_id);
