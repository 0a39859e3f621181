package org.prepago.server.api.http;

import static org.prepago.server.api.http.Access.ANYONE;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

    /** As the OpenAPI document says it. */
    String roles() {
        if (this == ANYONE) return "any";
        return Stream.of(Role.values()).filter(this::admits).map(Role::word).collect(Collectors.joining(", "));
    }

    public boolean admits(Person person) {
        return admits(person.caller().role());
    }
}
