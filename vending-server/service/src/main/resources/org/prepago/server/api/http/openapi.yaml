openapi: '3.1.0'
info:
  title: Prepago
  version: '1'
  description: 'Sells prepaid electricity. After a 500, a time-out or a broken connection a sale is unknown: repeat it with the same key. A request that gets a 4xx or 503 sold nothing, though an earlier one with its key may have. Every POST that changes something takes an Idempotency-Key, and every GET is also a HEAD.'
security: [{key: []}]
tags:
  - {name: Selling}
  - {name: Shifts}
  - {name: Vendors}
  - {name: Meters}
  - {name: Customers}
  - {name: Tariffs}
  - {name: Contracts}
  - {name: Reports}
  - {name: Audit}
  - {name: Calculations}
  - {name: Access}
  - {name: Webhooks}
  - {name: Sandbox}
  - {name: Health}
paths:
  '/v1/meters/{meter}/look-up':
    get:
      tags: [Selling]
      summary: 'The customer, the least and greatest tender, and any block'
      description: 'Roles: admin, operator, terminal.'
      parameters: [{name: meter, in: path, required: true, schema: {type: string}}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/LookUp'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/quotes:
    post:
      tags: [Selling]
      summary: What a purchase would be. Give one of tender and kwh.
      description: 'Roles: admin, operator, terminal.'
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Order'}}}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Quote'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/purchases:
    post:
      tags: [Selling]
      summary: 'Sell, once for each key. Give one of tender and kwh.'
      description: 'Roles: admin, terminal.'
      parameters: [{$ref: '#/components/parameters/requiredKey'}]
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Order'}}}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Purchase'}}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Selling]
      summary: 'Find a sale by its idempotency key, or its invoice number'
      description: 'Roles: any.'
      parameters:
        - {name: key, in: query, schema: {type: string}}
        - {name: terminal, in: query, schema: {type: string}}
        - {name: invoice, in: query, schema: {type: string}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Purchase'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/purchases/{id}/confirmation':
    post:
      tags: [Selling]
      summary: Confirm a pending sale
      description: 'Roles: admin, operator, terminal.'
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/optionalKey'}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Purchase'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/purchases/{id}/reversal':
    post:
      tags: [Selling]
      summary: Reverse a sale. A confirmed one takes an operator and a reason.
      description: 'Roles: admin, operator, terminal.'
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/optionalKey'}
      requestBody:
        content:
          application/json: {schema: {type: object, properties: {reason: {type: string}}, additionalProperties: false}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Purchase'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/reversals:
    post:
      tags: [Selling]
      summary: 'Reverse by idempotency key, or block that key'
      description: 'Roles: admin, terminal.'
      parameters: [{$ref: '#/components/parameters/optionalKey'}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [key]
              properties: {key: {type: string}, reason: {type: string}}
              additionalProperties: false
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [key, status, purchase]
                properties:
                  key: {type: string}
                  status: {enum: [reversed]}
                  purchase: {oneOf: [{$ref: '#/components/schemas/Purchase'}, {type: 'null'}]}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  '/v1/purchases/{id}/receipts':
    post:
      tags: [Selling]
      summary: Print a receipt. All but the first are marked as copies.
      description: 'Roles: admin, operator, terminal.'
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/optionalKey'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties: {format: {enum: [text-58, text-80, escpos-58, escpos-80, pdf]}, language: {enum: [es, en]}}
              additionalProperties: false
      responses:
        '200':
          description: OK
          content:
            text/plain: {schema: {type: string}}
            application/octet-stream: {schema: {type: string}}
            application/pdf: {schema: {type: string}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/purchases/{id}':
    get:
      tags: [Selling]
      summary: A sale
      description: 'Roles: any.'
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Purchase'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/meters/{meter}/purchases':
    get:
      tags: [Selling]
      summary: 'A meter''s sales, newest first'
      description: 'Roles: any.'
      parameters:
        - {name: meter, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/after'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [purchases, next]
                properties:
                  purchases: {type: array, items: {$ref: '#/components/schemas/Purchase'}}
                  next: {type: [string, 'null']}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  /v1/shifts:
    post:
      tags: [Shifts]
      summary: Open a shift
      description: 'Roles: admin, terminal.'
      parameters: [{$ref: '#/components/parameters/optionalKey'}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [cashier]
              properties: {cashier: {type: string}, opening_cash: {$ref: '#/components/schemas/Amount'}}
              additionalProperties: false
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Shift'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/shifts/{id}':
    get:
      tags: [Shifts]
      summary: 'A shift''s cash report'
      description: 'Roles: any.'
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Shift'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/shifts/{id}/closing':
    post:
      tags: [Shifts]
      summary: Close a shift
      description: 'Roles: admin, operator, terminal.'
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/optionalKey'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [counted_cash]
              properties: {counted_cash: {$ref: '#/components/schemas/Amount'}}
              additionalProperties: false
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Shift'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/terminals/{terminal}/shifts':
    get:
      tags: [Shifts]
      summary: 'A terminal''s shifts, newest first'
      description: 'Roles: any.'
      parameters:
        - {name: terminal, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/after'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [shifts, next]
                properties:
                  shifts: {type: array, items: {$ref: '#/components/schemas/Shift'}}
                  next: {type: [string, 'null']}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  /v1/vendors:
    post:
      tags: [Vendors]
      summary: Add a vendor
      description: 'Roles: admin, operator.'
      parameters: [{$ref: '#/components/parameters/optionalKey'}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [id, currency]
              properties:
                id: {type: string}
                currency: {type: string}
                name: {type: string}
                credit_limit: {$ref: '#/components/schemas/Amount'}
                commission_percent: {$ref: '#/components/schemas/Amount'}
              additionalProperties: false
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Vendor'}}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Vendors]
      summary: The vendors
      description: 'Roles: admin, operator, auditor.'
      parameters: [{$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/after'}]
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [vendors, next]
                properties:
                  vendors: {type: array, items: {$ref: '#/components/schemas/Vendor'}}
                  next: {type: [string, 'null']}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  '/v1/vendors/{vendor}':
    get:
      tags: [Vendors]
      summary: A vendor and its float
      description: 'Roles: any.'
      parameters: [{name: vendor, in: path, required: true, schema: {type: string}}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Vendor'}}}}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      tags: [Vendors]
      summary: 'Change a vendor''s terms'
      description: 'Roles: admin, operator.'
      parameters: [{name: vendor, in: path, required: true, schema: {type: string}}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                name: {type: string}
                credit_limit: {$ref: '#/components/schemas/Amount'}
                commission_percent: {$ref: '#/components/schemas/Amount'}
                suspended: {type: boolean}
              additionalProperties: false
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Vendor'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/vendors/{vendor}/deposits':
    post:
      tags: [Vendors]
      summary: Pay into the float
      description: 'Roles: admin, operator.'
      parameters:
        - {name: vendor, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/requiredKey'}
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Payment'}}}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Vendor'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/vendors/{vendor}/withdrawals':
    post:
      tags: [Vendors]
      summary: Pay part of the float back
      description: 'Roles: admin, operator.'
      parameters:
        - {name: vendor, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/requiredKey'}
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Payment'}}}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Vendor'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/vendors/{vendor}/commission-payments':
    post:
      tags: [Vendors]
      summary: Net commission into the float
      description: 'Roles: admin, operator.'
      parameters:
        - {name: vendor, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/requiredKey'}
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Payment'}}}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Vendor'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/vendors/{vendor}/purchases':
    get:
      tags: [Vendors]
      summary: 'A vendor''s sales, oldest first'
      description: 'Roles: any.'
      parameters:
        - {name: vendor, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/after'}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/until'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [purchases, next]
                properties:
                  purchases: {type: array, items: {$ref: '#/components/schemas/Purchase'}}
                  next: {type: [string, 'null']}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  '/v1/vendors/{vendor}/exposure':
    get:
      tags: [Vendors]
      summary: 'Reversed sales whose tokens may still work, or did'
      description: 'Roles: any.'
      parameters:
        - {name: vendor, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/until'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [sales, open]
                properties:
                  sales: {type: array, items: {$ref: '#/components/schemas/Exposure'}}
                  open: {type: object, additionalProperties: {$ref: '#/components/schemas/Decimal'}}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  '/v1/vendors/{vendor}/reconciliations':
    post:
      tags: [Vendors]
      summary: 'Hold a switch''s settlement file against our sales'
      description: 'Roles: admin, operator, auditor.'
      parameters:
        - {name: vendor, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/until'}
        - name: decimal
          in: query
          description: The file's decimal mark, if it doesn't show how to read 1.300.
          schema: {type: string, enum: [point, comma]}
      requestBody: {content: {text/csv: {schema: {type: string}}}}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [matched, file_total, our_total, currency, differences]
                properties:
                  matched: {type: integer}
                  file_total: {$ref: '#/components/schemas/Decimal'}
                  our_total: {$ref: '#/components/schemas/Decimal'}
                  currency: {type: string}
                  differences: {type: array, items: {$ref: '#/components/schemas/Difference'}}
                  remarks:
                    type: array
                    description: The rows of totals that were left out, and a decimal mark that was assumed.
                    items: {type: string}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  '/v1/vendors/{vendor}/terminals':
    post:
      tags: [Vendors]
      summary: 'Add a terminal, and get its keys'
      description: 'Roles: admin.'
      parameters:
        - {name: vendor, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/optionalKey'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [id]
              properties: {id: {type: string}, confirm_later: {type: boolean}}
              additionalProperties: false
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema:
                type: object
                required: [id, vendor, confirm_later, key_id, key]
                properties:
                  id: {type: string}
                  vendor: {type: string}
                  confirm_later: {type: boolean}
                  key_id: {type: string}
                  key: {type: string}
                  iso8583_key: {type: string}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Vendors]
      summary: 'A vendor''s terminals'
      description: 'Roles: any.'
      parameters: [{name: vendor, in: path, required: true, schema: {type: string}}]
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [terminals, next]
                properties:
                  terminals: {type: array, items: {$ref: '#/components/schemas/Terminal'}}
                  next: {type: [string, 'null']}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  '/v1/terminals/{terminal}':
    patch:
      tags: [Vendors]
      summary: Give or take the right to confirm later
      description: 'Roles: admin.'
      parameters: [{name: terminal, in: path, required: true, schema: {type: string}}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [confirm_later]
              properties: {confirm_later: {type: boolean}}
              additionalProperties: false
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Terminal'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/vendors/{vendor}/cashiers':
    post:
      tags: [Vendors]
      summary: Add a cashier
      description: 'Roles: admin, operator.'
      parameters:
        - {name: vendor, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/optionalKey'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [id]
              properties: {id: {type: string}, name: {type: string}}
              additionalProperties: false
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Cashier'}}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Vendors]
      summary: 'A vendor''s cashiers'
      description: 'Roles: any.'
      parameters: [{name: vendor, in: path, required: true, schema: {type: string}}]
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [cashiers, next]
                properties:
                  cashiers: {type: array, items: {$ref: '#/components/schemas/Cashier'}}
                  next: {type: [string, 'null']}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  /v1/meters:
    post:
      tags: [Meters]
      summary: Register a meter. Its profile is shown only now.
      description: 'Roles: admin, operator.'
      parameters: [{$ref: '#/components/parameters/optionalKey'}]
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Registration'}}}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Registered'}}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Meters]
      summary: The meters
      description: 'Roles: admin, operator, auditor.'
      parameters: [{$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/after'}]
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [meters, next]
                properties:
                  meters: {type: array, items: {$ref: '#/components/schemas/Meter'}}
                  next: {type: [string, 'null']}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  /v1/meter-imports:
    post:
      tags: [Meters]
      summary: 'Register many meters, all or none'
      description: 'Roles: admin, operator.'
      parameters: [{$ref: '#/components/parameters/optionalKey'}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [meters]
              properties:
                meters: {type: array, items: {$ref: '#/components/schemas/Registration'}}
                dry_run: {type: boolean}
              additionalProperties: false
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [checked, registered, meters]
                properties:
                  checked: {type: integer}
                  registered: {type: integer}
                  warning: {type: string}
                  meters: {type: array, items: {$ref: '#/components/schemas/Registered'}}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  '/v1/meters/{meter}':
    get:
      tags: [Meters]
      summary: 'A meter, as last reported'
      description: 'Roles: admin, operator, auditor.'
      parameters: [{name: meter, in: path, required: true, schema: {type: string}}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Meter'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/meters/{meter}/events':
    get:
      tags: [Meters]
      summary: 'Its events, newest first'
      description: 'Roles: admin, operator, auditor.'
      parameters:
        - {name: meter, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/after'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [events, next]
                properties:
                  events: {type: array, items: {$ref: '#/components/schemas/Event'}}
                  next: {type: [string, 'null']}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  '/v1/meters/{meter}/registers':
    get:
      tags: [Meters]
      summary: Its latest readings
      description: 'Roles: admin, operator, auditor.'
      parameters: [{name: meter, in: path, required: true, schema: {type: string}}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Event'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/meters/{meter}/load-profile':
    get:
      tags: [Meters]
      summary: Its load profile
      description: 'Roles: admin, operator, auditor.'
      parameters:
        - {name: meter, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/until'}
      responses:
        '200': {description: OK, content: {text/csv: {schema: {type: string}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/meters/{meter}/deliveries':
    get:
      tags: [Meters]
      summary: 'The tokens and commands sent to it, newest first'
      description: 'Roles: admin, operator, auditor.'
      parameters:
        - {name: meter, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/after'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [deliveries, next]
                properties:
                  deliveries: {type: array, items: {$ref: '#/components/schemas/Delivery'}}
                  next: {type: [string, 'null']}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  '/v1/meters/{meter}/commands':
    post:
      tags: [Meters]
      summary: 'Send a command, a management token or free credit'
      description: 'Roles: admin, operator.'
      parameters:
        - {name: meter, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/optionalKey'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [kind]
              properties:
                kind:
                  enum:
                    - read-now
                    - set-clock
                    - set-limits
                    - supply-off
                    - supply-on
                    - power-limit
                    - phase-unbalance-limit
                    - clear-credit
                    - clear-tamper
                    - disable
                    - counter-sync
                    - reset-tid
                    - confirm-key
                    - confirm-count
                    - set-tables
                    - free-credit
                    - reissue
                reason: {type: string}
                time: {type: string, format: date-time}
                power_limit_watts: {type: integer}
                low_credit_kwh: {$ref: '#/components/schemas/Amount'}
                very_low_credit_kwh: {$ref: '#/components/schemas/Amount'}
                watts: {type: integer}
                count: {type: integer}
                tables: {type: string, description: 'sample, licensed or a fingerprint.'}
                kwh: {$ref: '#/components/schemas/Amount'}
                purchase: {type: string}
              additionalProperties: false
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Command'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/meters/{meter}/commands/{id}':
    get:
      tags: [Meters]
      summary: 'A command, and the meter''s answer'
      description: 'Roles: admin, operator.'
      parameters:
        - {name: meter, in: path, required: true, schema: {type: string}}
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Command'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/key-changes:
    post:
      tags: [Meters]
      summary: 'Change the keys of a list of meters, or of "all"'
      description: 'Roles: admin.'
      parameters: [{$ref: '#/components/parameters/optionalKey'}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [meters]
              properties: {meters: {$ref: '#/components/schemas/MeterList'}, base_year: {type: integer}}
              additionalProperties: false
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/KeyChange'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/key-changes/{id}':
    get:
      tags: [Meters]
      summary: 'A key change''s progress'
      description: 'Roles: admin, operator, auditor.'
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/KeyChange'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/meters/{meter}/customer':
    get:
      tags: [Customers]
      summary: 'The customer, with their credit and debt'
      description: 'Roles: admin, operator, auditor.'
      parameters: [{name: meter, in: path, required: true, schema: {type: string}}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Customer'}}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      tags: [Customers]
      summary: 'Replace the customer''s details'
      description: 'Roles: admin, operator.'
      parameters: [{name: meter, in: path, required: true, schema: {type: string}}]
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/CustomerDetails'}}}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Customer'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/meters/{meter}/block':
    put:
      tags: [Customers]
      summary: Block selling
      description: 'Roles: admin, operator.'
      parameters: [{name: meter, in: path, required: true, schema: {type: string}}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [reason]
              properties: {reason: {type: string}}
              additionalProperties: false
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Customer'}}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Customers]
      summary: Allow selling again
      description: 'Roles: admin, operator.'
      parameters: [{name: meter, in: path, required: true, schema: {type: string}}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Customer'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/meters/{meter}/debts':
    post:
      tags: [Customers]
      summary: 'Charge a debt, on an invoice of its own'
      description: 'Roles: admin, operator.'
      parameters:
        - {name: meter, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/requiredKey'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [amount, reason]
              properties:
                amount: {$ref: '#/components/schemas/Amount'}
                reason: {type: string}
                recover: {type: boolean}
              additionalProperties: false
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Debt'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/meters/{meter}/debt-payments':
    post:
      tags: [Customers]
      summary: Take a payment of debt
      description: 'Roles: admin, operator.'
      parameters:
        - {name: meter, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/requiredKey'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [amount]
              properties: {amount: {$ref: '#/components/schemas/Amount'}, reason: {type: string}}
              additionalProperties: false
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Debt'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/meters/{meter}/statements/{month}':
    get:
      tags: [Customers]
      summary: A month-end statement
      description: 'Roles: admin, operator, auditor.'
      parameters:
        - {name: meter, in: path, required: true, schema: {type: string}}
        - {name: month, in: path, required: true, schema: {type: string}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Statement'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tariffs:
    get:
      tags: [Tariffs]
      summary: 'The tariffs, and warnings of those that run out'
      description: 'Roles: any.'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [tariffs, warnings]
                properties:
                  tariffs: {type: array, items: {$ref: '#/components/schemas/Tariff'}}
                  warnings: {type: array, items: {type: string}}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
    post:
      tags: [Tariffs]
      summary: 'Upload a tariff, or a new version of one'
      description: 'Roles: admin.'
      parameters: [{$ref: '#/components/parameters/optionalKey'}]
      requestBody: {content: {application/yaml: {schema: {type: string}}}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Tariff'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/tariffs/{id}':
    get:
      tags: [Tariffs]
      summary: 'A tariff and its file. The id''s slashes may stand as they are.'
      description: 'Roles: any.'
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [id, name, currency, zone, prepaid, illustrative, first_day, last_day, text]
                properties:
                  id: {type: string}
                  name: {type: string}
                  currency: {type: string}
                  zone: {type: string}
                  prepaid: {type: boolean}
                  illustrative: {type: boolean}
                  first_day: {type: string, format: date}
                  last_day: {type: [string, 'null'], format: date}
                  text: {type: string}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  /v1/bills:
    post:
      tags: [Tariffs]
      summary: A postpaid bill
      description: 'Roles: any.'
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [tariff, inputs]
              properties:
                tariff: {type: string}
                date: {type: string, format: date}
                inputs: {type: object, additionalProperties: {$ref: '#/components/schemas/Amount'}}
                explain: {type: boolean}
              additionalProperties: false
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [total, currency, items, flags]
                properties:
                  total: {$ref: '#/components/schemas/Decimal'}
                  currency: {type: string}
                  items: {type: array, items: {$ref: '#/components/schemas/BillItem'}}
                  flags: {type: array, items: {$ref: '#/components/schemas/Flag'}}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  /v1/contract-requests:
    post:
      tags: [Contracts]
      summary: 'Record a request to join prepaid, or to leave it'
      description: 'Roles: admin, operator.'
      parameters: [{$ref: '#/components/parameters/optionalKey'}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [kind]
              properties:
                kind: {enum: [join, leave]}
                customer: {type: string}
                new_customer: {type: boolean}
                contract: {type: string}
                made_on: {type: string, format: date}
              additionalProperties: false
      responses:
        '201':
          description: Created
          content: {application/json: {schema: {$ref: '#/components/schemas/ContractRequest'}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Contracts]
      summary: 'The requests, oldest first. With status=overdue, those past their deadline.'
      description: 'Roles: admin, operator, auditor.'
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/after'}
        - {name: status, in: query, schema: {type: string}}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [requests, next]
                properties:
                  requests: {type: array, items: {$ref: '#/components/schemas/ContractRequest'}}
                  next: {type: [string, 'null']}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  '/v1/contract-requests/{id}':
    get:
      tags: [Contracts]
      summary: A request
      description: 'Roles: admin, operator, auditor.'
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/ContractRequest'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/contract-requests/{id}/answer':
    post:
      tags: [Contracts]
      summary: 'Accept a request, or refuse it on a lawful ground'
      description: 'Roles: admin, operator.'
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/optionalKey'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [accepted]
              properties:
                accepted: {type: boolean}
                ground: {enum: [no-prepaid-meters, no-points-of-sale, no-postpaid-meters]}
                reason: {type: string}
              additionalProperties: false
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/ContractRequest'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/contracts:
    post:
      tags: [Contracts]
      summary: 'Sign a contract, on an accepted request or by imposition'
      description: 'Roles: admin, operator.'
      parameters: [{$ref: '#/components/parameters/optionalKey'}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [low_voltage, demand_charge, point_of_sale_nearby]
              properties:
                request: {type: string}
                imposition: {$ref: '#/components/schemas/Imposition'}
                registration: {$ref: '#/components/schemas/Registration'}
                meter: {type: string}
                low_voltage: {type: boolean}
                demand_charge: {type: boolean}
                point_of_sale_nearby: {type: boolean}
                remote_area: {type: boolean}
                waiver: {type: boolean}
                prepaid_before: {type: boolean}
                installation_cost: {$ref: '#/components/schemas/Amount'}
                deposit: {$ref: '#/components/schemas/Deposit'}
                signed_on: {type: string, format: date}
              additionalProperties: false
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Contract'}}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Contracts]
      summary: 'The contracts, oldest first'
      description: 'Roles: admin, operator, auditor.'
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/after'}
        - {name: customer, in: query, schema: {type: string}}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [contracts, next]
                properties:
                  contracts: {type: array, items: {$ref: '#/components/schemas/Contract'}}
                  next: {type: [string, 'null']}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  '/v1/contracts/{id}':
    get:
      tags: [Contracts]
      summary: A contract
      description: 'Roles: admin, operator, auditor.'
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Contract'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/contracts/{id}/closing':
    post:
      tags: [Contracts]
      summary: 'Close a contract, on an accepted request to leave or because the supply ends'
      description: 'Roles: admin, operator.'
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/optionalKey'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                request: {type: string}
                supply_ended: {type: string}
                installation_cost: {$ref: '#/components/schemas/Amount'}
              additionalProperties: false
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Contract'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/meters/{meter}/replacement':
    post:
      tags: [Contracts]
      summary: 'Replace a meter, and move its credit'
      description: 'Roles: admin, operator.'
      parameters:
        - {name: meter, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/optionalKey'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [reason]
              properties:
                reason: {type: string}
                remaining_kwh: {$ref: '#/components/schemas/Amount'}
                untyped_kwh: {$ref: '#/components/schemas/Amount'}
                scheme: {enum: [sts, openpaygo]}
                meter: {type: string}
                key: {type: object}
                opening_kwh: {$ref: '#/components/schemas/Amount'}
              additionalProperties: false
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema:
                type: object
                required: [meter, tariff, registered_at, profile, moved_kwh, tokens, token_kinds]
                properties:
                  meter: {type: string}
                  tariff: {type: string}
                  registered_at: {type: string, format: date-time}
                  profile: {type: object}
                  moved_kwh: {$ref: '#/components/schemas/Decimal'}
                  warning: {type: string}
                  tokens: {type: array, items: {$ref: '#/components/schemas/Token'}}
                  token_kinds: {type: array, items: {type: string}}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  '/v1/reports/{report}':
    get:
      tags: [Reports]
      summary: 'sales, energy, third-parties, regulator or ledger, as csv or xlsx'
      description: 'Roles: admin, operator, auditor.'
      parameters:
        - {name: report, in: path, required: true, schema: {type: string}}
        - {name: first_month, in: query, schema: {type: string}}
        - {name: last_month, in: query, schema: {type: string}}
        - {name: format, in: query, schema: {type: string}}
      responses:
        '200':
          description: OK
          content:
            text/csv: {schema: {type: string}}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {schema: {type: string}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/meters/{meter}/account-statement':
    get:
      tags: [Reports]
      summary: 'Every invoice line of the meter''s account, as csv or xlsx'
      description: 'Roles: admin, operator, auditor.'
      parameters:
        - {name: meter, in: path, required: true, schema: {type: string}}
        - {name: first_month, in: query, schema: {type: string}}
        - {name: last_month, in: query, schema: {type: string}}
        - {name: format, in: query, schema: {type: string}}
      responses:
        '200':
          description: OK
          content:
            text/csv: {schema: {type: string}}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {schema: {type: string}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/calculations:
    get:
      tags: [Calculations]
      summary: 'The regulatory calculations, and their inputs'
      description: 'Roles: any.'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [calculations, next]
                properties:
                  calculations: {type: array, items: {$ref: '#/components/schemas/Calculation'}}
                  next: {type: [string, 'null']}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  '/v1/calculations/{id}':
    post:
      tags: [Calculations]
      summary: 'Run one. The id''s slash may stand as it is.'
      description: 'Roles: any.'
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [inputs]
              properties: {inputs: {type: object}, explain: {type: boolean}}
              additionalProperties: false
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [outputs]
                properties:
                  outputs: {type: object, additionalProperties: {type: string}}
                  working: {type: array, items: {$ref: '#/components/schemas/Step'}}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  /v1/comparisons:
    post:
      tags: [Calculations]
      summary: 'Rank tariffs for a file of interval data, cheapest first within each currency'
      description: 'Roles: admin, operator, auditor.'
      parameters:
        - {name: tariffs, in: query, schema: {type: string}, description: 'An id, or the start of some, such as cr/ice.'}
        - {name: customer, in: query, schema: {enum: [residential, commercial, industrial, social]}}
        - {name: voltage, in: query, schema: {enum: [low, medium, high]}}
        - {name: date, in: query, schema: {type: string}, description: Bills every month at this day's prices.}
        - {name: year, in: query, schema: {type: string}, description: Dates a load that has no timestamps.}
        - {name: step, in: query, schema: {type: string}, description: 'How long a reading lasts, such as 15m.'}
        - {name: zone, in: query, schema: {type: string}}
        - {name: unit, in: query, schema: {enum: [wh, kwh, mwh, w, kw, mw]}}
        - {name: stamps, in: query, schema: {enum: [start, end]}}
        - {name: date_order, in: query, schema: {enum: [dmy, mdy]}}
        - {name: decimal, in: query, schema: {enum: [point, comma]}}
        - {name: column, in: query, schema: {type: string}, description: The column of energy drawn.}
        - {name: export_column, in: query, schema: {type: string}, description: The column of energy sent to the grid.}
        - {name: time_column, in: query, schema: {type: string}}
        - {name: end_column, in: query, schema: {type: string}}
        - {name: direction_column, in: query, schema: {type: string}}
        - {name: import_label, in: query, schema: {type: string}}
        - {name: export_label, in: query, schema: {type: string}}
        - {name: running_totals, in: query, schema: {enum: ['yes', 'no']}}
        - {name: usage_point, in: query, schema: {type: string}, description: Which of the file's meters to read.}
        - {name: duplicates, in: query, schema: {enum: [first, last, sum]}}
      requestBody: {content: {text/csv: {schema: {type: string}}, application/xml: {schema: {type: string}}}}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [ranked, excluded, read_as, warnings]
                properties:
                  read_as: {type: string, description: Which columns were billed and as what.}
                  ranked:
                    type: array
                    items:
                      type: object
                      required: [tariff, name, currency, total, above_best, illustrative]
                      properties:
                        tariff: {type: string}
                        name: {type: string}
                        currency: {type: string}
                        total: {type: string}
                        above_best: {type: string}
                        illustrative: {type: boolean}
                      additionalProperties: false
                  excluded:
                    type: array
                    items:
                      type: object
                      required: [tariff, reason]
                      properties: {tariff: {type: string}, reason: {type: string}}
                      additionalProperties: false
                  warnings: {type: array, items: {type: string}}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  '/v1/batches/{id}':
    post:
      tags: [Calculations]
      summary: 'Run co/market or gt/social-report on a CSV file. A refusal names each bad row.'
      description: 'Roles: admin, operator, auditor.'
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {name: report, in: query, schema: {type: string}}
      requestBody: {content: {text/csv: {schema: {type: string}}}}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [csv, remarks]
                properties: {csv: {type: string}, remarks: {type: array, items: {type: string}}}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  /v1/me:
    get:
      tags: [Access]
      summary: Whose key this is
      description: 'Roles: any.'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [key_id, role, holder, terminal, vendor]
                properties:
                  key_id: {type: string}
                  role: {enum: [admin, operator, terminal, auditor]}
                  holder: {type: string}
                  terminal: {type: [string, 'null']}
                  vendor: {type: [string, 'null']}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  /v1/users:
    post:
      tags: [Access]
      summary: 'Add a user, and get their key'
      description: 'Roles: admin.'
      parameters: [{$ref: '#/components/parameters/optionalKey'}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [id, role]
              properties:
                id: {type: string}
                role: {enum: [admin, operator, auditor]}
                free_kwh_limit: {$ref: '#/components/schemas/Amount'}
              additionalProperties: false
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema:
                type: object
                required: [id, role, free_kwh_limit, key_id, key]
                properties:
                  id: {type: string}
                  role: {type: string}
                  free_kwh_limit: {$ref: '#/components/schemas/Decimal'}
                  key_id: {type: string}
                  key: {type: string}
                  iso8583_key: {type: string}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Access]
      summary: The users
      description: 'Roles: admin, operator, auditor.'
      parameters: [{$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/after'}]
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [users, next]
                properties:
                  users: {type: array, items: {$ref: '#/components/schemas/User'}}
                  next: {type: [string, 'null']}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  '/v1/users/{id}':
    patch:
      tags: [Access]
      summary: 'Set a user''s monthly limit of free credit'
      description: 'Roles: admin.'
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [free_kwh_limit]
              properties: {free_kwh_limit: {$ref: '#/components/schemas/Amount'}}
              additionalProperties: false
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/User'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/keys:
    get:
      tags: [Access]
      summary: 'The keys, without their secrets'
      description: 'Roles: admin, operator, auditor.'
      parameters: [{$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/after'}]
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [keys, next]
                properties:
                  keys: {type: array, items: {$ref: '#/components/schemas/Key'}}
                  next: {type: [string, 'null']}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  '/v1/keys/{id}/rotation':
    post:
      tags: [Access]
      summary: 'Give a key''s holder a new one'
      description: 'Roles: admin.'
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/optionalKey'}
      requestBody:
        content:
          application/json: {schema: {type: object, properties: {revoke: {type: boolean}}, additionalProperties: false}}
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema:
                type: object
                required: [key_id, key]
                properties: {key_id: {type: string}, key: {type: string}, iso8583_key: {type: string}}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  '/v1/keys/{id}/revocation':
    post:
      tags: [Access]
      summary: Revoke a key
      description: 'Roles: admin.'
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/optionalKey'}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Key'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/sign-in-links:
    post:
      tags: [Access]
      summary: 'Issue a link that signs someone in to the web console, once'
      description: 'Roles: admin.'
      parameters: [{$ref: '#/components/parameters/optionalKey'}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [login]
              properties: {login: {type: string, description: 'A user''s id, or CASHIER@TERMINAL.'}}
              additionalProperties: false
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema:
                type: object
                required: [login, link, expires_at]
                properties: {login: {type: string}, link: {type: string}, expires_at: {type: string}}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  /v1/sign-in-revocations:
    post:
      tags: [Access]
      summary: 'Take away someone''s password, sessions and link'
      description: 'Roles: admin.'
      parameters: [{$ref: '#/components/parameters/optionalKey'}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [login]
              properties: {login: {type: string, description: 'A user''s id, or CASHIER@TERMINAL.'}}
              additionalProperties: false
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {type: object, required: [login], properties: {login: {type: string}}, additionalProperties: false}
        default: {$ref: '#/components/responses/Problem'}
  /v1/webhooks:
    post:
      tags: [Webhooks]
      summary: 'Add a receiver, and get its secret'
      description: 'Roles: admin.'
      parameters: [{$ref: '#/components/parameters/optionalKey'}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [url]
              properties: {url: {type: string}, events: {type: array, items: {type: string}}}
              additionalProperties: false
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema:
                type: object
                required: [id, url, state, paused_until, waiting, given_up, last_fault, events, secret]
                properties:
                  id: {type: string}
                  url: {type: string}
                  state: {type: string, enum: [active, paused, stopped]}
                  paused_until: {type: [string, 'null'], format: date-time}
                  waiting: {type: integer}
                  given_up: {type: integer}
                  last_fault: {type: [string, 'null']}
                  events: {type: array, items: {type: string}}
                  secret: {type: string}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Webhooks]
      summary: The receivers
      description: 'Roles: admin.'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [webhooks, next]
                properties:
                  webhooks: {type: array, items: {$ref: '#/components/schemas/Webhook'}}
                  next: {type: [string, 'null']}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  '/v1/webhooks/{id}':
    delete:
      tags: [Webhooks]
      summary: Remove a receiver
      description: 'Roles: admin.'
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Webhook'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/webhooks/{id}/retry':
    post:
      tags: [Webhooks]
      summary: Send its messages again now
      description: 'Roles: admin.'
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/optionalKey'}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Webhook'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/sandbox/clock:
    get:
      tags: [Sandbox]
      summary: The billing clock
      description: 'Roles: any.'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [now]
                properties: {now: {type: string, format: date-time}}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
    put:
      tags: [Sandbox]
      summary: 'Set the billing clock, which then stands still'
      description: 'Roles: admin, operator, terminal.'
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [now]
              properties: {now: {type: string, format: date-time}}
              additionalProperties: false
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [now]
                properties: {now: {type: string, format: date-time}}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  /v1/sandbox/cues:
    put:
      tags: [Sandbox]
      summary: 'Make a meter''s next purchases go wrong'
      description: 'Roles: admin, operator, terminal.'
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [meter, cues]
              properties:
                meter: {type: string}
                cues: {type: array, items: {enum: [fail, unknown, lose-request, lose-reply]}}
              additionalProperties: false
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [waiting]
                properties: {waiting: {type: integer}}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
  /v1/audit/entries:
    get:
      tags: [Audit]
      summary: 'The audit log, newest first'
      description: 'Roles: admin, operator, auditor.'
      parameters: [{$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/after'}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/AuditEntries'}}}}
        default: {$ref: '#/components/responses/Problem'}
  '/v1/audit/entries/{id}/proof':
    get:
      tags: [Audit]
      summary: The proof that an entry is in the log. A sale's entry has the purchase's id.
      description: 'Roles: admin, operator, auditor.'
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/InclusionProof'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/audit/checkpoint:
    get:
      tags: [Audit]
      summary: 'The latest signed checkpoint, to keep elsewhere'
      description: 'Roles: admin, operator, auditor.'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Checkpoint'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/audit/consistency:
    get:
      tags: [Audit]
      summary: The proof that the log has only grown since a kept checkpoint
      description: 'Roles: admin, operator, auditor.'
      parameters: [{name: from_size, in: query, required: true, schema: {type: integer, minimum: 1}}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/ConsistencyProof'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/audit/key:
    get:
      tags: [Audit]
      summary: The public key that checks the log's evidence
      description: 'Roles: admin, operator, auditor.'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/AuditKey'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/audit/verifications:
    post:
      tags: [Audit]
      summary: 'Check the log, and the books against it'
      description: 'Roles: admin, operator, auditor.'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Verdict'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /health:
    get:
      tags: [Health]
      summary: Whether the server can sell
      description: It needs no key.
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [status]
                properties: {status: {type: string}}
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
      security: []
  /ready:
    get:
      tags: [Health]
      summary: 'As /health, with whether messages pass through the broker, and any warnings'
      description: It needs no key.
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [status, broker]
                properties:
                  status: {type: string}
                  broker: {enum: [connected, away]}
                  warnings:
                    type: array
                    items: {type: string}
                    description: Tariffs in use that are about to end, and background jobs that fail. Absent if there are none.
                additionalProperties: false
        default: {$ref: '#/components/responses/Problem'}
      security: []
  /metrics:
    get:
      tags: [Health]
      summary: Metrics for Prometheus
      description: "It needs no key on a server that listens on loopback. Elsewhere it needs an admin's, operator's or auditor's."
      responses:
        '200': {description: OK, content: {text/plain: {schema: {type: string}}}}
        default: {$ref: '#/components/responses/Problem'}
      security: [{}, {key: []}]
components:
  securitySchemes: {key: {type: http, scheme: bearer}}
  parameters:
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
    after: {name: after, in: query, description: The next of the page before., schema: {type: string}}
    from: {name: from, in: query, schema: {type: string, format: date-time}}
    until:
      name: until
      in: query
      description: The first moment that is left out.
      schema: {type: string, format: date-time}
    requiredKey:
      name: Idempotency-Key
      in: header
      description: 'Up to 255 printable ASCII characters, bare or in double quotes. The same key and request change nothing a second time, and give the same result: a profile or a secret for 24 hours, and 409 after that. The same key with another request gets 422.'
      schema: {type: string}
      required: true
    optionalKey:
      name: Idempotency-Key
      in: header
      description: 'Up to 255 printable ASCII characters, bare or in double quotes. The same key and request change nothing a second time, and give the same result: a profile or a secret for 24 hours, and 409 after that. The same key with another request gets 422.'
      schema: {type: string}
  responses:
    Problem:
      description: A refusal or a fault
      content: {application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}}
  schemas:
    Decimal:
      type: string
      pattern: '^-?[0-9]+(\.[0-9]+)?$'
      description: 'Money or energy, exactly.'
      examples: ['12.30']
    Amount: {type: [string, number], description: 'A decimal, as a string or a number.', examples: ['10.00']}
    Token: {type: string, pattern: '^[0-9]{9,20}$'}
    Problem:
      type: object
      description: 'RFC 9457. The code is stable. Further members give figures, such as least_tender.'
      required: [type, title, status, code, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        code: {type: string}
        detail: {type: string}
      additionalProperties: {type: string}
    AuditEntries:
      type: object
      required: [entries, next]
      properties:
        entries:
          type: array
          items:
            type: object
            required: [number, id, kind, actor, at, entry]
            properties:
              number: {type: integer}
              id: {type: string}
              kind: {type: string}
              actor: {type: string}
              at: {type: string, format: date-time}
              entry: {type: string, description: The text that is hashed.}
            additionalProperties: false
        next: {type: [string, 'null']}
      additionalProperties: false
    Checkpoint:
      type: object
      required: [format, size, root, previous_size, signed_at, signature]
      properties:
        format: {const: prepago-checkpoint-1}
        size: {type: integer}
        root: {type: string, contentEncoding: base64}
        previous_size: {type: integer}
        signed_at: {type: string, format: date-time}
        signature: {type: string, contentEncoding: base64}
      additionalProperties: false
    InclusionProof:
      type: object
      required: [format, number, entry, path, checkpoint]
      properties:
        format: {const: prepago-inclusion-1}
        number: {type: integer}
        entry: {type: string}
        path: {type: array, items: {type: string, contentEncoding: base64}}
        checkpoint: {$ref: '#/components/schemas/Checkpoint'}
      additionalProperties: false
    ConsistencyProof:
      type: object
      required: [format, from_size, path, checkpoint]
      properties:
        format: {const: prepago-consistency-1}
        from_size: {type: integer}
        path: {type: array, items: {type: string, contentEncoding: base64}}
        checkpoint: {$ref: '#/components/schemas/Checkpoint'}
      additionalProperties: false
    AuditKey:
      type: object
      required: [public_key]
      properties: {public_key: {type: string, description: 'Ed25519, in PEM form.'}}
      additionalProperties: false
    Verdict:
      type: object
      required: [verified]
      properties:
        verified: {type: boolean}
        finding: {type: string, description: 'The first bad record, if there is one.'}
        entries: {type: integer}
        unsealed: {type: integer}
        checkpoints: {type: integer}
        sales: {type: integer}
        months: {type: integer}
      additionalProperties: false
    Item:
      type: object
      required: [name, amount]
      properties: {name: {type: string}, amount: {$ref: '#/components/schemas/Decimal'}}
      additionalProperties: false
    Edge:
      type: object
      required: [message, next_step]
      properties: {message: {type: string}, next_step: {$ref: '#/components/schemas/Decimal'}}
      additionalProperties: false
    Block:
      type: object
      required: [code, detail]
      properties: {code: {type: string}, detail: {type: string}}
      additionalProperties: false
    Quote:
      type: object
      required: [at, meter, month, kwh, month_kwh, fixed, charged, change, currency, items]
      properties:
        at: {type: string, format: date-time}
        meter: {type: string}
        month: {type: string}
        kwh: {$ref: '#/components/schemas/Decimal'}
        month_kwh: {$ref: '#/components/schemas/Decimal'}
        fixed: {$ref: '#/components/schemas/Decimal'}
        charged: {$ref: '#/components/schemas/Decimal'}
        change: {$ref: '#/components/schemas/Decimal'}
        currency: {type: string}
        items: {type: array, items: {$ref: '#/components/schemas/Item'}}
        edge: {$ref: '#/components/schemas/Edge'}
        warning: {type: string}
      additionalProperties: false
    Order:
      type: object
      required: [meter]
      properties:
        meter: {type: string}
        tender: {$ref: '#/components/schemas/Amount'}
        kwh: {$ref: '#/components/schemas/Amount'}
        max_charge: {$ref: '#/components/schemas/Amount'}
        confirm: {enum: [now, later]}
      additionalProperties: false
      examples: [{meter: '90000000001', tender: '10.00'}]
    Purchase:
      type: object
      required: [id, invoice, status, at, meter, month, kwh, month_kwh, fixed, charged, change, currency, items, tokens, token_kinds]
      properties:
        id: {type: string}
        invoice: {type: string}
        status: {enum: [pending, confirmed, reversed]}
        credit_note: {type: string}
        at: {type: string, format: date-time}
        meter: {type: string}
        month: {type: string}
        kwh: {$ref: '#/components/schemas/Decimal'}
        month_kwh: {$ref: '#/components/schemas/Decimal'}
        fixed: {$ref: '#/components/schemas/Decimal'}
        charged: {$ref: '#/components/schemas/Decimal'}
        change: {$ref: '#/components/schemas/Decimal'}
        currency: {type: string}
        items: {type: array, items: {$ref: '#/components/schemas/Item'}}
        edge: {$ref: '#/components/schemas/Edge'}
        warning: {type: string}
        tokens: {type: array, items: {$ref: '#/components/schemas/Token'}}
        token_kinds: {type: array, items: {type: string}}
        terminal: {type: string}
        key: {type: string}
      additionalProperties: false
    LookUp:
      type: object
      required: [meter, tariff, name, currency, least_tender, greatest_tender, block]
      properties:
        meter: {type: string}
        tariff: {type: string}
        name: {type: [string, 'null']}
        currency: {type: [string, 'null']}
        least_tender: {oneOf: [{$ref: '#/components/schemas/Decimal'}, {type: 'null'}]}
        greatest_tender: {oneOf: [{$ref: '#/components/schemas/Decimal'}, {type: 'null'}]}
        block: {oneOf: [{$ref: '#/components/schemas/Block'}, {type: 'null'}]}
      additionalProperties: false
    CustomerDetails:
      type: object
      properties: {name: {type: string}, address: {type: string}, phone: {type: string}, language: {enum: [es, en]}}
      additionalProperties: false
    Registration:
      type: object
      required: [tariff]
      properties:
        tariff: {type: string}
        scheme: {enum: [sts, openpaygo]}
        meter: {type: string}
        key: {type: object}
        opening_kwh: {$ref: '#/components/schemas/Amount'}
        customer: {$ref: '#/components/schemas/CustomerDetails'}
      additionalProperties: false
    Registered:
      type: object
      required: [meter, tariff, registered_at, profile]
      properties:
        meter: {type: string}
        tariff: {type: string}
        registered_at: {type: string, format: date-time}
        profile: {type: object}
        warning: {type: string}
      additionalProperties: false
    Customer:
      type: object
      required: [name, address, phone, language, block, credit, debt, currency]
      properties:
        name: {type: [string, 'null']}
        address: {type: [string, 'null']}
        phone: {type: [string, 'null']}
        language: {enum: [es, en]}
        block: {type: [string, 'null']}
        credit: {$ref: '#/components/schemas/Decimal'}
        debt: {$ref: '#/components/schemas/Decimal'}
        currency: {type: string}
      additionalProperties: false
    Debt:
      type: object
      required: [id, invoice, debt, currency]
      properties:
        id: {type: string}
        invoice: {type: [string, 'null']}
        debt: {$ref: '#/components/schemas/Decimal'}
        currency: {type: string}
      additionalProperties: false
    Meter:
      type: object
      required: [meter, tariff, scheme, online, reported_at, meter_time, remaining_kwh, relay, cut_reason, alarm, watts, accepted_kwh, consumed_kwh, cleared_kwh, owed_kwh, sold_kwh, delivered_kwh, charged, currency, commands_waiting, event_gaps, tampers, flags, key]
      properties:
        meter: {type: string}
        tariff: {type: string}
        scheme: {enum: [sts, openpaygo]}
        online: {type: boolean}
        reported_at: {type: [string, 'null'], format: date-time}
        meter_time: {type: [string, 'null'], format: date-time}
        remaining_kwh: {$ref: '#/components/schemas/Decimal'}
        relay: {enum: [closed, open]}
        cut_reason: {type: [string, 'null']}
        alarm: {type: string}
        watts: {type: integer}
        accepted_kwh: {$ref: '#/components/schemas/Decimal'}
        consumed_kwh: {$ref: '#/components/schemas/Decimal'}
        cleared_kwh: {$ref: '#/components/schemas/Decimal'}
        owed_kwh: {$ref: '#/components/schemas/Decimal'}
        sold_kwh: {$ref: '#/components/schemas/Decimal'}
        delivered_kwh: {$ref: '#/components/schemas/Decimal'}
        charged: {$ref: '#/components/schemas/Decimal'}
        currency: {type: string}
        commands_waiting: {type: integer}
        event_gaps: {type: integer}
        tampers: {type: array, items: {type: string}}
        flags: {type: array, items: {type: string}}
        key: {type: object}
        warning: {type: string}
        replaced_by: {type: string}
      additionalProperties: false
    Register:
      type: object
      required: [obis, value, unit]
      properties: {obis: {type: string}, value: {$ref: '#/components/schemas/Decimal'}, unit: {type: string}}
      additionalProperties: false
    Event:
      type: object
      required: [kind, meter_time, received_at]
      properties:
        kind: {type: string}
        meter_time: {type: string, format: date-time}
        received_at: {type: string, format: date-time}
        code: {type: string}
        detail: {type: string}
        result: {type: string}
        token_kind: {type: string}
        kwh: {$ref: '#/components/schemas/Decimal'}
        identifier: {type: integer}
        parcel: {type: string}
        registers: {type: array, items: {$ref: '#/components/schemas/Register'}}
      additionalProperties: false
    Command:
      type: object
      required: [id, kind, state, result, tokens, token_kinds]
      properties:
        id: {type: string}
        kind: {type: string}
        state: {type: string}
        result: {type: [string, 'null']}
        tokens: {type: array, items: {$ref: '#/components/schemas/Token'}}
        token_kinds: {type: array, items: {type: string}}
        warning: {type: string}
      additionalProperties: false
    Delivery:
      type: object
      required: [parcel, source, kind, kwh, state, result, typed, revoked, offers]
      properties:
        parcel: {type: string}
        source: {type: string}
        kind: {type: string}
        kwh: {$ref: '#/components/schemas/Decimal'}
        state: {enum: [held, sent, deferred, delivered, refused, revoked, replaced]}
        result: {type: [string, 'null']}
        typed: {type: boolean}
        revoked: {type: boolean}
        offers: {type: integer}
      additionalProperties: false
    KeyChange:
      type: object
      required: [id, at, base_year, queued, pending, handed_over, confirmed]
      properties:
        id: {type: string}
        at: {type: string, format: date-time}
        base_year: {type: [integer, 'null']}
        queued: {type: integer}
        pending: {type: integer}
        handed_over: {type: integer}
        confirmed: {type: integer}
      additionalProperties: false
    Statement:
      type: object
      required: [month, kwh_bought, kwh_used, measured, paid, postpaid, difference, unused_value, credit, posted, currency, items]
      properties:
        month: {type: string}
        kwh_bought: {$ref: '#/components/schemas/Decimal'}
        kwh_used: {$ref: '#/components/schemas/Decimal'}
        measured: {type: boolean}
        paid: {$ref: '#/components/schemas/Decimal'}
        postpaid: {$ref: '#/components/schemas/Decimal'}
        difference: {$ref: '#/components/schemas/Decimal'}
        unused_value: {$ref: '#/components/schemas/Decimal'}
        credit: {$ref: '#/components/schemas/Decimal'}
        posted: {type: boolean}
        currency: {type: string}
        items: {type: array, items: {$ref: '#/components/schemas/Item'}}
      additionalProperties: false
    Vendor:
      type: object
      required: [id, name, currency, float, credit_limit, available, commission_percent, commission, suspended]
      properties:
        id: {type: string}
        name: {type: string}
        currency: {type: string}
        float: {$ref: '#/components/schemas/Decimal'}
        credit_limit: {$ref: '#/components/schemas/Decimal'}
        available: {$ref: '#/components/schemas/Decimal'}
        commission_percent: {$ref: '#/components/schemas/Decimal'}
        commission: {$ref: '#/components/schemas/Decimal'}
        suspended: {type: boolean}
      additionalProperties: false
    Payment:
      type: object
      required: [amount]
      properties: {amount: {$ref: '#/components/schemas/Amount'}, reference: {type: string}}
      additionalProperties: false
    Exposure:
      type: object
      required: [purchase, meter, state, charged, charged_back, currency]
      properties:
        purchase: {type: string}
        meter: {type: string}
        state: {enum: [open, taken]}
        charged: {$ref: '#/components/schemas/Decimal'}
        charged_back: {$ref: '#/components/schemas/Decimal'}
        currency: {type: string}
      additionalProperties: false
    Difference:
      type: object
      required: [kind, line, terminal, reference, file_amount, our_amount]
      properties:
        kind:
          enum:
            - missing-here
            - missing-from-file
            - repeated-in-file
            - reversed-here
            - reversed-in-file
            - amount-differs
            - meter-differs
            - outside-period
        line: {type: [integer, 'null']}
        terminal: {type: string}
        reference: {type: string}
        file_amount: {$ref: '#/components/schemas/Decimal'}
        our_amount: {$ref: '#/components/schemas/Decimal'}
      additionalProperties: false
    Terminal:
      type: object
      required: [id, vendor, confirm_later]
      properties: {id: {type: string}, vendor: {type: string}, confirm_later: {type: boolean}}
      additionalProperties: false
    Cashier:
      type: object
      required: [id, name]
      properties: {id: {type: string}, name: {type: string}}
      additionalProperties: false
    Shift:
      type: object
      required: [id, terminal, cashier, opened_at, closed_at, currency, opening_cash, sales, charged, reversals, refunded, commission, expected_cash, counted_cash, difference]
      properties:
        id: {type: string}
        terminal: {type: string}
        cashier: {type: string}
        opened_at: {type: string, format: date-time}
        closed_at: {type: [string, 'null'], format: date-time}
        currency: {type: string}
        opening_cash: {$ref: '#/components/schemas/Decimal'}
        sales: {type: integer}
        charged: {$ref: '#/components/schemas/Decimal'}
        reversals: {type: integer}
        refunded: {$ref: '#/components/schemas/Decimal'}
        commission: {$ref: '#/components/schemas/Decimal'}
        expected_cash: {$ref: '#/components/schemas/Decimal'}
        counted_cash: {oneOf: [{$ref: '#/components/schemas/Decimal'}, {type: 'null'}]}
        difference: {oneOf: [{$ref: '#/components/schemas/Decimal'}, {type: 'null'}]}
      additionalProperties: false
    User:
      type: object
      required: [id, role, free_kwh_limit]
      properties:
        id: {type: string}
        role: {enum: [admin, operator, auditor]}
        free_kwh_limit: {$ref: '#/components/schemas/Decimal'}
      additionalProperties: false
    Key:
      type: object
      required: [key_id, role, holder, terminal, vendor, revoked]
      properties:
        key_id: {type: string}
        role: {enum: [admin, operator, terminal, auditor]}
        holder: {type: string}
        terminal: {type: [string, 'null']}
        vendor: {type: [string, 'null']}
        revoked: {type: boolean}
      additionalProperties: false
    Webhook:
      type: object
      required: [id, url, state, paused_until, waiting, given_up, last_fault, events]
      properties:
        id: {type: string}
        url: {type: string}
        state: {type: string, enum: [active, paused, stopped]}
        paused_until: {type: [string, 'null'], format: date-time}
        waiting: {type: integer}
        given_up: {type: integer}
        last_fault: {type: [string, 'null']}
        events: {type: array, items: {type: string}}
      additionalProperties: false
    Tariff:
      type: object
      required: [id, name, currency, zone, prepaid, illustrative, first_day, last_day]
      properties:
        id: {type: string}
        name: {type: string}
        currency: {type: string}
        zone: {type: string}
        prepaid: {type: boolean}
        illustrative: {type: boolean}
        first_day: {type: string, format: date}
        last_day: {type: [string, 'null'], format: date}
      additionalProperties: false
    Term:
      type: object
      required: [what, quantity, unit, rate, amount]
      properties:
        what: {type: string}
        quantity: {$ref: '#/components/schemas/Decimal'}
        unit: {type: string}
        rate: {$ref: '#/components/schemas/Decimal'}
        amount: {$ref: '#/components/schemas/Decimal'}
      additionalProperties: false
    BillItem:
      type: object
      required: [name, amount]
      properties:
        name: {type: string}
        amount: {$ref: '#/components/schemas/Decimal'}
        title: {type: string}
        source: {type: string}
        basis: {type: string}
        reasons: {type: array, items: {type: string}}
        terms: {type: array, items: {$ref: '#/components/schemas/Term'}}
      additionalProperties: false
    Flag:
      type: object
      required: [name, message]
      properties: {name: {type: string}, message: {type: string}}
      additionalProperties: false
    MeterList: {oneOf: [{const: all}, {type: array, items: {type: string}}]}
    ContractRequest:
      type: object
      required: [id, kind, customer, contract, made_on, due_on, status, answered_on, late, ground, reason]
      properties:
        id: {type: string}
        kind: {enum: [join, leave]}
        customer: {type: string}
        contract: {type: [string, 'null']}
        made_on: {type: string, format: date}
        due_on: {type: [string, 'null'], format: date}
        status: {enum: [open, overdue, accepted, refused]}
        answered_on: {type: [string, 'null'], format: date}
        late: {type: boolean}
        ground: {type: [string, 'null']}
        reason: {type: [string, 'null']}
      additionalProperties: false
    Contract:
      type: object
      required: [id, customer, meter, tariff, status, signed_on, request, imposed_for, first_day_to_leave, remote_area_waiver, installation_paid_by, installation_cost, deposit, deposit_transferred, deposit_refunded, deposit_collected, closed_on, return_cost, currency]
      properties:
        id: {type: string}
        customer: {type: string}
        meter: {type: string}
        tariff: {type: string}
        status: {enum: [active, closed]}
        signed_on: {type: string, format: date}
        request: {type: [string, 'null']}
        imposed_for: {type: [string, 'null']}
        first_day_to_leave: {type: string, format: date}
        remote_area_waiver: {type: boolean}
        installation_paid_by: {enum: [utility, customer]}
        installation_cost: {$ref: '#/components/schemas/Decimal'}
        deposit: {$ref: '#/components/schemas/Decimal'}
        deposit_transferred: {$ref: '#/components/schemas/Decimal'}
        deposit_refunded: {$ref: '#/components/schemas/Decimal'}
        deposit_collected: {$ref: '#/components/schemas/Decimal'}
        closed_on: {type: [string, 'null'], format: date}
        return_cost: {oneOf: [{$ref: '#/components/schemas/Decimal'}, {type: 'null'}]}
        currency: {type: string}
        profile: {type: object}
        warning: {type: string}
      additionalProperties: false
    Imposition:
      type: object
      description: 'Cuts for non-payment, or a description of the tampering that was found.'
      required: [customer]
      properties:
        customer: {type: string}
        cuts: {type: array, items: {type: string, format: date}}
        tampering: {type: string}
      additionalProperties: false
    Deposit:
      type: object
      properties:
        postpaid: {$ref: '#/components/schemas/Amount'}
        required: {type: boolean}
        amount: {$ref: '#/components/schemas/Amount'}
        previous_tariff: {type: string}
      additionalProperties: false
    Parameter:
      type: object
      required: [name, about]
      properties: {name: {type: string}, about: {type: string}}
      additionalProperties: false
    Calculation:
      type: object
      required: [id, summary, inputs]
      properties:
        id: {type: string}
        summary: {type: string}
        inputs: {type: array, items: {$ref: '#/components/schemas/Parameter'}}
      additionalProperties: false
    Step:
      type: object
      required: [name, value, formula, numbers, article]
      properties:
        name: {type: string}
        value: {type: string}
        formula: {type: string}
        numbers: {type: string}
        article: {type: string}
      additionalProperties: false
