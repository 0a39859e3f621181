package org.prepago.tools.lab.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.prepago.server.accounts.MeterStatus;

/** Whom one meter serves, and the credit that has been sold or transferred to it, as the clerks' errands have left them. */
final class MeterModel {
    /** The least that a token can carry. */
    private static final long STEP_WH = 100;

    private final String number;
    private final List<Credit> credits = new ArrayList<>();
    private AccountModel account;
    private MeterStatus status = MeterStatus.IN_SERVICE;

    private static final class Credit {
        final String change;
        final AccountModel account;
        final long wattHours;
        boolean reversed;

        /** The part of a transfer that the account may not have paid for. */
        long doubtfulWh;

        /** It has been refunded or has moved to another meter, so this one need not get it. */
        boolean givenUp;

        Credit(String change, AccountModel account, long wattHours) {
            this.change = change;
            this.account = account;
            this.wattHours = wattHours;
        }

        boolean stands() {
            return !reversed && !givenUp;
        }
    }

    MeterModel(String number, AccountModel account) {
        this.number = number;
        this.account = account;
    }

    /** The one that it serves, or served last. */
    AccountModel account() {
        return account;
    }

    MeterStatus status() {
        return status;
    }

    void serve(AccountModel next) {
        account = next;
        status = MeterStatus.IN_SERVICE;
    }

    void leave(MeterStatus next) {
        status = next;
    }

    void sold(BookedInvoice sale) {
        Invariant.PAID_ONCE_CREDITED_ONCE.require(
                status == MeterStatus.IN_SERVICE && sale.account().equals(account.id),
                "sale %s was billed to account %s, and meter %s is %s with account %s",
                sale.change(),
                sale.account(),
                number,
                status,
                account.id);
        add(sale.change(), sale.wattHours());
    }

    void add(String change, long wattHours) {
        credits.add(new Credit(change, account, wattHours));
    }

    void transferred(String change, long wattHours, long surelyPaidWh) {
        Credit transfer = new Credit(change, account, wattHours);
        transfer.doubtfulWh = wattHours - surelyPaidWh;
        credits.add(transfer);
    }

    void reversed(String sale) {
        Invariant.MONEY_IS_CONSERVED.require(
                !isGivenUp(sale), "sale %s was reversed after its credit had moved or been refunded", sale);
        credits.stream().filter(credit -> credit.change.equals(sale)).forEach(credit -> credit.reversed = true);
    }

    void clear() {
        credits.forEach(credit -> credit.givenUp = true);
    }

    boolean isGivenUp(String change) {
        return credits.stream().anyMatch(credit -> credit.givenUp && credit.change.equals(change));
    }

    /** What it should get and has not taken yet. */
    long untakenWh(RegisterChecks registers) {
        return sum(Credit::stands, credit -> credit.wattHours - registers.creditedWh(credit.change));
    }

    /** The most that it can hold or be owed. */
    long mostWh() {
        return sum(credit -> !credit.givenUp, credit -> credit.wattHours);
    }

    /** What it has taken of credit that no longer stands. Any of that may be on its display. */
    long unpaidWh(RegisterChecks registers) {
        return sum(credit -> !credit.stands(), credit -> registers.creditedWh(credit.change));
    }

    /** The most of some remaining credit that its account can have paid for, in whole steps. */
    long mostPaidWh(long remainingWh) {
        return roundedDown(Math.min(boughtWh(), remainingWh));
    }

    long leastPaidWh(long remainingWh, RegisterChecks registers) {
        long doubtful = sum(Credit::stands, credit -> credit.doubtfulWh);
        return roundedDown(Math.max(0, Math.min(boughtWh(), remainingWh - unpaidWh(registers)) - doubtful));
    }

    private long boughtWh() {
        return sum(credit -> credit.stands() && credit.account.equals(account), credit -> credit.wattHours);
    }

    private static long roundedDown(long wattHours) {
        return wattHours / STEP_WH * STEP_WH;
    }

    static long roundedUp(long wattHours) {
        return (wattHours + STEP_WH - 1) / STEP_WH * STEP_WH;
    }

    private long sum(Predicate<Credit> chosen, ToLongFunction<Credit> figure) {
        return credits.stream().filter(chosen).mapToLong(figure).sum();
    }
}
