package org.prepago.server.installation;

import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;
import java.util.random.RandomGenerator;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.protocol.sts.StaTables;
import org.prepago.server.access.ApiKeys;
import org.prepago.server.access.Caller;
import org.prepago.server.access.Passwords;
import org.prepago.server.access.RateLimit;
import org.prepago.server.access.SecondFactors;
import org.prepago.server.access.Sessions;
import org.prepago.server.access.Users;
import org.prepago.server.accounts.TariffManagement;
import org.prepago.server.accounts.TariffTexts;
import org.prepago.server.accounts.TariffsInForce;
import org.prepago.server.accounts.feeders.HeadReadings;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.BillingClock;
import org.prepago.server.audit.ChangeIds;
import org.prepago.server.audit.ChangeRecorder;
import org.prepago.server.audit.SandboxClock;
import org.prepago.server.audit.Sequencer;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.audit.repeats.JoiningDatabase;
import org.prepago.server.audit.repeats.KeptReplies;
import org.prepago.server.audit.repeats.PersonalRequests;
import org.prepago.server.audit.repeats.Repeats;
import org.prepago.server.books.Bookkeeper;
import org.prepago.server.books.Debts;
import org.prepago.server.books.UtilityHistory;
import org.prepago.server.books.Vendors;
import org.prepago.server.lifecycle.Clearing;
import org.prepago.server.lifecycle.ContractRequests;
import org.prepago.server.lifecycle.ContractTariffs;
import org.prepago.server.lifecycle.Contracts;
import org.prepago.server.lifecycle.FaultTickets;
import org.prepago.server.lifecycle.InterestCharges;
import org.prepago.server.lifecycle.MeterLoans;
import org.prepago.server.lifecycle.MeterRefunds;
import org.prepago.server.lifecycle.MeterRemoval;
import org.prepago.server.lifecycle.MeterReplacement;
import org.prepago.server.lifecycle.OperatorCredits;
import org.prepago.server.lifecycle.Payouts;
import org.prepago.server.lifecycle.RecoveryCases;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.lifecycle.Tenancies;
import org.prepago.server.lifecycle.imports.Imports;
import org.prepago.server.link.Commands;
import org.prepago.server.link.OutboxSender;
import org.prepago.server.link.ReportInterval;
import org.prepago.server.link.Transport;
import org.prepago.server.link.UplinkHandler;
import org.prepago.server.link.certificates.Authority;
import org.prepago.server.link.certificates.CertificatePorts;
import org.prepago.server.link.certificates.MeterCertificates;
import org.prepago.server.link.certificates.Renewals;
import org.prepago.server.link.certificates.Revocations;
import org.prepago.server.link.firmware.FirmwareImages;
import org.prepago.server.link.firmware.FirmwareKeys;
import org.prepago.server.link.firmware.RolloutJob;
import org.prepago.server.link.firmware.Rollouts;
import org.prepago.server.link.firmware.Transfers;
import org.prepago.server.reports.Calculator;
import org.prepago.server.reports.Closings;
import org.prepago.server.reports.EarlierBookings;
import org.prepago.server.reports.InvoiceRegister;
import org.prepago.server.reports.LedgerTotals;
import org.prepago.server.reports.LoadComparisons;
import org.prepago.server.reports.MeterAlarms;
import org.prepago.server.reports.MeterFlags;
import org.prepago.server.reports.MeterReadings;
import org.prepago.server.reports.Reports;
import org.prepago.server.reports.TaxArchive;
import org.prepago.server.reports.customers.CustomerErasure;
import org.prepago.server.reports.customers.CustomerExport;
import org.prepago.server.reports.overview.InvoiceSearch;
import org.prepago.server.reports.overview.Overview;
import org.prepago.server.reports.protection.RevenueProtection;
import org.prepago.server.sales.Adjustments;
import org.prepago.server.sales.Customers;
import org.prepago.server.sales.Enrolments;
import org.prepago.server.sales.Exposures;
import org.prepago.server.sales.KeyChangeHandouts;
import org.prepago.server.sales.LentEnergy;
import org.prepago.server.sales.MonthChanges;
import org.prepago.server.sales.MonthEnds;
import org.prepago.server.sales.Pricer;
import org.prepago.server.sales.Purchases;
import org.prepago.server.sales.Refunds;
import org.prepago.server.sales.Repricer;
import org.prepago.server.sales.Reversals;
import org.prepago.server.sales.Sales;
import org.prepago.server.sales.SandboxFaults;
import org.prepago.server.sales.Settlement;
import org.prepago.server.sales.Shifts;
import org.prepago.server.sales.Statements;
import org.prepago.server.sales.TariffChanges;
import org.prepago.server.sales.TypedReadings;
import org.prepago.server.sales.corrections.CorrectionLists;
import org.prepago.server.sales.corrections.TariffCorrections;
import org.prepago.server.sales.receipts.InvoiceDocuments;
import org.prepago.server.sales.receipts.Receipts;
import org.prepago.server.sales.receipts.RecentPrints;
import org.prepago.server.store.Database;
import org.prepago.server.tax.TaxAdministration;
import org.prepago.server.tax.TaxDocuments;
import org.prepago.server.tax.TaxMarks;
import org.prepago.server.tax.TaxSender;
import org.prepago.server.tax.TaxSigner;
import org.prepago.server.tax.sri.OfficeLine;
import org.prepago.server.tax.sri.TaxCertificate;
import org.prepago.server.tax.standin.StandInOffice;
import org.prepago.server.tokens.MeterKeys;
import org.prepago.server.tokens.MeterTables;
import org.prepago.server.tokens.SupplyGroups;
import org.prepago.server.tokens.TokenMaker;
import org.prepago.server.tokens.TokenStore;
import org.prepago.server.tokens.UnrecordedTables;
import org.prepago.server.tokens.VendingKeys;
import org.prepago.server.tokens.keychange.KeyChanges;
import org.prepago.server.tokens.keychange.ReissuedCredit;
import org.prepago.server.tokens.keychange.Rekeying;
import org.prepago.server.tokens.keychange.StrandedCredit;
import org.prepago.server.tokens.keychange.TablesCorrection;
import org.prepago.server.tokens.outbox.Outbox;
import org.prepago.server.verification.proofs.AuditTrail;
import org.prepago.server.webhooks.Notifier;
import org.prepago.server.webhooks.Webhooks;

