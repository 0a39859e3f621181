package org.prepago.server.access;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.prepago.server.books.Cashier;
import org.prepago.server.store.Transaction;

/**
 * Someone who can sign in, with the rights that their keys have at this moment.
 *
 * @param login a user's id, or {@code cashier@terminal}
 * @param caller whom operations are done as
 * @param cashier their id at their vendor, if they work a terminal
 */
public record Person(String login, Caller caller, Optional<String> cashier) {
    private static final Pattern LOGIN = Pattern.compile("([\\w-]{1,40})(?:@([\\w-]{1,8}))?");

    /** Empty also for a disabled cashier, and once every key of the user, or of the terminal, has been revoked. */
    static Optional<Person> find(Transaction tx, String login) {
        Matcher parts = LOGIN.matcher(login);
        if (!parts.matches()) return Optional.empty();
        String name = parts.group(1);
        if (parts.group(2) == null) {
            return Users.find(tx, name)
                    .flatMap(user -> ApiKeys.ofHolder(tx, user.role(), name))
                    .map(caller -> new Person(login, caller, Optional.empty()));
        }
        return ApiKeys.ofHolder(tx, Role.TERMINAL, parts.group(2))
                .filter(caller -> Cashier.find(tx, caller.terminal().vendor(), name)
                        .filter(cashier -> !cashier.disabled())
                        .isPresent())
                .map(caller -> new Person(login, caller, Optional.of(name)));
    }
}
