# The operators' commands: a group, a command, and the one request that it makes.
#
#   does, note  its help
#   takes       its arguments, as a usage line writes them, each with its help. One fills the field of its own name, or
#               the one after ">". A leading dot keeps a field out of the path. The labels N, AMOUNT, yes|no,
#               NAME=VALUE and JSON_FILE are typed; all others are text.
#   sets        fields with fixed values
#   once        it changes something, so it sends an idempotency key, and repeats if the reply is lost
#   pages       the list that comes a page at a time; "columns" are those of its table
#   secret      the reply has one, which --out saves; "needs_file" is why it isn't simply shown
#   keeps       fields that a PUT keeps as they are, unless they are given
#   uploads     the media type of FILE; "downloads" marks a reply that is a file; "prints" is a field that is one
#   fails_on    a list or text that gives exit status 1 unless it is empty or absent

vendors:
  add:
    does: Adds a vendor, with an empty float.
    route: POST /v1/vendors
    once: true
    takes:
      VENDOR > id: A short id of your choice, such as corner-shop.
      --currency CODE: The one currency that it sells in, such as USD.
      "[--name TEXT]": Its name on receipts.
      "[--credit-limit AMOUNT]": How far below zero its float may go.
      "[--commission-percent PERCENT]": Its share of each sale, such as 2.5.
  list:
    does: Lists the vendors.
    route: GET /v1/vendors
    pages: vendors
  show:
    does: Shows a vendor's float and commission.
    route: GET /v1/vendors/{vendor}
    takes: {VENDOR: The vendor's id.}
  set:
    does: Changes a vendor's terms, or suspends it.
    route: PATCH /v1/vendors/{vendor}
    takes:
      VENDOR: The vendor's id.
      "[--name TEXT]": Its name on receipts.
      "[--credit-limit AMOUNT]": How far below zero its float may go.
      "[--commission-percent PERCENT]": Its share of each later sale, such as 2.5.
      "[--suspended yes|no]": Whether it is stopped from selling.
  deposit:
    does: Records money paid into a vendor's float.
    route: POST /v1/vendors/{vendor}/deposits
    once: true
    takes: {VENDOR: The vendor's id., AMOUNT: Such as 500.00., "[--reference TEXT]": Such as a bank slip's number.}
  withdraw:
    does: Records part of a float paid back to its vendor.
    route: POST /v1/vendors/{vendor}/withdrawals
    once: true
    takes: {VENDOR: The vendor's id., AMOUNT: Such as 500.00., "[--reference TEXT]": Such as a bank slip's number.}
  pay-commission:
    does: Moves commission that a vendor has earned into its float.
    route: POST /v1/vendors/{vendor}/commission-payments
    once: true
    takes: {VENDOR: The vendor's id., AMOUNT: At most what it has earned., "[--reference TEXT]": Your own note.}
  sales:
    does: Lists a vendor's sales, oldest first.
    route: GET /v1/vendors/{vendor}/purchases
    pages: purchases
    columns: id invoice at terminal meter kwh charged status
    takes:
      VENDOR: The vendor's id.
      "[--from TIME]": Such as 2026-03-02T00:00-05:00.
      "[--until TIME]": The first moment to leave out.
  exposure:
    does: Lists reversed sales whose tokens may still be typed, or were.
    route: GET /v1/vendors/{vendor}/exposure
    takes:
      VENDOR: The vendor's id.
      "[--from TIME]": Such as 2026-03-02T00:00-05:00.
      "[--until TIME]": The first moment to leave out.
  reconcile:
    does: Holds a switch's settlement file against the vendor's sales.
    note: It lists each difference, and exits with status 1 if there is any.
    route: POST /v1/vendors/{vendor}/reconciliations
    uploads: text/csv
    fails_on: differences
    takes:
      VENDOR: The vendor's id.
      FILE: CSV with the columns terminal, reference and amount.
      --from TIME: The start of the file's period, such as 2026-03-02T00:00-05:00.
      --until TIME: The first moment after it.
      "[--decimal point|comma]": The file's decimal mark, if it doesn't show how to read 1.300.

terminals:
  add:
    does: Adds a terminal to a vendor, and gives its keys.
    route: POST /v1/vendors/{vendor}/terminals
    once: true
    secret: Saves the keys in a new file, for 'prepago pos --key-file'.
    takes:
      VENDOR: The vendor's id.
      TERMINAL > id: An id of your choice, of up to 8 characters.
      "[--confirm-later]": Lets it leave sales pending, and reverse them.
  list:
    does: Lists a vendor's terminals.
    route: GET /v1/vendors/{vendor}/terminals
    takes: {VENDOR: The vendor's id.}
  set:
    does: Gives or takes the right to confirm later.
    route: PATCH /v1/terminals/{terminal}
    takes: {TERMINAL: The terminal's id., --confirm-later yes|no: Whether it may leave sales pending.}

cashiers:
  add:
    does: Adds a cashier to a vendor.
    route: POST /v1/vendors/{vendor}/cashiers
    once: true
    takes: {VENDOR: The vendor's id., CASHIER > id: An id of your choice., "[--name TEXT]": The cashier's name.}
  list:
    does: Lists a vendor's cashiers.
    route: GET /v1/vendors/{vendor}/cashiers
    takes: {VENDOR: The vendor's id.}

shifts:
  list:
    does: Lists a terminal's shifts, newest first.
    route: GET /v1/terminals/{terminal}/shifts
    pages: shifts
    columns: id cashier opened_at closed_at sales charged difference
    takes: {TERMINAL: The terminal's id.}
  show:
    does: Shows a shift's cash report.
    route: GET /v1/shifts/{id}
    takes: {SHIFT > id: The shift's id.}
  close:
    does: Closes a shift that its cashier left open.
    route: POST /v1/shifts/{id}/closing
    once: true
    takes: {SHIFT > id: The shift's id., AMOUNT > counted_cash: The cash counted in the drawer.}

sales:
  find:
    does: Finds a sale by its invoice, or by a terminal's own reference.
    route: GET /v1/purchases
    takes:
      "[--invoice NUMBER]": Such as 001-000000042.
      "[--reference KEY] > key": The terminal's idempotency key for it.
      "[--terminal ID]": Whose reference that is.
  show:
    does: Shows a sale, with its tokens.
    route: GET /v1/purchases/{id}
    takes: {SALE > id: "The sale's id, from 'sales find' or 'sales list'."}
  list:
    does: Lists a meter's sales, newest first.
    route: GET /v1/meters/{meter}/purchases
    pages: purchases
    columns: id invoice at kwh charged status
    takes: {METER: The meter's number.}
  confirm:
    does: Confirms a pending sale.
    route: POST /v1/purchases/{id}/confirmation
    once: true
    takes: {SALE > id: "The sale's id, from 'sales find' or 'sales list'."}
  reverse:
    does: Reverses a sale, with a credit note.
    route: POST /v1/purchases/{id}/reversal
    once: true
    takes:
      SALE > id: The sale's id, from 'sales find' or 'sales list'.
      "[--reason TEXT]": Needed if it is confirmed.
  receipt:
    does: Prints a sale's receipt. All but the first are marked as copies.
    route: POST /v1/purchases/{id}/receipts
    once: true
    downloads: true
    takes:
      SALE > id: The sale's id, from 'sales find' or 'sales list'.
      "[--format FORMAT]": text-58, text-80, escpos-58, escpos-80 or pdf.
      "[--language es|en]": "Default: the customer's."

meters:
  add:
    does: Registers a meter.
    note: For many meters, use 'meters import'.
    route: POST /v1/meters
    once: true
    secret: Saves the profile in a new file, for 'prepago meter --profile'.
    needs_file: give --out FILE, since the meter's profile holds its secrets
    takes:
      TARIFF: Such as ec/residential.
      "[--meter NUMBER]": "Default: the next free one."
      "[--scheme sts|openpaygo]": "Default: sts."
      "[--meter-key JSON_FILE] > key": "The key that it has already, as the API takes it. Default: a new one."
      "[--opening-kwh KWH]": All the credit that it has accepted so far.
      "[--name TEXT] > customer.name": The customer's name.
      "[--address TEXT] > customer.address": Where the meter is.
      "[--phone NUMBER] > customer.phone": For text messages.
      "[--language es|en] > customer.language": For receipts and messages.
  list:
    does: Lists the meters.
    route: GET /v1/meters
    pages: meters
    columns: meter tariff online remaining_kwh relay sold_kwh flags
  show:
    does: Shows a meter, as it last reported.
    route: GET /v1/meters/{meter}
    takes: {METER: The meter's number.}
  events:
    does: Lists a meter's events, newest first.
    route: GET /v1/meters/{meter}/events
    pages: events
    columns: meter_time kind code result kwh detail
    takes: {METER: The meter's number.}
  registers:
    does: Shows a meter's latest readings.
    route: GET /v1/meters/{meter}/registers
    takes: {METER: The meter's number.}
  load-profile:
    does: Gives a meter's load profile, as CSV for 'prepago price --load'.
    route: GET /v1/meters/{meter}/load-profile
    downloads: true
    takes:
      METER: The meter's number.
      "[--from TIME]": Such as 2026-03-02T00:00-05:00.
      "[--until TIME]": The first moment to leave out.
  deliveries:
    does: Lists the tokens and commands sent to a meter, newest first.
    route: GET /v1/meters/{meter}/deliveries
    pages: deliveries
    takes: {METER: The meter's number.}
  replace:
    does: Replaces a meter, and moves its credit to the new one.
    route: POST /v1/meters/{meter}/replacement
    once: true
    secret: Saves the new meter's profile in a new file.
    needs_file: give --out FILE, since the new meter's profile holds its secrets
    takes:
      METER: The old meter's number.
      --reason TEXT: Why, for the audit log.
      "[--remaining-kwh KWH]": "What its display shows. Default: its last report."
      "[--untyped-kwh KWH]": "Credit that was sold and never entered. Give it with --remaining-kwh. Default: what the meter has not reported taking."
      "[--new-meter NUMBER] > .meter": "Default: the next free one."
      "[--scheme sts|openpaygo]": "The new meter's. Default: sts."
      "[--meter-key JSON_FILE] > key": The key that the new meter has already, as the API takes it.
      "[--opening-kwh KWH]": All the credit that the new meter has accepted so far.
  command:
    does: Sends a meter a command, or makes it a management token.
    note: |

      Commands: read-now, set-clock, set-limits, supply-off, supply-on.
      STS tokens: power-limit, phase-unbalance-limit, clear-tamper, clear-credit.
      OpenPAYGO tokens: clear-credit, disable, counter-sync.
      The server's own records: reset-tid, confirm-key, confirm-count, set-tables, reissue.
    route: POST /v1/meters/{meter}/commands
    once: true
    takes:
      METER: The meter's number.
      KIND: One of those above.
      "[--reason TEXT]": Why, for the audit log.
      "[--time TIME]": "For set-clock. Default: the server's."
      "[--power-limit-watts N]": For set-limits.
      "[--low-credit-kwh KWH]": For set-limits.
      "[--very-low-credit-kwh KWH]": For set-limits.
      "[--watts N]": For power-limit and phase-unbalance-limit.
      "[--count N]": For confirm-count, as the device shows it.
      "[--tables NAME]": "For set-tables, those that an EA07 meter needs: sample, licensed or a fingerprint."
      "[--sale ID] > purchase": For reissue, the sale whose token no longer works.
  result:
    does: Shows a command, and the meter's answer.
    route: GET /v1/meters/{meter}/commands/{id}
    takes: {METER: The meter's number., COMMAND > id: The id that 'meters command' gave.}

customers:
  show:
    does: Shows a meter's customer, with their credit and debt.
    route: GET /v1/meters/{meter}/customer
    takes: {METER: The meter's number.}
  set:
    does: Changes a customer's details.
    note: Those left out stay as they are, and an empty one is removed.
    route: PUT /v1/meters/{meter}/customer
    keeps: name address phone language
    takes:
      METER: The meter's number.
      "[--name TEXT]": The customer's name.
      "[--address TEXT]": Where the meter is.
      "[--phone NUMBER]": For text messages.
      "[--language es|en]": For receipts and messages.
  block:
    does: Stops sales to a meter.
    route: PUT /v1/meters/{meter}/block
    takes: {METER: The meter's number., --reason TEXT: What cashiers will see.}
  unblock:
    does: Allows sales to a meter again.
    route: DELETE /v1/meters/{meter}/block
    takes: {METER: The meter's number.}
  charge-debt:
    does: Charges a debt, on an invoice of its own.
    route: POST /v1/meters/{meter}/debts
    once: true
    takes:
      METER: The meter's number.
      AMOUNT: Such as 25.00.
      --reason TEXT: What it is for.
      "[--recover]": Takes it from later tenders, if the tariff allows that.
  pay-debt:
    does: Records a payment of debt.
    route: POST /v1/meters/{meter}/debt-payments
    once: true
    takes: {METER: The meter's number., AMOUNT: Such as 25.00., "[--reason TEXT]": Your own note.}
  free-credit:
    does: Gives energy free, within your monthly limit.
    route: POST /v1/meters/{meter}/commands
    once: true
    sets: {kind: free-credit}
    takes: {METER: The meter's number., KWH: A multiple of 0.1., --reason TEXT: "Why, for the audit log."}
  month-end:
    does: Shows a month-end statement, where the tariff has them.
    route: GET /v1/meters/{meter}/statements/{month}
    takes: {METER: The meter's number., MONTH: Such as 2026-03.}

contracts:
  request-join:
    does: Records a customer's request to join prepaid.
    route: POST /v1/contract-requests
    once: true
    sets: {kind: join}
    takes:
      CUSTOMER: The utility's own reference for the customer.
      "[--new-customer]": They have no supply yet, so no deadline runs.
      "[--made-on DATE]": "Such as 2026-03-02. Default: today."
  request-leave:
    does: Records a customer's request to go back to postpaid.
    route: POST /v1/contract-requests
    once: true
    sets: {kind: leave}
    takes: {CONTRACT: The contract's id., "[--made-on DATE]": "Such as 2026-03-02. Default: today."}
  requests:
    does: Lists the requests, oldest first.
    route: GET /v1/contract-requests
    pages: requests
    columns: id kind customer made_on due_on status
    takes: {"[--status STATUS]": "Only those that are open, overdue, accepted or refused."}
  overdue:
    does: Lists the requests that are past their 15-day deadline.
    route: GET /v1/contract-requests
    sets: {status: overdue}
    pages: requests
    columns: id kind customer made_on due_on
  request:
    does: Shows a request, and its answer.
    route: GET /v1/contract-requests/{id}
    takes: {REQUEST > id: The request's id.}
  accept:
    does: Accepts a request.
    route: POST /v1/contract-requests/{id}/answer
    once: true
    sets: {accepted: true}
    takes: {REQUEST > id: The request's id.}
  refuse:
    does: Refuses a request, on a lawful ground.
    route: POST /v1/contract-requests/{id}/answer
    once: true
    sets: {accepted: false}
    takes:
      REQUEST > id: The request's id.
      --ground GROUND: no-prepaid-meters or no-points-of-sale; for a request to leave, no-postpaid-meters.
      --reason TEXT: What the customer is told.
  sign:
    does: Signs a contract, on an accepted request or by imposition.
    note: Give --request, or else --impose-on with --cut or --tampering. Register the meter first, with 'meters add'.
    route: POST /v1/contracts
    once: true
    takes:
      METER: The meter's number.
      "[--request ID]": An accepted request to join.
      "[--impose-on CUSTOMER] > imposition.customer": The utility's own reference for the customer.
      "[--cut DATE...] > imposition.cuts": The day of a cut for non-payment. Give it once for each.
      "[--tampering TEXT] > imposition.tampering": What was found.
      --low-voltage yes|no: Whether the supply is at low voltage.
      --demand-charge yes|no: Whether the customer's tariff has a demand charge.
      --point-of-sale-nearby yes|no: Whether the customer can reach a point of sale.
      "[--remote-area]": The supply is in a remote area.
      "[--waiver]": The customer waives a nearby point of sale.
      "[--prepaid-before]": They had a prepaid contract that this server doesn't hold.
      "[--installation-cost AMOUNT]": Needed from a customer's second contract on.
      "[--postpaid-deposit AMOUNT] > deposit.postpaid": The deposit that they have paid before.
      "[--deposit-required yes|no] > deposit.required": Whether this utility asks prepaid customers for one.
      "[--deposit AMOUNT] > deposit.amount": Another sum, for a new customer or a change of tariff.
      "[--previous-tariff ID] > deposit.previous_tariff": The tariff that they were on.
      "[--signed-on DATE]": "Such as 2026-03-02. Default: today."
  list:
    does: Lists the contracts, oldest first.
    route: GET /v1/contracts
    pages: contracts
    columns: id customer meter status signed_on imposed_for first_day_to_leave
    takes: {"[--customer CUSTOMER]": Only this customer's.}
  show:
    does: Shows a contract, with its deposit and costs.
    route: GET /v1/contracts/{id}
    takes: {CONTRACT > id: The contract's id.}
  close:
    does: Closes a contract, after which its meter can't buy.
    route: POST /v1/contracts/{id}/closing
    once: true
    takes:
      CONTRACT > id: The contract's id.
      "[--request ID]": An accepted request to leave.
      "[--supply-ended TEXT]": Or else, why the supply has ended.
      "[--installation-cost AMOUNT]": The cost of going back, if prepaid was imposed.

reports:
  sales:
    does: Sales by month, tariff and item.
    route: &report GET /v1/reports/{report}
    sets: {report: sales}
    downloads: true
    takes: &months
      "[--first-month MONTH]": "Such as 2026-01. Default: the first there is."
      "[--last-month MONTH]": "It is included. Default: the last there is."
      "[--format csv|xlsx]": "Default: csv."
  energy: {does: Energy by the month in which it was billed., route: *report, sets: {report: energy}, downloads: true, takes: *months}
  third-parties:
    does: What is owed to third parties, and claimed as subsidy.
    route: *report
    sets: {report: third-parties}
    downloads: true
    takes: *months
  regulator: {does: The regulator's summary., route: *report, sets: {report: regulator}, downloads: true, takes: *months}
  ledger:
    does: Each ledger account, as it stands now.
    route: *report
    sets: {report: ledger}
    downloads: true
    takes: {"[--format csv|xlsx]": "Default: csv."}
  statement:
    does: A customer's statement, with each line of each invoice.
    route: GET /v1/meters/{meter}/account-statement
    downloads: true
    takes:
      METER: The meter's number.
      <<: *months

key-changes:
  start:
    does: Changes the keys of some STS meters.
    route: POST /v1/key-changes
    once: true
    takes: {METER... > meters: Their numbers., "[--base-year N]": "Also moves them to this base date, such as 2035."}
  start-all:
    does: Changes the keys of every STS meter.
    route: POST /v1/key-changes
    once: true
    sets: {meters: all}
    takes: {"[--base-year N]": "Moves those on the base date before it to this one, such as 2035."}
  show:
    does: Shows how far a key change has come.
    route: GET /v1/key-changes/{id}
    takes: {ID: The id that starting it gave.}

users:
  add:
    does: Adds a user, and gives their key.
    route: POST /v1/users
    once: true
    secret: Saves the key in a new file, for --key-file.
    takes:
      USER > id: An id of your choice.
      --role ROLE: admin, operator or auditor.
      "[--free-kwh-limit KWH]": The free credit that they may give in a month.
  list:
    does: Lists the users.
    route: GET /v1/users
    pages: users
  set:
    does: Sets a user's limit of free credit.
    route: PATCH /v1/users/{id}
    takes: {USER > id: The user's id., --free-kwh-limit KWH: What they may give in a month.}
  link:
    does: Prints a link that signs someone in to the web console, once, within a day.
    note: With it they can set their password.
    route: POST /v1/sign-in-links
    once: true
    prints: link
    takes: {LOGIN: "A user's id, such as admin, or CASHIER@TERMINAL."}
  lock-out:
    does: Takes away someone's password, sessions and link for the web console.
    route: POST /v1/sign-in-revocations
    once: true
    takes: {LOGIN: "A user's id, or CASHIER@TERMINAL."}

api-keys:
  list:
    does: Lists the keys and their holders, with no secrets.
    route: GET /v1/keys
    pages: keys
  rotate:
    does: Gives a key's holder a new one.
    note: The old key works until it is revoked.
    route: POST /v1/keys/{id}/rotation
    once: true
    secret: Saves the key in a new file, for --key-file.
    takes: {KEY_ID > id: From 'api-keys list'., "[--revoke]": Revokes the old key at once.}
  revoke:
    does: Revokes a key, for good.
    route: POST /v1/keys/{id}/revocation
    once: true
    takes: {KEY_ID > id: From 'api-keys list'.}

webhooks:
  add:
    does: Adds a receiver, and gives the secret that signs its messages.
    route: POST /v1/webhooks
    once: true
    secret: Saves the secret in a new file.
    takes:
      URL: Where messages are posted.
      "[EVENT...] > events": "The kinds of event that it wants. Default: all."
  list:
    does: Lists the receivers, with their waiting messages and last faults.
    route: GET /v1/webhooks
  retry:
    does: Sends a receiver's waiting messages again now.
    route: POST /v1/webhooks/{id}/retry
    once: true
    takes: {ID: From 'webhooks list'.}
  remove:
    does: Removes a receiver.
    route: DELETE /v1/webhooks/{id}
    takes: {ID: From 'webhooks list'.}

audit-log:
  entries:
    does: Lists the log's entries, newest first.
    route: GET /v1/audit/entries
    pages: entries
    columns: number at kind actor id
  key:
    does: Prints the public key that checks the log's evidence.
    route: GET /v1/audit/key
    prints: public_key
  checkpoint:
    does: Fetches the latest signed checkpoint, to keep elsewhere.
    route: GET /v1/audit/checkpoint
    downloads: true
  proof:
    does: Fetches the proof that an entry is in the log.
    route: GET /v1/audit/entries/{id}/proof
    downloads: true
    takes: {ID: "A purchase's id, or any other entry's."}
  consistency:
    does: Fetches the proof that the log has only grown since a kept checkpoint.
    route: GET /v1/audit/consistency
    downloads: true
    takes: {--from-size N: That checkpoint's size.}
  verify:
    does: Has the server check its log, and its books against it.
    route: POST /v1/audit/verifications
    fails_on: finding

server:
  health:
    does: Says whether the server can sell. It needs no key.
    route: GET /health
  ready:
    does: Says that too, and whether its broker is connected.
    route: GET /ready
  metrics:
    does: Prints the server's metrics, as Prometheus reads them.
    route: GET /metrics
    downloads: true
  whoami:
    does: Says whose key you are using.
    route: GET /v1/me
  tariffs:
    does: Lists the server's tariffs, and warns of those that run out.
    route: GET /v1/tariffs
    columns: id currency prepaid first_day last_day name
  tariff:
    does: Prints the file of one of the server's tariffs.
    route: GET /v1/tariffs/{id}
    prints: text
    takes: {ID: Such as ec/residential.}
  upload-tariff:
    does: Uploads a tariff, or a new version of one.
    route: POST /v1/tariffs
    once: true
    uploads: application/yaml
    takes: {FILE: The whole tariff file.}
  bill:
    does: Prices a postpaid bill under one of the server's tariffs.
    route: POST /v1/bills
    takes:
      TARIFF: Such as ec/residential.
      NAME=VALUE... > inputs: Such as kwh=168.
      "[--date DATE]": "Such as 2026-03-31. Default: today."
      "[--explain]": Adds each line's quantities, rates and legal source.
  calculations:
    does: Lists the server's regulatory calculations.
    route: GET /v1/calculations
    columns: id summary
  calc:
    does: Runs a regulatory calculation on the server, as 'prepago calc' does here.
    route: POST /v1/calculations/{id}
    takes:
      ID: From 'server calculations'.
      "[NAME=VALUE...] > inputs": Its inputs.
      "[--explain]": Adds the formula, the numbers and the article.
    sets: {inputs: {}}
  compare:
    does: Ranks the server's tariffs for a file of interval data.
    route: POST /v1/comparisons
    uploads: text/csv
    takes:
      FILE: CSV, NEM12 or Green Button XML.
      "[--tariffs ID]": An id, or the start of some, such as cr/ice.
      "[--customer KIND]": residential, commercial, industrial or social.
      "[--voltage LEVEL]": low, medium or high.
      "[--date DATE]": Bills every month at this day's prices.
      "[--year YEAR]": Dates a load that has no timestamps.
      "[--step TIME]": How long a reading lasts, such as 15m.
      "[--zone ZONE]": The meter's time zone.
      "[--unit UNIT]": wh, kwh, mwh, w, kw or mw.
      "[--stamps END]": Which end of its interval a time marks, start or end.
      "[--date-order ORDER]": dmy or mdy.
      "[--decimal MARK]": point or comma.
      "[--column NAME]": The header or number of the load's column.
      "[--export-column NAME]": The column of energy sent to the grid.
      "[--time-column NAME]": The column of times, or DATE,TIME for two columns.
      "[--end-column NAME]": The column of each interval's end.
      "[--direction-column NAME]": The column that says which way the energy went.
      "[--import-label TEXT]": The labels in that column of energy drawn.
      "[--export-label TEXT]": The labels in that column of energy sent to the grid.
      "[--running-totals ANSWER]": Whether the readings are a register's totals, yes or no.
      "[--usage-point NAME]": Which of the file's meters to read.
      "[--duplicates RULE]": What to count of two readings for one time, first, last or sum.
  batch:
    does: Runs a calculation on a CSV file on the server, and prints CSV.
    route: POST /v1/batches/{id}
    uploads: text/csv
    prints: csv
    takes:
      ID: co/market or gt/social-report.
      FILE: Its rows, as 'prepago calc ID --file' reads them.
      "[--report NAME]": Which of its reports to give.

sandbox:
  clock:
    does: Shows the billing clock.
    route: GET /v1/sandbox/clock
  set-clock:
    does: Sets the billing clock, which then stands still.
    route: PUT /v1/sandbox/clock
    takes: {TIME > now: "Such as 2026-03-02T10:00-05:00."}
  cue:
    does: Makes a meter's next purchases go wrong, one for each cue.
    route: PUT /v1/sandbox/cues
    sets: {cues: []}
    takes:
      METER: The meter's number.
      "[CUE...] > cues": fail, unknown, lose-request or lose-reply. With none, its cues are cleared.
