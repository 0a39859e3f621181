package org.prepago.tools.cli.server;

import java.util.List;

/** This package's top-level commands. */
public final class ServerCommands {
    public static final List<Class<?>> ALL = List.of(
            ServeCommand.class,
            AuditCommand.class,
            KeysCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            MigrateCommand.class,
            BrokerConfigCommand.class,
            BrokerWatchCommand.class);

    private ServerCommands() {}
}
