package org.prepago.server.installation;

import java.time.InstantSource;
import java.util.random.RandomGenerator;
import org.prepago.server.access.ApiKeys;
import org.prepago.server.access.Role;
import org.prepago.server.access.Users;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.audit.keys.SoftwareModule;
import org.prepago.server.books.Vendors;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.VendingKeys;

/** The rows that an installation begins with. */
public final class FirstStart {
    private FirstStart() {}

    /** Gives false, and writes nothing, if another server has just done it. */
    public static boolean install(
            Transaction tx, byte[] masterKey, String adminKey, InstantSource realTime, RandomGenerator random) {
        if (!SoftwareModule.install(tx, masterKey, random)) return false;
        SecurityModule module = SoftwareModule.unlock(tx, masterKey, random).orElseThrow();
        return new AuditLog(module, realTime, random)
                .record(tx, "installed", AuditLog.SERVER, realTime.instant(), change -> {
                    Vendors.addBuiltIn(change);
                    ApiKeys.store(
                            change,
                            Role.ADMIN,
                            Users.store(change, Users.FIRST_ADMIN).id(),
                            adminKey);
                    new VendingKeys(module).add(change);
                    return true;
                });
    }
}
