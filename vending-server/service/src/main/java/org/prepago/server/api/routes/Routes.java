package org.prepago.server.api.routes;

import java.util.List;
import java.util.stream.Stream;
import org.prepago.server.api.http.Endpoint;
import org.prepago.server.api.http.Probes;

/** Every route of the API. */
public final class Routes {
    private Routes() {}

    /** In the order of the document. Selling comes first, since the server tries the routes in this order too. */
    public static List<Endpoint> all() {
        return Stream.of(
                        SaleRoutes.class,
                        HistoryRoutes.class,
                        InvoiceRoutes.class,
                        TaxRoutes.class,
                        ShiftRoutes.class,
                        VendorRoutes.class,
                        SettlementRoutes.class,
                        TerminalRoutes.class,
                        RegistrationRoutes.class,
                        ImportRoutes.class,
                        MeterRoutes.class,
                        FlagRoutes.class,
                        CertificateRoutes.class,
                        FaultRoutes.class,
                        CommandRoutes.class,
                        ReportIntervalRoutes.class,
                        KeyChangeRoutes.class,
                        SupplyGroupRoutes.class,
                        FirmwareRoutes.class,
                        RolloutRoutes.class,
                        CreditRoutes.class,
                        CustomerRoutes.class,
                        MoveRoutes.class,
                        AccountRoutes.class,
                        CustomerDataRoutes.class,
                        TariffRoutes.class,
                        RepricingRoutes.class,
                        CorrectionRoutes.class,
                        ContractRequestRoutes.class,
                        ContractRoutes.class,
                        EnrolmentRoutes.class,
                        MonthEndRoutes.class,
                        RecoveryRoutes.class,
                        BookRoutes.class,
                        // Before the route that takes any report's name.
                        ProtectionRoutes.class,
                        ReportRoutes.class,
                        FeederRoutes.class,
                        AuditRoutes.class,
                        CalculationRoutes.class,
                        AccessRoutes.class,
                        SecondFactorRoutes.class,
                        WebhookRoutes.class,
                        SandboxRoutes.class,
                        Probes.class)
                .flatMap(Endpoint::in)
                .toList();
    }
}
