package org.prepago.server.accounts;

import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Transaction;

/**
 * What a request says of a customer and of their service point. A part that is absent stays as it is, and one that is
 * an empty text is removed.
 */
public record Particulars(
        Optional<String> name,
        Optional<String> taxId,
        Optional<String> reference,
        Optional<String> phone,
        Optional<Language> language,
        Optional<String> address,
        Optional<String> feeder,
        Optional<String> municipality) {
    public static final Particulars NONE = of(Customer.UNKNOWN, ServicePoint.UNKNOWN);

    public static Particulars of(Customer customer, ServicePoint point) {
        return new Particulars(
                customer.name(),
                customer.taxId(),
                customer.reference(),
                customer.phone(),
                Optional.of(customer.language()).filter(language -> language != Customer.UNKNOWN.language()),
                point.address(),
                point.feeder(),
                point.municipality());
    }

    public boolean describesCustomer() {
        return Stream.of(name, taxId, reference, phone, language).anyMatch(Optional::isPresent);
    }

    public void store(Change change, Account account) {
        Transaction tx = change.tx();
        // Other accounts may share the customer or the service point, so the account's own lock is not enough.
        tx.lockInstallation();
        Customer customer = Customer.of(tx, account);
        ServicePoint point = ServicePoint.of(tx, account);
        new Customer(
                        changed(customer.name(), name),
                        changed(customer.taxId(), taxId),
                        changed(customer.reference(), reference),
                        changed(customer.phone(), phone),
                        language.orElse(customer.language()))
                .store(change, account);
        new ServicePoint(
                        changed(point.address(), address),
                        changed(point.feeder(), feeder),
                        changed(point.municipality(), municipality))
                .store(change, account);
    }

    private static Optional<String> changed(Optional<String> present, Optional<String> given) {
        return given.or(() -> present).filter(text -> !text.isEmpty());
    }
}