/** The domain's objects, wired by hand. They own no socket, and no thread but that of a running import, so anything can drive them. */
public final class Operations {
    public final Database database;
    public final SecurityModule module;
    public final BillingClock clock;
    public final AuditLog audit;
    final ChangeRecorder recorder;
    private final InstantSource realTime;
    public final KeptReplies keptReplies;
    public final Repeats repeats;
    public final Sequencer sequencer;
    public final AuditTrail auditTrail;
    public final OutboxSender outboxSender;
    public final Inbox inbox;
    public final Authority authority;
    public final Revocations revocations;
    public final Renewals renewals;
    public final MeterCertificates certificates;
    public final ReportInterval reportInterval;
    public final KeyChanges keyChanges;
    public final UnrecordedTables unrecordedTables;
    public final TariffsInForce tariffs;
    public final TariffManagement tariffManagement;
    public final OperatorCredits operatorCredits;
    public final SupplyGroups supplyGroups;
    public final ApiKeys apiKeys;
    public final RateLimit rateLimit;
    public final Users users;
    public final Sessions sessions;
    public final Passwords passwords;
    public final SecondFactors secondFactors;
    public final Overview overview;
    public final LoadComparisons comparisons;
    public final Sales sales;
    public final SandboxFaults sandboxFaults = new SandboxFaults();
    public final Purchases purchases;
    public final Reversals reversals;
    public final Adjustments adjustments;
    public final TariffChanges tariffChanges;
    public final Enrolments enrolments;
    public final TypedReadings typedReadings;
    public final MonthEnds monthEnds;
    public final RecoveryCases recoveryCases;
    public final InterestCharges interestCharges;
    public final MonthChanges monthChanges;
    public final TariffCorrections tariffCorrections;
    public final CorrectionLists correctionLists;
    public final Exposures exposures;
    public final UtilityHistory utility;
    public final InvoiceDocuments invoices;
    public final TaxAdministration taxAdministration;
    public final TaxDocuments taxDocuments;
    public final TaxArchive taxArchive;
    public final StandInOffice standInOffice;
    public final Receipts receipts;
    public final RecentPrints recentPrints;
    public final InvoiceSearch invoiceSearch;
    public final InvoiceRegister invoiceRegister;
    public final CustomerExport customerExport;
    public final CustomerErasure customerErasure;
    public final Registrar registrar;
    public final Imports imports;
    public final MeterReplacement meterReplacement;
    public final Clearing clearing;
    public final Tenancies tenancies;
    public final MeterRemoval meterRemoval;
    public final Payouts payouts;
    public final ContractRequests contractRequests;
    public final Contracts contracts;
    public final Reports reports;
    public final EarlierBookings earlierBookings;
    public final Closings closings;
    public final LedgerTotals ledgerTotals;
    public final MeterFlags flags;
    public final MeterAlarms alarms;
    public final FaultTickets faultTickets;
    public final KeyChangeHandouts keyChangeHandouts;
    public final HeadReadings headReadings;
    public final RevenueProtection protection;
    public final Calculator calculator;
    public final MeterReadings monitor;
    public final Commands commands;
    public final FirmwareKeys firmwareKeys;
    public final FirmwareImages firmwareImages;
    public final Rollouts rollouts;
    public final RolloutJob rolloutJob;
    public final Customers customers;
    public final Debts debts;
    public final Vendors vendors;
    public final Settlement settlement;
    public final Shifts shifts;
    public final Statements statements;
    public final Webhooks webhooks;

