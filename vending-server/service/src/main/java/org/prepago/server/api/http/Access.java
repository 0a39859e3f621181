package org.prepago.server.api.http;

import java.util.Set;
import org.prepago.server.access.Person;
import org.prepago.server.access.Role;

/** Who may use a route or a page, beside an admin, who may use them all. */
public enum Access {
    ADMIN(),
    OPERATOR(Role.OPERATOR),
    STAFF(Role.OPERATOR, Role.AUDITOR),
    SELLER(Role.TERMINAL),
    COUNTER(Role.TERMINAL, Role.OPERATOR),
    ANYONE(Role.TERMINAL, Role.OPERATOR, Role.AUDITOR);

    private final Set<Role> roles;

    Access(Role... roles) {
        this.roles = Set.of(roles);
    }

    boolean admits(Role role) {
        return role == Role.ADMIN || roles.contains(role);
    }

    public boolean admits(Person person) {
        return admits(person.caller().role());
    }
}
