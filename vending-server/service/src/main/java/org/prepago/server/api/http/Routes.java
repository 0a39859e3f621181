package org.prepago.server.api.http;

import java.util.List;
import java.util.stream.Stream;
import org.prepago.server.audit.SandboxClock;
import org.prepago.server.installation.Operations;

/** Every route under {@code /v1}. */
public final class Routes {
    private Routes() {}

    public static List<Route> of(Operations on) {
        return Stream.of(
                        SaleRoutes.of(on.sales, on.reversals),
                        HistoryRoutes.of(on.purchases, on.receipts),
                        RegistrationRoutes.of(on.registrar, on.meterReplacement),
                        ContractRequestRoutes.of(on.contractRequests),
                        ContractRoutes.of(on.contracts),
                        ReportRoutes.of(on.reports),
                        AuditRoutes.of(on.auditTrail),
                        CalculationRoutes.of(on.calculator),
                        MeterRoutes.of(on.monitor),
                        CommandRoutes.of(on.commands),
                        KeyChangeRoutes.of(on.keyChanges),
                        CustomerRoutes.of(on.customers, on.debts),
                        VendorRoutes.of(on.vendors, on.exposures, on.settlement),
                        TerminalRoutes.of(on.vendors, on.shifts, on.apiKeys),
                        ShiftRoutes.of(on.shifts),
                        AccessRoutes.of(on.users, on.apiKeys),
                        SignInRoutes.of(on.sessions, on.passwords),
                        ComparisonRoutes.of(on.comparisons),
                        WebhookRoutes.of(on.webhooks),
                        TariffRoutes.of(on.tariffManagement),
                        StatementRoutes.of(on.statements),
                        on.clock instanceof SandboxClock sandbox
                                ? SandboxRoutes.of(sandbox, on.sandboxFaults, on.reversals)
                                : List.<Route>of())
                .flatMap(List::stream)
                .toList();
    }
}