    /**
     * What differs from one installation to another.
     *
     * @param sandbox whether the billing clock can be set
     * @param tariffs the tariffs that it sells and prices
     * @param staTables the tables for EA07 meters
     * @param broker where meters are told to connect
     * @param requestsPerSecond the limit for each key but an admin's
     * @param allowsPlainText whether a webhook may do without TLS
     */
    public record Setup(
            boolean sandbox,
            TariffCatalog tariffs,
            StaTables staTables,
            Registrar.BrokerAddress broker,
            int requestsPerSecond,
            boolean allowsPlainText) {}

    // One line for each object and no branch. Only a constructor can set final fields, so it can't be split.
    @SuppressWarnings("checkstyle:MethodLength")
    public Operations(
            Setup setup,
            Database store,
            SecurityModule module,
            Transport transport,
            InstantSource realTime,
            RandomGenerator random) {
        JoiningDatabase joining = new JoiningDatabase(store);
        database = joining;
        this.module = module;
        this.realTime = realTime;
        keptReplies = new KeptReplies(database, module, realTime);
        repeats = new Repeats(joining, keptReplies);
        tariffs = new TariffsInForce(setup.tariffs(), new TariffTexts());
        Bookkeeper bookkeeper = new Bookkeeper(tariffs);
        audit = new AuditLog(module, realTime, random, bookkeeper);
        clock = setup.sandbox() ? new SandboxClock(database, audit, realTime) : BillingClock.following(realTime);
        recorder = new ChangeRecorder(database, audit, clock::now);
        sequencer = new Sequencer(database, module, realTime);
        auditTrail = new AuditTrail(database, module, sequencer);
        tariffManagement = new TariffManagement(database, audit, clock, tariffs);
        Notifier notifier = new Notifier(module, realTime, random);
        apiKeys = new ApiKeys(recorder, module, realTime, random);
        rateLimit = new RateLimit(setup.requestsPerSecond(), realTime);
        users = new Users(recorder, apiKeys);
        sessions = new Sessions(database, recorder, realTime, random);
        passwords = new Passwords(database, recorder, sessions, module, realTime, random);
        secondFactors = new SecondFactors(database, recorder, passwords, module, realTime, random);
        customers = new Customers(recorder, tariffs);
        comparisons = new LoadComparisons(database, tariffs);

        TokenStore tokens = new TokenStore(module);
        exposures = new Exposures(database, audit, clock, tokens, notifier);
        Outbox outbox = new Outbox(this::wake);
        Transfers transfers = new Transfers(audit, clock, outbox, realTime);
        authority = new Authority(module);
        CertificatePorts ports = setup.broker().ports();
        revocations = new Revocations(database, authority, realTime);
        renewals = new Renewals(recorder, database, module, authority, ports, revocations, realTime, random);
        certificates = new MeterCertificates(recorder, authority, ports, revocations, realTime, random);
        outboxSender =
                new OutboxSender(database, module, tokens, clock, transfers, revocations.guard(transport), realTime);
        firmwareKeys = new FirmwareKeys(recorder, realTime);
        firmwareImages = new FirmwareImages(recorder);
        rollouts = new Rollouts(recorder, realTime);
        rolloutJob = new RolloutJob(database, recorder, transfers, realTime);
        MeterTables tables = new MeterTables(setup.staTables());
        MeterKeys keys = new MeterKeys(module, tables, random);
        unrecordedTables = new UnrecordedTables(recorder, keys, tokens);
        TokenMaker maker = new TokenMaker(keys, tokens, outbox);
        operatorCredits = new OperatorCredits(recorder, tariffs);
        supplyGroups = new SupplyGroups(recorder, module);
        VendingKeys vendingKeys = new VendingKeys(module);
        ReissuedCredit replacements = new ReissuedCredit(keys, tokens);
        StrandedCredit stranded = new StrandedCredit(audit, tokens, replacements, outbox);
        Rekeying rekeying = new Rekeying(keys, tokens, replacements, outbox);
        keyChanges = new KeyChanges(database, audit, clock, vendingKeys, rekeying);
        UplinkHandler.Factory uplinks =
                new UplinkHandler.Factory(clock, realTime, audit, outbox, stranded, notifier, transfers);
        inbox = new Inbox(database, module, uplinks, exposures, outboxSender, renewals, transport);
        reportInterval = new ReportInterval(recorder);
        TablesCorrection correction = new TablesCorrection(keys, tokens, rekeying);
        commands = new Commands(database, audit, clock, tariffs, tokens, maker, stranded, correction, outbox);
        flags = new MeterFlags(recorder, tariffs, tables);
        alarms = new MeterAlarms(recorder, flags);
        monitor = new MeterReadings(database, clock, tariffs, flags, realTime);
        overview = new Overview(database, clock, tariffs, customers, flags, realTime);
        clearing = new Clearing(recorder, maker, tokens, outbox);
        registrar = new Registrar(
                database, audit, clock, tariffs, module, keys, random, setup.broker(), outbox, clearing, certificates);
        imports = new Imports(database, repeats, registrar, module, new ChangeIds(realTime, random), realTime);
        Repricer repricer = new Repricer(tariffs);
        adjustments = new Adjustments(database, audit);
        MeterLoans loans = new MeterLoans(new LentEnergy(tariffs, repricer, adjustments), maker);
        meterReplacement = new MeterReplacement(recorder, registrar, maker, clearing, loans, realTime);

        statements = new Statements(database, clock, tariffs);
        Refunds energyRefunds = new Refunds(audit, tariffs, statements);
        MeterRefunds refunds = new MeterRefunds(energyRefunds, realTime);
        tenancies = new Tenancies(recorder, tariffs, registrar, refunds, clearing, loans, outbox);
        meterRemoval = new MeterRemoval(recorder, tariffs, refunds, clearing, loans, certificates);
        faultTickets = new FaultTickets(recorder);
        keyChangeHandouts = new KeyChangeHandouts(recorder, tokens);
        payouts = new Payouts(recorder, tariffs);
        purchases = new Purchases(database, clock, tokens);
        Pricer pricer = new Pricer(clock, tariffs, statements);
        sales = new Sales(joining, audit, pricer, tables, maker, purchases, notifier, sandboxFaults);

        tariffChanges = new TariffChanges(
                database, audit, clock, tariffs, repricer, adjustments, ContractTariffs::checkInForce);
        enrolments = new Enrolments(recorder, tariffs, tariffChanges, energyRefunds);
        typedReadings = new TypedReadings(recorder, tariffs);
        monthEnds = new MonthEnds(recorder, tariffs, statements);
        recoveryCases = new RecoveryCases(recorder, tariffs);
        interestCharges = new InterestCharges(database, recorder, tariffs);
        monthChanges = new MonthChanges(database, audit, clock, tariffs, repricer, adjustments, tokens);
        tariffCorrections = new TariffCorrections(
                database,
                audit,
                clock,
                tariffs,
                repricer,
                adjustments,
                ContractTariffs::checkInForce,
                new ChangeIds(realTime, random));
        correctionLists = new CorrectionLists(database, tariffs, repricer);
        reversals = new Reversals(
                database, audit, clock, repricer, adjustments, purchases, tokens, outbox, exposures, notifier);
        vendors = new Vendors(recorder);
        settlement = new Settlement(database);
        shifts = new Shifts(recorder);

        debts = new Debts(recorder, tariffs);
        utility = new UtilityHistory(recorder);
        invoices = new InvoiceDocuments(database, tariffs, new TaxMarks(tariffs));
        taxAdministration = new TaxAdministration(recorder, RestoreAdjustments::count, realTime);
        taxDocuments = new TaxDocuments(recorder, invoices, tariffs);
        taxArchive = new TaxArchive(database);
        standInOffice = new StandInOffice(realTime);
        invoiceRegister = new InvoiceRegister(database);
        customerExport = new CustomerExport(database, clock, tariffs, invoices);
        customerErasure = new CustomerErasure(recorder, tariffs, new PersonalRequests(keptReplies), notifier);
        receipts = new Receipts(recorder, purchases, invoices);
        recentPrints = new RecentPrints(database, receipts, realTime);
        invoiceSearch = new InvoiceSearch(database, invoices);
        contractRequests = new ContractRequests(recorder);
        contracts = new Contracts(recorder, registrar, tariffs);
        reports = new Reports(database, tariffs);
        earlierBookings = new EarlierBookings(database, bookkeeper);
        closings = new Closings(recorder, bookkeeper);
        ledgerTotals = new LedgerTotals(database, recorder);
        headReadings = new HeadReadings(recorder, tariffs);
        protection = new RevenueProtection(database, clock, tariffs);
        calculator = new Calculator(database, tariffs);
        webhooks = new Webhooks(recorder, module, random, setup.allowsPlainText());
    }

    public TaxSigner taxSigner(TaxCertificate key) {
        return new TaxSigner(recorder, invoices, tariffs, key, realTime);
    }

    public TaxSender taxSender(OfficeLine office) {
        return new TaxSender(recorder, office, realTime);
    }

    private void wake(String meter) {
        outboxSender.wake(meter);
    }

    /** Gives the caller that a bearer key stands for, or a refusal if the key is unknown or over its rate. */
    public CompletableFuture<Caller> authenticate(String key) {
        return apiKeys.authenticate(key).thenApply(rateLimit::admit);
    }
}
