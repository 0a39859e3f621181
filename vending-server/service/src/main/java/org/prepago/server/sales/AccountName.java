package org.prepago.server.sales;

import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.Accounts;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.Meters;
import org.prepago.server.store.Transaction;

/** How a request names an account. */
public sealed interface AccountName {
    Account read(Transaction tx);

    /** Gets it in order to change it. */
    Account lock(Transaction tx);

    /** By the meter that serves it. */
    record OfMeter(String number) implements AccountName {
        @Override
        public Account read(Transaction tx) {
            return Meters.get(tx, number).account();
        }

        @Override
        public Account lock(Transaction tx) {
            Meter meter = Meters.lock(tx, number);
            Meters.checkInService(tx, meter);
            return meter.account();
        }
    }

    /** By its own id, which also names one that has closed. */
    record Id(String id) implements AccountName {
        @Override
        public Account read(Transaction tx) {
            return Accounts.get(tx, id);
        }

        @Override
        public Account lock(Transaction tx) {
            Account account = read(tx);
            Accounts.lock(tx, account);
            return account;
        }
    }
}
